package io.tailspec.models;

import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** The distinct positive values of a series, ascending, and how many rows reach each. */
final class ValueCounts {
  private final double[] values;
  private final int[] rowsFrom;
  private final int size;

  ValueCounts(Series series) {
    values = series.toArray();
    Arrays.sort(values);
    rowsFrom = new int[values.length + 1];
    int distinct = 0;
    for (int row = 0; row < values.length; row++) {
      if (values[row] > (distinct == 0 ? 0 : values[distinct - 1])) {
        values[distinct] = values[row];
        rowsFrom[distinct++] = values.length - row;
      }
    }
    size = distinct;
  }

  /** ln(x / base), accurate for close values and finite for distant ones. */
  static double logRatio(double x, double base) {
    double excess = (x - base) / base;
    return Double.isFinite(excess) ? FastMath.log1p(excess) : FastMath.log(x) - FastMath.log(base);
  }

  int size() {
    return size;
  }

  double value(int index) {
    return values[index];
  }

  /** The rows with this value or a larger one; 0 for the index after the last. */
  int rowsFrom(int index) {
    return rowsFrom[index];
  }

  int rowsAt(int index) {
    return rowsFrom[index] - rowsFrom[index + 1];
  }

  /** The index of the first value that is at least x. */
  int indexFrom(double x) {
    int found = Arrays.binarySearch(values, 0, size, x);
    return found < 0 ? -found - 1 : found;
  }

  boolean isWhole() {
    return Arrays.stream(values, 0, size).allMatch(value -> value == Math.rint(value));
  }

  /**
   * Whether steps of 1 show in the data. Other whole numbers are measurements rounded more
   * coarsely, or are so sparse that the discrete and the continuous fits agree.
   */
  boolean looksLikeCounts() {
    return isWhole()
        && IntStream.range(1, size)
            .anyMatch(i -> values[i] - values[i - 1] == 1 && rowsAt(i) > 1 && rowsAt(i - 1) > 1);
  }
}
