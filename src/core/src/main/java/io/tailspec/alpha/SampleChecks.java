package io.tailspec.alpha;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.SketchAccess;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What a sample's largest values show that its spectrum does not. The thresholds were set by hand.
 * {@code ThresholdStudy} in the benchmarks measures their false alarms and their power.
 */
final class SampleChecks {
  private static final int MIN_BOUND_TIES = 4;

  /** More would reach past the values that a sketch has exactly, and the spectrum shows so many. */
  private static final int MAX_BOUND_TIES = 60;

  private static final int MAX_SMALL_COUNT = 5;

  /** With fewer rows a trend cannot be told from a long cluster. */
  private static final int MIN_SORTED_ROWS = 512;

  private SampleChecks() {}

  /**
   * Cut into 16 to 31 blocks, rows in time order have maxima near the value of that rank. Those of
   * sorted rows have hardly risen above the lowest scale's. The more rows, the further even long
   * clusters have risen.
   */
  static boolean isNearlySorted(Spectrum spectrum, Distribution values) {
    int scale = spectrum.lastScale() - 4;
    if (spectrum.count() < MIN_SORTED_ROWS || spectrum.firstScale() >= scale) {
      return false;
    }
    double base = spectrum.y(spectrum.firstScale());
    double ranked = values.valueAt((double) (spectrum.blocks(scale) - 1)).orElse(0);
    double expected = StrictMath.log(ranked) / Covariance.LN2 - base;
    return expected > Diagnosis.NO_SLOPE
        && spectrum.y(scale) - base < Math.min(0.3, 0.03 * scale) * expected;
  }

  /**
   * An upper bound that too few blocks reach for the spectrum to show it: a largest value that
   * recurs while the next ones do not. Rounded or repeated values recur all the way down.
   */
  static boolean hasUpperBound(Distribution values) {
    long ties = values.maximumTies();
    return ties >= MIN_BOUND_TIES
        && ties <= MAX_BOUND_TIES
        && LongStream.range(ties, ties + MIN_BOUND_TIES)
                .mapToDouble(rank -> values.valueAt((double) rank).orElse(0))
                .filter(value -> value > 0)
                .distinct()
                .count()
            == MIN_BOUND_TIES;
  }

  /** Whether the positive values are like 1 to 5: that few, and that close. */
  static boolean areSmallCounts(Distribution values) {
    DistinctValues distinct = SketchAccess.get().distinctValues(values, values.positives());
    int sizes =
        (int)
            IntStream.range(0, distinct.size()).filter(index -> distinct.value(index) > 0).count();
    return sizes <= MAX_SMALL_COUNT
        && distinct.value(0) / distinct.value(sizes - 1) < MAX_SMALL_COUNT + 0.5;
  }
}
