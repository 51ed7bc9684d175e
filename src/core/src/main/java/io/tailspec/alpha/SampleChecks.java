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

  /** With fewer rows, stretches that are long enough to tell do not recur. */
  private static final int MIN_STRETCHED_ROWS = 256;

  static boolean isNearlySorted(Spectrum spectrum, Distribution values) {
    return hardlyRises(spectrum, values) || hasSortedStretches(spectrum, values);
  }

  /**
   * Inside a sorted stretch a block's maximum grows in proportion to its length, from almost
   * nothing. Smooth series do that too. But blocks that span whole stretches have the maxima of
   * independent rows, which those of a smooth series are far below. The fewer such blocks there are
   * to show it, the further the proportion must hold.
   */
  private static boolean hasSortedStretches(Spectrum spectrum, Distribution values) {
    if (spectrum.count() < MIN_STRETCHED_ROWS || spectrum.firstScale() > 1) {
      return false;
    }
    double firstRise = spectrum.y(2) - spectrum.y(1);
    for (int scale = spectrum.lastScale() - 3, within = 4;
        scale < spectrum.lastScale() && within < scale;
        scale++, within += 2) {
      double ranked =
          StrictMath.log(values.valueAt(2.0 * (double) spectrum.blocks(scale)).orElse(0))
              / Covariance.LN2;
      if (spectrum.y(scale) >= ranked
          && spectrum.y(3) - spectrum.y(1) < 0.15 * (ranked - spectrum.y(1))
          && spectrum.y(within) - spectrum.y(within - 1)
              > StrictMath.pow(1.66, within - 2) * firstRise) {
        return true;
      }
    }
    return false;
  }

  /**
   * Cut into 16 to 31 blocks, rows in time order have maxima near the value of that rank. Those of
   * sorted rows have hardly risen above the lowest scale's. The more rows, the further even long
   * clusters have risen.
   */
  private static boolean hardlyRises(Spectrum spectrum, Distribution values) {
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

  /**
   * Whether the bucket of a rank in the upper half is open, or its edges differ by over a quarter.
   */
  static boolean isCoarse(Distribution values) {
    return SketchAccess.get()
        .edges(values)
        .filter(
            edges ->
                IntStream.of(0, 8, 64, 512)
                    .filter(rank -> rank < edges.upper().rows() / 2 && edges.upper().at(rank) > 0)
                    .anyMatch(rank -> edges.upper().at(rank) * 0.8 > edges.lower().at(rank)))
        .isPresent();
  }
}
