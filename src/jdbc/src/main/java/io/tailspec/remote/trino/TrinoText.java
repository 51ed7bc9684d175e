package io.tailspec.remote.trino;

import io.tailspec.remote.dialect.Dialects;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.read.ColumnType;
import io.tailspec.remote.read.QueryArgument;
import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.TableSql;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.order.Direction;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A statement as Trino takes it, once the plugin has given it the functions. */
final class TrinoText {
  /** Where an aggregate's order keys go. */
  enum Keys {
    AS_ARGUMENTS,
    IN_ORDER_BY
  }

  private TrinoText() {}

  /** A draft may lack its parameters, and is never run. */
  static String of(StatementRunner runner, Query query, Keys keys, boolean isDraft)
      throws SQLException {
    // Trino's nodes share out a subquery's rows, and only the client can keep them in order.
    if (!isDraft
        && query.orderedSubqueries().findAny().isPresent()
        && query.calls().stream()
            .anyMatch(call -> call.isOrdered() && call.keys.isEmpty() && call.window.isEmpty())) {
      throw RetryableFailure.inapplicable();
    }
    Renderer renderer = new Renderer(query);
    for (Call call :
        query.calls().stream().sorted(Comparator.comparing(one -> one.span.size())).toList()) {
      renderer.answer(
          call,
          standsForTable(query, call)
              ? table(runner, renderer, call, keys, isDraft)
              : call(renderer, call, keys));
    }
    return renderer.statement();
  }

  private static String call(Renderer renderer, Call call, Keys keys) {
    List<String> arguments = renderer.arguments(call);
    List<String> asArguments = new ArrayList<>();
    for (SortKey key : call.order()) {
      // Unless the query says otherwise, Trino puts NULLs last in both directions.
      Direction direction = Direction.of(key.isDescending(), key.nullsFirst().orElse(false));
      asArguments.add("(" + renderer.text(key.value()) + ")");
      if (direction != Direction.ASC) {
        asArguments.add("'" + direction.marker + "'");
      }
    }
    boolean passesKeys =
        keys == Keys.AS_ARGUMENTS && asArguments.size() <= Direction.MOST_ARGUMENTS_IN_TRINO;
    if (passesKeys) {
      arguments.addAll(asArguments);
    }
    return call.function.name()
        + "("
        + String.join(", ", arguments)
        + (passesKeys ? "" : renderer.orderBy(call.order()))
        + ")"
        + call.window.map(window -> " OVER " + renderer.text(window)).orElse("");
  }

  /** Anywhere else, as in UNNEST, a table function is the plugin's scalar. */
  private static boolean standsForTable(Query query, Call call) {
    int before = call.span.start() - 1;
    return call.function instanceof TableFunction
        && query.clauseOf(call.span.start()) == Block.Clause.FROM
        && (query.tokens.isAny(before, "FROM", "JOIN")
            || (query.tokens.is(before, ",")
                && query.enclosing(before) == call.block().orElseThrow().open));
  }

  private static String table(
      StatementRunner runner, Renderer renderer, Call call, Keys keys, boolean isDraft)
      throws SQLException {
    List<String> arguments = renderer.arguments(call);
    Optional<Query> given = QueryArgument.of(runner, renderer, call, isDraft);
    if (given.isEmpty()) {
      if (!call.variables().stream().allMatch(renderer.query::isSubquery)) {
        return "UNNEST(" + array(call, arguments) + ")" + TableSql.alias(renderer.query, call);
      }
      // Trino joins an UNNEST only ON TRUE, and older releases take no subquery within one.
      return "(SELECT f.* FROM (SELECT %s AS a) CROSS JOIN UNNEST(a) f)"
              .formatted(array(call, arguments))
          + TableSql.alias(renderer.query, call);
    }
    String inner = of(runner, given.get(), keys, isDraft);
    List<ColumnType> passed =
        ((TableFunction) call.function)
            .passedColumns(
                QueryArgument.columns(runner, inner),
                ColumnType::isBinary,
                ColumnType::label,
                String::equalsIgnoreCase);
    arguments.set(0, TableSql.SAMPLE);
    return TableSql.besideQuery(
        Dialects.TRINO_WITH_PLUGIN,
        renderer.query,
        call,
        inner,
        passed.stream().map(ColumnType::label).toList(),
        array(call, arguments));
  }

  private static String array(Call call, List<String> arguments) {
    return call.function.name() + "(" + String.join(", ", arguments) + ")";
  }
}
