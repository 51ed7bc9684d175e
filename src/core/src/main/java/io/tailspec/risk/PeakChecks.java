package io.tailspec.risk;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/** Cautions about a threshold or a run length that does not suit the data. */
final class PeakChecks {
  /** The threshold is tested on these shares of the peaks, where they are enough for a fit. */
  private static final double[] UPPER_SHARES = {0.25, 0.0625, 0.015625};

  /** Half of the quantile 0.99 of χ² with two degrees of freedom. */
  private static final double CRITICAL_GAIN = -StrictMath.log(0.01);

  private PeakChecks() {}

  /**
   * A generalized Pareto distribution also holds over any higher threshold. This is the
   * likelihood-ratio test of that, against a fit to the largest peaks alone.
   */
  static Optional<String> ofThreshold(ParametricFit fit) {
    if (fit.data.options().y != null || fit.data.options().byLMoments) {
      return Optional.empty();
    }
    double[] sorted = fit.data.exact();
    return Arrays.stream(UPPER_SHARES)
        .mapToObj(share -> ofHigherThreshold(sorted, share, fit))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private static Optional<String> ofHigherThreshold(
      double[] sorted, double share, ParametricFit fit) {
    double below = sorted[(int) ((1 - share) * sorted.length)];
    double[] upper = Arrays.stream(sorted).filter(peak -> peak > below).toArray();
    if (upper.length == 0) {
      return Optional.empty();
    }
    double higher = below / 2 + upper[0] / 2;
    double logLikelihood =
        Arrays.stream(upper)
            .map(
                peak ->
                    fit.variate(higher)
                        - (1 + fit.shape()) * fit.variate(peak)
                        - FastMath.log(fit.scale()))
            .sum();
    return ParametricFit.of(FittedValues.plain(upper, higher, FitOptions.DEFAULTS))
        .fit()
        .filter(own -> own.logLikelihood() - logLikelihood > CRITICAL_GAIN)
        .map(
            own ->
                String.format(
                    Locale.ROOT,
                    "The %d largest peaks do not follow this fit, and have the shape %.2f, so the threshold looks too low. Raise it, or use model=auto.",
                    upper.length,
                    own.shape()));
  }

  /** A covariate of the scale leaves the exceedance rate constant. */
  static Optional<String> ofRate(Peaks peaks, FitOptions options) {
    if (options.y != FitOptions.Y.SCALE) {
      return Optional.empty();
    }
    double[] y = options.secondNumbers(peaks.series());
    return ThresholdLine.exists(y, peaks)
            && new ThresholdLine(peaks.series().toArray(), y, peaks).pValue(peaks) < 0.01
        ? Optional.of(
            "The share of rows above the threshold changes with y, which this fit leaves out, so its levels change too little. Use y=location, on the values' logarithms if they grow in proportion.")
        : Optional.empty();
  }

  /** The intervals estimate of θ has a standard error of about 1 / √n for independent peaks. */
  static Optional<String> ofClusters(Peaks peaks) {
    int count = peaks.clusters().size();
    double expected = peaks.expectedClusters();
    return expected / count < Math.min(0.7, 1 - 3 / Math.sqrt(count))
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "The %d peaks come in about %.0f clusters, so the return levels are too high and their intervals too narrow. Use r=auto.",
                count,
                expected))
        : Optional.empty();
  }
}
