package io.tailspec.testing;

import java.util.Random;

/** Seeded pairs of series whose dependence is known. Each is two arrays, x and y. */
public final class PairDraws {
  private PairDraws() {}

  /**
   * The logistic extreme-value distribution, by a positive stable factor that both share. Each row
   * repeats the last with some probability, all but exactly, which makes clusters.
   */
  public static double[][] logistic(Random random, int n, double alpha, double repeats) {
    double[][] pairs = new double[2][n];
    for (int i = 0; i < n; i++) {
      double angle = Math.PI * random.nextDouble();
      double stable =
          Math.sin(alpha * angle)
              / Math.pow(Math.sin(angle), 1 / alpha)
              * Math.pow(
                  Math.sin((1 - alpha) * angle) / random.nextExponential(), (1 - alpha) / alpha);
      boolean isRepeated = i > 0 && random.nextDouble() < repeats;
      for (double[] own : pairs) {
        own[i] =
            isRepeated
                ? own[i - 1] * (1 + 1e-9)
                : Math.pow(stable / random.nextExponential(), alpha);
      }
    }
    return pairs;
  }

  public static double logisticChi(double alpha, double p) {
    return (1 - 2 * p + Math.pow(p, Math.pow(2, alpha))) / (1 - p);
  }

  public static double[][] gaussian(Random random, int n, double correlation) {
    double[] x = Draws.take(random::nextGaussian, n);
    return new double[][] {
      x,
      Draws.map(
          x,
          own ->
              correlation * own + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())
    };
  }
}
