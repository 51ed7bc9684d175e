package io.tailspec.models;

import org.apache.commons.math3.util.FastMath;

/** A density, or for counts a probability, proportional to x^(−α−1) from x_min up. */
final class PowerLaw {
  /** B₂ₖ / (2k)!, of the Euler-Maclaurin formula. */
  private static final double[] BERNOULLI = {1 / 12.0, -1 / 720.0, 1 / 30_240.0, -1 / 1_209_600.0};

  final double alpha;
  private final double xMin;
  private final boolean discrete;
  private final double total;

  private PowerLaw(double alpha, double xMin, boolean discrete) {
    this.alpha = alpha;
    this.xMin = xMin;
    this.discrete = discrete;
    total = discrete ? zeta(alpha, xMin) : 1 / alpha;
  }

  /** The maximum likelihood fit, given the mean of ln(x / x_min). */
  static PowerLaw fit(double meanLog, double xMin, boolean discrete) {
    if (!discrete) {
      return new PowerLaw(1 / meanLog, xMin, false);
    }
    // The continuous fit from half a step lower errs by less than the square of (α + 1) / x_min.
    double approximation = 1 / (meanLog - FastMath.log1p(-0.5 / xMin));
    if (approximation + 1 < 1e-4 * xMin) {
      return new PowerLaw(approximation, xMin, true);
    }
    LikelihoodMaximum peak =
        LikelihoodMaximum.of(
            y -> new PowerLaw(approximation * FastMath.exp(y), xMin, true).logDensity(meanLog),
            0.1,
            2);
    return new PowerLaw(approximation * FastMath.exp(peak.at()), xMin, true);
  }

  /** The logarithm of x times the density or probability of x, at t = ln(x / x_min). */
  double logDensity(double t) {
    return -alpha * t - FastMath.log(total);
  }

  /** The probability of x or more. */
  double atLeast(double x) {
    double power = FastMath.exp(-alpha * ValueCounts.logRatio(x, xMin));
    return discrete ? power * zeta(alpha, x) / total : power;
  }

  /** The probability of exactly x. */
  double exactly(double x) {
    return discrete ? FastMath.exp(-alpha * ValueCounts.logRatio(x, xMin)) / (x * total) : 0;
  }

  /** Hurwitz's ζ(α + 1, q) times q^α, which keeps it in range. */
  private static double zeta(double alpha, double q) {
    double sum = 0;
    double power = 1;
    double x = q;
    for (int k = 1; x < 8 * (alpha + 2); k++) {
      sum += power / x;
      x = q + k;
      power = FastMath.exp(-alpha * FastMath.log1p(k / q));
      if (power < 1e-18) {
        return sum;
      }
    }
    double rest = 1 / alpha + 0.5 / x;
    double derivative = (alpha + 1) / x / x;
    for (int k = 0; k < BERNOULLI.length; k++) {
      rest += BERNOULLI[k] * derivative;
      derivative *= (alpha + 2 * k + 2) / x * (alpha + 2 * k + 3) / x;
    }
    return sum + power * rest;
  }
}
