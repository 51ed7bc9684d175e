package io.tailspec.alpha;

import static io.tailspec.alpha.Cholesky.dot;

import io.tailspec.sketch.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The default estimator. The spectrum's slopes d are H plus noise plus a bias that dies away with
 * the scale: d ~ Normal(H, H²(Σ_d + τ²K)). The posterior of α is averaged over the bias's unknown
 * size τ and rate of decay ρ, so that the interval allows for it.
 */
final class BiasAveraging {
  private static final double CORRELATION = 0.95;
  private static final int MAX_SLOPES = 44;
  private static final List<Model> MODELS = models();

  private final Spectrum spectrum;
  private final int j1;
  private final int j2;
  private final Posterior[] posteriors;
  private final double[] weights;
  private final NormalMixture mixture;

  /** One guess at the bias: its prior weight and its covariance τ²K. */
  private static final class Model {
    final double prior;
    final double[][] bias = new double[MAX_SLOPES][MAX_SLOPES];

    Model(double prior, double tau, double rho) {
      this.prior = prior;
      for (int i = 0; i < MAX_SLOPES; i++) {
        for (int k = 0; k <= i; k++) {
          bias[i][k] =
              tau * tau * StrictMath.pow(2, -rho * (i + k)) * StrictMath.pow(CORRELATION, i - k);
        }
      }
    }
  }

  /**
   * The posterior of α under one model, with a flat prior on log α. Its density is proportional to
   * α^power exp(−|αd − 1|²/2) in whitened terms, and is taken to be normal about its mode.
   */
  private static final class Posterior {
    final Cholesky factor;
    final double[] slopes;
    final double[] ones;
    final double mode;
    final double deviation;
    final double logWeight;

    Posterior(Model model, double[][] noise, double[] rawSlopes, double[] rawOnes, double power) {
      int k = rawSlopes.length;
      double[][] covariance = new double[k][];
      for (int i = 0; i < k; i++) {
        covariance[i] = noise[i].clone();
        for (int j = 0; j <= i; j++) {
          covariance[i][j] += model.bias[i][j];
        }
      }
      factor = new Cholesky(covariance);
      slopes = factor.whiten(rawSlopes);
      ones = factor.whiten(rawOnes);
      double a = dot(slopes, slopes);
      double b = dot(slopes, ones);
      mode = (b + Math.sqrt(b * b + 4 * a * power)) / (2 * a);
      deviation = 1 / Math.sqrt(a + power / (mode * mode));
      double misfit = 0;
      for (int i = 0; i < k; i++) {
        double residual = mode * slopes[i] - ones[i];
        misfit += residual * residual;
      }
      logWeight =
          FastMath.log(model.prior * deviation / factor.rootDeterminant())
              + power * FastMath.log(mode)
              - misfit / 2;
    }

    /** The expected noise in a quantity that has the given covariances with the slopes. */
    double noiseIn(double[] covariances, double slope) {
      double[] white = factor.whiten(covariances);
      return dot(white, slopes) - slope * dot(white, ones);
    }
  }

  /** Needs three scales or more, and a spectrum that rises over them. */
  BiasAveraging(Spectrum spectrum, int j1, int j2, boolean shuffled) {
    this.spectrum = spectrum;
    this.j1 = j1;
    this.j2 = j2;
    int k = j2 - j1;
    double[] slopes = new double[k];
    double[] ones = new double[k];

    double[][] noise = new double[k][];
    for (int i = 0; i < k; i++) {
      int j = j1 + i;
      slopes[i] = spectrum.y(j + 1) - spectrum.y(j);
      ones[i] = 1;

      noise[i] = new double[i + 1];
      Arrays.setAll(
          noise[i],
          other ->
              Covariance.withSlope(spectrum, j + 1, j1 + other)
                  - Covariance.withSlope(spectrum, j, j1 + other));
    }
    // The scatter of the k slopes tells of H too. Shuffling smooths away about half of it, and a
    // spectrum that is smoother than the model expects would pass for a lighter tail.
    double power = shuffled ? (k - 1) / 2.0 : k - 1;
    posteriors = new Posterior[MODELS.size()];
    Arrays.setAll(posteriors, m -> new Posterior(MODELS.get(m), noise, slopes, ones, power));
    weights = weightsOf(posteriors);
    double[] modes = new double[weights.length];
    double[] deviations = new double[weights.length];
    Arrays.setAll(modes, m -> posteriors[m].mode);
    Arrays.setAll(deviations, m -> posteriors[m].deviation);
    mixture = new NormalMixture(weights, modes, deviations);
  }

  double alpha() {
    return mixture.quantile(0.5);
  }

  Estimate estimate(double level) {
    double alpha = alpha();
    double[] withTop = new double[j2 - j1];
    Arrays.setAll(withTop, i -> Covariance.withSlope(spectrum, j2, j1 + i));

    // The line goes through the top scale, where the bias is least, once that scale's noise is
    // taken out. With no bias this is the GLS line.
    double top = spectrum.y(j2);
    for (int m = 0; m < weights.length; m++) {
      top -= weights[m] * posteriors[m].noiseIn(withTop, 1 / alpha);
    }
    return new Estimate(
        alpha,
        mixture.quantile((1 - level) / 2),
        mixture.quantile((1 + level) / 2),
        j1,
        j2,
        top - j2 / alpha);
  }

  private static double[] weightsOf(Posterior[] posteriors) {
    double best = Double.NEGATIVE_INFINITY;
    for (Posterior posterior : posteriors) {
      best = Math.max(best, posterior.logWeight);
    }
    double[] weights = new double[posteriors.length];
    double total = 0;
    for (int m = 0; m < weights.length; m++) {
      weights[m] = FastMath.exp(posteriors[m].logWeight - best);
      total += weights[m];
    }
    for (int m = 0; m < weights.length; m++) {
      weights[m] /= total;
    }
    return weights;
  }

  private static List<Model> models() {
    List<Model> models = new ArrayList<>();
    models.add(new Model(0.1, 0, 0));
    for (double rho : new double[] {0.5, 1}) {
      for (double tau : new double[] {1.0 / 16, 0.25, 1, 4, 16}) {
        models.add(new Model(0.09, tau, rho));
      }
    }
    return List.copyOf(models);
  }
}
