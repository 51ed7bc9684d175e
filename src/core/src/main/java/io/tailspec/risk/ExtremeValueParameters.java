package io.tailspec.risk;

import org.apache.commons.math3.util.FastMath;

/**
 * The parameters of a generalized Pareto or extreme value distribution. Both map a reduced variate
 * t to location + scale × (exp(shape × t) − 1) / shape, where t is exponential in the first and
 * Gumbel in the second.
 */
record ExtremeValueParameters(double location, double scale, double shape) {
  /** The value of a reduced variate at location 0 and scale 1. */
  static double standardized(double shape, double variate) {
    return shape == 0 ? variate : FastMath.expm1(shape * variate) / shape;
  }

  /** The inverse of {@link #standardized}; infinite outside the support. */
  static double variate(double shape, double standardized) {
    return shape == 0 ? standardized : FastMath.log1p(Math.max(-1, shape * standardized)) / shape;
  }

  double at(double standardized) {
    return location + scale * standardized;
  }
}
