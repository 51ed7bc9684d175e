package io.tailspec.alpha;

import io.tailspec.internal.compute.BiasPrior;
import io.tailspec.internal.compute.SlopePosterior;
import io.tailspec.sketch.Spectrum;
import java.util.Arrays;

/** The default estimator: 1/α is the limit of the spectrum's slopes. */
final class SlopeLimit {
  /** The bias counts as remaining if it shows within this many scales of the top. */
  private static final int TOP_SCALES = 8;

  private final Spectrum spectrum;
  private final int j1;
  private final int j2;
  private final SlopePosterior posterior;

  /** Needs three scales or more, and a spectrum that rises over them. */
  SlopeLimit(Spectrum spectrum, int j1, int j2, BiasPrior prior) {
    this.spectrum = spectrum;
    this.j1 = j1;
    this.j2 = j2;
    double[] slopes = new double[j2 - j1];
    double[][] noise = new double[slopes.length][];
    for (int i = 0; i < slopes.length; i++) {
      int j = j1 + i;
      slopes[i] = spectrum.y(j + 1) - spectrum.y(j);
      noise[i] = new double[i + 1];
      Arrays.setAll(noise[i], other -> Covariance.ofSlopes(spectrum, j, j1 + other));
    }
    posterior = new SlopePosterior(slopes, noise, 0, prior);
  }

  double alpha() {
    return 1 / posterior.quantile(0.5);
  }

  AlphaFit fit(double level) {
    double alpha = alpha();
    double[] smoothed = posterior.smoothed();
    // The line meets the smoothed spectrum at the top scale, where the bias is least.
    double top = spectrum.y(j1) + Arrays.stream(smoothed).sum();
    Estimate estimate =
        new Estimate(
            alpha,
            1 / posterior.quantile((1 + level) / 2),
            1 / posterior.quantile((1 - level) / 2),
            j1,
            j2,
            top - j2 / alpha);
    double remainingBias = 0;
    for (int j = Math.max(j1, Math.max(j2 / 2, j2 - TOP_SCALES)); j < j2; j++) {
      double bias = StrictMath.log(smoothed[j - j1] * alpha);
      remainingBias = Math.abs(bias) > Math.abs(remainingBias) ? bias : remainingBias;
    }
    return Diagnosis.judge(spectrum, estimate, remainingBias);
  }
}
