package io.tailspec.sketch;

import java.util.Objects;

/**
 * Builds a {@link Sketch} from rows in time order, in one pass and bounded memory. It is not
 * thread-safe.
 */
public final class SketchBuilder {
  private SpectrumBuilder spectrum = new SpectrumBuilder();
  private final HistogramBuilder histogram = new HistogramBuilder();

  /** Starts with no rows. */
  public SketchBuilder() {}

  /**
   * Appends a row.
   *
   * @param value the row's value
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite
   */
  public SketchBuilder add(double value) {
    spectrum.add(value);
    histogram.add(value);
    return this;
  }

  /**
   * Appends a range of an array, or nothing if it throws. This is faster than appending the rows
   * singly.
   *
   * @param values the rows in time order
   * @param from the first index, inclusive
   * @param to the last index, exclusive
   * @return this builder
   * @throws IllegalArgumentException if a value is NaN or infinite
   * @throws IndexOutOfBoundsException if the range is not within the array
   */
  public SketchBuilder addAll(double[] values, int from, int to) {
    Objects.checkFromToIndex(from, to, values.length);
    if (to - from <= BucketWindow.MAX_VALUES) {
      spectrum.addAll(values, from, to);
      histogram.addAll(values, from, to);
      return this;
    }
    // Going batch by batch reads memory once. A draft is filled, in case a value is refused.
    SketchBuilder draft = new SketchBuilder();
    draft.spectrum = spectrum.copy();
    while (from < to) {
      int end = from + Math.min(to - from, BucketWindow.MAX_VALUES);
      draft.addAll(values, from, end);
      from = end;
    }
    spectrum = draft.spectrum;
    histogram.add(draft.histogram.build());
    return this;
  }

  /** {@return the sketch of the rows so far; more may be added afterwards} */
  public Sketch build() {
    return Sketch.of(Kind.POOLED, spectrum.state(), histogram.build());
  }
}
