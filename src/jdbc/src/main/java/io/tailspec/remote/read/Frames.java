package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.plan.Window;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the rows of a window, each with the size of its frame and the place where that ends. The
 * key of a frame's answer is that place plus the sum of its rows' hashes.
 */
final class Frames {
  private record Row(long key, long hash, long frameSum, int start, int end, Arguments arguments) {}

  private final Aggregation aggregation;
  private final Renderer renderer;
  private final DatabaseDialect dialect;
  private final List<Row> rows = new ArrayList<>();

  Frames(Aggregation aggregation) {
    this.aggregation = aggregation;
    renderer = aggregation.renderer;
    dialect = aggregation.dialect;
  }

  Aggregation.Key read() throws SQLException {
    Call call = aggregation.call;
    Window window = new Window(renderer.query, call);
    List<String> partition = renderer.texts(window.partition);
    String by = Renderer.list("PARTITION BY ", partition, ", ");
    String sorted = " OVER (" + by + renderer.orderBy(window.order);
    String over = " OVER " + renderer.text(call.window.orElseThrow());
    String bound = window.lastBound().map(renderer::text).orElse("CURRENT ROW");
    String upToEnd = " " + window.unit() + " BETWEEN UNBOUNDED PRECEDING AND " + bound + ")";
    if (window.order.isEmpty() && dialect.has(Feature.SORTS_UNORDERED_WINDOWS)) {
      boolean hasRows = window.unit().equalsIgnoreCase("ROWS");
      String whole = " ROWS BETWEEN UNBOUNDED PRECEDING AND UNBOUNDED FOLLOWING)";
      sorted += " ORDER BY " + dialect.sql(Template.ARRIVAL);
      over = sorted + (hasRows ? " " + renderer.text(window.frame().orElseThrow()) + ")" : whole);
      upToEnd = hasRows ? upToEnd : whole;
    }
    String end = "COUNT(*)" + (window.frame().isPresent() ? sorted + upToEnd : over);
    String number = "ROW_NUMBER()" + sorted + ")";
    List<String> parts = aggregation.content();
    parts.addAll(aggregation.parts(Template.PART, window.partition));
    parts.addAll(
        aggregation.parts(Template.PART, window.order.stream().map(SortKey::value).toList()));
    String hash = aggregation.ofCountedRows(dialect.hash(parts));
    String sum = dialect.sql(Template.SUM, hash, over, "");
    // Where a subquery may order the rows, each row vouches for its own place too.
    String place =
        renderer.query.hasOrderedSource(aggregation.block)
            ? number + " + COALESCE(" + hash + ", 0)"
            : end;
    // MariaDB also evaluates this before it has computed the windows, when the sum is 0.
    String key = "CASE WHEN %1$s = 0 THEN 0 ELSE %1$s + %2$s END".formatted(sum, place);
    aggregation.answerNoRows(0);
    List<String> columns = new ArrayList<>(List.of(key, hash, sum, "COUNT(*)" + over, end, number));
    columns.add(aggregation.input.column(aggregation.arguments.get(0)));
    columns.addAll(aggregation.arguments.subList(1, aggregation.arguments.size()));
    int given = aggregation.arguments.size();
    int width = given + Math.min(1, call.order().size());
    if (width > given) {
      columns.add("DENSE_RANK() OVER (" + by + renderer.orderBy(call.order()) + ")");
    }
    List<String> order = new ArrayList<>();
    IntStream.range(0, partition.size())
        .forEach(i -> order.add("tailspec_" + (columns.size() + i)));
    order.add("tailspec_5 ASC");
    columns.addAll(partition);
    aggregation.lookups.runner.read(
        renderer.namedQueries(aggregation.place)
            + Pass.onGroups(
                    aggregation.lookups, aggregation.block, aggregation.place, columns, true)
                .sql()
            + Renderer.list(" ORDER BY ", order, ", "),
        aggregation.input.isNumeric ? StatementRunner.FETCH_ROWS : StatementRunner.FETCH_WIDE_ROWS,
        row -> {
          int first = row.findColumn(Pass.FIRST);
          if (row.getLong(first + 5) == 1) {
            answerPartition();
          }
          @Nullable Object[] values = new Object[width];
          aggregation.input.read(row, first + 6, values);
          if (width > given) {
            values[given] = row.getLong(first + 6 + given);
          }
          int last = row.getInt(first + 4);
          rows.add(
              new Row(
                  row.getLong(first),
                  row.getLong(first + 1),
                  row.getLong(first + 2),
                  last - row.getInt(first + 3),
                  last,
                  AggregateInput.arguments(values)));
        });
    answerPartition();
    return new Aggregation.Key(key, Optional.empty());
  }

  /** A frame that only grows keeps its state. */
  private void answerPartition() throws SQLException {
    long[] sums = new long[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      sums[i + 1] = Aggregation.plus(sums[i], rows.get(i).hash());
    }
    AggregateInput.State state = aggregation.input.new State();
    List<Cell> results = state.results();
    int start = 0;
    int fed = 0;
    for (Row row : rows) {
      // The pass's windows must all have seen the rows in one order.
      if (row.start() < 0
          || row.end() > rows.size()
          || Aggregation.plus(sums[row.start()], row.frameSum()) != sums[row.end()]) {
        throw RetryableFailure.changed(null);
      }
      boolean isNew = row.start() != start || fed != row.end();
      if (row.start() != start || fed > row.end()) {
        state = aggregation.input.new State();
        start = row.start();
        fed = start;
      }
      for (; fed < row.end(); fed++) {
        state.add(rows.get(fed).arguments());
      }
      results = isNew ? state.results() : results;
      if (isNew || !aggregation.answered.contains(row.key())) {
        aggregation.answer(row.key(), results);
      }
    }
    rows.clear();
  }
}
