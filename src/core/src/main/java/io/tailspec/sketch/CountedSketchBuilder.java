package io.tailspec.sketch;

/**
 * Builds a {@link Sketch} from a frequency table. Its rows have no order, so its spectrum is the
 * {@linkplain Sample#shuffledSpectrum shuffled} one, and it has no extremal index. The builder is
 * not thread-safe.
 */
public final class CountedSketchBuilder {
  private final HistogramBuilder histogram = new HistogramBuilder();
  private long count;

  /** Starts with no rows. */
  public CountedSketchBuilder() {}

  /**
   * Adds rows of one value, in a time that does not grow with their number.
   *
   * @param value the rows' value
   * @param times the number of rows, which may be 0
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite, {@code times} is negative, or
   *     the total would reach 2<sup>44</sup> rows
   */
  public CountedSketchBuilder add(double value, long times) {
    if (times < 0) {
      throw new IllegalArgumentException("a count cannot be negative, but is " + times);
    }
    Limits.checkRoom(count, times);
    histogram.add(Limits.finite(value), times);
    count += times;
    return this;
  }

  /** {@return the sketch of the rows so far; more may be added afterwards} */
  public Sketch build() {
    return count == 0
        ? Sketch.of()
        : Sketch.of(Kind.UNORDERED, BlockState.unordered(count), histogram.build());
  }
}
