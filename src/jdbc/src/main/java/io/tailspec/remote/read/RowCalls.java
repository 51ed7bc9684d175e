package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Literals;
import io.tailspec.remote.substitute.Lookup;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.TableSql;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scalar or table calls on the same values of the same rows. The key is a hash of those values. */
final class RowCalls {
  private final Lookups lookups;
  private final Query query;
  private final Renderer renderer;
  private final DatabaseDialect dialect;
  private final List<Call> calls;
  private final Call first;
  private final int place;
  private final Map<Call, Lookup> answers = new LinkedHashMap<>();
  private final Map<Call, List<@Nullable Object>> constants = new HashMap<>();

  /** A hash of the values under each key. */
  private final Map<Long, Integer> seen = new HashMap<>();

  private boolean correlated;

  RowCalls(Lookups lookups, List<Call> calls) {
    this.lookups = lookups;
    this.calls = calls;
    query = lookups.query;
    renderer = lookups.renderer;
    dialect = lookups.dialect;
    first = calls.get(0);
    place = first.span.start();
  }

  void answer() throws SQLException {
    sql().forEach(renderer::answer);
  }

  /** The SQL for each call. That of a table function is the text of its rows. */
  Map<Call, String> sql() throws SQLException {
    Map<Call, String> sql = new HashMap<>();
    // A subquery's value needs no check if it is all that the statement reads.
    boolean isFixed =
        first.variables().isEmpty()
            || (first.variables().stream().allMatch(query::isSubquery)
                && lookups.isOnlyReading(first.span));
    if (isFixed && lookups.runner.rejectionOf(() -> putLiterals(sql)).isEmpty()) {
      return sql;
    }
    Map<Call, Call> twins = lookups.firstOfEachSpelling(calls);
    for (Call call : new LinkedHashSet<>(twins.values())) {
      answers.put(call, lookups.newLookup(call.type()));
      constants.put(
          call, lookups.values(call.arguments.stream().filter(query::isConstant).toList()));
    }
    Pass pass =
        pass(renderer.texts(first.variablesWithoutAliases())).run(lookups, place, this::take);
    Optional<String> unchanged =
        mayBeEarly() && pass.complete() && seesOnlyRows()
            ? Optional.of(pass.stillGives(dialect, seen.keySet(), Pass.FIRST))
            : Optional.empty();
    String key = key(renderer.texts(first.variables()));
    twins.forEach(
        (call, twin) -> sql.put(call, requireNonNull(answers.get(twin)).sql(key, unchanged)));
    return sql;
  }

  static Cell evaluate(DatabaseDialect dialect, Call call, List<@Nullable Object> values)
      throws SQLException {
    return call.function instanceof ScalarFunction scalar
        ? scalar.call(AggregateInput.arguments(values.toArray()))
        : TableSql.json(
            dialect,
            ((TableFunction) call.function).rows(AggregateInput.arguments(values.toArray())));
  }

  private void putLiterals(Map<Call, String> sql) throws SQLException {
    for (Call call : calls) {
      Cell answer = evaluate(dialect, call, lookups.values(call.arguments));
      sql.put(call, Literals.of(dialect, call.type(), answer));
    }
  }

  private Pass pass(List<String> values) throws SQLException {
    List<String> columns = Stream.concat(Stream.of(key(values)), values.stream()).toList();
    Optional<Block> block = first.block();
    if (block.isEmpty()) {
      return new Pass("", columns, "");
    }
    if (first.isOnGroups()) {
      return Pass.onGroups(lookups, block.get(), place, columns, first.isOnWindow());
    }
    RowSource source = new RowSource(lookups.runner, renderer, block.get(), place);
    Optional<List<ColumnType>> types =
        lookups.runner.tryToDescribe(
            renderer.namedQueries(place) + new Pass("", values, source.rows()).sql());
    correlated = types.isEmpty();
    if (correlated) {
      source.keepConditionsThatBind();
    } else if (types.get().get(0).isNumber() && types().get(0) == SqlType.VARBINARY) {
      // The database might refuse to hash it, and say less than this does.
      var unused = evaluate(dialect, first, Collections.nCopies(first.arguments.size(), 0));
    }
    return new Pass(types().contains(SqlType.VARBINARY) ? "" : "DISTINCT ", columns, source.rows());
  }

  private void take(ResultSet row) throws SQLException {
    int column = row.findColumn(Pass.FIRST);
    long key = row.getLong(column);
    List<@Nullable Object> variables = new ArrayList<>();
    for (int i = 1; i <= first.variables().size(); i++) {
      variables.add(lookups.value(row, column + i));
    }
    int digest = Arrays.deepHashCode(variables.toArray());
    Integer known = seen.putIfAbsent(key, digest);
    if (known != null && known != digest) {
      throw RetryableFailure.changed(null);
    }
    for (Call call : known == null ? answers.keySet() : List.<Call>of()) {
      Iterator<@Nullable Object> variable = variables.iterator();
      Iterator<@Nullable Object> constant = requireNonNull(constants.get(call)).iterator();
      List<@Nullable Object> values = new ArrayList<>();
      call.arguments.forEach(
          one -> values.add(query.isConstant(one) ? constant.next() : variable.next()));
      lookups.put(requireNonNull(answers.get(call)), key, () -> evaluate(dialect, call, values));
    }
  }

  /** A database may evaluate a call before a condition that then discards the row. */
  private boolean mayBeEarly() {
    Clause clause = query.clauseOf(place);
    // DuckDB takes no subquery in the condition of an outer join.
    boolean isInInnerJoin =
        clause == Clause.FROM
            && query.topLevel(first.block().orElseThrow().get(clause)).stream()
                .noneMatch(i -> query.tokens.isAny(i, "LEFT", "RIGHT", "FULL"));
    return (first.function instanceof ScalarFunction && (isInInnerJoin || clause == Clause.WHERE))
        || (correlated && dialect.has(Feature.NESTED_CORRELATION))
        || (lookups.mode == Lookups.Mode.COLLECTED
            && (query.enclosing(place) >= 0 || clause == Clause.FROM));
  }

  /** Whether the call's names mean what they do in the pass, and no lambda's variables. */
  private boolean seesOnlyRows() {
    return first.block().filter(block -> block.isBeforeGroups(place)).isPresent()
        && Query.tokensOf(new Span(0, place))
            .noneMatch(
                i ->
                    query.inside(query.enclosing(i)).holds(place)
                        && (query.tokens.isAny(i, "LAMBDA", "RECURSIVE", "[")
                            || (query.enclosing(i) > first.block().get().open
                                && query.tokens.is(i, "-")
                                && query.tokens.is(i + 1, ">"))));
  }

  private String key(List<String> values) {
    List<String> parts = new ArrayList<>();
    for (SqlType type : types()) {
      String value = values.get(parts.size());
      parts.add(
          dialect.around(type == SqlType.VARBINARY ? Template.BYTES_PART : Template.PART, value));
    }
    return dialect.hash(parts);
  }

  /** Those that the function wants for the arguments that are no constants. */
  private List<SqlType> types() {
    return first.variables().stream()
        .map(
            one -> first.function.signature().parameters().get(first.arguments.indexOf(one)).type())
        .toList();
  }
}
