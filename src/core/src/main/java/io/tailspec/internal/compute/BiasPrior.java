package io.tailspec.internal.compute;

import java.util.ArrayList;
import java.util.List;

/**
 * The tuned constants of {@link SlopePosterior}: the candidate Gaussian process priors on the bias,
 * which have equal prior probabilities, and the smoothing of the slopes.
 */
public final class BiasPrior {
  static final int MAX_SLOPES = 44;

  /**
   * Chosen in simulation, for the least error at about 95% coverage. {@code BiasPriorStudy} in the
   * benchmarks scores each constant against its neighbours; see docs/methods.md.
   */
  public static final BiasPrior TUNED =
      new BiasPrior(new double[] {0.125, 0.5, 2, 8}, new double[] {0.45, 0.9}, 0.95, 0.125);

  /** Each candidate's covariance τ²K, as a lower triangle. The first has no bias. */
  final List<double[][]> covariances = new ArrayList<>();

  final double smoothingVariance;

  /**
   * One candidate for each pair of a size τ and a rate of decay ρ.
   *
   * @param correlation that of the biases of neighbouring slopes
   * @param smoothingVariance the relative variance of a slope whose smoothing weight is ½
   */
  public BiasPrior(double[] taus, double[] rhos, double correlation, double smoothingVariance) {
    this.smoothingVariance = smoothingVariance;
    covariances.add(covariance(0, 0, correlation));
    for (double rho : rhos) {
      for (double tau : taus) {
        covariances.add(covariance(tau, rho, correlation));
      }
    }
  }

  private static double[][] covariance(double tau, double rho, double correlation) {
    double[][] bias = new double[MAX_SLOPES][MAX_SLOPES];
    for (int i = 0; i < MAX_SLOPES; i++) {
      for (int k = 0; k <= i; k++) {
        bias[i][k] =
            tau * tau * StrictMath.pow(2, -rho * (i + k)) * StrictMath.pow(correlation, i - k);
      }
    }
    return bias;
  }
}
