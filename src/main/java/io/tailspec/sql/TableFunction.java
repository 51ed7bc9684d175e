package io.tailspec.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;

/** A function that returns rows, and none if any argument is NULL. */
public final class TableFunction implements SqlFunction {
  /** A column of the result, named in lower case. */
  public record Column(String name, SqlType type) {}

  private final Signature signature;
  private final boolean takesQuery;
  private final List<Column> columns;
  private final Function<Arguments, Iterable<List<Cell>>> body;

  TableFunction(
      Signature signature,
      boolean takesQuery,
      List<Column> columns,
      Function<Arguments, Iterable<List<Cell>>> body) {
    this.signature = signature;
    this.takesQuery = takesQuery;
    this.columns = columns;
    this.body = body;
  }

  @Override
  public Signature signature() {
    return signature;
  }

  /** Whether the first argument may be the text of a query whose last column supplies it. */
  public boolean takesQuery() {
    return takesQuery;
  }

  /** The function's own columns. */
  public List<Column> columns() {
    return columns;
  }

  /** Checks the arguments at once; the rows may be made as they are read. */
  public Iterable<List<Cell>> rows(Arguments arguments) throws SQLException {
    signature.checkCount(arguments.size());
    return arguments.anyNull() ? List.of() : signature.guard(() -> body.apply(arguments));
  }
}
