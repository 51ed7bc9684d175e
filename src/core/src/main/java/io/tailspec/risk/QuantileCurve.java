package io.tailspec.risk;

import io.tailspec.internal.compute.BoundTransform;
import org.apache.commons.math3.util.FastMath;

/**
 * The quantiles of a fitted tail, by rank. Between its knots ln(quantile − origin) is linear in the
 * logarithm of the rank, and the last segment goes on without end. Up to the first knot that it
 * uses, the curve is a straight line from the value at which it takes over.
 */
final class QuantileCurve {
  static final double LN2 = StrictMath.log(2);

  /**
   * The knots, as halvings of rank 2 among the rows that thinning has kept. They run from rank 8 to
   * 10¹² times the data.
   */
  private static final double[] HALVINGS = {
    -2, -1.5, -1, -0.5, 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 10, 12, 14, 17, 20, 24, 28,
    34, 41
  };

  static final int KNOTS = HALVINGS.length;

  // The knots of some ranks.
  static final int RANK_FOUR = 2;
  static final int RANK_TWO = 4;
  static final int RANK_ONE = 6;

  /** The mean under a bound is a sum over so many steps of a quarter of a halving. */
  private static final int STEPS = 200;

  private final double start;
  private final double origin;
  private final double[] logs;
  private final int takeoverKnot;
  private final int firstKnot;
  private final double thinning;
  private final BoundTransform transform;

  /**
   * Takes the quantile at the takeover rank, and the ascending ln(quantile − origin) at the knots
   * from there on. Those and the origin are on the scale of the transform, and may be beyond a
   * double.
   */
  QuantileCurve(
      double start,
      double origin,
      double[] logs,
      int takeoverKnot,
      double thinning,
      BoundTransform transform) {
    this(start, origin, logs, takeoverKnot, takeoverKnot + 1, thinning, transform);
  }

  QuantileCurve(
      double start,
      double origin,
      double[] logs,
      int takeoverKnot,
      int firstKnot,
      double thinning,
      BoundTransform transform) {
    this.start = start;
    this.origin = origin;
    this.logs = logs;
    this.takeoverKnot = takeoverKnot;
    this.firstKnot = firstKnot;
    this.thinning = thinning;
    this.transform = transform;
  }

  static double rank(int knot) {
    return StrictMath.pow(2, 1 - HALVINGS[knot]);
  }

  static double logRank(int knot) {
    return (1 - HALVINGS[knot]) * LN2;
  }

  /** ln(eᵃ + eᵇ). */
  static double logSum(double a, double b) {
    return Math.max(a, b) + FastMath.log1p(FastMath.exp(-Math.abs(a - b)));
  }

  /** Another curve for the same rows. */
  QuantileCurve with(double otherStart, double otherOrigin, double[] otherLogs) {
    return new QuantileCurve(otherStart, otherOrigin, otherLogs, takeoverKnot, thinning, transform);
  }

  BoundTransform transform() {
    return transform;
  }

  /** The rank among all rows above which this curve holds. */
  double takeover() {
    return rankOf(takeoverKnot);
  }

  int takeoverKnot() {
    return takeoverKnot;
  }

  /** A knot's rank among all rows. */
  double rankOf(int knot) {
    return rank(knot) / thinning;
  }

  double value(double rank) {
    double halvings = halvings(Math.min(rank, firstRank()));
    int segment = segment(halvings);
    double log = logs[segment] + (halvings - HALVINGS[segment]) * slope(segment);
    // Rounding must not dip below the start.
    double own = Math.max(start, transform.invert(origin + FastMath.exp(log)));
    if (rank <= firstRank()) {
      return own;
    }
    return rank >= takeover()
        ? start
        : start + (own - start) * ((takeover() - rank) / (takeover() - firstRank()));
  }

  /** The inverse, for a value from the start up; 0 if it is never exceeded. */
  double rankOfValue(double x) {
    double first = value(firstRank());
    if (x < first) {
      return takeover() - (takeover() - firstRank()) * ((x - start) / (first - start));
    }
    double log = FastMath.log(Math.max(transform.apply(x) - origin, Double.MIN_VALUE));
    int segment = firstKnot;
    while (segment + 2 < KNOTS && logs[segment + 1] <= log) {
      segment++;
    }
    return slope(segment) > 0
        ? 2
            / thinning
            * FastMath.pow(
                2, -HALVINGS[segment] - Math.max(0, log - logs[segment]) / slope(segment))
        : 0;
  }

  /** The mean quantile over the ranks up to one that is at most the takeover; infinity for none. */
  double mean(double rank) {
    if (rank > firstRank()) {
      double share = firstRank() / rank;
      return mean(firstRank()) * share + (value(firstRank()) / 2 + value(rank) / 2) * (1 - share);
    } else if (transform.hasBound()) {
      return boundedMean(rank);
    } else if (slope(KNOTS - 2) >= LN2) {
      return Double.POSITIVE_INFINITY;
    }
    // As a function of the halvings, rank·quantile is exponential on each segment.
    double top = halvings(rank);
    double sum = 0;
    for (int segment = segment(top); segment < KNOTS - 1; segment++) {
      double from = Math.max(top, HALVINGS[segment]);
      double decay = LN2 - slope(segment);
      double length = HALVINGS[segment + 1] - from;
      double part =
          segment == KNOTS - 2
              ? 1 / decay
              : decay == 0 ? length : -FastMath.expm1(-decay * length) / decay;
      sum +=
          LN2
              * part
              * FastMath.exp(
                  logs[segment] + (from - HALVINGS[segment]) * slope(segment) - (from - top) * LN2);
    }
    return origin + sum;
  }

  private double boundedMean(double rank) {
    double least = value(rank);
    double ratio = FastMath.pow(2, -0.25);
    double sum = 0;
    for (int step = 0; step < STEPS; step++) {
      double share = FastMath.pow(ratio, step);
      sum += share * (1 - ratio) * (value(rank * share * (1 + ratio) / 2) - least);
    }
    return Math.min(least + sum, transform.bound());
  }

  private double firstRank() {
    return rankOf(firstKnot);
  }

  private double halvings(double rank) {
    return FastMath.log(2 / thinning / rank) / LN2;
  }

  private double slope(int segment) {
    return (logs[segment + 1] - logs[segment]) / (HALVINGS[segment + 1] - HALVINGS[segment]);
  }

  private int segment(double halvings) {
    int segment = firstKnot;
    while (segment + 2 < KNOTS && HALVINGS[segment + 1] <= halvings) {
      segment++;
    }
    return segment;
  }
}
