package io.tailspec.sketch;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * An immutable series of finite values in time order, at 8 bytes per row. The estimators that
 * permute, sum or sort the values need one; the default estimators need only a {@link Sketch}.
 *
 * @see SeriesBuilder
 */
public final class Series implements Sample {
  /** The most values that a series holds; their bytes then fit any engine's binary type. */
  public static final int MAX_VALUES = 100_000_000;

  private final double[] values;

  /** The second number of each row, if the series is one of pairs. */
  private final double @Nullable [] seconds;

  /** Takes ownership of values that have been checked. */
  Series(double[] values) {
    this(values, null);
  }

  Series(double[] values, double @Nullable [] seconds) {
    this.values = values;
    this.seconds = seconds;
  }

  /**
   * Copies an array.
   *
   * @param values the rows in time order
   * @return their series, with −0.0 stored as 0.0
   * @throws IllegalArgumentException if a value is NaN or infinite, or there are more than {@link
   *     #MAX_VALUES}
   */
  public static Series of(double... values) {
    return new SeriesBuilder().addAll(values, 0, values.length).build();
  }

  /** {@return a copy of the values} */
  public double[] toArray() {
    return values.clone();
  }

  /**
   * Gives each row a second number, as {@code tail_pairs} does: a covariate, a flag of censoring or
   * another series. Every method that does not ask for it reads the values alone.
   *
   * @param y one number for each row
   * @return a series of the same values, at 16 bytes per row
   * @throws IllegalArgumentException if a number is NaN or infinite, or the lengths differ
   */
  public Series pairedWith(double... y) {
    if (y.length != values.length) {
      throw new IllegalArgumentException(
          "a series of " + values.length + " rows cannot be paired with " + y.length + " numbers");
    }
    return new Series(values, of(y).values);
  }

  /** {@return the second number of each row as a series, or empty if the rows have none} */
  public Optional<Series> paired() {
    return Optional.ofNullable(seconds).map(Series::new);
  }

  @Override
  public long count() {
    return values.length;
  }

  @Override
  public Spectrum spectrum() {
    return Spectrum.of(values);
  }

  @Override
  public Spectrum shuffledSpectrum() {
    return distribution().shuffledSpectrum(Arrays.stream(values).allMatch(x -> x == values[0]));
  }

  @Override
  public Distribution distribution() {
    BucketStore positive = descending(x -> x > 0);
    BucketStore negative = descending(x -> x < 0);
    long zeros = count() - positive.rows() - negative.rows();
    return new Distribution(count(), new Histogram(negative.rows(), zeros, positive, negative));
  }

  @Override
  public Sketch toSketch() {
    return Sketch.of(values);
  }

  @Override
  public byte[] toBytes() {
    return SeriesCodec.write(kind(), seconds == null ? List.of(values) : List.of(values, seconds));
  }

  @Override
  public String toJson() {
    return StateJson.of(this);
  }

  Kind kind() {
    return seconds == null ? Kind.SERIES : Kind.PAIRS;
  }

  private BucketStore descending(DoublePredicate wanted) {
    double[] sorted = new double[(int) Arrays.stream(values).filter(wanted).count()];
    int size = 0;
    // Sorting the negated values leaves them descending.
    for (double value : values) {
      if (wanted.test(value)) {
        sorted[size++] = -value;
      }
    }
    Arrays.sort(sorted);
    Arrays.setAll(sorted, i -> -sorted[i]);
    return BucketStore.exact(sorted);
  }
}
