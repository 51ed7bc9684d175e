package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The ends of the intervals of {@link QuantileFunction}, for a side of −1 or 1. Inside the data an
 * end is the level at the end of the interval for its chance. From the join up it is the {@link
 * Extrapolation}'s, which starts there. NaN stands for an end that is not known.
 */
final class QuantileIntervals {
  /** The levels in a shortfall do not all err one way, so each takes this share of its error. */
  private static final double TOGETHER = 0.85;

  private static final int NODES = 8;

  private final QuantileFunction levels;
  private final @Nullable Extrapolation tail;
  private final long count;
  private final double theta;

  QuantileIntervals(
      QuantileFunction levels, @Nullable Extrapolation tail, long count, double theta) {
    this.levels = levels;
    this.tail = tail;
    this.count = count;
    this.theta = theta;
  }

  double level(double chance, int side, double level) {
    double rank = levels.rank(chance);
    if (tail != null && rank < QuantileCurve.JOIN) {
      return curve(tail, side, level).map(curve -> curve.level(rank)).orElse(Double.NaN);
    }
    double end = levels.level(shifted(chance, side, level));
    return side > 0 && Double.isNaN(end) ? Double.POSITIVE_INFINITY : end;
  }

  double shortfall(double chance, int side, double level) {
    double rank = levels.rank(chance);
    double top = Math.min(rank, QuantileCurve.JOIN);
    double mean =
        tail == null
            ? levels.shortfall(shifted(levels.chance(top), side, level))
            : curve(tail, side, level).map(curve -> curve.mean(top)).orElse(Double.NaN);
    if (rank <= QuantileCurve.JOIN || mean == Double.POSITIVE_INFINITY) {
      return mean;
    }
    double error = (mean - levels.shortfall(levels.chance(top))) * (top / rank);
    double z = side * TOGETHER * Normal.criticalValue(level);
    double step = StrictMath.log(rank / top) / NODES;
    for (int node = 0; node < NODES; node++) {
      double share = StrictMath.exp(-step * (node + 0.5));
      error +=
          step * share * (levels.level(moved(chance * share, z)) - levels.level(chance * share));
    }
    return levels.shortfall(chance) + error;
  }

  /** The chance whose level is that end of the interval. */
  double shifted(double chance, int side, double level) {
    return moved(chance, side * Normal.criticalValue(level));
  }

  private Optional<QuantileCurve> curve(Extrapolation fitted, int side, double level) {
    double start = levels.level(shifted(levels.chance(QuantileCurve.JOIN), side, level));
    return Double.isFinite(start) ? fitted.end(side, level, start) : Optional.empty();
  }

  /**
   * An end of the interval for the share of the rows above a level, the smaller for z > 0. It is
   * even in the arcsine of the root, and bends away from 0. Clusters of geometric size multiply a
   * count's variance by (2 − θ) / θ, and those of ordinary values are taken to be longer.
   */
  private double moved(double chance, double z) {
    double inflation = 1 + 2 * (1 - theta) / theta * (1 + 2 * Math.sqrt(Math.min(chance, 0.5)));
    double step = z * Math.sqrt(inflation / (double) count) / 2;
    double angle = FastMath.asin(Math.sqrt(chance));
    double sine =
        FastMath.sin(
            2 * step > angle ? angle * angle / (4 * step) : Math.min(angle - step, Math.PI / 2));
    return sine * sine;
  }
}
