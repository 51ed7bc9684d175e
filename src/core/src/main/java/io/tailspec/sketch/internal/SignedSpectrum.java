package io.tailspec.sketch.internal;

/**
 * The spectrum of values that may be negative, under a transformation that every value has:
 * sign·log2(|x| / the least |x| above 0). It says nothing of α, but its gap to the shuffled
 * spectrum gives θ under any increasing transformation.
 *
 * @param y by scale, the mean of the transformed block maxima; NaN where it is not known
 * @param shuffled by scale from 0, the expectation of y under a random permutation
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record SignedSpectrum(double[] y, double[] shuffled) {
  /** The lowest scale that is known. */
  public int firstScale() {
    int scale = 1;
    while (scale < y.length && Double.isNaN(y[scale])) {
      scale++;
    }
    return scale;
  }
}
