package io.tailspec.sketch;

/**
 * The max-spectrum of a series: for each scale j, the mean Y<sub>j</sub> of log2 of the maxima of
 * its whole blocks of 2<sup>j</sup> rows. For a tail of index α its slope in j tends to 1/α.
 */
public final class Spectrum {
  /** Fewer rows than this say nothing about a tail. */
  public static final int MIN_ROWS = 32;

  private final long count;
  private final int firstScale;
  private final double[] y;
  private final double[] signs;
  private final double[] waiting;
  private final Monotonicity trend;

  /**
   * Takes ownership of the arrays, which are indexed by scale. A block waits where the count has a
   * bit set. The signs are the means of those of the maxima, and NaN at a lost scale.
   */
  Spectrum(
      long count,
      int firstScale,
      double[] y,
      double[] signs,
      double[] waiting,
      Monotonicity trend) {
    this.signs = signs;
    this.waiting = waiting;
    this.count = count;
    this.firstScale = firstScale;
    this.y = y;
    this.trend = trend;
  }

  /** The spectrum of finite values in time order. */
  public static Spectrum of(double... values) {
    return new SpectrumBuilder().addAll(values, 0, values.length).build();
  }

  static int scalesOf(long rows) {
    return rows == 0 ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(rows);
  }

  /** The number of rows. */
  public long count() {
    return count;
  }

  /** The lowest scale whose block maxima are all positive; above {@link #lastScale} if none is. */
  public int firstScale() {
    return firstScale;
  }

  /** The largest scale with a whole block, or 0 for fewer than two rows. */
  public int lastScale() {
    return scalesOf(count);
  }

  /** The number of whole blocks at a scale. */
  public long blocks(int scale) {
    return scale > lastScale() ? 0 : count >> scale;
  }

  /** Y at a scale from {@link #firstScale} to {@link #lastScale}. */
  public double y(int scale) {
    if (scale < firstScale || scale > lastScale()) {
      throw new IllegalArgumentException("the spectrum has no value at scale " + scale);
    }
    return y[scale];
  }

  /** The largest of the last rows, which fill no block of this scale; 0 if none is positive. */
  public double leftover(int scale) {
    double largest = 0;
    for (int j = 0; j < Math.min(scale, waiting.length); j++) {
      largest = (count >> j & 1) == 1 ? Math.max(largest, waiting[j]) : largest;
    }
    return largest;
  }

  /** Whether the values only rise or only fall, which means that their order is not time. */
  public boolean isSorted() {
    return trend == Monotonicity.RISING || trend == Monotonicity.FALLING;
  }

  /** Whether all values are equal. */
  public boolean isConstant() {
    return trend == Monotonicity.LEVEL;
  }

  /** The mean of sign·(log2 |maximum| − origin); NaN at a lost scale. */
  double signedY(int scale, double origin) {
    return y[scale] - signs[scale] * origin;
  }
}
