package io.tailspec.sql.catalogue;

import java.sql.SQLException;
import java.util.function.Function;

/** A deterministic function of one row, which is NULL if any argument is unless it takes NULLs. */
public final class ScalarFunction implements SqlFunction {
  private final Signature signature;
  private final SqlType result;
  private final Function<Arguments, Cell> body;

  private final boolean takesNulls;

  public ScalarFunction(Signature signature, SqlType result, Function<Arguments, Cell> body) {
    this(signature, result, body, false);
  }

  public ScalarFunction(
      Signature signature, SqlType result, Function<Arguments, Cell> body, boolean takesNulls) {
    this.takesNulls = takesNulls;
    this.signature = signature;
    this.result = result;
    this.body = body;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  /** The type of the result. */
  public SqlType result() {
    return result;
  }

  /** Evaluates the function. */
  public Cell call(Arguments arguments) throws SQLException {
    signature.checkCount(arguments.size());
    return !takesNulls && arguments.anyNull()
        ? Cell.NULL
        : signature.guard(() -> body.apply(arguments));
  }
}
