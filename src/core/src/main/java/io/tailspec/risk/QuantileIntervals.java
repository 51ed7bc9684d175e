package io.tailspec.risk;

import static io.tailspec.risk.QuantileCurve.KNOTS;
import static io.tailspec.risk.QuantileCurve.logSum;

import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

/**
 * The lower (−1) and upper (1) limits for a {@link QuantileFunction}, at one confidence level.
 * Inside the data a limit is the quantile at a binomial confidence limit of the exceedance
 * probability. Where the fitted tail takes over it is the {@link Extrapolation}'s. NaN stands for a
 * limit that is not known.
 */
final class QuantileIntervals {
  /**
   * The quantiles in an expected shortfall do not all err one way, so each takes this share of its
   * error.
   */
  private static final double JOINT_ERROR_SHARE = 0.85;

  private static final int NODES = 8;

  /** Without a fitted tail, the rows above this rank have a limit of their own in a shortfall. */
  private static final int TOP_RANK = 2;

  private record Curves(QuantileCurve low, QuantileCurve high) {}

  private final QuantileFunction quantiles;
  private final double theta;
  private final double z;
  private final @Nullable Curves curves;

  QuantileIntervals(QuantileFunction quantiles, double theta, double level) {
    this.quantiles = quantiles;
    this.theta = theta;
    z = Normal.criticalValue(level);
    curves =
        quantiles
            .tail()
            .flatMap(tail -> tail.band(level).flatMap(band -> curves(tail.curve(), band)))
            .orElse(null);
  }

  double quantileLimit(double exceedance, int direction) {
    double limit = limitOfRows(exceedance, direction);
    double rank = quantiles.rank(exceedanceLimit(exceedance, direction));
    return buckets().map(hidden -> hidden.quantile(limit, rank, direction)).orElse(limit);
  }

  /** Takes the estimated shortfall as a function of the exceedance probability. */
  double shortfallLimit(DoubleUnaryOperator estimates, double exceedance, int direction) {
    double limit = shortfallLimitOfRows(estimates, exceedance, direction);
    return buckets()
        .map(
            hidden -> hidden.shortfall(limit, exceedance, quantileLimit(exceedance, -1), direction))
        .orElse(limit);
  }

  private Optional<BucketLimits> buckets() {
    return quantiles.edges().map(edges -> new BucketLimits(edges, quantiles));
  }

  private double limitOfRows(double exceedance, int direction) {
    double rank = quantiles.rank(exceedance);
    if (rank < quantiles.takeover()) {
      return curves == null ? Double.NaN : (direction < 0 ? curves.low : curves.high).value(rank);
    }
    double limit = observedLimit(exceedance, direction * z);
    if (direction < 0) {
      return Math.min(limit, quantiles.coarseLimit(rank, direction));
    }
    return Double.isNaN(limit)
        ? Double.POSITIVE_INFINITY
        : Math.max(limit, quantiles.coarseLimit(rank, direction));
  }

  private double shortfallLimitOfRows(
      DoubleUnaryOperator estimates, double exceedance, int direction) {
    double rank = quantiles.rank(exceedance);
    double top = Math.min(rank, Math.max(quantiles.takeover(), TOP_RANK));
    double mean = topShortfallLimit(estimates, top, direction);
    if (rank <= top || mean == Double.POSITIVE_INFINITY) {
      return mean;
    }
    double error = (mean - estimates.applyAsDouble(quantiles.exceedanceAtRank(top))) * (top / rank);
    double step = StrictMath.log(rank / top) / NODES;
    for (int node = 0; node < NODES; node++) {
      double share = StrictMath.exp(-step * (node + 0.5));
      error +=
          step
              * share
              * (observedLimit(exceedance * share, direction * JOINT_ERROR_SHARE * z)
                  - quantiles.value(exceedance * share));
    }
    return estimates.applyAsDouble(exceedance)
        + error
        + quantiles.coarseShortfallError(rank, direction);
  }

  /** The exceedance probability whose quantile is that limit. */
  double exceedanceLimit(double exceedance, int direction) {
    return binomialLimit(exceedance, direction * z, theta, quantiles.count());
  }

