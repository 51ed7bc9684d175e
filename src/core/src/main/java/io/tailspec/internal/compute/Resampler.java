package io.tailspec.internal.compute;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.FastMath;

/**
 * The max-spectra of random permutations or bootstrap samples of a series. Logarithms are taken
 * once, and kept as whole numbers: their sums are then exact, so equal maxima give equal spectra in
 * any order.
 */
public final class Resampler {
  /**
   * The range of the logarithms is cut into so many units. Four bytes a row keep more rows in
   * cache.
   */
  private static final int QUANTA = Integer.MAX_VALUE - 1;

  /** Indices are drawn ahead in batches, so that the reads from them can overlap. */
  private static final int BATCH = 256;

  private final SplittableRandom random;
  private final int[] indices = new int[BATCH];

  /** Above 0 for a positive value, and 0 for any other. */
  private final int[] logs;

  private final int[] maxima;
  private final double unit;
  private final boolean allPositive;

  /** The same values and seed give the same spectra. */
  public Resampler(double[] values, long seed) {
    random = new SplittableRandom(seed);
    logs = new int[values.length];
    maxima = new int[values.length / 2];
    DoubleSummaryStatistics positive = Arrays.stream(values).filter(x -> x > 0).summaryStatistics();
    allPositive = positive.getCount() == values.length;
    double origin = FastMath.log(positive.getMin());
    double quantum = Math.max(FastMath.log(positive.getMax()) - origin, Double.MIN_NORMAL) / QUANTA;
    unit = quantum / FastMath.log(2);
    for (int i = 0; i < values.length; i++) {
      logs[i] =
          values[i] > 0
              ? 1 + (int) Math.min(QUANTA, Math.round((FastMath.log(values[i]) - origin) / quantum))
              : 0;
    }
  }

  /**
   * Y by scale for the current order, which is at first the series' own, less a constant. Blocks
   * without a positive maximum are left out, and a scale with only such blocks is NaN.
   */
  public double[] spectrum() {
    return spectrumAbove(halve(logs, 0, maxima.length));
  }

  /** Permutes the series at random, and returns its new spectrum. */
  public double[] permuted() {
    Cancellation.check();
    for (int last = logs.length - 1; last > 0; last -= BATCH) {
      int count = Math.min(BATCH, last);
      for (int i = 0; i < count; i++) {
        indices[i] = below(last - i + 1);
      }
      for (int i = 0; i < count; i++) {
        int swapped = logs[indices[i]];
        logs[indices[i]] = logs[last - i];
        logs[last - i] = swapped;
      }
    }
    return spectrum();
  }

  /** The spectrum of as many draws with replacement. */
  public double[] bootstrapped() {
    Cancellation.check();
    long sum = 0;
    for (int first = 0; first < maxima.length; first += BATCH / 2) {
      int pairs = Math.min(BATCH / 2, maxima.length - first);
      for (int i = 0; i < 2 * pairs; i++) {
        indices[i] = below(logs.length);
      }
      for (int i = 0; i < 2 * pairs; i++) {
        indices[i] = logs[indices[i]];
      }
      sum += halve(indices, first, pairs);
    }
    return spectrumAbove(sum);
  }

  /** The high half of a product, which needs no division and is even to one part in 2^36. */
  private int below(int bound) {
    return (int) Math.multiplyHigh(random.nextLong() >>> 1, 2L * bound);
  }

  /** The spectrum, once the maxima of the first scale are stored and have this sum. */
  private double[] spectrumAbove(long firstSum) {
    double[] y = new double[Integer.SIZE - Integer.numberOfLeadingZeros(logs.length)];
    for (int scale = 1; scale < y.length; scale++) {
      int blocks = logs.length >> scale;
      long sum = scale == 1 ? firstSum : halve(maxima, 0, blocks);
      y[scale] = unit * ((double) sum / (allPositive ? blocks : positives(blocks)));
    }
    return y;
  }

  /** Stores the maxima of pairs, and returns their sum. No branch, as it would be a coin toss. */
  private long halve(int[] finer, int first, int blocks) {
    long sum = 0;
    for (int block = 0; block < blocks; block++) {
      int left = finer[2 * block];
      int difference = left - finer[2 * block + 1];
      int maximum = left - (difference & (difference >> 31));
      maxima[first + block] = maximum;
      sum += maximum;
    }
    return sum;
  }

  private int positives(int blocks) {
    int count = 0;
    for (int block = 0; block < blocks; block++) {
      count += -maxima[block] >>> 31;
    }
    return count;
  }
}
