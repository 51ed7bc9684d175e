package io.tailspec.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Computes a {@link Spectrum} in one pass, with O(log n) memory. To store or merge the result, use
 * a {@link SketchBuilder}.
 *
 * <p>This is the sequential algorithm in §2.2 of Stoev and Michailidis (<a
 * href="https://arxiv.org/abs/1005.4329">2010</a>), with the floors that its definitions need where
 * it prints ceilings. The paper updates every scale for each row. Here the maxima carry upwards as
 * in a binary counter, which takes amortized constant time per row.
 *
 * <p>It is not thread-safe.
 */
public final class SpectrumBuilder {
  private static final int BATCH = 1 << 12;

  // A binary counter: where bit j of count is set, unpaired[j] is the maximum of a block of 2^j
  // rows whose sibling is incomplete.
  private long count;
  private double[] unpaired = new double[8];
  private ScaleSums sums = new ScaleSums();
  private Monotonicity monotonicity = Monotonicity.CONSTANT;
  private double first;
  private double last;

  /** Starts with no rows. */
  public SpectrumBuilder() {}

  /**
   * Appends a row.
   *
   * @param value the row's value
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite
   */
  public SpectrumBuilder add(double value) {
    value = Limits.finite(value);
    stepTo(value);
    last = value;
    carry(0, value);
    return this;
  }

  /**
   * Appends a range of an array, or nothing if it throws. This gives the same spectrum as appending
   * the rows singly, and is much faster.
   *
   * @param values the rows in time order
   * @param from the first index, inclusive
   * @param to the last index, exclusive
   * @return this builder
   * @throws IllegalArgumentException if a value is NaN or infinite
   * @throws IndexOutOfBoundsException if the range is not within the array
   */
  public SpectrumBuilder addAll(double[] values, int from, int to) {
    Objects.checkFromToIndex(from, to, values.length);
    if (from == to) {
      return this;
    }
    SpectrumBuilder before = copy();
    try {
      addBlocks(values, from, to);
    } catch (IllegalArgumentException e) {
      count = before.count;
      unpaired = before.unpaired;
      sums = before.sums;
      throw e;
    }
    if (before.count == 0) {
      first = Limits.finite(values[from]);
    } else {
      monotonicity = monotonicity.step(last, values[from]);
    }
    for (int i = from + 1; i < to && monotonicity != Monotonicity.MIXED; i++) {
      monotonicity = monotonicity.step(values[i - 1], values[i]);
    }
    last = Limits.finite(values[to - 1]);
    return this;
  }

  /** {@return the spectrum of the rows so far; more may be added afterwards} */
  public Spectrum build() {
    double[] y = new double[Spectrum.scalesOf(count) + 1];
    double[] signs = new double[y.length];
    for (int scale = 1; scale < y.length; scale++) {
      double blocks = (double) (count >> scale);
      y[scale] = sums.logSum(scale) / blocks;
      signs[scale] =
          scale <= sums.scalesWithoutSum() ? Double.NaN : 1 - sums.deficit(scale) / blocks;
    }
    return new Spectrum(
        count, sums.nonPositiveScales() + 1, y, signs, unpaired.clone(), monotonicity);
  }

  /** Adds a piece's sums, and joins its unpaired blocks to ours like carries in an addition. */
  SpectrumBuilder pool(BlockState piece) {
    sums.add(piece.sums());
    monotonicity = monotonicity.plus(piece.monotonicity());
    for (Run run : piece.runs()) {
      if (count == 0 || !piece.hasOwnMonotonicity()) {
        stepTo(run.first());
      }
      last = run.last();
      int[] scales = run.scales();
      for (int block = 0; block < scales.length; block++) {
        carry(scales[block], run.maximum(block));
      }
    }
    return this;
  }

  SpectrumBuilder copy() {
    SpectrumBuilder copy = new SpectrumBuilder();
    copy.count = count;
    copy.unpaired = unpaired.clone();
    copy.sums = sums.copy();
    copy.monotonicity = monotonicity;
    copy.first = first;
    copy.last = last;
    return copy;
  }

  BlockState state() {
    if (count == 0) {
      return BlockState.EMPTY;
    }
    double[] maxima =
        Arrays.stream(Run.unpairedScales(0, count)).mapToDouble(j -> unpaired[j]).toArray();
    return new BlockState(
        count, List.of(new Run(0, count, first, last, maxima)), sums.copy(), monotonicity);
  }

  private void stepTo(double value) {
    if (count == 0) {
      first = value;
    } else {
      monotonicity = monotonicity.step(last, value);
    }
  }

  /** Cuts the values into aligned blocks, and halves each down to its maximum. */
  private void addBlocks(double[] values, int from, int to) {
    int batch = Math.min(to - from, BATCH);
    double[] odd = new double[batch / 2];
    double[] even = new double[batch / 4];
    while (from < to) {
      int fits = Spectrum.scalesOf(Math.min(to - from, batch));
      int blockScale = Math.min(Long.numberOfTrailingZeros(count), fits);
      double[] in = values;
      int at = from;
      for (int scale = 1; scale <= blockScale; ) {
        double[] out = in == odd ? even : odd;
        int pairs = 1 << (blockScale - scale);
        if (pairs >= 4 && sums.recordEights(scale, in, at, pairs / 4, out)) {
          scale += 3;
        } else {
          sums.recordPairs(scale++, in, at, pairs, out);
        }
        in = out;
        at = 0;
      }
      carry(blockScale, Limits.finite(in[at]));
      from += 1 << blockScale;
    }
  }

  private void carry(int scale, double maximum) {
    long before = count;
    count += 1L << scale;
    while ((before >> scale & 1) == 1) {
      maximum = Math.max(maximum, unpaired[scale]);
      sums.record(++scale, maximum);
    }
    if (scale >= unpaired.length) {
      unpaired = Arrays.copyOf(unpaired, (scale | 7) + 1);
    }
    unpaired[scale] = maximum;
  }
}
