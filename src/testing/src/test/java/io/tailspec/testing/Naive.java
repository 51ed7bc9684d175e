package io.tailspec.testing;

import java.util.Arrays;

/** The definitions, computed the slow and obvious way. */
public final class Naive {
  private Naive() {}

  /** Y at a scale, or NaN if a block's maximum is not positive. */
  public static double y(double[] values, int scale) {
    int size = 1 << scale;
    int blocks = values.length / size;
    double sum = 0;
    for (int block = 0; block < blocks; block++) {
      double maximum = Arrays.stream(values, block * size, (block + 1) * size).max().orElseThrow();
      sum += maximum > 0 ? log2(maximum) : Double.NaN;
    }
    return sum / blocks;
  }

  /** The mean of log2 of a random block's maximum, given that it is positive. */
  public static double shuffledY(double[] values, int scale) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int n = sorted.length;
    int m = 1 << scale;
    double weight = (double) m / n; // C(n - i, m - 1) / C(n, m), starting at i = 1
    double sum = 0;
    double total = 0;
    for (int i = 1; i <= n - m + 1 && sorted[n - i] > 0; i++) {
      sum += weight * log2(sorted[n - i]);
      total += weight;
      weight *= (double) (n - i - m + 1) / (n - i);
    }
    return sum / total;
  }

  /** The empirical quantile, interpolated as SQL's PERCENTILE_CONT does. */
  public static double quantile(double[] values, double p) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    double place = p * (sorted.length - 1);
    double below = sorted[(int) place];
    return below + place % 1 * (sorted[(int) Math.ceil(place)] - below);
  }

  public static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }
}
