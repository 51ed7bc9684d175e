package io.tailspec.sketch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Per scale, the sum of log2 of the complete blocks' maxima. A negative maximum subtracts log2 of
 * its absolute value, and a zero adds nothing. A scale with either is <em>non-positive</em>: it
 * says nothing of α, and serves θ alone.
 *
 * <p>No logarithm is taken per block: mantissas are multiplied and exponents added. Products are
 * rescaled by powers of two only, which is exact, so rows added singly and rows added as arrays
 * give the same bits.
 */
final class ScaleSums {
  private static final long LEAST = bits(0x1p-120);
  private static final long MOST = bits(0x1p120);
  private static final double RESCALE_ABOVE = 0x1p400;
  private static final double[] NONE = {};

  // Indexed by scale. The sum is addends[j] + log2(products[j]).
  private double[] products = NONE;
  private double[] addends = NONE;

  // Both halves of a block with a maximum <= 0 are such blocks too, so the non-positive scales are
  // always the lowest ones. Version 1 of the format keeps no sums for them, so after a merge with
  // it the lowest have none. These two counts are V and L of docs/format.md.
  private int nonPositiveScales;
  private int scalesWithoutSum;

  // Indexed by scale: 1 for each maximum that is zero, and 2 for each that is negative.
  private double[] deficits = NONE;

  /** The sums for the absolute values of the negative maxima. */
  private @Nullable ScaleSums negative;

  ScaleSums() {}

  /** Takes the sums of scales 1, 2, and so on, and the deficits of the non-positive ones. */
  ScaleSums(int scalesWithoutSum, double[] logSums, double[] scaleDeficits) {
    this.scalesWithoutSum = scalesWithoutSum;
    nonPositiveScales = scaleDeficits.length;
    ensureCapacity(logSums.length);
    System.arraycopy(logSums, 0, addends, 1, logSums.length);
    markNonPositive(nonPositiveScales);
    System.arraycopy(scaleDeficits, 0, deficits, 1, nonPositiveScales);
  }

  ScaleSums copy() {
    ScaleSums copy = new ScaleSums();
    copy.products = products.clone();
    copy.addends = addends.clone();
    copy.deficits = deficits.clone();
    copy.negative = negative == null ? null : negative.copy();
    copy.nonPositiveScales = nonPositiveScales;
    copy.scalesWithoutSum = scalesWithoutSum;
    return copy;
  }

  /** What version 1 of the format keeps. */
  ScaleSums withoutNonPositiveSums() {
    ScaleSums copy = copy();
    copy.scalesWithoutSum = nonPositiveScales;
    return copy;
  }

  int nonPositiveScales() {
    return nonPositiveScales;
  }

  int scalesWithoutSum() {
    return scalesWithoutSum;
  }

  /** Zero for a scale whose sum was not kept, and for one with no blocks. */
  double logSum(int scale) {
    if (scale <= scalesWithoutSum || scale >= products.length) {
      return 0;
    }
    long bits = bits(products[scale]);
    return (addends[scale] + (double) Binary64.exponent(bits))
        + Binary64.log2(Binary64.mantissa(bits))
        - (negative == null ? 0 : negative.logSum(scale));
  }

  /** The number of blocks less the sum of their maxima's signs; zero where the sum was not kept. */
  double deficit(int scale) {
    return scale <= scalesWithoutSum || scale > nonPositiveScales ? 0 : deficits[scale];
  }

  void record(int scale, double blockMaximum) {
    if (blockMaximum <= 0) {
      recordNonPositive(scale, blockMaximum);
      return;
    }
    ensureCapacity(scale);
    long bits = Binary64.normalBits(blockMaximum);
    store(scale, products[scale] * Binary64.mantissa(bits), Binary64.exponent(bits));
  }

  private void recordNonPositive(int scale, double blockMaximum) {
    ensureCapacity(scale);
    markNonPositive(scale);
    deficits[scale] += 1 - Math.signum(blockMaximum);
    if (blockMaximum < 0) {
      if (negative == null) {
        negative = new ScaleSums();
      }
      negative.record(scale, -blockMaximum);
    }
  }

