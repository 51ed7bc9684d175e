package io.tailspec.sketch;

import java.util.Arrays;
import java.util.Objects;

/** Collects a {@link Series} from rows in time order. It is not thread-safe. */
public final class SeriesBuilder {
  private double[] values = new double[16];
  private int size;

  /** Starts with no rows. */
  public SeriesBuilder() {}

  /**
   * Appends a row.
   *
   * @param value the row's value
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite, or the series already has
   *     {@link Series#MAX_VALUES} rows
   */
  public SeriesBuilder add(double value) {
    reserve(1);
    values[size] = Limits.finite(value);
    size++;
    return this;
  }

  /**
   * Appends a range of an array, or nothing if it throws.
   *
   * @param more the rows in time order
   * @param from the first index, inclusive
   * @param to the last index, exclusive
   * @return this builder
   * @throws IllegalArgumentException if a value is NaN or infinite, or the series would exceed
   *     {@link Series#MAX_VALUES} rows
   * @throws IndexOutOfBoundsException if the range is not within the array
   */
  public SeriesBuilder addAll(double[] more, int from, int to) {
    Objects.checkFromToIndex(from, to, more.length);
    reserve(to - from);
    for (int i = from; i < to; i++) {
      values[size + (i - from)] = Limits.finite(more[i]);
    }
    size += to - from;
    return this;
  }

  /** {@return the series of the rows so far; more may be added afterwards} */
  public Series build() {
    if (size < values.length) {
      values = Arrays.copyOf(values, size);
    }
    // A full array is never written to again, so it can be shared.
    return new Series(values);
  }

  private void reserve(int more) {
    if (more > Series.MAX_VALUES - size) {
      throw new IllegalArgumentException(
          "a series holds at most 100,000,000 values. Use a sketch, which has no such limit, or split the rows into periods");
    }
    if (size + more > values.length) {
      values =
          Arrays.copyOf(
              values, Math.max(size + more, Math.min(size + size / 2, Series.MAX_VALUES)));
    }
  }
}
