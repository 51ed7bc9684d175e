package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The lower (−1) and upper (1) limits for a {@link QuantileFunction}. Inside the data a limit is
 * the quantile at a binomial confidence limit of the exceedance probability. Where the fitted tail
 * takes over it is the {@link Extrapolation}'s. NaN stands for a limit that is not known.
 */
final class QuantileIntervals {
  /**
   * The quantiles in an expected shortfall do not all err one way, so each takes this share of its
   * error.
   */
  private static final double JOINT_ERROR_SHARE = 0.85;

  private static final int NODES = 8;

  private final QuantileFunction quantiles;
  private final @Nullable Extrapolation tail;
  private final long count;
  private final double theta;

  QuantileIntervals(
      QuantileFunction quantiles, @Nullable Extrapolation tail, long count, double theta) {
    this.quantiles = quantiles;
    this.tail = tail;
    this.count = count;
    this.theta = theta;
  }

  double quantileLimit(double exceedance, int direction, double level) {
    double rank = quantiles.rank(exceedance);
    if (tail != null && rank < QuantileCurve.TAKEOVER_RANK) {
      return curve(tail, direction, level).map(curve -> curve.value(rank)).orElse(Double.NaN);
    }
    double limit = quantiles.value(exceedanceLimit(exceedance, direction, level));
    return direction > 0 && Double.isNaN(limit) ? Double.POSITIVE_INFINITY : limit;
  }

  double shortfallLimit(double exceedance, int direction, double level) {
    double rank = quantiles.rank(exceedance);
    double top = Math.min(rank, QuantileCurve.TAKEOVER_RANK);
    double mean =
        tail == null
            ? quantiles.shortfall(
                exceedanceLimit(quantiles.exceedanceAtRank(top), direction, level))
            : curve(tail, direction, level).map(curve -> curve.mean(top)).orElse(Double.NaN);
    if (rank <= QuantileCurve.TAKEOVER_RANK || mean == Double.POSITIVE_INFINITY) {
      return mean;
    }
    double error = (mean - quantiles.shortfall(quantiles.exceedanceAtRank(top))) * (top / rank);
    double z = direction * JOINT_ERROR_SHARE * Normal.criticalValue(level);
    double step = StrictMath.log(rank / top) / NODES;
    for (int node = 0; node < NODES; node++) {
      double share = StrictMath.exp(-step * (node + 0.5));
      error +=
          step
              * share
              * (quantiles.value(binomialLimit(exceedance * share, z))
                  - quantiles.value(exceedance * share));
    }
    return quantiles.shortfall(exceedance) + error;
  }

  /** The exceedance probability whose quantile is that limit. */
  double exceedanceLimit(double exceedance, int direction, double level) {
    return binomialLimit(exceedance, direction * Normal.criticalValue(level));
  }

  private Optional<QuantileCurve> curve(Extrapolation fitted, int direction, double level) {
    double start =
        quantiles.value(
            exceedanceLimit(
                quantiles.exceedanceAtRank(QuantileCurve.TAKEOVER_RANK), direction, level));
    return Double.isFinite(start) ? fitted.limit(direction, level, start) : Optional.empty();
  }

  /**
   * A confidence limit for an exceedance probability, the smaller for z > 0. It is symmetric on the
   * variance-stabilising scale arcsin √p, except near 0, which it never reaches. Clusters of
   * geometric size multiply a count's variance by (2 − θ) / θ, and those of ordinary values are
   * taken to be longer.
   */
  private double binomialLimit(double exceedance, double z) {
    double inflation = 1 + 2 * (1 - theta) / theta * (1 + 2 * Math.sqrt(Math.min(exceedance, 0.5)));
    double step = z * Math.sqrt(inflation / (double) count) / 2;
    double angle = FastMath.asin(Math.sqrt(exceedance));
    double sine =
        FastMath.sin(
            2 * step > angle ? angle * angle / (4 * step) : Math.min(angle - step, Math.PI / 2));
    return sine * sine;
  }
}