  private double topShortfallLimit(DoubleUnaryOperator estimates, double rank, int direction) {
    if (quantiles.tail().isPresent()) {
      return curves == null ? Double.NaN : (direction < 0 ? curves.low : curves.high).mean(rank);
    } else if (direction < 0) {
      return estimates.applyAsDouble(exceedanceLimit(quantiles.exceedanceAtRank(rank), direction));
    }
    // Without a fitted tail, only a cap bounds the largest values.
    return Double.isNaN(quantiles.value(0)) ? Double.POSITIVE_INFINITY : quantiles.value(0);
  }

  private double observedLimit(double exceedance, double signedZ) {
    return quantiles.value(binomialLimit(exceedance, signedZ, theta, quantiles.count()));
  }

  /**
   * Both start at the binomial limits, and the upper never falls under the order statistic of its
   * binomial limit. From rank 2 the lower rises no faster than the upper, in the logarithm of the
   * height above the median, so the interval never narrows further out.
   */
  private Optional<Curves> curves(QuantileCurve curve, Extrapolation.Band band) {
    BoundTransform transform = curve.transform();
    double exceedance = quantiles.exceedanceAtRank(curve.takeover());
    double start =
        Math.min(
            quantiles.value(exceedanceLimit(exceedance, -1)),
            quantiles.coarseLimit(curve.takeover(), -1));
    double maximum = transform.apply(quantiles.observed(0));
    double least = transform.apply(start);
    double own = transform.apply(curve.value(curve.takeover()));
    double highestBase = Math.min(band.origin(), least - (own / 64 - least / 64));
    // A higher base only makes the rule stricter, and a very distant one would cost digits.
    double base =
        quantiles.value(0.5) < transform.invert(highestBase)
            ? Math.max(
                transform.apply(quantiles.value(0.5)), highestBase - 1024 * (own - highestBase))
            : highestBase;
    if (!Double.isFinite(maximum - base)) {
      return Optional.empty();
    }
    double offset = FastMath.log(band.origin() - base);
    double[] low = new double[KNOTS];
    double[] high = new double[KNOTS];
    int first = curve.takeoverKnot();
    double highStart =
        Math.max(observedLimit(exceedance, z), quantiles.coarseLimit(curve.takeover(), 1));
    for (int knot = first; knot < KNOTS; knot++) {
      double rank =
          quantiles.rank(exceedanceLimit(quantiles.exceedanceAtRank(curve.rankOf(knot)), 1));
      double observed =
          knot == first ? highStart : quantiles.observed(knot < QuantileCurve.RANK_TWO ? rank : 0);
      high[knot] =
          Math.max(
              logSum(band.high()[knot], offset),
              FastMath.log(Math.min(transform.apply(observed) - base, Double.MAX_VALUE)));
      if (knot == first) {
        low[knot] = FastMath.log(Math.max(least - base, Double.MIN_VALUE));
      } else {
        high[knot] = Math.max(high[knot], high[knot - 1]);
        double mostRise =
            knot > QuantileCurve.RANK_TWO ? high[knot] - high[knot - 1] : Double.POSITIVE_INFINITY;
        low[knot] =
            Math.max(
                low[knot - 1],
                Math.min(logSum(band.low()[knot], offset), low[knot - 1] + mostRise));
      }
    }
    return Optional.of(new Curves(curve.with(start, base, low), curve.with(highStart, base, high)));
  }

  /**
   * A confidence limit for an exceedance probability, the smaller for z > 0. It is symmetric on the
   * variance-stabilising scale arcsin √p, except near 0, which it never reaches. Clusters of
   * geometric size multiply a count's variance by (2 − θ) / θ, and those of ordinary values are
   * taken to be longer.
   */
  static double binomialLimit(double exceedance, double signedZ, double theta, long count) {
    double inflation = 1 + 2 * (1 - theta) / theta * (1 + 2 * Math.sqrt(Math.min(exceedance, 0.5)));
    double step = signedZ * Math.sqrt(inflation / (double) count) / 2;
    double angle = FastMath.asin(Math.sqrt(exceedance));
    double sine =
        FastMath.sin(
            2 * step > angle ? angle * angle / (4 * step) : Math.min(angle - step, Math.PI / 2));
    return sine * sine;
  }
}
