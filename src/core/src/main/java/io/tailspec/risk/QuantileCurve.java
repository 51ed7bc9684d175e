package io.tailspec.risk;

import org.apache.commons.math3.util.FastMath;

/**
 * The levels above the third largest value, by rank: a straight line from rank 2 to rank 1, and
 * from there one power tail to each halving of the rank. The last goes on without end.
 */
final class QuantileCurve {
  /** From this rank on the levels are the observed ones. */
  static final int JOIN = 2;

  /** A fitted tail is given at so many ranks, 2, 1, ½, …, which reach 10¹² times the data. */
  static final int KNOTS = 42;

  private final double start;
  private final double origin;
  private final double[] logs;

  /**
   * Takes the level at the join, and two or more rising logarithms of the levels at the ranks 1, ½,
   * ¼, … less the origin. Those levels may be beyond a double.
   */
  QuantileCurve(double start, double origin, double[] logs) {
    this.start = start;
    this.origin = origin;
    this.logs = logs;
  }

  /**
   * Takes the logarithms of a fitted tail at its knots, less the origin. The curve begins at the
   * start instead, and makes up the gap as it rises.
   */
  static QuantileCurve bent(double start, double origin, double[] fitted) {
    // The gap and the rises are in units of the first knot's height above the origin.
    double unit = FastMath.exp(Math.max(-700, Math.min(700, fitted[0])));
    double gap = Math.max(-1e100, Math.min(1e100, 1 - (start - origin) / unit));
    double[] logs = new double[fitted.length - 1];
    double log = fitted[0];
    for (int i = 0; i < logs.length; i++) {
      log = Math.max(log, fitted[i + 1]);
      double rise = FastMath.expm1(Math.min(log - fitted[0], 300));
      double madeUp = gap == 0 ? 0 : -gap * FastMath.expm1(-rise / Math.abs(gap));
      logs[i] = log + FastMath.log1p(Math.max(madeUp / (1 + rise), 1e-15 - 1));
    }
    return new QuantileCurve(start, start - unit, logs);
  }

  /** This curve, raised where it must be to reach a level so many octaves above rank 1. */
  QuantileCurve reaching(double level, int octaves) {
    double lack = level > origin ? FastMath.log(level - origin) - logs[octaves] : 0;
    if (lack <= 0) {
      return this;
    }
    double[] raised = new double[logs.length];
    for (int i = 0; i < raised.length; i++) {
      // Past that knot, the same amount is added to every level.
      double own = logs[i] - logs[octaves];
      double larger = Math.max(own, lack);
      raised[i] =
          i < octaves
              ? logs[i] + lack * (i + 1) / (octaves + 1)
              : logs[octaves]
                  + larger
                  + FastMath.log(fade(larger - own) + fade(larger - lack) - fade(larger));
    }
    return new QuantileCurve(start, origin, raised);
  }

  double level(double rank) {
    // Rounding must not dip below the join.
    double above = Math.max(0, origin + FastMath.exp(log(Math.min(rank, 1))) - start);
    return rank >= JOIN ? start : start + above * Math.min(1, JOIN - rank);
  }

  /** The inverse, for a level from the start up; 0 if it is never passed. */
  double rank(double level) {
    if (level < level(1)) {
      return JOIN - (level - start) / (level(1) - start);
    }
    double log = FastMath.log(Math.max(level - origin, Double.MIN_VALUE));
    int piece = 0;
    while (piece + 2 < logs.length && logs[piece + 1] <= log) {
      piece++;
    }
    double rise = logs[piece + 1] - logs[piece];
    return rise > 0 ? FastMath.pow(2, -piece - Math.max(0, log - logs[piece]) / rise) : 0;
  }

  /** The mean level over the ranks up to one that is at most the join; infinity if it has none. */
  double mean(double rank) {
    if (rank > 1) {
      return mean(1) / rank + (level(1) / 2 + level(rank) / 2) * ((rank - 1) / rank);
    }
    int last = logs.length - 2;
    if (logs[last + 1] - logs[last] >= OrderStatisticGrid.OCTAVE) {
      return Double.POSITIVE_INFINITY;
    }
    // In octaves above rank 1, rank·level is exponential on each piece.
    double top = octaves(rank);
    double sum = 0;
    for (int piece = piece(top); piece <= last; piece++) {
      double from = Math.max(top, piece);
      double rise = logs[piece + 1] - logs[piece];
      double decay = OrderStatisticGrid.OCTAVE - rise;
      double length = piece + 1 - from;
      double part =
          piece == last
              ? 1 / decay
              : decay == 0 ? length : -FastMath.expm1(-decay * length) / decay;
      sum +=
          OrderStatisticGrid.OCTAVE
              * part
              * FastMath.exp(
                  logs[piece] + (from - piece) * rise - (from - top) * OrderStatisticGrid.OCTAVE);
    }
    return origin + sum;
  }

  private double log(double rank) {
    double octaves = octaves(rank);
    int piece = piece(octaves);
    return logs[piece] + (octaves - piece) * (logs[piece + 1] - logs[piece]);
  }

  private int piece(double octaves) {
    return (int) Math.min(octaves, logs.length - 2);
  }

  private static double octaves(double rank) {
    return -FastMath.log(rank) / OrderStatisticGrid.OCTAVE;
  }

  private static double fade(double x) {
    return FastMath.exp(-Math.min(x, 100));
  }
}
