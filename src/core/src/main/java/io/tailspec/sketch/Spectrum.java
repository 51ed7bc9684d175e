package io.tailspec.sketch;

/**
 * The max-spectrum of a series: equations (2.5) and (2.7) of Stoev, Michailidis and Taqqu (<a
 * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>).
 *
 * <p>At scale j, the n rows form N<sub>j</sub> = ⌊n / 2<sup>j</sup>⌋ consecutive blocks of
 * 2<sup>j</sup> rows, and Y<sub>j</sub> is the mean of log₂ of the block maxima. If P(X &gt; x)
 * falls like x<sup>−α</sup>, the slope of Y<sub>j</sub> in j tends to 1/α, also where large values
 * cluster.
 *
 * <p>Values may be zero or negative. A scale with a block maximum ≤ 0 is <em>non-positive</em>, and
 * has no Y<sub>j</sub>. Such scales are always the lowest ones.
 *
 * <p>A spectrum is immutable.
 *
 * @see SpectrumBuilder
 */
public final class Spectrum {
  /**
   * The fewest rows from which α or θ is estimated. By convention it is 32, which gives five
   * scales.
   */
  public static final int MIN_ROWS = 32;

  private final long count;
  private final int firstScale;
  private final double[] y;
  private final double[] signs;
  private final double[] unpaired;
  private final Monotonicity monotonicity;

  /**
   * Takes ownership of the arrays, which are indexed by scale. A scale has an unpaired block where
   * the count has its bit set. The signs are the means of those of the maxima, and NaN at a scale
   * whose sum was not kept.
   */
  Spectrum(
      long count,
      int firstScale,
      double[] y,
      double[] signs,
      double[] unpaired,
      Monotonicity monotonicity) {
    this.signs = signs;
    this.unpaired = unpaired;
    this.count = count;
    this.firstScale = firstScale;
    this.y = y;
    this.monotonicity = monotonicity;
  }

  /**
   * Computes the spectrum of an array.
   *
   * @param values the rows in time order
   * @return their spectrum
   * @throws IllegalArgumentException if a value is NaN or infinite
   */
  public static Spectrum of(double... values) {
    return new SpectrumBuilder().addAll(values, 0, values.length).build();
  }

  static int scalesOf(long rows) {
    return rows == 0 ? 0 : Long.SIZE - 1 - Long.numberOfLeadingZeros(rows);
  }

  /** {@return the number of rows n} */
  public long count() {
    return count;
  }

  /**
   * {@return the lowest scale whose block maxima are all positive; above {@link #lastScale} if
   * there is none}
   */
  public int firstScale() {
    return firstScale;
  }

  /** {@return ⌊log₂ n⌋, the highest scale with a complete block, or 0 for fewer than two rows} */
  public int lastScale() {
    return scalesOf(count);
  }

  /**
   * Counts the complete blocks at a scale.
   *
   * @param scale j, at least 0
   * @return ⌊n / 2<sup>j</sup>⌋
   */
  public long blocks(int scale) {
    return scale > lastScale() ? 0 : count >> scale;
  }

  /**
   * Returns the mean of log₂ of the block maxima at a scale.
   *
   * @param scale j, from {@link #firstScale} to {@link #lastScale}
   * @return Y<sub>j</sub>
   * @throws IllegalArgumentException if the scale is out of that range
   */
  public double y(int scale) {
    if (scale < firstScale || scale > lastScale()) {
      throw new IllegalArgumentException("the spectrum has no value at scale " + scale);
    }
    return y[scale];
  }

  /**
   * Finds the maximum of the last n mod 2<sup>j</sup> rows, which are in no complete block.
   *
   * @param scale j
   * @return that maximum; 0 if no such row is positive, for a shuffled spectrum, and after a merge
   *     of unequal weights
   */
  public double leftover(int scale) {
    double largest = 0;
    for (int j = 0; j < Math.min(scale, unpaired.length); j++) {
      largest = (count >> j & 1) == 1 ? Math.max(largest, unpaired[j]) : largest;
    }
    return largest;
  }

  /**
   * {@return whether the values are monotonic and not constant, which suggests that their order is
   * not time}
   */
  public boolean isSorted() {
    return monotonicity == Monotonicity.RISING || monotonicity == Monotonicity.FALLING;
  }

  /** {@return whether no two values differ} */
  public boolean isConstant() {
    return monotonicity == Monotonicity.CONSTANT;
  }

  /** The mean of sign·(log2 |maximum| − origin); NaN at a scale whose sum was not kept. */
  double signedY(int scale, double origin) {
    return y[scale] - signs[scale] * origin;
  }
}
