package io.tailspec.remote.sqlite;

import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.read.ColumnType;
import io.tailspec.remote.read.QueryArgument;
import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.TableSql;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.order.Direction;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A statement as SQLite takes it, once {@link SqliteFunctions} has given it the functions. */
public final class SqliteText {
  /** Ends the name of the scalar that gives a table function's rows as JSON. */
  static final String ROWS = "_rows";

  /** Likewise for a query's last column. */
  static final String ROWS_OF_COLUMN = "_rows_of_column";

  /** Ends the name of an aggregate that rows can leave again. */
  static final String OVER = "_over";

  private SqliteText() {}

  /** A draft may lack its parameters. */
  public static String of(StatementRunner runner, Query query, boolean isDraft)
      throws SQLException {
    Renderer renderer = new Renderer(query);
    if (query.calls().stream().anyMatch(call -> call.window.isPresent())) {
      guardEmptyFrames(renderer);
    }
    for (Call call :
        query.calls().stream().sorted(Comparator.comparing(one -> one.span.size())).toList()) {
      renderer.answer(
          call,
          call.function instanceof TableFunction
              ? table(runner, renderer, call, isDraft)
              : call(renderer, call));
    }
    return renderer.statement();
  }

  private static String call(Renderer renderer, Call call) {
    List<String> arguments = renderer.arguments(call);
    if (call.window.isEmpty()) {
      if (!call.takesNumbers() && !call.keys.isEmpty()) {
        arguments.add("0"); // Without any key a merge would ignore the order.
      }
      return call.function.name()
          + "("
          + String.join(", ", arguments)
          + renderer.orderBy(call.keys)
          + ")";
    }
    // SQLite has no ORDER BY inside a window function. Its NULLs are the lowest values.
    for (SortKey key : call.keys) {
      boolean down = key.isDescending();
      arguments.add(renderer.text(key.value()));
      arguments.add("'" + Direction.of(down, key.nullsFirst().orElse(!down)).marker + "'");
    }
    return named(call, OVER, arguments) + " OVER " + renderer.text(call.window.get());
  }

  private static String table(StatementRunner runner, Renderer renderer, Call call, boolean isDraft)
      throws SQLException {
    List<String> arguments = renderer.arguments(call);
    Optional<Query> given = QueryArgument.of(runner, renderer, call, isDraft);
    if (given.isEmpty()) {
      return TableSql.of(renderer.query, call, named(call, ROWS, arguments));
    }
    String inner = of(runner, given.get(), isDraft);
    // SQLite's columns have no types, so ROWS_OF_COLUMN checks each value.
    List<String> labels =
        ((TableFunction) call.function)
            .passedColumns(
                QueryArgument.columns(runner, inner).stream().map(ColumnType::label).toList(),
                label -> true,
                label -> label,
                String::equalsIgnoreCase);
    arguments.set(0, TableSql.SAMPLE);
    return TableSql.besideQuery(
        renderer.query, call, inner, labels, named(call, ROWS_OF_COLUMN, arguments));
  }

  private static String named(Call call, String ending, List<String> arguments) {
    return call.function.name() + ending + "(" + String.join(", ", arguments) + ")";
  }

  /**
   * SQLite's driver ends the JVM if a window's value is asked for before its first row. With any
   * EXCLUDE, SQLite makes each frame anew and does not ask, so frames that can be empty get one.
   */
  private static void guardEmptyFrames(Renderer renderer) {
    Query query = renderer.query;
    TokenEditor tokens = query.tokens;
    for (int last = 0; last < tokens.size(); last++) {
      String bound = tokens.token(last).text();
      if (tokens.isAny(last, "PRECEDING", "FOLLOWING")
          && tokens.is(last + 1, ")")
          && query.topLevel(query.inside(query.enclosing(last))).stream()
                  .filter(i -> tokens.is(i, bound))
                  .count()
              > 1) {
        renderer.replace(new Span(last, last + 1), bound + " EXCLUDE NO OTHERS");
      }
    }
  }
}
