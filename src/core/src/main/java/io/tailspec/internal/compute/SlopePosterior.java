package io.tailspec.internal.compute;

import static io.tailspec.internal.compute.Cholesky.dot;

import java.util.Arrays;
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
  private final double[][] noise;
  private final double[] logs;
  private final Posterior[] posteriors;
  private final double[] weights;
  private final NormalMixture mixture;

  /** The normal posterior of the log limit under one model, with a flat prior. */
  private static final class Posterior {
    final Cholesky factor;
    final double mean;
    final double deviation;
    final double logMarginalLikelihood;

    Posterior(double[][] bias, int skipped, double[][] noise, double[] logs) {
      double[][] covariance = new double[logs.length][];
      for (int i = 0; i < logs.length; i++) {
        covariance[i] = noise[i].clone();
        for (int k = 0; k <= i; k++) {
          covariance[i][k] += bias[skipped + i][skipped + k];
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
  public SlopePosterior(double[] slopes, double[][] noise, int skipped, BiasPrior prior) {
    this.noise = noise;
    logs = logarithms(slopes, noise, prior.smoothingVariance);
    posteriors = new Posterior[prior.covariances.size()];
    Arrays.setAll(posteriors, m -> new Posterior(prior.covariances.get(m), skipped, noise, logs));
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
  private static double[] logarithms(double[] slopes, double[][] noise, double smoothingVariance) {
    double expansionPoint = 0;
    for (double slope : slopes) {
      expansionPoint += Math.abs(slope) / slopes.length;
    }
    double least = expansionPoint / 64;
    double[] logs = new double[slopes.length];
    for (int i = 0; i < slopes.length; i++) {
      double smoothingWeight = smoothingVariance / (smoothingVariance + noise[i][i]);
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
}
