package io.tailspec.sketch;

/**
 * Builds a {@link Sketch} from rows that carry their position in the whole series. The rows may
 * arrive in any order, and such sketches merge exactly. Memory grows with the number of gaps
 * between the positions seen so far. The builder is not thread-safe.
 */
public final class PositionedSketchBuilder {
  private final RunSet runs = new RunSet();
  private final HistogramBuilder histogram = new HistogramBuilder();

  /** Starts with no rows. */
  public PositionedSketchBuilder() {}

  /**
   * Adds a row.
   *
   * @param value the row's value
   * @param position its position in the series, from 1 to 2<sup>62</sup>
   * @return this builder
   * @throws IllegalArgumentException if the value is NaN or infinite, or the position is out of
   *     range or was added before
   */
  public PositionedSketchBuilder add(double value, long position) {
    if (position < 1 || position > Limits.MAX_POSITION) {
      throw new IllegalArgumentException(
          "position " + position + " is out of range; positions run from 1 to 2^62");
    }
    runs.add(position - 1, Limits.finite(value));
    histogram.add(value);
    return this;
  }

  long retainedBytes() {
    return runs.retainedBytes() + histogram.retainedBytes();
  }

  /** {@return the sketch of the rows so far; more may be added afterwards} */
  public Sketch build() {
    return Sketch.of(Kind.POSITIONED, runs.state(), histogram.build());
  }
}
