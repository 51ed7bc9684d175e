package io.tailspec.risk;

import org.apache.commons.math3.util.FastMath;

/**
 * The quantiles above the third largest value, by rank: a straight line from rank 2 to rank 1, and
 * from there one power law for each halving of the rank. The last goes on without end.
 */
final class QuantileCurve {
  /**
   * The fitted tail takes over above this rank. From it down the quantiles are the empirical ones.
   */
  static final int TAKEOVER_RANK = 2;

  /** A fitted tail is given at so many ranks, 2, 1, ½, …, which reach 10¹² times the data. */
  static final int KNOTS = 42;

  private final double start;
  private final double origin;
  private final double[] logs;

  /**
   * Takes the quantile at the takeover rank, and two or more ascending logarithms of the quantiles
   * at the ranks 1, ½, ¼, … less the origin. Those quantiles may be beyond a double.
   */
  QuantileCurve(double start, double origin, double[] logs) {
    this.start = start;
    this.origin = origin;
    this.logs = logs;
  }

  /**
   * Takes the logarithms of a fitted tail at its knots, less the origin. The curve begins at the
   * start instead, and closes the gap as it rises.
   */
  static QuantileCurve startingAt(double start, double origin, double[] fitted) {
    // The gap and the rises are in units of the first knot's height above the origin.
    double unit = FastMath.exp(Math.max(-700, Math.min(700, fitted[0])));
    double gap = Math.max(-1e100, Math.min(1e100, 1 - (start - origin) / unit));
    double[] logs = new double[fitted.length - 1];
    double log = fitted[0];
    for (int i = 0; i < logs.length; i++) {
      log = Math.max(log, fitted[i + 1]);
      double rise = FastMath.expm1(Math.min(log - fitted[0], 300));
      double closedGap = gap == 0 ? 0 : -gap * FastMath.expm1(-rise / Math.abs(gap));
      logs[i] = log + FastMath.log1p(Math.max(closedGap / (1 + rise), 1e-15 - 1));
    }
    return new QuantileCurve(start, start - unit, logs);
  }

  /** This curve, raised where it must be to reach x after so many halvings of rank 1. */
  QuantileCurve raisedTo(double x, int doublings) {
    double deficit = x > origin ? FastMath.log(x - origin) - logs[doublings] : 0;
    if (deficit <= 0) {
      return this;
    }
    double[] raised = new double[logs.length];
    for (int i = 0; i < raised.length; i++) {
      // Past that knot, the same amount is added to every quantile.
      double own = logs[i] - logs[doublings];
      double larger = Math.max(own, deficit);
      raised[i] =
          i < doublings
              ? logs[i] + deficit * (i + 1) / (doublings + 1)
              : logs[doublings]
                  + larger
                  + FastMath.log(
                      expOfNegative(larger - own)
                          + expOfNegative(larger - deficit)
                          - expOfNegative(larger));
    }
    return new QuantileCurve(start, origin, raised);
  }

  double value(double rank) {
    // Rounding must not dip below the start.
    double above = Math.max(0, origin + FastMath.exp(log(Math.min(rank, 1))) - start);
    return rank >= TAKEOVER_RANK ? start : start + above * Math.min(1, TAKEOVER_RANK - rank);
  }

  /** The inverse, for a value from the start up; 0 if it is never exceeded. */
  double rank(double x) {
    if (x < value(1)) {
      return TAKEOVER_RANK - (x - start) / (value(1) - start);
    }
    double log = FastMath.log(Math.max(x - origin, Double.MIN_VALUE));
    int segment = 0;
    while (segment + 2 < logs.length && logs[segment + 1] <= log) {
      segment++;
    }
    double rise = logs[segment + 1] - logs[segment];
    return rise > 0 ? FastMath.pow(2, -segment - Math.max(0, log - logs[segment]) / rise) : 0;
  }

  /**
   * The mean quantile over the ranks up to one that is at most the takeover rank; infinity if it
   * has none.
   */
  double mean(double rank) {
    if (rank > 1) {
      return mean(1) / rank + (value(1) / 2 + value(rank) / 2) * ((rank - 1) / rank);
    }
    int last = logs.length - 2;
    if (logs[last + 1] - logs[last] >= OrderStatisticGrid.LN2) {
      return Double.POSITIVE_INFINITY;
    }
    // As a function of −log2 rank, rank·quantile is exponential on each segment.
    double top = doublings(rank);
    double sum = 0;
    for (int segment = segment(top); segment <= last; segment++) {
      double from = Math.max(top, segment);
      double rise = logs[segment + 1] - logs[segment];
      double decay = OrderStatisticGrid.LN2 - rise;
      double length = segment + 1 - from;
      double part =
          segment == last
              ? 1 / decay
              : decay == 0 ? length : -FastMath.expm1(-decay * length) / decay;
      sum +=
          OrderStatisticGrid.LN2
              * part
              * FastMath.exp(
                  logs[segment] + (from - segment) * rise - (from - top) * OrderStatisticGrid.LN2);
    }
    return origin + sum;
  }

  private double log(double rank) {
    double doublings = doublings(rank);
    int segment = segment(doublings);
    return logs[segment] + (doublings - segment) * (logs[segment + 1] - logs[segment]);
  }

  private int segment(double doublings) {
    return (int) Math.min(doublings, logs.length - 2);
  }

  private static double doublings(double rank) {
    return -FastMath.log(rank) / OrderStatisticGrid.LN2;
  }

  private static double expOfNegative(double x) {
    return FastMath.exp(-Math.min(x, 100));
  }
}
