package io.tailspec.remote;

import io.tailspec.sketch.SketchParts;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Sketching;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Has the database reduce each group's rows, and puts the sketches together from their parts. */
final class ReducedGroups implements Link.RowReader {
  private final Aggregation aggregation;
  private final Link link;
  private final Sketching.Rows kind;
  private final Reduction reduction;
  private final boolean byId;
  private final Map<Long, Group> groups = new HashMap<>();
  private boolean hasBadRows;

  private record Group(long key, SketchParts parts) {}

  private ReducedGroups(Aggregation aggregation, HashedGroups.Input input, Sketching wanted)
      throws SQLException {
    this.aggregation = aggregation;
    kind = wanted.rows();
    link = aggregation.rewriting.attempt.link;
    reduction = new Reduction(aggregation.rewriting, input, wanted);
    byId = input.byId();
  }

  /** Reads and answers. False if the rows are to be streamed instead. */
  static boolean read(Aggregation aggregation, HashedGroups.Input input) throws SQLException {
    Attempt attempt = aggregation.rewriting.attempt;
    Optional<Sketching> wanted = aggregation.sketching();
    try {
      if (wanted.isEmpty()
          || attempt.reduce == Reduce.NEVER
          || (attempt.reduce == Reduce.AUTO && !isFaster(attempt, input))) {
        return false;
      }
      new ReducedGroups(aggregation, input, wanted.get()).answer();
      return true;
    } catch (SQLException e) {
      boolean refused = e instanceof Setback setback && setback.kind == Setback.Kind.REJECTED;
      String reason = e.getErrorCode() + " " + e.getMessage();
      if (refused
          || (attempt.reduce == Reduce.AUTO
              && reason.matches(attempt.vendor.sql("cannotReduce")))) {
        return false;
      }
      throw e;
    }
  }

  /** Goes by the database's estimates, which cost no scan. A table of unknown size may be huge. */
  private static boolean isFaster(Attempt attempt, HashedGroups.Input input) throws SQLException {
    Vendor vendor = attempt.vendor;
    if (!vendor.has("reducesFrom")) {
      return false;
    }
    String query = input.with() + "SELECT " + input.arguments().get(0) + input.rows();
    if (!Link.withMarks(query).equals(query)) {
      return true; // Trino explains no query that has parameters.
    }
    String plan = String.valueOf(attempt.link.row(vendor.sql("estimate", query)).get(0));
    double[] rows =
        Pattern.compile(vendor.sql("counted"))
            .matcher(plan)
            .results()
            .mapToDouble(count -> Double.parseDouble(count.group(1)))
            .toArray();
    // The last count is the result's, which any filter makes unknown. The others are the tables'.
    return IntStream.range(0, rows.length)
        .anyMatch(
            i ->
                rows[i] >= vendor.number("reducesFrom")
                    || (Double.isNaN(rows[i]) && i < Math.max(1, rows.length - 1)));
  }

  private void answer() throws SQLException {
    link.read(reduction.parts(), 0, false, this);
    if (hasBadRows) {
      throw refusalOf(reduction.badRow());
    }
    for (Iterator<Group> all = groups.values().iterator(); all.hasNext(); all.remove()) {
      Group group = all.next();
      link.checkStopped();
      if (kind == Sketching.Rows.WITH_COUNTS) {
        aggregation.answer(group.key(), group.parts().unordered());
      } else if (kind == Sketching.Rows.IN_ORDER || group.parts().isCovered()) {
        aggregation.answer(
            group.key(), group.parts().ordered(kind == Sketching.Rows.WITH_POSITIONS));
      } else {
        throw refusalOf(reduction.repeatedRow());
      }
    }
  }

  @Override
  public void read(ResultSet row, int before) throws SQLException {
    long id = row.getLong("g");
    long key = byId ? id : row.getLong("total");
    if (id == Reduction.BAD_ROWS) {
      hasBadRows = true;
    } else if (row.getString("kind").equals("rows")) {
      Accumulator[] states = aggregation.start();
      String[] words = row.getString("packed").split(" ", -1);
      for (int i = 0; i < words.length; i += 2) {
        add(states, Double.parseDouble(words[i]), Long.parseLong(words[i + 1]));
      }
      aggregation.answer(key, states);
    } else {
      try {
        addPart(
            row, groups.computeIfAbsent(id, unseen -> new Group(key, new SketchParts())).parts());
      } catch (IllegalArgumentException tooManyRows) {
        throw aggregation.call.function.signature().invalid(tooManyRows);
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
    Accumulator[] states = aggregation.start();
    List<@Nullable Object> row = link.row(query);
    for (int i = 0; i < 2 && !row.isEmpty(); i++) {
      add(states, row.get(0), row.get(1));
    }
    return Setback.changed(null);
  }

  private void add(Accumulator[] states, @Nullable Object x, @Nullable Object w)
      throws SQLException {
    @Nullable Object[] values =
        kind == Sketching.Rows.IN_ORDER ? new Object[] {x} : new Object[] {x, w};
    for (Accumulator state : states) {
      state.add(new Arguments(values, Comparator.naturalOrder()));
    }
  }
}
