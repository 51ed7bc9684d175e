package io.tailspec.alpha;

import io.tailspec.sketch.Spectrum;
import java.util.stream.IntStream;

/** Σ, the covariance of the spectrum of Fréchet data with α = 1: (2.14) of Stoev et al. (2011). */
final class Covariance {
  static final double LN2 = StrictMath.log(2);

  private static final double[] LAGGED =
      IntStream.range(0, Long.SIZE).mapToDouble(lag -> Math.scalb(psi(lag), lag)).toArray();

  private Covariance() {}

  /** ψ(a) = (Li₂(p) + ln p · ln(1 − p)) / ln²2, with p = 2^−a. */
  static double psi(int a) {
    if (a == 0) {
      return Math.PI * Math.PI / (6 * LN2 * LN2);
    }
    double p = Math.scalb(1.0, -a);
    double dilogarithm = 0;
    for (int k = 60; k >= 1; k--) {
      dilogarithm = p * (dilogarithm + 1.0 / (k * k));
    }
    return (dilogarithm - a * LN2 * StrictMath.log1p(-p)) / (LN2 * LN2);
  }

  /** Σ for Y_i and Y_j. */
  static double of(Spectrum spectrum, int i, int j) {
    return LAGGED[Math.abs(i - j)] / (double) spectrum.blocks(Math.min(i, j));
  }

  /** Σ for the slopes Y_(i+1) − Y_i and Y_(j+1) − Y_j. */
  static double ofSlopes(Spectrum spectrum, int i, int j) {
    return of(spectrum, i + 1, j + 1)
        - of(spectrum, i + 1, j)
        - of(spectrum, i, j + 1)
        + of(spectrum, i, j);
  }

  /** wᵀΣw, for weights indexed by scale. */
  static double variance(Spectrum spectrum, double[] weights) {
    double variance = 0;
    for (int i = 1; i < weights.length; i++) {
      for (int j = 1; j < weights.length; j++) {
        variance += weights[i] * weights[j] * of(spectrum, i, j);
      }
    }
    return variance;
  }
}
