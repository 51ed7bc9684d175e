package io.tailspec.trino;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.PartialAggregate;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.catalogue.Wire;
import io.trino.spi.block.ValueBlock;
import io.trino.spi.type.BigintType;
import io.trino.spi.type.DoubleType;
import io.trino.spi.type.TimestampType;
import io.trino.spi.type.Type;
import io.trino.spi.type.TypeUtils;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * The state of one group. It holds the rows themselves for as long as they take less room than a
 * sketch, since with many groups Trino sends a state for nearly every row. Further rows go into the
 * catalogue's state, unless that would keep them all too.
 */
final class Group {
  private static final int OWN_BYTES = 128;

  /** Sorting rows and writing a series take up to this many times the bytes of the packed rows. */
  private static final int WORK_PER_ROW_BYTE = 5;

  private static final int ROWS_PER_RECOUNT = 128;

  /** Holds the value of each row in turn. */
  private static final class PassingRow {
    final @Nullable Object[] value = new Object[1];
    final Arguments row = new Arguments(value, Comparator.naturalOrder());
    int count;
  }

  final AggregateFunction function;
  private final int required;
  private final RowBuffer rows = new RowBuffer();
  private @Nullable PartialAggregate summary;
  private long summaryBytes;

  /** Null until rows go straight into the summary. */
  private @Nullable PassingRow passing;

  private int arguments;
  private int nextArgument;
  private int capacity;
  private boolean keepsValues;

  /** Trino never splits a call that has ORDER BY, so a merged state is of one that has none. */
  private boolean isMerged;

  /** What the {@link GroupState} last counted for this group. */
  long countedBytes;

  Group(AggregateFunction function) {
    this.function = function;
    required = function.signature().required().size();
  }

  /** The commonest types are packed without being boxed. */
  void addArgument(Type type, ValueBlock block, int position) {
    boolean isKey = nextArgument++ >= required;
    if (passing != null) {
      passing.value[0] = boxed(type, block, position, isKey);
    } else if (block.isNull(position)) {
      rows.add(null);
    } else if (type instanceof DoubleType) {
      rows.addDouble(type.getDouble(block, position));
    } else if (type instanceof BigintType
        || (isKey && type instanceof TimestampType time && time.isShort())) {
      rows.addLong(type.getLong(block, position));
    } else {
      rows.add(boxed(type, block, position, isKey));
    }
  }

  private @Nullable Object boxed(Type type, ValueBlock block, int position, boolean isKey) {
    if (block.isNull(position)) {
      return null;
    } else if (type instanceof DoubleType) {
      return type.getDouble(block, position);
    }
    Object value = TypeUtils.readNativeValue(type, block, position);
    Object own = isKey ? TrinoValues.asKey(type, value) : TrinoValues.asValue(type, value);
    if (isKey && arguments == 0 && TrinoValues.isOptions(type, own)) {
      throw Errors.toTrino(function.signature().constantKey());
    }
    return own;
  }

  /** Returns whether the group has changed its size. */
  boolean endRow() throws SQLException {
    int count = nextArgument;
    nextArgument = 0;
    if (passing != null) {
      summary().add(passing.row);
      boolean isDue = ++passing.count % ROWS_PER_RECOUNT == 0;
      if (isDue) {
        summaryBytes = summary().retainedBytes();
      }
      return isDue;
    } else if (!rows.endRow() && rows.capacity() == capacity) {
      return false;
    }
    capacity = rows.capacity();
    afterRows(count);
    return true;
  }

  byte[] toBytes() throws SQLException {
    if (summary != null && !keepsValues) {
      summarize();
    }
    byte[] state = summary == null ? new byte[0] : summary.toBytes();
    long size = Integer.BYTES + state.length + rows.size();
    if (size > Integer.MAX_VALUE - 8) {
      throw new Unsupported(
          function.name()
              + ": the rows of one group are too many to send to another node. Write the keys in an ORDER BY, or keep one sketch per period and combine them with tail_merge");
    }
    byte[] bytes = new byte[(int) size];
    rows.writeTo(ByteBuffer.wrap(bytes).putInt(state.length).put(state));
    return bytes;
  }

  void absorb(ByteBuffer in, int count) throws SQLException {
    isMerged = true;
    byte[] state = Wire.bytes(in);
    if (state.length > 0) {
      summary().absorb(state);
      summaryBytes = summary().retainedBytes();
    }
    rows.addRows(in);
    afterRows(count);
  }

  /**
   * The result so far. A running window asks after every row, so a group that is alone keeps its
   * work; one of many must not grow by it.
   */
  Cell result(boolean isOneOfMany) throws SQLException {
    if (summary == null && (isOneOfMany || rows.size() < RowBuffer.CHUNK_BYTES)) {
      PartialAggregate once = new PartialAggregate(function, 0);
      rows.read(arguments, once::add);
      return resultOf(once);
    }
    summarize();
    return resultOf(summary());
  }

  /** For the branches of a MATCH_RECOGNIZE, and for the empty state of a window with ORDER BY. */
  Group copy() throws SQLException {
    if (summary != null) {
      throw new Unsupported(
          function.name() + ": inside a pattern's DEFINE it can take only a few hundred rows");
    }
    Group copy = new Group(function);
    copy.absorb(ByteBuffer.wrap(toBytes()), arguments);
    copy.isMerged = isMerged;
    return copy;
  }

  long retainedBytes() {
    return OWN_BYTES + rows.retainedBytes() + summaryBytes;
  }

  /** The heap that computing the result takes on top of that. */
  long workBytes() {
    return keepsValues ? WORK_PER_ROW_BYTE * rows.size() : summaryBytes;
  }

  private Cell resultOf(PartialAggregate state) throws SQLException {
    return isMerged ? state.result() : state.resultOfSortedRows();
  }

  private void afterRows(int count) throws SQLException {
    if (arguments == 0) {
      arguments = count;
      keepsValues = function.keepsValues(count);
    }
    if (!keepsValues && rows.size() >= RowBuffer.CHUNK_BYTES) {
      summarize();
    }
  }

  private void summarize() throws SQLException {
    rows.read(arguments, summary()::add);
    rows.clear();
    // A sketch of plain values hardly grows between two counts, unlike the other states.
    if (passing == null && arguments == 1 && !keepsValues && function.sketching().isPresent()) {
      passing = new PassingRow();
    }
    summaryBytes = summary().retainedBytes();
  }

  private PartialAggregate summary() {
    if (summary == null) {
      summary = new PartialAggregate(function, 0);
    }
    return summary;
  }
}
