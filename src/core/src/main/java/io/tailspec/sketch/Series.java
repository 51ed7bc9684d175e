package io.tailspec.sketch;

import java.util.Arrays;
import java.util.function.DoublePredicate;

/** The values themselves, in time order. */
public final class Series implements Sample {
  /** The most values that a series holds; their bytes then fit any engine's binary type. */
  public static final int MAX_VALUES = 100_000_000;

  private final double[] values;

  /** Takes ownership of values that have been checked. */
  Series(double[] values) {
    this.values = values;
  }

  /** A series of a copy of these finite values. */
  public static Series of(double... values) {
    return new SeriesBuilder().addAll(values, 0, values.length).build();
  }

  /** A copy of the values. */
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
