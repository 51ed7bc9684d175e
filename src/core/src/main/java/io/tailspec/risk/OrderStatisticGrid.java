package io.tailspec.risk;

import io.tailspec.sketch.internal.DistinctValues;
import java.util.Optional;

/**
 * The values at about every doubling of the rank, which is all that the default model reads. A rank
 * is measured by its <em>depth</em>: the mean logarithm of the number of clusters that a sample of
 * this size has above it. Ties stand at their middle depth, with straight lines between them, so
 * rounded values rise as the unrounded ones would.
 *
 * @param depths ascending
 * @param values descending
 * @param noise what the variances of independent clusters are multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never changed or compared.
record OrderStatisticGrid(double[] depths, double[] values, double theta, double noise) {
  static final double OCTAVE = StrictMath.log(2);

  private static final int MIN_RANK = 7;
  private static final double HUGE = 1e290;

  /** Clusters vary in size, which adds noise. */
  private static final double CLUSTER_NOISE = 2.3;

  /** Deeper ranks would add more of the body's shape than they take away noise. */
  private static final int MAX_RANK = 16_384;

  /** The rows that a ladder looks at: twice as deep as it goes. */
  static long reach(long count) {
    return Math.min(Math.min(count, Math.max(count / 2, 64)), 2 * MAX_RANK);
  }

  /** Empty for too few rows above the last step, and for rises that are not safe in a double. */
  static Optional<OrderStatisticGrid> of(DistinctValues steps, long count, double theta) {
    // The step at the reach may be a heap of zeros or another floor, so stay well above it.
    int floor = steps.size() - 1;
    while (floor > 0 && steps.above(floor) >= reach(count)) {
      floor--;
    }
    double rank = (double) steps.above(Math.max(floor, 0)) / 2;
    if (rank < MIN_RANK || Math.abs(steps.value(0)) > HUGE) {
      return Optional.empty();
    }
    // The values of one cluster differ, so they tell more than one value would.
    double share = Math.sqrt(theta);
    double used = Math.max(share, (MIN_RANK - 1) / (rank - 1));
    double top = middle(steps, 0, used);
    double second = Math.max(digamma(4), top + OCTAVE);
    double last = depth(rank, used);
    long octaves = Math.round((last - second) / OCTAVE);
    if (octaves < 1) {
      return Optional.empty();
    }
    double[] depths = new double[(int) octaves + 2];
    double[] values = new double[depths.length];
    depths[0] = top;
    values[0] = steps.value(0);
    for (int rung = 1, step = 0; rung < depths.length; rung++) {
      depths[rung] = second + (last - second) * (rung - 1) / (double) octaves;
      while (middle(steps, step + 1, used) < depths[rung]) {
        step++;
      }
      double from = middle(steps, step, used);
      double part = (depths[rung] - from) / (middle(steps, step + 1, used) - from);
      values[rung] = steps.value(step) - part * (steps.value(step) - steps.value(step + 1));
      double rise = values[rung - 1] - values[rung];
      if (rise <= 1e-280 || Math.abs(steps.value(step + 1)) > HUGE) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new OrderStatisticGrid(
            depths, values, used, used / share * (1 + CLUSTER_NOISE * (1 - used))));
  }

  /** The depth of the level that so many rows are expected to exceed. */
  double depthOfRows(double rows) {
    return StrictMath.log(theta * rows);
  }

  /** The digamma function from 1 up, to 0.002. */
  static double digamma(double x) {
    return StrictMath.log(x - 0.5 + 1 / (24 * x - 8));
  }

  /** The rank counts from 1. */
  private static double depth(double rank, double theta) {
    return digamma(1 + theta * (rank - 1));
  }

  private static double middle(DistinctValues steps, int step, double theta) {
    double above = (double) steps.above(step);
    return (depth(above + 1, theta) + depth(above + (double) steps.rows(step), theta)) / 2;
  }
}
