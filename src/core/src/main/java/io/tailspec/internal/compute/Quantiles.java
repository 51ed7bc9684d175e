package io.tailspec.internal.compute;

import java.util.Arrays;

/** Quantiles of a sample, interpolated as R and NumPy do by default. */
public final class Quantiles {
  private Quantiles() {}

  /** The values must be in ascending order, and there must be one at least. */
  public static double ofSorted(double[] sorted, double p) {
    double place = p * (sorted.length - 1);
    double below = sorted[(int) place];
    double above = sorted[(int) Math.ceil(place)];
    double share = place - Math.floor(place);
    // The difference of the two could overflow.
    return below == above
        ? below
        : Math.min(above, Math.max(below, (1 - share) * below + share * above));
  }

  /** Sorts the values. */
  public static double median(double[] values) {
    Arrays.sort(values);
    return ofSorted(values, 0.5);
  }
}
