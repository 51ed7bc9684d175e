package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.List;

/**
 * Builds a {@link Sketch} from a frequency table or a histogram. Its rows have no order, so its
 * spectrum is the {@linkplain Sample#shuffledSpectrum shuffled} one, and it has no extremal index.
 * The builder is not thread-safe.
 */
public final class CountedSketchBuilder {
  private final HistogramBuilder histogram = new HistogramBuilder();
  private final List<Range> pending = new ArrayList<>();
  private Ranges ranges = Ranges.NONE;
  private long count;
  private long units;

  /** Starts with no rows. */
  public CountedSketchBuilder() {}

  /**
   * Adds rows of one value, in a time that does not grow with their number.
   *
   * @param value the rows' value
   * @param times the number of rows, which may be 0
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite, {@code times} is negative, or
   *     the total would reach 2<sup>44</sup> rows
   */
  public CountedSketchBuilder add(double value, long times) {
    if (times < 0) {
      throw new IllegalArgumentException("a count cannot be negative, but is " + times);
    }
    Limits.checkRoom(count + (units + Range.ROW - 1) / Range.ROW, times);
    histogram.add(Limits.finite(value), times);
    count += times;
    return this;
  }

  /**
   * Adds rows that are known only to lie above {@code low} and at or under {@code high}, as in a
   * histogram's bucket or behind a time-out. Estimates interpolate them between the edges as a
   * power law would, and the intervals of {@link io.tailspec.risk.TailRisk} hold whatever the edges
   * allow.
   *
   * @param low the lower edge; negative infinity for none
   * @param high the upper edge; infinity for none, and {@code low} for rows of just that value
   * @param times the number of rows, which may be 0 or fractional; it is rounded to a multiple of
   *     2<sup>−19</sup>
   * @return this builder
   * @throws IllegalArgumentException if an edge is NaN, {@code low} is above {@code high}, both are
   *     infinite, {@code times} is negative or NaN, or the total would reach 2<sup>44</sup> rows
   */
  public CountedSketchBuilder addBucket(double low, double high, double times) {
    if (!(low <= high)
        || (Math.abs(low) >= Range.OPEN && Math.abs(high) >= Range.OPEN && low != high)
        || (low == high && Double.isInfinite(low))) {
      throw new IllegalArgumentException(
          "a bucket needs a finite edge, and its low edge cannot be above its high one");
    }
    if (!(times >= 0)) {
      throw new IllegalArgumentException("a count must be a number from 0 up");
    }
    if (low == high && times == Math.rint(times)) {
      return add(low, (long) times);
    }
    Limits.checkRoom(count + (units + Range.ROW - 1) / Range.ROW, (long) Math.ceil(times));
    Range range =
        new Range(
            Math.max(low, -Range.OPEN) + 0.0,
            Math.min(high, Range.OPEN) + 0.0,
            Range.unitsOf(times));
    pending.add(range);
    units += range.units();
    if (pending.size() == 2 * Ranges.MAX_RANGES) {
      settle();
    }
    return this;
  }

  /** {@return the sketch of the rows so far; more may be added afterwards} */
  public Sketch build() {
    settle();
    return Sketch.unordered(count, histogram.build(), ranges);
  }

  private void settle() {
    pending.addAll(ranges.all());
    ranges = Ranges.of(pending, ranges.shift());
    pending.clear();
  }
}
