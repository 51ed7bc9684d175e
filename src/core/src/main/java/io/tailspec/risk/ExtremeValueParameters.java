package io.tailspec.risk;

import org.apache.commons.math3.util.FastMath;

/**
 * The parameters of a generalized Pareto or extreme value distribution. Both map a reduced variate
 * t to location + scale × (exp(shape × t) − 1) / shape, where t is exponential in the first and
 * Gumbel in the second.
 *
 * @param slope that of the location, or of the scale's logarithm, on a covariate; otherwise 0
 */
record ExtremeValueParameters(double location, double scale, double shape, double slope) {
  /** The value of a reduced variate at location 0 and scale 1. */
  static double standardized(double shape, double variate) {
    return shape == 0 ? variate : FastMath.expm1(shape * variate) / shape;
  }

  /** The inverse of {@link #standardized}; infinite outside the support. */
  static double variate(double shape, double standardized) {
    return shape == 0 ? standardized : FastMath.log1p(Math.max(-1, shape * standardized)) / shape;
  }

  /** The logarithm of the probability that a reduced variate is exceeded. */
  static double logSurvival(double variate, boolean maxima) {
    return maxima && variate < 30
        ? FastMath.log(-FastMath.expm1(-FastMath.exp(-variate)))
        : -Math.max(0, variate);
  }

  /** The reduced variate that is exceeded with this probability. */
  static double exceededWith(double probability, boolean maxima) {
    return -FastMath.log(maxima ? -FastMath.log1p(-probability) : probability);
  }

  double at(double standardized) {
    return location + scale * standardized;
  }
}