  /** Records the maxima of neighbouring pairs of finite values, and writes them to {@code out}. */
  void recordPairs(int scale, double[] in, int from, int pairs, double[] out) {
    for (int k = 0; k < pairs; k++) {
      double left = Limits.finite(in[from + 2 * k]);
      double right = Limits.finite(in[from + 2 * k + 1]);
      out[k] = Math.max(left, right);
      record(scale, out[k]);
    }
  }

  /**
   * The hot loop: as {@link #recordPairs}, for this scale and the next two at once, whose products
   * do not wait for each other. It records nothing and returns false if a value is negative, or a
   * maximum lies outside 2^±120. Within that range eight factors fit a double before it is
   * rescaled.
   */
  boolean recordEights(int scale, double[] in, int from, int eights, double[] out) {
    if (scale <= nonPositiveScales) {
      return false;
    }
    ensureCapacity(scale + 2);
    long[] exponents = new long[3];
    long outside = 0;
    double pairs = rescaled(products[scale], exponents, 0);
    double fours = rescaled(products[scale + 1], exponents, 1);
    double wholes = rescaled(products[scale + 2], exponents, 2);
    for (int k = 0, i = from; k < eights; k++, i += 8) {
      double a = Math.max(in[i], in[i + 1]);
      double b = Math.max(in[i + 2], in[i + 3]);
      double c = Math.max(in[i + 4], in[i + 5]);
      double d = Math.max(in[i + 6], in[i + 7]);
      double left = Math.max(a, b);
      double right = Math.max(c, d);
      double whole = Math.max(left, right);
      out[k] = whole;
      pairs = pairs * a * b * c * d;
      fours = fours * left * right;
      wholes *= whole;
      // Positive doubles are ordered as their bits are, with infinity and NaN on top.
      outside |= bits(in[i]) | bits(in[i + 1]) | bits(in[i + 2]) | bits(in[i + 3]);
      outside |= bits(in[i + 4]) | bits(in[i + 5]) | bits(in[i + 6]) | bits(in[i + 7]);
      outside |=
          (bits(a) - LEAST)
              | (bits(b) - LEAST)
              | (bits(c) - LEAST)
              | (bits(d) - LEAST)
              | (MOST - bits(whole));
      if ((k & 1) == 1) {
        pairs = rescaled(pairs, exponents, 0);
        fours = rescaled(fours, exponents, 1);
        wholes = rescaled(wholes, exponents, 2);
      }
    }
    if (outside < 0) {
      return false;
    }
    store(scale, rescaled(pairs, exponents, 0), exponents[0]);
    store(scale + 1, rescaled(fours, exponents, 1), exponents[1]);
    store(scale + 2, rescaled(wholes, exponents, 2), exponents[2]);
    return true;
  }

  /** Moves a product's exponent into a sum of them. */
  private static double rescaled(double product, long[] exponents, int index) {
    exponents[index] += Binary64.exponent(bits(product));
    return Binary64.mantissa(bits(product));
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  void add(ScaleSums other) {
    scalesWithoutSum = Math.max(scalesWithoutSum, other.scalesWithoutSum);
    ensureCapacity(other.products.length - 1);
    markNonPositive(other.nonPositiveScales);
    for (int scale = scalesWithoutSum + 1; scale < other.products.length; scale++) {
      addends[scale] += other.logSum(scale);
    }
    for (int scale = scalesWithoutSum + 1; scale <= other.nonPositiveScales; scale++) {
      deficits[scale] += other.deficits[scale];
    }
  }

  private void markNonPositive(int scale) {
    nonPositiveScales = Math.max(nonPositiveScales, scale);
    if (scale >= deficits.length) {
      deficits = Arrays.copyOf(deficits, scale + 1);
    }
  }

  private void store(int scale, double product, long exponent) {
    if (product > RESCALE_ABOVE) {
      long bits = bits(product);
      exponent += Binary64.exponent(bits);
      product = Binary64.mantissa(bits);
    }
    products[scale] = product;
    addends[scale] += (double) exponent;
  }

  private void ensureCapacity(int scale) {
    int length = products.length;
    if (scale >= length) {
      products = Arrays.copyOf(products, (scale | 7) + 1);
      addends = Arrays.copyOf(addends, products.length);
      Arrays.fill(products, length, products.length, 1);
    }
  }
}
