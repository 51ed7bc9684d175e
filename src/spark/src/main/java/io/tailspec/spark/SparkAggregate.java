package io.tailspec.spark;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.PartialAggregate;
import io.tailspec.sql.entries.Catalogue;
import io.tailspec.sql.order.Direction;
import io.tailspec.sql.text.SqlText;
import java.io.Serializable;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NullsFirst$;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/** Any aggregate of the catalogue, for Spark. It has what Scala would give a case class. */
public final class SparkAggregate extends TypedImperativeAggregate<Object> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Where Structured Streaming tells a task the number of its batch. */
  private static final String BATCH_PROPERTY = "streaming.sql.batchId";

  private final String name;
  private final scala.collection.immutable.List<Expression> children;
  private final int mutableOffset;
  private final int inputOffset;
  private transient @Nullable AggregateFunction function;
  private transient @Nullable ArgumentReader reader;

  /** For Spark, which copies an expression from its product's elements. */
  public SparkAggregate(String name, Seq<Expression> children, int mutableOffset, int inputOffset) {
    this.name = name;
    this.children = children.toList();
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
  }

  static SparkAggregate of(AggregateFunction function, Seq<Expression> given) throws SQLException {
    Seq<Expression> call = withFilterApplied(given, function.valueArguments());
    function.checkCall(
        call.size(),
        call.isEmpty() ? Optional.empty() : SparkValues.familyOf(call.head().dataType()));
    List<Expression> arguments = new ArrayList<>();
    for (Expression argument : Seqs.toJava(call)) {
      boolean isKey = arguments.size() >= function.signature().required().size();
      if (isKey && argument instanceof SortOrder order) {
        arguments.add(order.child());
        arguments.add(markerOf(order));
      } else if (isKey && argument instanceof Literal && !ArgumentReader.isMarker(argument)) {
        throw function.signature().constantKey();
      } else {
        arguments.add(argument);
      }
    }
    return new SparkAggregate(function.name(), Seqs.toScala(arguments), 0, 0);
  }

  /** A condition that came as the last argument makes the values NULL, which are then skipped. */
  private static Seq<Expression> withFilterApplied(Seq<Expression> call, int values) {
    int marker = call.size() - 2;
    if (marker < 1
        || !(call.apply(marker) instanceof Literal literal)
        || !SqlText.FILTER_MARKER.equals(String.valueOf(literal.value()))) {
      return call;
    }
    List<Expression> arguments = new ArrayList<>(Seqs.toJava(call).subList(0, marker));
    for (int i = 0; i < Math.min(values, marker); i++) {
      Expression value = arguments.get(i);
      arguments.set(i, new If(call.last(), value, new Literal(null, value.dataType())));
    }
    return Seqs.toScala(arguments);
  }

  /** For a DataFrame's {@code col.desc()} and its like. */
  private static Literal markerOf(SortOrder order) {
    Direction direction =
        Direction.of(!order.isAscending(), order.nullOrdering() == NullsFirst$.MODULE$);
    return Literal.fromObject(UTF8String.fromString(direction.marker), DataTypes.StringType);
  }

  /** A buffer is a {@link PartialAggregate}, or the bytes of one that has come to be merged. */
  @Override
  public Object createAggregationBuffer() {
    TaskContext task = TaskContext.get();
    String batch = task == null ? null : task.getLocalProperty(BATCH_PROPERTY);
    return batch == null
        ? new PartialAggregate(function(), TaskContext.getPartitionId())
        : new PartialAggregate(function(), Long.parseLong(batch), TaskContext.getPartitionId());
  }

  @Override
  public Object update(Object buffer, InternalRow row) {
    if (reader == null) {
      reader = new ArgumentReader(children, function().signature().required().size());
    }
    try {
      ((PartialAggregate) buffer).add(reader.read(row));
      return buffer;
    } catch (SQLException e) {
      throw new SparkFailure(e);
    }
  }

  @Override
  public Object merge(Object buffer, Object other) {
    try {
      ((PartialAggregate) buffer).absorb(serialize(other));
      return buffer;
    } catch (SQLException e) {
      throw new SparkFailure(e);
    }
  }

  @Override
  public @Nullable Object eval(Object buffer) {
    return SparkValues.toSpark(
        SparkFailure.watching(((PartialAggregate) buffer)::result), function().result());
  }

  @Override
  public byte[] serialize(Object buffer) {
    return buffer instanceof PartialAggregate state
        ? SparkFailure.reporting(state::toBytes)
        : (byte[]) buffer;
  }

  @Override
  public Object deserialize(byte[] bytes) {
    return bytes;
  }

  @Override
  public int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public SparkAggregate withNewMutableAggBufferOffset(int offset) {
    return new SparkAggregate(name, children, offset, inputOffset);
  }

  @Override
  public SparkAggregate withNewInputAggBufferOffset(int offset) {
    return new SparkAggregate(name, children, mutableOffset, offset);
  }

  // Overrides on Scala 2.12, as the next method does on 2.13.
  @SuppressWarnings("MissingOverride")
  public SparkAggregate withNewChildrenInternal(IndexedSeq<Expression> replaced) {
    return new SparkAggregate(name, replaced, mutableOffset, inputOffset);
  }

  @SuppressWarnings("MissingOverride")
  public SparkAggregate withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<Expression> replaced) {
    return new SparkAggregate(name, replaced, mutableOffset, inputOffset);
  }

  @Override
  public scala.collection.immutable.List<Expression> children() {
    return children;
  }

  @Override
  public DataType dataType() {
    return SparkValues.typeOf(function().result());
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String prettyName() {
    return name;
  }

  @Override
  public Iterator<Object> stringArgs() {
    return productIterator().slice(1, 2);
  }

  @Override
  public int productArity() {
    return elements().size();
  }

  @Override
  public Object productElement(int index) {
    return elements().get(index);
  }

  @Override
  public boolean canEqual(Object other) {
    return other instanceof SparkAggregate;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof SparkAggregate call && elements().equals(call.elements());
  }

  @Override
  public int hashCode() {
    return elements().hashCode();
  }

  private List<Object> elements() {
    return List.of(name, children, mutableOffset, inputOffset);
  }

  private AggregateFunction function() {
    if (function == null) {
      function = Catalogue.find(name, AggregateFunction.class).orElseThrow();
    }
    return function;
  }
}
