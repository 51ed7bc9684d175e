package io.tailspec.remote.read;

import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.LookupPlan;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sketch.internal.SketchParts;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Sketching;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Has the database reduce each group's rows, and puts the sketches together from their parts. */
final class ReducedGroups {
  /** From about so many rows on, reducing is faster where it ever is. */
  private static final int LEAST_ROWS = 100_000;

  private record Group(long sum, SketchParts parts) {}

  private final HashedGroups source;
  private final AggregateInput input;
  private final StatementRunner runner;
  private final Sketching.Rows kind;
  private final Reduction reduction;
  private final Map<Long, Group> groups = new HashMap<>();
  private boolean hasBadRows;

  ReducedGroups(HashedGroups source) {
    this.source = source;
    input = source.aggregation.input;
    runner = source.aggregation.lookups.runner;
    Sketching wanted = sketching(input.functions).orElseThrow();
    kind = wanted.rows();
    reduction = new Reduction(source, wanted);
  }

  /** What a sketch must have to answer all the functions. Empty if none will do. */
  static Optional<Sketching> sketching(List<AggregateFunction> functions) {
    List<Sketching> all = functions.stream().flatMap(one -> one.sketching().stream()).toList();
    return all.size() < functions.size()
        ? Optional.empty()
        : all.stream().max(Comparator.comparing(Sketching::needsHistogram));
  }

  /** Goes by the database's estimates, which cost no scan. A table of unknown size may be huge. */
  static boolean isWanted(Lookups lookups, LookupPlan.Step step, Reduce setting)
      throws SQLException {
    List<AggregateFunction> functions =
        step.calls().stream()
            .flatMap(call -> call.aggregateBehind().stream())
            .map(call -> (AggregateFunction) call.function)
            .toList();
    Optional<Call> call =
        step.aggregate().filter(one -> one.window.isEmpty() && one.block().isPresent());
    if (call.isEmpty() || sketching(functions).isEmpty()) {
      return false;
    }
    int place = call.get().span.start();
    Renderer renderer = lookups.renderer;
    String rows =
        new RowSource(lookups.runner, renderer, call.get().block().orElseThrow(), place).rows();
    String query =
        renderer.namedQueries(place) + "SELECT " + renderer.arguments(call.get()).get(0) + rows;
    // Trino explains no query that has parameters.
    if (setting == Reduce.ALWAYS || query.indexOf(Query.PARAMETER) >= 0) {
      return true;
    }
    double[] counts = lookups.runner.estimates(query);
    // The last count is the result's, which any filter makes unknown. The others are the tables'.
    return IntStream.range(0, counts.length)
        .anyMatch(
            i ->
                counts[i] >= LEAST_ROWS
                    || (Double.isNaN(counts[i]) && i < Math.max(1, counts.length - 1)));
  }

  void read() throws SQLException {
    runner.read(reduction.parts(), StatementRunner.FETCH_ROWS, this::take);
    if (hasBadRows) {
      throw refusalOf(reduction.badRow());
    }
    for (Iterator<Map.Entry<Long, Group>> all = groups.entrySet().iterator();
        all.hasNext();
        all.remove()) {
      Map.Entry<Long, Group> group = all.next();
      SketchParts parts = group.getValue().parts();
      runner.checkStopped();
      if (kind == Sketching.Rows.WITH_POSITIONS && !parts.isCovered()) {
        throw refusalOf(reduction.repeatedRow());
      }
      Sketch sketch =
          kind == Sketching.Rows.WITH_COUNTS
              ? parts.unordered()
              : parts.ordered(kind == Sketching.Rows.WITH_POSITIONS);
      List<Cell> results = new ArrayList<>();
      for (AggregateFunction function : input.functions) {
        results.add(function.resultOf(sketch));
      }
      source.answer(group.getKey(), group.getValue().sum(), results);
    }
  }

  private void take(ResultSet row) throws SQLException {
    long id = row.getLong("g");
    long sum = row.getLong("total");
    if (id == Reduction.BAD_ROWS) {
      hasBadRows = true;
    } else if (row.getString("kind").equals("rows")) {
      AggregateInput.State state = input.new State();
      String[] words = row.getString("packed").split(" ", -1);
      for (int i = 0; i < words.length; i += 2) {
        add(state, Double.parseDouble(words[i]), Long.parseLong(words[i + 1]));
      }
      source.answer(id, sum, state.results());
    } else {
      try {
        addPart(
            row,
            groups
                .computeIfAbsent(id, unseen -> new Group(sum, SketchAccess.get().newSketchParts()))
                .parts());
      } catch (IllegalArgumentException tooManyRows) {
        throw input.call.function.signature().invalid(tooManyRows);
      }
    }
  }

  private static void addPart(ResultSet row, SketchParts parts) throws SQLException {
    int scale = row.getInt("scale");
    long start = row.getLong("lead_row");
    long rows = row.getLong("tally");
    switch (row.getString("kind")) {
      case "values" -> {
        if (row.getObject("kept") != null) {
          parts.addValue(row.getDouble("kept"), rows);
        } else {
          boolean positive = start > 2 * Reduction.CODE_ORIGIN;
          int code = (int) start - (positive ? 3 : 1) * Reduction.CODE_ORIGIN;
          parts.addBucket(positive, code, scale, rows, row.getLong("offsets"));
        }
      }
      case "tile" ->
          parts.addTile(
              start,
              scale,
              row.getDouble("peak"),
              row.getDouble("opening"),
              row.getDouble("closing"));
      default -> {
        parts.addSums(scale, rows >> scale, row.getDouble("signs"), row.getDouble("logs"));
        parts.addSteps(row.getInt("rose") == 1, row.getInt("fell") == 1);
      }
    }
  }

  /** Gives the aggregates the row that a query finds, twice, so that the error is their own. */
  private SQLException refusalOf(String query) throws SQLException {
    AggregateInput.State state = input.new State();
    List<@Nullable Object> row = runner.values(query);
    for (int i = 0; i < 2 && !row.isEmpty(); i++) {
      add(state, row.get(0), row.get(1));
    }
    // A fractional count is good, but only for the strategies that read the rows.
    return kind == Sketching.Rows.WITH_COUNTS
        ? RetryableFailure.inapplicable()
        : RetryableFailure.changed(null);
  }

  private void add(AggregateInput.State state, @Nullable Object x, @Nullable Object w)
      throws SQLException {
    state.add(
        AggregateInput.arguments(
            kind == Sketching.Rows.IN_ORDER ? new Object[] {x} : new Object[] {x, w}));
  }
}
