package io.tailspec.internal.compute;

import static io.tailspec.internal.compute.Cholesky.dot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * The posterior of the limit of a sequence of slopes, by Bayesian model averaging. The early slopes
 * are precise but biased, and the late ones unbiased but noisy. Their logarithms are taken to be
 * Normal(log limit, noise + τ²K), where K decays along the sequence, and the posterior is averaged
 * over the bias's unknown size τ and rate of decay ρ. The interval therefore allows for not knowing
 * where the slopes settle.
 *
 * <p>Logarithms, because a slope's noise is in proportion to that slope and not to the limit. A
 * model in the slopes themselves reads a low, smooth start as proof of a low limit.
 */
public final class SlopePosterior {
  private static final double CORRELATION = 0.95;
  private static final int MAX_SLOPES = 44;
  private static final List<Model> MODELS = models();

  /** The relative variance of a slope that {@link #logarithms} half believes. */
  private static final double TRUSTED_VARIANCE = 0.125;

  private final double[][] noise;
  private final double[] logs;
  private final Posterior[] posteriors;
  private final double[] weights;
  private final NormalMixture mixture;

  /**
   * One candidate model of the bias, as its covariance τ²K. All have the same prior probability.
   */
  private static final class Model {
    final double[][] bias = new double[MAX_SLOPES][MAX_SLOPES];

    Model(double tau, double rho) {
      for (int i = 0; i < MAX_SLOPES; i++) {
        for (int k = 0; k <= i; k++) {
          bias[i][k] =
              tau * tau * StrictMath.pow(2, -rho * (i + k)) * StrictMath.pow(CORRELATION, i - k);
        }
      }
    }
  }

  /** The normal posterior of the log limit under one model, with a flat prior. */
  private static final class Posterior {
    final Cholesky factor;
    final double mean;
    final double deviation;
    final double logMarginalLikelihood;

    Posterior(Model model, int skipped, double[][] noise, double[] logs) {
      double[][] covariance = new double[logs.length][];
      for (int i = 0; i < logs.length; i++) {
        covariance[i] = noise[i].clone();
        for (int k = 0; k <= i; k++) {
          covariance[i][k] += model.bias[skipped + i][skipped + k];
        }
      }
      factor = new Cholesky(covariance);
      double[] ones = new double[logs.length];
      Arrays.fill(ones, 1);
      ones = factor.whiten(ones);
      double[] white = factor.whiten(logs);
      double precision = dot(ones, ones);
      mean = dot(white, ones) / precision;
      deviation = 1 / Math.sqrt(precision);
      double squaredResiduals = 0;
      for (int i = 0; i < white.length; i++) {
        double residual = white[i] - mean * ones[i];
        squaredResiduals += residual * residual;
      }
      logMarginalLikelihood =
          FastMath.log(deviation / factor.rootDeterminant()) - squaredResiduals / 2;
    }
  }

  /**
   * Takes up to 44 slopes, not all 0, and the covariance of their relative errors, of which row i
   * holds columns 0 to i. The bias has been decaying over {@code skipped} slopes before them.
   */
  public SlopePosterior(double[] slopes, double[][] noise, int skipped) {
    this.noise = noise;
    logs = logarithms(slopes, noise);
    posteriors = new Posterior[MODELS.size()];
    Arrays.setAll(posteriors, m -> new Posterior(MODELS.get(m), skipped, noise, logs));
    weights = weightsOf(posteriors);
    double[] means = new double[weights.length];
    double[] deviations = new double[weights.length];
    Arrays.setAll(means, m -> posteriors[m].mean);
    Arrays.setAll(deviations, m -> posteriors[m].deviation);
    mixture = new NormalMixture(weights, means, deviations);
  }

  /** A quantile of the limit's posterior. */
  public double quantile(double probability) {
    return FastMath.exp(mixture.quantile(probability));
  }

  /** The slopes with the noise that the models expect taken out, and the bias left in. */
  public double[] smoothed() {
    double[] smoothed = logs.clone();
    for (int m = 0; m < weights.length; m++) {
      double mean = posteriors[m].mean;
      double[] scaledResiduals =
          posteriors[m].factor.solve(Arrays.stream(logs).map(z -> z - mean).toArray());
      for (int i = 0; i < logs.length; i++) {
        for (int k = 0; k < logs.length; k++) {
          smoothed[i] -= weights[m] * noise[Math.max(i, k)][Math.min(i, k)] * scaledResiduals[k];
        }
      }
    }
    return Arrays.stream(smoothed).map(FastMath::exp).toArray();
  }

  /**
   * A noisy slope may be 0 or negative, and its plain logarithm is biased. So each is expanded to
   * first order about a recursively smoothed slope, which follows the precise slopes and hardly
   * moves for the noisy ones.
   */
  private static double[] logarithms(double[] slopes, double[][] noise) {
    double expansionPoint = 0;
    for (double slope : slopes) {
      expansionPoint += Math.abs(slope) / slopes.length;
    }
    double least = expansionPoint / 64;
    double[] logs = new double[slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      double smoothingWeight = TRUSTED_VARIANCE / (TRUSTED_VARIANCE + noise[i][i]);
      expansionPoint += smoothingWeight * (Math.max(Math.abs(slopes[i]), least) - expansionPoint);
      logs[i] = FastMath.log(expansionPoint) + slopes[i] / expansionPoint - 1;
    }
    return logs;
  }

  private static double[] weightsOf(Posterior[] posteriors) {
    double best = Double.NEGATIVE_INFINITY;
    for (Posterior posterior : posteriors) {
      best = Math.max(best, posterior.logMarginalLikelihood);
    }
    double[] weights = new double[posteriors.length];
    double total = 0;
    for (int m = 0; m < weights.length; m++) {
      weights[m] = FastMath.exp(posteriors[m].logMarginalLikelihood - best);
      total += weights[m];
    }
    for (int m = 0; m < weights.length; m++) {
      weights[m] /= total;
    }
    return weights;
  }

  private static List<Model> models() {
    List<Model> models = new ArrayList<>();
    models.add(new Model(0, 0));
    for (double rho : new double[] {0.45, 0.9}) {
      for (double tau : new double[] {0.125, 0.5, 2, 8}) {
        models.add(new Model(tau, rho));
      }
    }
    return List.copyOf(models);
  }
}
