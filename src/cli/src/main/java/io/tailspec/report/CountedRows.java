package io.tailspec.report;

import io.tailspec.files.BadInput;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.entries.Catalogue;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One group's values with their counts, or its histogram. */
final class CountedRows {
  /**
   * Counts that have risen so often with the values, and never fallen, look like running totals.
   */
  private static final int RISES = 4;

  /** Totals that were computed, as by Prometheus's increase(), may fall by this share. */
  private static final double ROUNDING = 1e-12;

  private final Transformation treatment;
  private final Accumulator sketch;

  /** A histogram's counts by their upper edges. */
  private final TreeMap<Double, Double> buckets = new TreeMap<>();

  private double lastValue = Double.NaN;
  private double lastCount;
  private int rises;
  private boolean hasFallen;
  private boolean hasFractions;

  CountedRows(Transformation treatment) {
    this.treatment = treatment;
    String aggregate = treatment.buckets() == null ? "tail_sketch_counts" : "tail_sketch_buckets";
    sketch = Catalogue.find(aggregate, AggregateFunction.class).orElseThrow().start();
  }

  /** Takes a value that has the sample's sign, and its count. */
  void add(@Nullable Object value, @Nullable Object count) throws SQLException {
    if (!(value instanceof Number signed
        && count instanceof Number given
        && given.doubleValue() >= 0)) {
      addToSketch(
          value, treatment.buckets() == null ? count : value, count); // It says what is wrong.
      return;
    }
    double own = treatment.signed(signed.doubleValue());
    double rows = given.doubleValue();
    watch(own, rows);
    if (treatment.buckets() == null) {
      addToSketch(value, count);
    } else if (treatment.buckets() == Transformation.Buckets.UPPER) {
      buckets.merge(own, rows, Double::sum);
    } else if (buckets.computeIfAbsent(own, edge -> rows) != rows) {
      throw new SQLDataException(
          "the edge "
              + Digits.significant(own, 7)
              + " has two running totals. If the rows hold several histograms, name their columns with --by",
          "22023");
    }
  }

  Sketch finish(Consumer<String> notes) throws SQLException, BadInput {
    // As in Prometheus, the first bucket starts at 0 if its edge is above that.
    double low = buckets.isEmpty() || buckets.firstKey() > 0 ? 0 : Double.NEGATIVE_INFINITY;
    double before = 0;
    for (Map.Entry<Double, Double> bucket : buckets.entrySet()) {
      double rows = bucket.getValue() - before;
      if (rows < -ROUNDING * before) {
        throw new BadInput(
            "the running total falls at the edge "
                + Digits.significant(bucket.getKey(), 7)
                + ". If the counts are per bucket, write --buckets upper");
      }
      double one = treatment.signed(low);
      double other = treatment.signed(bucket.getKey());
      addToSketch(Math.min(one, other), Math.max(one, other), Math.max(0, rows));
      low = bucket.getKey();
      before = treatment.buckets() == Transformation.Buckets.CUMULATIVE ? bucket.getValue() : 0;
    }
    if (rises >= RISES && !hasFallen && treatment.buckets() != Transformation.Buckets.CUMULATIVE) {
      notes.accept(
          "The counts never fall as the values rise, so they look like running totals, but they were read as plain counts. If they are totals, add --buckets cumulative.");
    }
    if (hasFractions) {
      notes.accept(
          "The counts were taken as numbers of rows, and the intervals follow their sum. If they are survey weights w, multiply them by sum(w) / sum(w * w) first.");
    }
    return sketch.result() instanceof Cell.Bytes bytes
        ? Sample.fromBytes(bytes.value()).toSketch()
        : Sketch.of();
  }

  /** The file may list its values in either direction. */
  private void watch(double value, double count) {
    double trend = Math.signum(value - lastValue) * Math.signum(count - lastCount);
    rises += trend > 0 && rises < RISES ? 1 : 0;
    hasFallen |= trend < 0;
    hasFractions |= count != Math.rint(count);
    lastValue = value;
    lastCount = count;
  }

  private void addToSketch(@Nullable Object... row) throws SQLException {
    sketch.add(new Arguments(row, Comparator.naturalOrder()));
  }
}
