package io.tailspec.internal.compute;

import org.apache.commons.math3.util.FastMath;

/**
 * Takes the values under an upper bound to a scale with no bound, where a tail can be fitted, and
 * back. That scale is minus the logarithm of the distance to the bound. It keeps 0 where it is if
 * some values are positive, and is then nearly proportional to the values that are far from the
 * bound, so a distant bound changes nothing.
 *
 * @param bound infinity for none
 * @param reference the value that becomes 0; NaN to leave the values as they are, and only to cut
 *     them off at the bound
 */
public record BoundTransform(double bound, double reference) {
  public static final BoundTransform NONE =
      new BoundTransform(Double.POSITIVE_INFINITY, Double.NaN);

  private static final double LIMIT = 1e100;

  /** Takes the largest value, or NaN for none. Where that is the bound, it only cuts off. */
  public static BoundTransform of(double bound, double maximum) {
    if (!(Math.abs(bound) <= LIMIT)) {
      throw new IllegalArgumentException("bound must be from -1e100 to 1e100");
    }
    if (maximum > bound) {
      throw new IllegalArgumentException(
          "bound must be at least the largest value, but a row passes it. For a lower bound, negate the values and the bound");
    }
    return new BoundTransform(bound, maximum < bound ? Math.min(0, maximum) : Double.NaN);
  }

  public BoundTransform cuttingOff() {
    return new BoundTransform(bound, Double.NaN);
  }

  public boolean hasBound() {
    return bound < Double.POSITIVE_INFINITY;
  }

  /** Infinity from the bound up. */
  public double apply(double x) {
    if (x >= bound) {
      return Double.POSITIVE_INFINITY;
    } else if (Double.isNaN(reference)) {
      return x;
    }
    double share = (reference - x) / (bound - reference);
    return share < -0.5
        ? FastMath.log(bound - reference) - FastMath.log(bound - x)
        : -FastMath.log1p(Math.min(share, LIMIT));
  }

  public double invert(double y) {
    if (Double.isNaN(reference)) {
      return Math.min(y, bound);
    }
    return y > 1
        ? bound - (bound - reference) * FastMath.exp(-y)
        : reference - (bound - reference) * FastMath.expm1(-y);
  }
}
