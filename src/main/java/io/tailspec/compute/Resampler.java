package io.tailspec.compute;

import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;

/**
 * The max-spectra of random rearrangements of a series. Logarithms are taken once, and kept as
 * whole numbers: their sums are then exact, so equal maxima give equal spectra in any order.
 */
public final class Resampler {
  /** The doubles span fewer than 2^12 powers of two. */
  private static final int RANGE_BITS = 12;

  private final SplittableRandom random;

  /** Above 0 for a positive value, and 0 for any other. */
  private final long[] logs;

  private final long[] maxima;
  private final double unit;
  private final boolean allPositive;

  /** The same values and seed give the same spectra. */
  public Resampler(double[] values, long seed) {
    random = new SplittableRandom(seed);
    logs = new long[values.length];
    maxima = new long[values.length / 2];
    int countBits = Integer.SIZE - Integer.numberOfLeadingZeros(values.length);
    unit = Math.scalb(1.0, RANGE_BITS + countBits - 62);
    double least = Double.POSITIVE_INFINITY;
    boolean positive = true;
    for (double value : values) {
      positive &= value > 0;
      least = value > 0 && value < least ? value : least;
    }
    allPositive = positive;
    double origin = FastMath.log(least);
    double perUnit = 1 / (unit * FastMath.log(2));
    for (int i = 0; i < values.length; i++) {
      logs[i] = values[i] > 0 ? 1 + Math.round((FastMath.log(values[i]) - origin) * perUnit) : 0;
    }
  }

  /**
   * Y by scale for the current order, which is at first the series' own, less a constant. Blocks
   * without a positive maximum are left out, and a scale with only such blocks is NaN.
   */
  public double[] spectrum() {
    return spectrumOf(logs);
  }

  /** Shuffles the series, and returns its new spectrum. */
  public double[] permuted() {
    Cancellation.check();
    for (int i = logs.length - 1; i > 0; i--) {
      int other = below(i + 1);
      long swapped = logs[other];
      logs[other] = logs[i];
      logs[i] = swapped;
    }
    return spectrumOf(logs);
  }

  /** The spectrum of as many draws with replacement. */
  public double[] bootstrapped() {
    Cancellation.check();
    long[] draws = new long[logs.length];
    for (int i = 0; i < draws.length; i++) {
      draws[i] = logs[below(logs.length)];
    }
    return spectrumOf(draws);
  }

  /** The high half of a product, which needs no division and is even to one part in 2^36. */
  private int below(int bound) {
    return (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * bound);
  }

  private double[] spectrumOf(long[] series) {
    double[] y = new double[Integer.SIZE - Integer.numberOfLeadingZeros(series.length)];
    long[] finer = series;
    for (int scale = 1; scale < y.length; scale++) {
      int blocks = series.length >> scale;
      long sum = halve(finer, blocks);
      y[scale] = unit * ((double) sum / (allPositive ? blocks : positives(blocks)));
      finer = maxima;
    }
    return y;
  }

  /** Stores the maxima of pairs, and returns their sum. No branch, as it would be a coin toss. */
  private long halve(long[] finer, int blocks) {
    long sum = 0;
    for (int block = 0; block < blocks; block++) {
      long left = finer[2 * block];
      long lead = left - finer[2 * block + 1];
      long maximum = left - (lead & (lead >> 63));
      maxima[block] = maximum;
      sum += maximum;
    }
    return sum;
  }

  private int positives(int blocks) {
    int count = 0;
    for (int block = 0; block < blocks; block++) {
      count += (int) (-maxima[block] >>> 63);
    }
    return count;
  }
}
