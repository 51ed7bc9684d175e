package io.tailspec.risk;

import io.tailspec.sketch.internal.DistinctValues;
import java.util.Optional;

/**
 * The order statistics at about every doubling of the rank, which is all that the default model
 * reads. A rank is measured by its <em>expected log rank</em>: the mean logarithm of the number of
 * clusters that a sample of this size has above it. Ties stand at the middle of their range, with
 * linear interpolation between them, so rounded values rise as the unrounded ones would.
 *
 * @param logRanks ascending
 * @param values descending
 * @param noise what the variances of independent clusters are multiplied by
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never changed or compared.
record OrderStatisticGrid(double[] logRanks, double[] values, double theta, double noise) {
  static final double LN2 = StrictMath.log(2);

  private static final int MIN_RANK = 7;
  private static final double HUGE = 1e290;

  /** Clusters vary in size, which adds noise. */
  private static final double CLUSTER_NOISE = 2.3;

  /** Larger ranks would add more of the body's shape than they take away noise. */
  private static final int MAX_RANK = 16_384;

  /** The number of largest rows that a grid reads: twice the rank of its last point. */
  static long rowsRead(long count) {
    return Math.min(Math.min(count, Math.max(count / 2, 64)), 2 * MAX_RANK);
  }

  /**
   * Empty for too few rows above the last distinct value, and for spacings that are not safe in a
   * double.
   */
  static Optional<OrderStatisticGrid> of(DistinctValues distinct, long count, double theta) {
    // The last value read may be an atom at 0 or another lower bound, so stay well above it.
    int lowest = distinct.size() - 1;
    while (lowest > 0 && distinct.above(lowest) >= rowsRead(count)) {
      lowest--;
    }
    double rank = (double) distinct.above(Math.max(lowest, 0)) / 2;
    if (rank < MIN_RANK || Math.abs(distinct.value(0)) > HUGE) {
      return Optional.empty();
    }
    // The values of one cluster differ, so they tell more than one value would.
    double share = Math.sqrt(theta);
    double used = Math.max(share, (MIN_RANK - 1) / (rank - 1));
    double top = midLogRank(distinct, 0, used);
    double second = Math.max(digamma(4), top + LN2);
    double last = logRank(rank, used);
    long doublings = Math.round((last - second) / LN2);
    if (doublings < 1) {
      return Optional.empty();
    }
    double[] logRanks = new double[(int) doublings + 2];
    double[] values = new double[logRanks.length];
    logRanks[0] = top;
    values[0] = distinct.value(0);
    for (int point = 1, index = 0; point < logRanks.length; point++) {
      logRanks[point] = second + (last - second) * (point - 1) / (double) doublings;
      while (midLogRank(distinct, index + 1, used) < logRanks[point]) {
        index++;
      }
      double from = midLogRank(distinct, index, used);
      double part = (logRanks[point] - from) / (midLogRank(distinct, index + 1, used) - from);
      values[point] =
          distinct.value(index) - part * (distinct.value(index) - distinct.value(index + 1));
      double rise = values[point - 1] - values[point];
      if (rise <= 1e-280 || Math.abs(distinct.value(index + 1)) > HUGE) {
        return Optional.empty();
      }
    }
    return Optional.of(
        new OrderStatisticGrid(
            logRanks, values, used, used / share * (1 + CLUSTER_NOISE * (1 - used))));
  }

  /** The expected log rank of the value that so many rows are expected to exceed. */
  double logRankOfRows(double rows) {
    return StrictMath.log(theta * rows);
  }

  /** The digamma function from 1 up, to 0.002. */
  static double digamma(double x) {
    return StrictMath.log(x - 0.5 + 1 / (24 * x - 8));
  }

  /** The rank counts from 1. */
  private static double logRank(double rank, double theta) {
    return digamma(1 + theta * (rank - 1));
  }

  private static double midLogRank(DistinctValues distinct, int index, double theta) {
    double above = (double) distinct.above(index);
    return (logRank(above + 1, theta) + logRank(above + (double) distinct.rows(index), theta)) / 2;
  }
}
