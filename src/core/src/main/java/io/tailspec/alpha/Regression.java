package io.tailspec.alpha;

import static io.tailspec.internal.compute.Cholesky.dot;

import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.internal.compute.Cholesky;
import io.tailspec.sketch.Spectrum;
import java.util.Arrays;

/** The least-squares line Y_j = C + Hj over a range of scales: (2.13) of Stoev et al. (2011). */
final class Regression {
  private final Spectrum spectrum;
  private final double[] slopeWeights;
  private final double slope;
  private final double intercept;

  Regression(Spectrum spectrum, int j1, int j2, Weights weights) {
    this.spectrum = spectrum;
    // Both axes count from the first scale, which keeps the digits when Y is far from 0.
    int size = j2 - j1 + 1;
    double[] ones = new double[size];
    double[] x = new double[size];
    double[] y = new double[size];
    Arrays.fill(ones, 1);
    Arrays.setAll(x, i -> i);
    Arrays.setAll(y, i -> spectrum.y(j1 + i) - spectrum.y(j1));
    double[][] covariance = new double[size][];
    for (int i = 0; i < size; i++) {
      covariance[i] = new double[i + 1];
      for (int k = weights == Weights.GLS ? 0 : i; k <= i; k++) {
        covariance[i][k] = Covariance.of(spectrum, j1 + i, j1 + k);
      }
    }
    Cholesky factor = new Cholesky(covariance);
    double[] u = factor.solve(ones);
    double[] v = factor.solve(x);
    double total = dot(u, ones);
    double centre = dot(u, x) / total;
    double spread = dot(v, x) - centre * centre * total;
    slopeWeights = new double[j2 + 1];
    for (int i = 0; i < size; i++) {
      slopeWeights[j1 + i] = (v[i] - centre * u[i]) / spread;
    }
    slope = (dot(v, y) - centre * dot(u, y)) / spread;
    intercept = spectrum.y(j1) + dot(u, y) / total - slope * (j1 + centre);
  }

  double slope() {
    return slope;
  }

  /** The slope that these weights give another spectrum, whose Y are indexed by scale. */
  double slopeOf(double[] y) {
    double sum = 0;
    for (int j = 1; j < slopeWeights.length; j++) {
      sum += slopeWeights[j] == 0 ? 0 : slopeWeights[j] * y[j];
    }
    return sum;
  }

  double intercept() {
    return intercept;
  }

  /** The standard deviation of the slope, as a fraction of H. */
  double relativeError() {
    return Math.sqrt(Covariance.variance(spectrum, slopeWeights));
  }

  /** Likewise for this slope less that of another line that ends at the same scale. */
  double relativeErrorAgainst(Regression other) {
    double[] difference = new double[slopeWeights.length];
    Arrays.setAll(difference, j -> slopeWeights[j] - other.slopeWeights[j]);
    return Math.sqrt(Covariance.variance(spectrum, difference));
  }
}
