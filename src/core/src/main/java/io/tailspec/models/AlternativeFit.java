package io.tailspec.models;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The most likely member of a family. The likelihood is concave in the rate, and its maximum over
 * the rate has one peak in the bend, so two nested searches find it.
 *
 * @param height the mean log density; NaN if the search left the range of doubles
 * @param rounding how far that may be off, since its terms cancel
 */
record AlternativeFit(
    AlternativeFamily family, double rate, double bend, double height, double rounding) {
  /** Leaves the kernel room to fall to nothing before its statistic overflows. */
  private static final double MAX_MEAN = 1e280;

  static AlternativeFit fit(AlternativeFamily family, TailSample tail) {
    double start = family.bendFeltAt(tail.largest());
    LikelihoodMaximum peak =
        LikelihoodMaximum.of(y -> withBend(family, start * FastMath.exp(y), tail).height, 1.5, 1);
    return withBend(family, start * FastMath.exp(peak.at()), tail);
  }

  static AlternativeFit withBend(AlternativeFamily family, double bend, TailSample tail) {
    double offset = tail.mean(t -> family.offset(t, bend));
    double mean = tail.mean(t -> family.statistic(t, bend));
    if (!(bend > 0) || !Double.isFinite(offset) || !(mean < MAX_MEAN)) {
      return new AlternativeFit(family, Double.NaN, bend, Double.NaN, Double.NaN);
    }
    // Counts are like continuous values from half a step below x_min.
    double scale = mean + (tail.discrete ? 0.5 / tail.xMin : 0);
    LikelihoodMaximum peak =
        LikelihoodMaximum.of(
            position -> {
              double rate = family.rate(position, scale, bend);
              return offset - rate * mean - family.kernel(rate, bend).logTotal(tail);
            },
            0.25,
            2);
    double rate = family.rate(peak.at(), scale, bend);
    return new AlternativeFit(
        family, rate, bend, peak.height(), Math.ulp(offset) + Math.ulp(rate * mean));
  }

  /** The logarithm of x times the density or probability of x, as a function of t. */
  DoubleUnaryOperator logDensity(TailSample tail) {
    Kernel kernel = family.kernel(rate, bend);
    double logTotal = kernel.logTotal(tail);
    return t -> kernel.log().applyAsDouble(t) - logTotal;
  }

  /**
   * The share of the tail that is at least x. A rival's counts are integrated from half a step
   * below.
   */
  double atLeast(double x, TailSample tail) {
    Kernel kernel = family.kernel(rate, bend);
    double from = ValueCounts.logRatio(tail.discrete ? x - 0.5 : x, tail.xMin);
    return x <= tail.xMin ? 1 : FastMath.exp(kernel.logIntegral(from) - kernel.logTotal(tail));
  }
}
