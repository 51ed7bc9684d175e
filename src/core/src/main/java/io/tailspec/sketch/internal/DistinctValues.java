package io.tailspec.sketch.internal;

import java.util.Arrays;

/** The largest distinct values of a sample, descending, with their rows. A bucket is one value. */
public final class DistinctValues {
  /** The bits of the mantissa that a bucket's code keeps. */
  public static final int CODE_BITS = 16;

  /** A bucket of ties has their value to this relative error. */
  private static final double ROUNDING = Math.scalb(1.0, -CODE_BITS);

  private double[] values = new double[16];
  private long[] cumulativeRows = new long[16];
  private int size;

  /** Whether a bucket's value may be another that its code has rounded. */
  public static boolean isRounded(double exact, double stored) {
    return Math.abs(stored / 2 - exact / 2) <= Math.abs(exact) * (ROUNDING / 2);
  }

  /** Appends a value that is below all those so far. */
  public void add(double value, long rows) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
      cumulativeRows = Arrays.copyOf(cumulativeRows, 2 * size);
    }
    values[size] = value;
    cumulativeRows[size] = above(size) + rows;
    size++;
  }

  /** Adds rows to the last value. */
  public void addTies(long rows) {
    cumulativeRows[size - 1] += rows;
  }

  public int size() {
    return size;
  }

  /** Counted from 0 for the largest. */
  public double value(int index) {
    return values[index];
  }

  /** The rows above a value; for {@link #size}, all the rows. */
  public long above(int index) {
    return index == 0 ? 0 : cumulativeRows[index - 1];
  }

  /** The rows that hold a value. */
  public long rows(int index) {
    return cumulativeRows[index] - above(index);
  }
}
