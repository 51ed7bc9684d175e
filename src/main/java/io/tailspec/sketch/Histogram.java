package io.tailspec.sketch;

/**
 * The distribution of a sketch's values, without their order. The largest values are kept exactly,
 * as each of them carries weight at the top scales. The other positive values are counted in
 * buckets that also know their mean, so a bucket of ties loses nothing.
 *
 * <p>A value's <em>code</em> is its binary exponent followed by 16 rounded bits of its mantissa: a
 * logarithm that is linear within each octave. Its bucket's key is the code less the lowest {@code
 * shift} bits. All of it is integer arithmetic, and depends on the set of values alone.
 *
 * @param top the largest positive values, descending
 * @param keys the non-empty buckets, ascending
 * @param offsets per bucket, the sum of the bits that the shift cut from the codes
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never changed or compared.
record Histogram(
    long negatives,
    long zeros,
    double[] top,
    int shift,
    int[] keys,
    long[] counts,
    long[] offsets) {
  static final int TOP_VALUES = 64;
  static final int MAX_BUCKETS = 512;

  /** At eight octaves to a bucket, every double fits. */
  static final int MAX_SHIFT = 19;

  private static final int CODE_BITS = 16;
  static final int DROPPED_BITS = Binary64.FRACTION_BITS - CODE_BITS;
  static final long HALF_CODE = 1L << (DROPPED_BITS - 1);

  static int code(double positive) {
    long rounded = Binary64.normalBits(positive) + HALF_CODE;
    return (int) (rounded >> DROPPED_BITS) - (Binary64.BIAS << CODE_BITS);
  }

  /** The bits of the normal number that a code stands for. */
  static long bitsOf(int code) {
    return (long) (code + (Binary64.BIAS << CODE_BITS)) << DROPPED_BITS;
  }

  /** The largest value, or 0 if none is positive. */
  double maximum() {
    return top.length == 0 ? 0 : top[0];
  }

  /** Log2 of the value that a bucket's mean code stands for. */
  double meanLog(int bucket) {
    double code = (keys[bucket] << shift) + (double) offsets[bucket] / (double) counts[bucket];
    double octaves = Math.scalb(code, -CODE_BITS);
    double exponent = Math.floor(octaves);
    double log = exponent + Binary64.log2(1 + (octaves - exponent));
    // Rounding must not lift a bucket above the exact values.
    return Math.min(log, Binary64.log2(top[top.length - 1]));
  }

  Spectrum shuffledSpectrum(long count, boolean constant) {
    ShuffledSpectrum spectrum = new ShuffledSpectrum(count);
    for (double value : top) {
      spectrum.add(Binary64.log2(value), 1);
    }
    for (int bucket = keys.length - 1; bucket >= 0; bucket--) {
      spectrum.add(meanLog(bucket), counts[bucket]);
    }
    return spectrum.build(constant);
  }
}
