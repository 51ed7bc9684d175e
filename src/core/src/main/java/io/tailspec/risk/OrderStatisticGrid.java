package io.tailspec.risk;

import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.SketchAccess;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The order statistics of the ranks 1, 2, 4, …, which are all that the default model reads. Tied
 * values stand at the middle of their expected log ranks, with linear interpolation between them,
 * so rounded values rise as the unrounded ones would.
 *
 * <p>Clustered rows are thinned: with one in every 1/θ of the order statistics, about one is left
 * for each cluster.
 *
 * @param values descending, on the scale of the transform
 * @param thinning the share of the order statistics that is kept
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never changed or compared.
record OrderStatisticGrid(double[] values, double thinning) {
  /** The highest threshold is the value of rank 8. */
  static final int FIRST_THRESHOLD = 3;

  /** The lowest has the rank 4,096. */
  static final int LAST_THRESHOLD = 12;

  private static final int MIN_ROWS = 14;
  private static final int MIN_THINNED_ROWS = 12;

  /** An atom, or a bucket that is too coarse, has over so many times the rows above it. */
  private static final int ATOM_RATIO = 3;

  /** With fewer rows above it, a value has that ratio by chance. */
  private static final int MIN_ABOVE_ATOM = 32;

  private static final double LARGEST = 1e290;
  private static final double LEAST_SPACING = 1e-280;
  private static final double LEAST_RELATIVE_SPACING = 1e-100;

  /** Empty for too few distinct large values, and for spacings that are not safe in a double. */
  static Optional<OrderStatisticGrid> of(
      Distribution rows, long count, double theta, BoundTransform transform) {
    double wanted =
        Math.min((double) Math.max(count / 2, 64), Math.scalb(2.0, LAST_THRESHOLD) / theta);
    DistinctValues distinct = SketchAccess.get().distinctValues(rows, (long) wanted);
    int usable = usable(distinct, wanted);
    if (usable < 2 || distinct.above(usable) < MIN_ROWS) {
      return Optional.empty();
    }
    double thinning =
        Math.min(1, Math.max(theta, MIN_THINNED_ROWS / (double) distinct.above(usable)));
    IntToDoubleFunction logRank = index -> midLogRank(distinct, index, thinning);
    double[] values = new double[LAST_THRESHOLD + 1];
    int size = 0;
    double leastSpacing = Double.POSITIVE_INFINITY;
    for (int index = 0; size < values.length; size++) {
      if (logRank(size) > logRank.applyAsDouble(usable - 1)
          || (size > FIRST_THRESHOLD && (3 << size) > 1 + thinning * (double) (count - 1))) {
        break;
      }
      while (logRank.applyAsDouble(index + 1) < logRank(size)) {
        index++;
      }
      double upper = transform.apply(distinct.value(index));
      double lower = transform.apply(distinct.value(index + 1));
      if (Math.max(Math.abs(upper), Math.abs(lower)) > LARGEST) {
        break;
      }
      double from = logRank.applyAsDouble(index);
      values[size] =
          upper
              - (logRank(size) - from)
                  / (logRank.applyAsDouble(index + 1) - from)
                  * (upper - lower);
      if (size > 0) {
        leastSpacing = Math.min(leastSpacing, values[size - 1] - values[size]);
      }
      if (leastSpacing < LEAST_SPACING
          || leastSpacing / LEAST_RELATIVE_SPACING < values[0] - values[size]) {
        break;
      }
    }
    return size > FIRST_THRESHOLD
        ? Optional.of(new OrderStatisticGrid(Arrays.copyOf(values, size), thinning))
        : Optional.empty();
  }

  /** The mean logarithm of the number of rows that are expected above a point of the grid. */
  static double logRank(int point) {
    return digamma(1 << point);
  }

  /**
   * The distinct values above the first atom, and above the last that was read, which may be one.
   */
  private static int usable(DistinctValues distinct, double wanted) {
    int index = 0;
    while (index + 1 < distinct.size()
        && (double) distinct.above(index + 1) < wanted
        && (distinct.above(index) < MIN_ABOVE_ATOM
            || distinct.rows(index) <= ATOM_RATIO * distinct.above(index))) {
      index++;
    }
    return index;
  }

  /** The digamma function from 1 up, to 0.002. */
  private static double digamma(double x) {
    return StrictMath.log(x - 0.5 + 1 / (24 * x - 8));
  }

  private static double midLogRank(DistinctValues distinct, int index, double thinning) {
    return (digamma(1 + thinning * (double) distinct.above(index))
            + digamma(1 + thinning * (double) (distinct.above(index + 1) - 1)))
        / 2;
  }
}
