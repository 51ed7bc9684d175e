package io.tailspec.sketch.internal;

import java.util.function.IntPredicate;

/**
 * A sample's rows with each moved to the lower, or each to the upper, edge of its bucket. The value
 * of any rank lies between those of the two.
 */
public final class Edges {
  private final double[] values;
  private final double[] ends;

  /** Takes descending values, of which an open edge is infinite, and the rows up to each. */
  public Edges(double[] values, double[] ends) {
    this.values = values;
    this.ends = ends;
  }

  /** The value of a row, counted from 0 for the largest. */
  public double at(double rank) {
    return values[Math.min(first(i -> ends[i] > rank), values.length - 1)];
  }

  public double rowsAbove(double x) {
    return rowsBefore(first(i -> values[i] <= x));
  }

  /** The mean of so many of the largest rows. */
  public double mean(double rows) {
    double mean = 0;
    for (int i = 0; i < values.length && rowsBefore(i) < rows; i++) {
      mean += values[i] * ((Math.min(ends[i], rows) - rowsBefore(i)) / rows);
    }
    return mean;
  }

  public double rows() {
    return rowsBefore(values.length);
  }

  /** The rows at or above a value. */
  public double rowsFrom(double x) {
    return rowsBefore(first(i -> values[i] < x));
  }

  private double rowsBefore(int index) {
    return index == 0 ? 0 : ends[index - 1];
  }

  /** The first index at which a condition holds that then goes on holding, or the length. */
  private int first(IntPredicate holds) {
    int low = 0;
    for (int high = values.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (holds.test(middle)) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }
}
