package io.tailspec.sql.catalogue;

import io.tailspec.sketch.Sketch;
import java.sql.SQLException;
import java.util.Optional;
import java.util.function.Supplier;

/** An aggregate. Any arguments after its required ones are order keys. */
public final class AggregateFunction implements SqlFunction {
  private final Signature signature;
  private final SqlType result;
  private final int valueArguments;
  private final Supplier<Reducer> reducers;
  private final Optional<Sketching> sketching;

  public AggregateFunction(
      Signature signature,
      SqlType result,
      Supplier<Reducer> reducers,
      Optional<Sketching> sketching) {
    this.sketching = sketching;
    this.signature = signature;
    this.result = result;
    this.reducers = reducers;
    valueArguments =
        Math.max(1, (int) signature.required().stream().filter(Parameter::isEdge).count());
  }

  @Override
  public Signature signature() {
    return signature;
  }

  /** The type of the result. */
  public SqlType result() {
    return result;
  }

  /** Refuses a wrong call before any row is read. The first argument's type may be unknown yet. */
  public void checkCall(int arguments, Optional<TypeFamily> first) throws SQLException {
    if (arguments < signature.required().size()) {
      throw signature.wrongCount();
    }
    TypeFamily input = signature.required().get(0).type().family;
    if (first.isPresent() && first.get() != input) {
      throw signature.invalid(input.refuse(0, first.get()));
    }
  }

  /** Whether a call with so many arguments needs each of its values until the last has come. */
  public boolean keepsValues(int arguments) {
    return signature.required().get(0).type() == SqlType.DOUBLE
        && signature.ordered()
        && (sketching.isEmpty() || arguments > signature.required().size());
  }

  /** How many of the first arguments give a row's value. It is skipped if all of them are NULL. */
  public int valueArguments() {
    return valueArguments;
  }

  /** The state of one group. */
  public Accumulator start() {
    return new Accumulator(signature, valueArguments, reducers.get());
  }

  /** Empty if no sketch can give the result. */
  public Optional<Sketching> sketching() {
    return sketching;
  }

  /** The result for the rows behind such a sketch. */
  public Cell resultOf(Sketch sketch) throws SQLException {
    return sketch.count() == 0
        ? Cell.NULL
        : signature.guard(() -> sketching.orElseThrow().answer().apply(sketch));
  }
}
