package io.tailspec.sql.catalogue;

import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A function that returns rows, and none if any argument is NULL. */
public final class TableFunction implements SqlFunction {
  /** A column of the result, named in lower case. */
  public record Column(String name, SqlType type) {}

  private final Signature signature;
  private final boolean takesQuery;
  private final List<Column> columns;
  private final Function<Arguments, Iterable<List<Cell>>> body;

  public TableFunction(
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

  /** The error for text that is anything but one query. */
  public SQLException notAQuery() {
    return new SQLDataException(
        name()
            + ": the first argument must be a sketch, a series, or the text of one query that changes nothing",
        "22023");
  }

  /** The error for a query that does not end in a binary column. */
  public SQLException lastColumnIsNoSample() {
    return new SQLDataException(
        name()
            + ": the query's last column must be a sketch or a series, such as tail_sketch(x ORDER BY ts)",
        "22023");
  }

  /**
   * The columns of a query that come before this function's own in its result: all but the last,
   * which must be a sketch or a series.
   *
   * @param sameName whether the engine takes a query's column, given first, for one of ours
   */
  public <C> List<C> passedColumns(
      List<C> query,
      Predicate<C> isBinary,
      Function<C, String> name,
      BiPredicate<String, String> sameName)
      throws SQLException {
    if (query.isEmpty() || !isBinary.test(query.get(query.size() - 1))) {
      throw lastColumnIsNoSample();
    }
    List<C> passed = query.subList(0, query.size() - 1);
    for (C column : passed) {
      if (columns.stream().anyMatch(own -> sameName.test(name.apply(column), own.name()))) {
        throw new SQLSyntaxErrorException(
            name()
                + ": the query's column "
                + name.apply(column)
                + " has the name of one of the function's own. Rename it with AS",
            "42S21");
      }
    }
    return passed;
  }

  /** A row of the result in an engine's values: the passed ones, and then the function's own. */
  public <V extends @Nullable Object> V[] row(
      V[] passed, List<Cell> cells, BiFunction<Cell, SqlType, V> toEngine) {
    V[] row = Arrays.copyOf(passed, passed.length + cells.size());
    for (int i = 0; i < cells.size(); i++) {
      row[passed.length + i] = toEngine.apply(cells.get(i), columns.get(i).type());
    }
    return row;
  }

  /** Checks the arguments at once; the rows may be made as they are read. */
  public Iterable<List<Cell>> rows(Arguments arguments) throws SQLException {
    signature.checkCount(arguments.size());
    return arguments.anyNull() ? List.of() : signature.guard(() -> body.apply(arguments));
  }
}
