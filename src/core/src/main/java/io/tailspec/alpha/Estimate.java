package io.tailspec.alpha;

import org.apache.commons.math3.special.Gamma;

/**
 * An estimate of the tail index α, with its interval and the line C + j/α that it implies for the
 * max-spectrum. The interval is a credible or a confidence interval, according to the {@link
 * AlphaOptions.Method}.
 *
 * @param alpha the tail index: the smaller, the heavier the tail
 * @param low the lower limit of the interval
 * @param high the upper limit, which is infinite where the data set no bound
 * @param j1 the lowest scale used
 * @param j2 the highest scale used
 * @param intercept C
 */
public record Estimate(double alpha, double low, double high, int j1, int j2, double intercept) {
  /**
   * Computes the scale coefficient σ, for which the maximum of m rows is approximately Fréchet with
   * scale σ·m<sup>1/α</sup>. This inverts (2.12) of Stoev, Michailidis and Taqqu (<a
   * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>).
   *
   * @return 2<sup>C − γ / (α ln 2)</sup>, where γ is Euler's constant
   */
  public double sigma() {
    return StrictMath.pow(2, intercept - Gamma.GAMMA / (alpha * Covariance.LN2));
  }
}
