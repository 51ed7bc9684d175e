package io.tailspec.remote.read;

import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.StatementText;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The text of a query, as the first argument of a table function. */
public final class QueryArgument {
  private QueryArgument() {}

  /** Empty if the argument is anything else. A draft reads no table, and may lack parameters. */
  public static Optional<Query> of(
      StatementRunner runner, Renderer renderer, Call call, boolean isDraft) throws SQLException {
    Query query = renderer.query;
    TableFunction function = (TableFunction) call.function;
    Span first = call.arguments.get(0);
    boolean isUnbound = isDraft && renderer.text(first).indexOf(Query.PARAMETER) >= 0;
    if (!function.takesQuery()
        || !(query.isConstant(first) || query.mayBeText(first))
        || isUnbound) {
      return Optional.empty();
    }
    List<String> text = new ArrayList<>();
    var unused =
        runner.rejectionOf(
            () -> {
              if (Constants.of(runner, renderer, List.of(first)).get(0) instanceof String given) {
                text.add(given);
              }
            });
    if (!text.isEmpty() && !StatementText.isOneQuery(text.get(0), query.dialect.lexer())) {
      throw function.notAQuery();
    }
    return text.isEmpty()
        ? Optional.empty()
        : Optional.of(new Query(text.get(0), query.dialect, false));
  }

  public static List<ColumnType> columns(StatementRunner runner, String sql) throws SQLException {
    return runner.describe("SELECT * FROM (" + sql + ") AS tailspec_query");
  }
}
