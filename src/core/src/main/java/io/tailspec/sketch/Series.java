package io.tailspec.sketch;

import java.util.Arrays;
import java.util.function.DoublePredicate;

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

  /** Takes ownership of values that have been checked. */
  Series(double[] values) {
    this.values = values;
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
    return SeriesCodec.write(values);
  }

  @Override
  public String toJson() {
    return StateJson.of(this);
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
