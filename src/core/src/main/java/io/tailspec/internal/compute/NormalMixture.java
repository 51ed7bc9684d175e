package io.tailspec.internal.compute;

/** A mixture of normal distributions. */
final class NormalMixture {
  private static final double TOLERANCE = 1e-13;
  private static final int MAX_STEPS = 200;

  private final double[] weights;
  private final double[] means;
  private final double[] deviations;

  /** The weights sum to 1. */
  NormalMixture(double[] weights, double[] means, double[] deviations) {
    this.weights = weights;
    this.means = means;
    this.deviations = deviations;
  }

  /** By Newton's method, which gives way to bisection where it would leave the bracket. */
  double quantile(double probability) {
    double z = Normal.criticalValue(2 * probability - 1);
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    double x = 0;
    for (int c = 0; c < weights.length; c++) {
      low = Math.min(low, means[c] - Normal.MAX_Z * deviations[c]);
      high = Math.max(high, means[c] + Normal.MAX_Z * deviations[c]);
      x += weights[c] * (means[c] + z * deviations[c]);
    }
    for (int step = 0; step < MAX_STEPS && high - low > TOLERANCE; step++) {
      if (!(x > low && x < high)) {
        x = (low + high) / 2;
      }
      double excess = cumulative(x) - probability;
      if (excess > 0) {
        high = x;
      } else {
        low = x;
      }
      double move = excess / density(x);
      if (Math.abs(move) < TOLERANCE) {
        return x - move;
      }
      x -= move;
    }
    return (low + high) / 2;
  }

  private double cumulative(double x) {
    double sum = 0;
    for (int c = 0; c < weights.length; c++) {
      sum += weights[c] * Normal.cumulative((x - means[c]) / deviations[c]);
    }
    return sum;
  }

  private double density(double x) {
    double sum = 0;
    for (int c = 0; c < weights.length; c++) {
      sum += weights[c] * Normal.density((x - means[c]) / deviations[c]) / deviations[c];
    }
    return sum;
  }
}
