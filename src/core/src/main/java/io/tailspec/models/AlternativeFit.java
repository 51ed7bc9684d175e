package io.tailspec.models;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The maximum likelihood fit of a family. The likelihood is concave in the rate, and its maximum
 * over the rate has one peak in the curvature, so two nested searches find it.
 *
 * @param meanLogLikelihood the mean log density; NaN if the search left the range of doubles
 * @param rounding how far that may be off, since its terms cancel
 */
record AlternativeFit(
    AlternativeFamily family,
    double rate,
    double curvature,
    double meanLogLikelihood,
    double rounding) {
  /** Leaves the kernel room to fall to nothing before its statistic overflows. */
  private static final double MAX_MEAN = 1e280;

  static AlternativeFit fit(AlternativeFamily family, TailSample tail) {
    double start = family.curvatureThatMattersAt(tail.largest());
    LikelihoodMaximum peak =
        LikelihoodMaximum.of(
            y -> withCurvature(family, start * FastMath.exp(y), tail).meanLogLikelihood, 1.5, 1);
    return withCurvature(family, start * FastMath.exp(peak.at()), tail);
  }

  static AlternativeFit withCurvature(AlternativeFamily family, double curvature, TailSample tail) {
    double offset = tail.mean(t -> family.offset(t, curvature));
    double mean = tail.mean(t -> family.statistic(t, curvature));
    if (!(curvature > 0) || !Double.isFinite(offset) || !(mean < MAX_MEAN)) {
      return new AlternativeFit(family, Double.NaN, curvature, Double.NaN, Double.NaN);
    }
    // Counts are like continuous values from half a step below x_min.
    double scale = mean + (tail.discrete ? 0.5 / tail.xMin : 0);
    LikelihoodMaximum peak =
        LikelihoodMaximum.of(
            position -> {
              double rate = family.rate(position, scale, curvature);
              return offset - rate * mean - family.kernel(rate, curvature).logTotal(tail);
            },
            0.25,
            2);
    double rate = family.rate(peak.at(), scale, curvature);
    return new AlternativeFit(
        family,
        rate,
        curvature,
        peak.meanLogLikelihood(),
        Math.ulp(offset) + Math.ulp(rate * mean));
  }

  /** The logarithm of x times the density or probability of x, as a function of t. */
  DoubleUnaryOperator logDensity(TailSample tail) {
    Kernel kernel = family.kernel(rate, curvature);
    double logTotal = kernel.logTotal(tail);
    return t -> kernel.log().applyAsDouble(t) - logTotal;
  }

  /** The share of the tail that is at least x. Counts are integrated from half a step below. */
  double atLeast(double x, TailSample tail) {
    Kernel kernel = family.kernel(rate, curvature);
    double from = ValueCounts.logRatio(tail.discrete ? x - 0.5 : x, tail.xMin);
    return x <= tail.xMin ? 1 : FastMath.exp(kernel.logIntegral(from) - kernel.logTotal(tail));
  }
}
