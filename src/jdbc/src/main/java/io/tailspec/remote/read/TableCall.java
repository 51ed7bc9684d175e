package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Lookup;
import io.tailspec.remote.substitute.TableSql;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A table function's call, on values or on the text of a query. */
final class TableCall {
  private final Lookups lookups;
  private final DatabaseDialect dialect;
  private final Call call;

  TableCall(Lookups lookups, Call call) {
    this.lookups = lookups;
    this.call = call;
    dialect = lookups.dialect;
  }

  void answer() throws SQLException {
    Optional<Query> inner =
        QueryArgument.of(lookups.runner, lookups.renderer, call, lookups.isDraft);
    if (inner.isPresent()) {
      lookups.renderer.answer(call, besideQuery(lookups.within(call, inner.get()).statement()));
    } else if (takesOneSubquery()) {
      lookups.renderer.answer(call, besideQuery(subquery()));
    } else if (!lookups.isDraft) {
      String json = requireNonNull(new RowCalls(lookups, List.of(call)).sql().get(call));
      lookups.renderer.answer(call, TableSql.of(lookups.query, call, json));
    }
  }

  boolean gainsByReducing(Reduce setting) throws SQLException {
    Optional<Query> inner = QueryArgument.of(lookups.runner, lookups.renderer, call, false);
    return inner.isPresent() && lookups.within(call, inner.get()).gainsByReducing(setting);
  }

  /** MySQL makes no table of JSON that comes from a subquery, so that becomes a table too. */
  private boolean takesOneSubquery() throws SQLException {
    Span first = call.arguments.get(0);
    return !lookups.isDraft
        && call.variables().equals(List.of(first))
        && lookups.query.isSubquery(first)
        && !lookups.isOnlyReading(call.span)
        && lookups
            .runner
            .tryToDescribe(subquery())
            .filter(types -> types.get(0).isBinary())
            .isPresent();
  }

  private String subquery() {
    Span first = call.arguments.get(0);
    return lookups.renderer.namedQueries(first.start())
        + "SELECT "
        + lookups.renderer.text(first)
        + " AS "
        + TableSql.SAMPLE;
  }

  private String besideQuery(String inner) throws SQLException {
    List<ColumnType> passed =
        ((TableFunction) call.function)
            .passedColumns(
                QueryArgument.columns(lookups.runner, inner),
                ColumnType::isBinary,
                ColumnType::label,
                String::equalsIgnoreCase);
    String json =
        lookups.isDraft
            ? lookups.renderer.nullRows(call)
            : lookup(TableSql.with(inner, passed.size() + 1));
    List<String> labels = passed.stream().map(ColumnType::label).toList();
    return TableSql.besideQuery(lookups.query, call, inner, labels, json);
  }

  private String lookup(String with) throws SQLException {
    List<@Nullable Object> values =
        lookups.values(call.arguments.subList(1, call.arguments.size()));
    values.add(0, null);
    String key = dialect.hash(List.of(dialect.around(Template.BYTES_PART, TableSql.SAMPLE)));
    Lookup lookup = lookups.newLookup(SqlType.VARCHAR);
    lookups.runner.read(
        with + "SELECT " + key + ", " + TableSql.SAMPLE + " FROM " + TableSql.QUERY,
        StatementRunner.FETCH_WIDE_ROWS,
        row -> {
          values.set(0, lookups.value(row, 2));
          lookups.put(lookup, row.getLong(1), () -> RowCalls.evaluate(dialect, call, values));
        });
    return lookup.sql(key, Optional.empty());
  }
}
