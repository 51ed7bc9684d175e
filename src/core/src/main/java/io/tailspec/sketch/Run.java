package io.tailspec.sketch;

import java.util.Arrays;

/**
 * Consecutive rows, reduced to what their neighbours may still need: the first and last value, and
 * the maxima of their unpaired blocks. Those are the dyadic blocks whose sibling is incomplete.
 * They partition the run, and are already counted in the sums.
 */
final class Run {
  /** The heap that a run of 16 unpaired blocks takes, with its place in a {@link RunSet}. */
  static final long BYTES = 256;

  private final long start;
  private final double first;
  private long end;
  private double last;
  private double[] maxima;
  private int blocks;

  /** Rows {@code start} to {@code end - 1}, counted from 0. */
  Run(long start, long end, double first, double last, double[] maxima) {
    this.start = start;
    this.end = end;
    this.first = first;
    this.last = last;
    this.maxima = maxima;
    this.blocks = maxima.length;
  }

  static Run ofRow(long index, double value) {
    return new Run(index, index + 1, value, value, new double[] {value});
  }

  /**
   * The scales of the unpaired blocks of the rows from {@code start} to {@code end - 1}, in order.
   */
  static int[] unpairedScales(long start, long end) {
    int[] scales = new int[2 * (Spectrum.scalesOf(end - start) + 1)];
    int blocks = 0;
    for (long at = start; at < end; blocks++) {
      scales[blocks] = Math.min(Long.numberOfTrailingZeros(at), Spectrum.scalesOf(end - at));
      at += 1L << scales[blocks];
    }
    return Arrays.copyOf(scales, blocks);
  }

  Run copy() {
    return new Run(start, end, first, last, Arrays.copyOf(maxima, blocks));
  }

  /** With 0 for each negative maximum, as version 1 of the format has it. */
  Run withoutNegativeMaxima() {
    double[] raised = Arrays.stream(maxima, 0, blocks).map(x -> Math.max(x, 0)).toArray();
    return new Run(start, end, first, last, raised);
  }

  long start() {
    return start;
  }

  long end() {
    return end;
  }

  long length() {
    return end - start;
  }

  double first() {
    return first;
  }

  double last() {
    return last;
  }

  int[] scales() {
    return unpairedScales(start, end);
  }

  double maximum(int block) {
    return maxima[block];
  }

  /** How many aligned blocks of a scale lie wholly inside this run. */
  long wholeBlocks(int scale) {
    return Math.max(0, (end >> scale) + (-start >> scale));
  }

  void append(double value, ScaleSums sums) {
    appendBlock(0, value, sums);
    last = value;
  }

  /**
   * Appends the run that starts where this one ends, and records the blocks that this completes.
   */
  void append(Run next, ScaleSums sums) {
    int[] scales = next.scales();
    for (int block = 0; block < scales.length; block++) {
      appendBlock(scales[block], next.maxima[block], sums);
    }
    last = next.last;
  }

  private void appendBlock(int scale, double maximum, ScaleSums sums) {
    long at = end;
    end += 1L << scale;
    // While the block is a right half whose left half is here too, the two become one.
    while ((at >> scale & 1) == 1 && at - (1L << scale) >= start) {
      at -= 1L << scale;
      maximum = Math.max(maximum, maxima[--blocks]);
      sums.record(++scale, maximum);
    }
    if (blocks == maxima.length) {
      maxima = Arrays.copyOf(maxima, 2 * blocks);
    }
    maxima[blocks++] = maximum;
  }
}
