package io.tailspec.alpha;

import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;

/**
 * The published estimator: a regression over the scales above a cut-off, §5.2 of Stoev et al.
 * (2011).
 */
final class Cutoff {
  private Cutoff() {}

  /** Empty if the chosen line does not rise. */
  static Optional<Estimate> estimate(Spectrum spectrum, int lowest, int j2, AlphaOptions options) {
    int j1 = options.j1().isPresent() ? lowest : Math.max(lowest, j2 - options.backStart());
    Regression line = new Regression(spectrum, j1, j2, options.weights());
    double critical = Normal.criticalValue(1 - options.significance());
    while (j1 > lowest) {
      Regression longer = new Regression(spectrum, j1 - 1, j2, options.weights());
      if (Math.abs(longer.slope() - line.slope())
          > critical * line.slope() * longer.relativeErrorAgainst(line)) {
        break;
      }
      line = longer;
      j1--;
    }
    if (line.slope() < Diagnosis.NO_SLOPE) {
      return Optional.empty();
    }
    double alpha = 1 / line.slope();
    double margin = Normal.criticalValue(options.level()) * line.relativeError();
    double high = margin < 1 ? alpha / (1 - margin) : Double.POSITIVE_INFINITY;
    return Optional.of(new Estimate(alpha, alpha / (1 + margin), high, j1, j2, line.intercept()));
  }
}
