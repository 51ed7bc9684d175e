package io.tailspec.remote.read;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Regrouping;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;

/**
 * Answers a query from a single pass over its rows. The database sends its own columns together
 * with the input of our calls, and the client puts the answers into the result.
 */
public final class SinglePass {
  /** The heap that a row takes at most, while its group is one value. */
  private static final int BYTES_PER_PACKED_ROW = 256;

  /** With more, such a value would near PostgreSQL's limit of 1 GB, and burden the server. */
  private static final int MOST_PACKED_ROWS = 1 << 23;

  private final StatementRunner runner;
  private final DatabaseDialect dialect;
  private final ResultPlan plan;
  private final Transport transport;
  private final Block block;
  private final Renderer renderer;
  private final String with;
  private final String noRows;

  public SinglePass(StatementRunner runner, ResultPlan plan, Transport transport) {
    this.runner = runner;
    this.plan = plan;
    this.transport = transport;
    dialect = runner.dialect;
    block = plan.innermost();
    renderer = new Renderer(plan.query);
    with = renderer.namedQueries(block.span().start());
    noRows = renderer.clause(" FROM ", block, Clause.FROM) + ResultQuery.NO_ROWS;
  }

  public void run() throws SQLException {
    List<List<Call>> calls =
        List.copyOf(
            plan.aggregates().stream()
                .collect(groupingBy(Call::input, LinkedHashMap::new, toList()))
                .values());
    long mostRows =
        Math.min(
            MOST_PACKED_ROWS,
            Runtime.getRuntime().maxMemory() / BYTES_PER_PACKED_ROW / Math.max(1, calls.size()));
    Optional<Regrouping> regrouping = calls.isEmpty() ? Optional.empty() : regrouping();
    if (!applies(regrouping, mostRows)) {
      throw RetryableFailure.inapplicable();
    }
    List<AggregateInput> inputs = new ArrayList<>();
    List<List<ColumnType>> types = new ArrayList<>();
    for (List<Call> alike : calls) {
      Call call = alike.get(0);
      List<String> columns = new ArrayList<>(renderer.arguments(call));
      columns.addAll(renderer.texts(call.order().stream().map(SortKey::value).toList()));
      List<ColumnType> own =
          runner.describe(with + "SELECT " + String.join(", ", columns) + noRows);
      inputs.add(new AggregateInput(runner, alike, own.get(0), value -> value));
      types.add(own);
    }
    ResultQuery sql = new ResultQuery(plan, regrouping, transport == Transport.ROWS);
    sql.regroup();
    ClientResult result = new ClientResult(runner, plan, sql, inputs);
    List<String> labels = regrouping.isPresent() ? labels() : List.of();
    if (transport == Transport.ROWS) {
      new GroupsByRows(runner, plan, sql, inputs).read(labels, result);
    } else {
      new PackedGroups(runner, plan, sql, transport, mostRows).read(inputs, types, labels, result);
    }
    if (runner.text.onlyPlans()) {
      return;
    }
    if (result.hasNoGroups() && transport == Transport.ROWS && !block.has(Clause.GROUP)) {
      result = ofNoRows(inputs);
    }
    runner.caller.deliver(result.finish(), runner.warnings());
  }

  /** Without GROUP BY no rows still make a group, whose columns the database must give. */
  private ClientResult ofNoRows(List<AggregateInput> inputs) throws SQLException {
    ResultQuery sql = new ResultQuery(plan, Optional.empty(), false);
    sql.dropAllRows();
    ClientResult result = new ClientResult(runner, plan, sql, inputs);
    List<List<Cell>> nulls = new ArrayList<>();
    for (AggregateInput input : inputs) {
      nulls.add(input.new State().results());
    }
    runner.readAll(
        sql.sql(List.of(), List.of(), result.countLabel()),
        0,
        false,
        rows -> {
          result.describe(rows);
          while (rows.next()) {
            result.add(result.start(rows), nulls);
          }
        });
    return result;
  }

  private boolean applies(Optional<Regrouping> regrouping, long mostRows) throws SQLException {
    if (plan.aggregates().isEmpty()) {
      return transport == Transport.TEXT;
    }
    if (transport == Transport.ROWS) {
      return regrouping.isPresent() && (block.has(Clause.GROUP) || !plan.hasOuterCondition());
    }
    // The database may group by a sort that loses the order of arrival.
    boolean losesOrder =
        regrouping.isEmpty()
            && plan.aggregates().stream().anyMatch(call -> call.isOrdered() && call.keys.isEmpty());
    if (transport == Transport.TEXT) {
      // A limit on the text's length could be lifted only for the user's own query too.
      boolean isCut = dialect.has(Feature.MYSQL_SESSION);
      return !losesOrder
          && !isCut
          && dialect.has(Template.COLLECT)
          && !dialect.has(Template.COLLECT_ARRAY);
    }
    return !losesOrder && rowsPerGroup() <= mostRows;
  }

  private Optional<Regrouping> regrouping() throws SQLException {
    List<Span> others = new ArrayList<>(plan.operands());
    others.addAll(plan.levels.get(0).conditions());
    return block.has(Clause.FROM)
        ? Regrouping.of(plan.query, block, RowSource.grouping(runner, renderer, block), others)
        : Optional.empty();
  }

  /** By the database's estimate, in which the first count is that of the result. */
  private double rowsPerGroup() throws SQLException {
    double[] counts = runner.estimates(draft(renderer.clause(" WHERE ", block, Clause.WHERE)));
    return Arrays.stream(counts).max().orElse(0) / Math.max(1, counts[0]);
  }

  /** The names that the database gives the items, if it can tell them without reading a row. */
  private List<String> labels() throws SQLException {
    return dialect.has(Template.NO_ROWS)
        ? runner.describe(draft(ResultQuery.NO_ROWS)).stream().map(ColumnType::label).toList()
        : List.of();
  }

  private String draft(String where) {
    List<String> items = new ArrayList<>(block.items().stream().map(renderer::item).toList());
    return with
        + Renderer.list("SELECT ", items, ", ")
        + renderer.clause(" FROM ", block, Clause.FROM)
        + where
        + renderer.clause(" GROUP BY ", block, Clause.GROUP)
        + renderer.clause(" WINDOW ", block, Clause.WINDOW);
  }
}
