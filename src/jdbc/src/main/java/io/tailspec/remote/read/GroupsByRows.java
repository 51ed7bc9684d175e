package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The single pass, where the database sends each row, group after group. It numbers the rows within
 * their groups, so the client compares no keys and holds one group's state at a time.
 */
final class GroupsByRows {
  /** MySQL sorts by a text's first 1,024 bytes, of which a character may take four. */
  private static final int LONGEST_SORTED_TEXT = 250;

  /** The label of an input's first column. A rank follows its arguments if it has its own order. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Columns(
      AggregateInput input, String first, boolean hasRank, @Nullable Object[] values) {}

  private final StatementRunner runner;
  private final DatabaseDialect dialect;
  private final ResultPlan plan;
  private final ResultQuery sql;
  private final List<Columns> inputs = new ArrayList<>();
  private final List<String> keys;
  private final List<String> order = new ArrayList<>();
  private final Optional<String> number;
  private final Optional<String> size;
  private final Optional<String> isKept;

  GroupsByRows(
      StatementRunner runner, ResultPlan plan, ResultQuery sql, List<AggregateInput> given) {
    this.runner = runner;
    this.plan = plan;
    this.sql = sql;
    dialect = runner.dialect;
    keys = sql.keys().stream().map(sql::carry).toList();
    keys.forEach(key -> order.add(key + " ASC"));
    Call leader =
        given.stream()
            .map(one -> one.call)
            .filter(Call::isOrdered)
            .findFirst()
            .orElse(given.get(0).call);
    given.forEach(input -> inputs.add(carry(input, leader)));
    if (keys.isEmpty()) {
      number = Optional.empty();
      order.addAll(leader.isOrdered() && needsSorting() ? order(leader, true) : List.of());
    } else {
      number = Optional.of(sql.carry(rank(leader)));
      order.add(number.get() + " ASC");
    }
    // An outer condition must keep or drop whole groups, which one with a random part would not.
    size =
        plan.hasOuterCondition()
            ? Optional.of(sql.carry("COUNT(*) OVER (" + sql.partition() + ")"))
            : Optional.empty();
    List<String> having = plan.levels.get(0).conditions().stream().map(sql::onGroup).toList();
    isKept =
        having.stream()
            .reduce((one, other) -> one + " AND " + other)
            .map(all -> sql.carry("CASE WHEN " + all + " THEN 1 ELSE 0 END"));
  }

  void read(List<String> labels, ClientResult result) throws SQLException {
    runner.readAll(
        sql.sql(labels, order, result.countLabel()),
        inputs.stream().allMatch(one -> one.input().isNumeric)
            ? StatementRunner.FETCH_ROWS
            : StatementRunner.FETCH_WIDE_ROWS,
        false,
        rows -> {
          result.describe(rows);
          int[] firsts = new int[inputs.size()];
          for (int i = 0; i < firsts.length; i++) {
            firsts[i] = rows.findColumn(inputs.get(i).first());
          }
          int numbers = number.isPresent() ? rows.findColumn(number.get()) : 0;
          boolean more = runner.next(rows);
          while (more) {
            more = readGroup(rows, firsts, numbers, result);
          }
        });
  }

  /** Starts on a group's first row. True if it stops on that of another. */
  private boolean readGroup(ResultSet rows, int[] firsts, int numbers, ClientResult result)
      throws SQLException {
    checkKeys(rows);
    boolean counts = isKept.isEmpty() || rows.getInt(isKept.get()) == 1;
    long expected = size.isPresent() ? rows.getLong(size.get()) : -1;
    ClientResult.Group group = result.start(rows);
    List<AggregateInput.State> states =
        inputs.stream().map(one -> one.input().new State()).toList();
    List<Arguments> arguments =
        inputs.stream().map(one -> AggregateInput.arguments(one.values())).toList();
    long read = 0;
    long next = numbers == 0 ? 1 : rows.getLong(numbers);
    boolean more = true;
    while (more && next == read + 1) {
      for (int i = 0; counts && i < firsts.length; i++) {
        Columns own = inputs.get(i);
        own.input().read(rows, firsts[i], own.values());
        if (own.hasRank()) {
          own.values()[1] = rows.getLong(firsts[i] + 1);
        }
        states.get(i).add(arguments.get(i));
      }
      read++;
      more = runner.next(rows);
      next = more && numbers > 0 ? rows.getLong(numbers) : read + 1;
    }
    if ((more && next != 1) || (expected >= 0 && read != expected)) {
      throw RetryableFailure.inapplicable();
    }
    List<List<Cell>> results = new ArrayList<>();
    for (AggregateInput.State state : states) {
      results.add(state.results());
    }
    result.count(read - 1);
    if (counts) {
      result.add(group, results);
    }
    return more;
  }

  private void checkKeys(ResultSet row) throws SQLException {
    for (String key : dialect.has(Feature.SORTS_BY_PREFIX) ? keys : List.<String>of()) {
      if (String.valueOf(row.getString(key)).length() > LONGEST_SORTED_TEXT) {
        throw RetryableFailure.inapplicable();
      }
    }
  }

  /** The rows come in the leader's order. An input with another gets each row's rank as its key. */
  private Columns carry(AggregateInput input, Call leader) {
    List<String> arguments = new Renderer(plan.query).arguments(input.call);
    String first = sql.carry(input.column(sql.onRow(input.value(arguments.get(0)))));
    arguments.stream().skip(1).map(sql::onRow).forEach(sql::carry);
    boolean takesAnyOrder =
        !input.call.isOrdered() || (!input.call.takesNumbers() && input.call.keys.isEmpty());
    if (takesAnyOrder || spelling(input.call).equals(spelling(leader))) {
      return new Columns(input, first, false, input.newRow());
    }
    var unused = sql.carry(rank(input.call));
    return new Columns(input, first, true, new Object[2]);
  }

  private List<String> spelling(Call call) {
    return call.order().stream().map(key -> key.sql(dialect, sql.onRow(key.value()))).toList();
  }

  /** One group without keys is in its order of arrival, unless a window has sorted it. */
  private boolean needsSorting() {
    return sql.hasWindows() || plan.aggregates().stream().anyMatch(call -> !call.order().isEmpty());
  }

  private String rank(Call call) {
    String orderBy = Renderer.list(" ORDER BY ", order(call, false), ", ");
    return "ROW_NUMBER() OVER (" + sql.partition() + orderBy + ")";
  }

  /** Rows with equal keys keep their order of arrival, which not every database can number. */
  private List<String> order(Call call, boolean isCarried) {
    List<String> keys = new ArrayList<>();
    call.order().stream()
        .map(key -> key.sql(dialect, carriedIf(isCarried, sql.onRow(key.value()))))
        .forEach(keys::add);
    if (!call.isOrdered()) {
      keys.add(sql.onRow(new Renderer(plan.query).arguments(call).get(1)) + " ASC");
    } else if (keys.isEmpty()
        || (dialect.has(Template.LOOKUP) && !dialect.has(Feature.DISTRIBUTED))) {
      keys.add(carriedIf(isCarried, sql.arrival().orElseThrow()) + " ASC");
    }
    return keys;
  }

  private String carriedIf(boolean isCarried, String column) {
    return isCarried ? sql.carry(column) : column;
  }
}
