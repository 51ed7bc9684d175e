package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Formula;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.plan.RowLimit;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.StoredColumns;
import io.tailspec.remote.substitute.StoredRows;
import io.tailspec.remote.substitute.StoredValue;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Builds the result of the single pass: the database's own columns, and our answers among them. */
final class ClientResult {
  /** What the database has sent of a group, apart from its rows. */
  @SuppressWarnings("ArrayRecordComponent")
  record Group(StoredValue[] cells, Map<Span, @Nullable Object> operands) {}

  private final StatementRunner runner;
  private final ResultPlan plan;
  private final Query query;
  private final List<AggregateInput> inputs;
  private final Map<Call, Integer> inputOf = new HashMap<>();
  private final Map<Span, String> operands = new HashMap<>();
  private final Map<Span, @Nullable Object> constants = new HashMap<>();
  private final Formulas formulas;
  private final List<Formulas.Row> rows = new ArrayList<>();
  private @Nullable StoredColumns columns;
  private long read;
  private long sent;

  ClientResult(
      StatementRunner runner, ResultPlan plan, ResultQuery sql, List<AggregateInput> inputs)
      throws SQLException {
    this.runner = runner;
    this.plan = plan;
    this.inputs = inputs;
    query = plan.query;
    List<List<?>> kinds = inputs.stream().<List<?>>map(input -> input.call.input()).toList();
    plan.aggregates().forEach(call -> inputOf.put(call, kinds.indexOf(call.input())));
    plan.operands().forEach(operand -> operands.put(operand, sql.carry(sql.onGroup(operand))));
    List<Span> fixed = new ArrayList<>();
    query.calls().stream()
        .filter(call -> !call.isAggregate())
        .forEach(call -> call.arguments.stream().filter(query::isConstant).forEach(fixed::add));
    for (RowLimit limit : plan.limits) {
      limit.offset().ifPresent(fixed::add);
      limit.count().ifPresent(fixed::add);
    }
    List<@Nullable Object> values = Constants.of(runner, new Renderer(query), fixed);
    for (int i = 0; i < fixed.size(); i++) {
      constants.put(fixed.get(i), values.get(i));
    }
    formulas = new Formulas(runner, plan);
  }

  /** An unknown database may limit its rows in ways of its own, so it says how many there are. */
  Optional<String> countLabel() {
    return runner.dialect.has(Template.LOOKUP) || inputs.isEmpty()
        ? Optional.empty()
        : Optional.of(ResultQuery.PREFIX + "count");
  }

  /** Finds the user's columns among those of the pass. */
  void describe(ResultSet pass) throws SQLException {
    List<Integer> shown = new ArrayList<>();
    for (int i = 1; i <= pass.getMetaData().getColumnCount(); i++) {
      String label = pass.getMetaData().getColumnLabel(i).toLowerCase(Locale.ROOT);
      if (!label.startsWith(ResultQuery.PREFIX)) {
        shown.add(i);
      }
    }
    if (shown.size() != plan.columns().size()) {
      throw RetryableFailure.inapplicable();
    }
    StoredColumns found = new StoredColumns(pass.getMetaData(), shown);
    // An unknown database got no typed NULLs, and MySQL types a text by its length.
    boolean isTyped =
        runner.dialect.has(Template.LOOKUP) && !runner.dialect.has(Feature.MYSQL_SESSION);
    for (int i = 0; i < shown.size() && !isTyped; i++) {
      Optional<Call> call = plan.columns().get(i).formula().flatMap(Formula::asCall);
      if (call.isPresent()) {
        found.retype(i, call.get().type());
      }
    }
    formulas.describe(found);
    columns = found;
  }

  /** Takes the first row of a group. */
  Group start(ResultSet row) throws SQLException {
    if (read++ == 0 && countLabel().isPresent()) {
      sent = row.getLong(countLabel().get());
    }
    StoredValue[] cells = new StoredValue[plan.columns().size()];
    for (int i = 0; i < cells.length; i++) {
      if (plan.columns().get(i).formula().isEmpty()) {
        cells[i] = requireNonNull(columns).keep(row, i);
      }
    }
    Map<Span, @Nullable Object> values = new HashMap<>();
    for (Map.Entry<Span, String> operand : operands.entrySet()) {
      values.put(operand.getKey(), runner.value(row, row.findColumn(operand.getValue())));
    }
    return new Group(cells, values);
  }

  /** Notes the further rows of a group. */
  void count(long more) {
    read += more;
  }

  /** Takes the results of each input's functions. */
  void add(Group group, List<List<Cell>> results) throws SQLException {
    Cell[] answers = new Cell[formulas.calls.size()];
    for (int i = 0; i < answers.length; i++) {
      answers[i] = answer(formulas.calls.get(i), group, results);
    }
    rows.add(new Formulas.Row(group.cells(), answers));
  }

  boolean hasNoGroups() {
    return read == 0;
  }

  StoredRows finish() throws SQLException {
    if (countLabel().isPresent() && read != sent) {
      throw new Unsupported(
          "The database sent " + read + " of " + sent + " rows. Lift the session's limit on rows");
    }
    List<StoredValue[]> result = formulas.apply(rows);
    for (RowLimit limit : plan.limits) {
      result = slice(result, number(limit.offset(), 0), number(limit.count(), Long.MAX_VALUE));
    }
    if (plan.outermost().block().rest().size() == 0) {
      result = slice(result, 0, runner.sessionRowLimit());
    }
    long most = runner.caller.maxRows();
    return new StoredRows(requireNonNull(columns), most == 0 ? result : slice(result, 0, most));
  }

  private long number(Optional<Span> token, long absent) throws SQLException {
    Object value = token.map(constants::get).orElse(absent);
    if (value instanceof Number number && number.doubleValue() >= 0) {
      return (long) Math.rint(number.doubleValue());
    }
    throw RetryableFailure.inapplicable();
  }

  private static List<StoredValue[]> slice(List<StoredValue[]> all, long offset, long count) {
    return all.stream().skip(offset).limit(count).toList();
  }

  private Cell answer(Call call, Group group, List<List<Cell>> results) throws SQLException {
    if (!(call.function instanceof ScalarFunction scalar)) {
      int input = requireNonNull(inputOf.get(call));
      return results.get(input).get(inputs.get(input).functions.indexOf(call.function));
    }
    @Nullable Object[] values = new Object[call.arguments.size()];
    for (int i = 0; i < values.length; i++) {
      Span argument = call.arguments.get(i);
      Optional<Call> inner = query.callThatIs(argument);
      values[i] =
          inner.isPresent()
              ? AggregateInput.objectOf(answer(inner.get(), group, results))
              : constants.getOrDefault(argument, group.operands().get(argument));
    }
    return scalar.call(AggregateInput.arguments(values));
  }
}
