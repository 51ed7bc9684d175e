package io.tailspec.sketch;

import java.util.Arrays;

/**
 * The expected max-spectrum under random permutation of the rows, in closed form. A random block's
 * maximum is the first value, going down from the largest, that the block does not miss.
 */
final class ShuffledSpectrum {
  private static final double NEGLIGIBLE = 1e-18;

  /** Products of more factors than this are expanded about their middle. */
  private static final int DIRECT_FACTORS = 64;

  private final long count;
  private final double[] missed;
  private final double[] weightedLogs;
  private long remaining;
  private int openScales;
  private double topLog;

  ShuffledSpectrum(long count) {
    this.count = count;
    remaining = count;
    openScales = Spectrum.scalesOf(count);
    missed = new double[openScales + 1];
    weightedLogs = new double[openScales + 1];
    Arrays.fill(missed, 1);
  }

  /** Adds the next positive value, in descending order, and the number of rows that hold it. */
  void add(double log, long rows) {
    if (remaining == count) {
      topLog = log;
    }
    for (int scale = 0; scale <= openScales; scale++) {
      double stillMissed = missed[scale] * missProbability(remaining, rows, 1L << scale);
      weightedLogs[scale] += (missed[scale] - stillMissed) * (log - topLog);
      missed[scale] = stillMissed;
    }
    remaining -= rows;
    while (openScales > 0 && missed[openScales] < NEGLIGIBLE) {
      missed[openScales--] = 0;
    }
  }

  /** By scale. Blocks that missed every positive value have no logarithm, and are left out. */
  double[] meanLogs() {
    double[] y = new double[missed.length];
    Arrays.setAll(y, scale -> topLog + weightedLogs[scale] / (1 - missed[scale]));
    return y;
  }

  /** A scale is non-positive where a permutation is expected to have half such a block or more. */
  Spectrum build(boolean constant) {
    int firstScale = missed.length;
    while (firstScale > 1 && missed[firstScale - 1] * (double) (count >> (firstScale - 1)) < 0.5) {
      firstScale--;
    }
    return new Spectrum(
        count,
        firstScale,
        meanLogs(),
        new double[0],
        new double[0],
        constant ? Monotonicity.CONSTANT : Monotonicity.MIXED);
  }

  /** C(n - marked, drawn) / C(n, drawn), which is symmetric in the two. */
  private static double missProbability(long n, long marked, long drawn) {
    if (marked + drawn > n) {
      return 0;
    }
    long factors = Math.min(marked, drawn);
    double other = (double) Math.max(marked, drawn);
    if (factors <= DIRECT_FACTORS) {
      double product = 1;
      for (long i = 0; i < factors; i++) {
        product *= 1 - other / (double) (n - i);
      }
      return product;
    }
    // Differences of log-gamma would cancel badly at large n. This is the sum of the factors'
    // logarithms to second order, and its error is largest where the product is already negligible.
    double k = (double) factors;
    double middle = (double) n - (k - 1) / 2;
    double curvature = 1 / (middle * middle) - 1 / ((middle - other) * (middle - other));
    return StrictMath.exp(k * StrictMath.log1p(-other / middle) + k * (k * k - 1) / 24 * curvature);
  }
}
