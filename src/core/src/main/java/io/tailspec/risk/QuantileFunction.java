package io.tailspec.risk;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.internal.DistinctValues;
import org.jspecify.annotations.Nullable;

/**
 * A sample's levels by their chance of being exceeded: the observed ones wherever two rows lie
 * above, and a {@link QuantileCurve} higher up. Without a curve they end with the data, or at a
 * cap. NaN stands for a level that is not known.
 */
final class QuantileFunction {
  private final Distribution values;
  private final long count;
  private final @Nullable QuantileCurve curve;
  private final boolean capped;

  QuantileFunction(Distribution values, long count, @Nullable QuantileCurve curve, boolean capped) {
    this.values = values;
    this.count = count;
    this.curve = curve;
    this.capped = capped;
  }

  /** As PERCENTILE_CONT counts, from the other end. */
  double rank(double chance) {
    return chance * (double) (count - 1);
  }

  double chance(double rank) {
    return Math.min(1, rank / (double) Math.max(1, count - 1));
  }

  /** Whether the data have too few rows for so small a chance. */
  boolean isBeyond(double chance) {
    return chance * (double) count < 0.5;
  }

  double level(double chance) {
    double rank = rank(chance);
    if (curve != null && rank < QuantileCurve.JOIN) {
      return curve.level(rank);
    }
    return isBeyond(chance) && !capped ? Double.NaN : observed(rank);
  }

  /** The mean of the levels above one. */
  double shortfall(double chance) {
    double rank = rank(chance);
    if (curve == null) {
      return capped ? values.meanBetween(0, rank).orElse(Double.NaN) : Double.NaN;
    }
    if (rank <= QuantileCurve.JOIN) {
      return curve.mean(rank);
    }
    double share = QuantileCurve.JOIN / rank;
    return curve.mean(QuantileCurve.JOIN) * share
        + values.meanBetween(QuantileCurve.JOIN, rank).orElse(Double.NaN) * (1 - share);
  }

  /** The inverse of {@link #level}. Rows that equal x do not exceed it. */
  double exceedance(double x) {
    if (curve != null && x >= observed(QuantileCurve.JOIN)) {
      return chance(curve.rank(x));
    }
    long above = rowsAbove(x);
    double upper = observed((double) (above - 1));
    if (values.resolution() > 0
        && DistinctValues.isRounded(x, upper)
        && upper == observed((double) (above - 2))) {
      x = upper;
      above = rowsAbove(x);
    }
    if (above == count) {
      return count == 0 ? Double.NaN : 1;
    }
    double lower = observed((double) above);
    if (Double.isNaN(lower)) {
      return x < 0 ? Double.NaN : chance((double) above);
    }
    double rank =
        above == 0
            ? 0
            : (double) above
                - (x / 2 - lower / 2) / (observed((double) (above - 1)) / 2 - lower / 2);
    return isBeyond(chance(rank)) && !capped ? Double.NaN : chance(rank);
  }

  double observed(double rank) {
    return values.valueAt(rank).orElse(Double.NaN);
  }

  private long rowsAbove(double x) {
    long low = 0;
    for (long high = count; low < high; ) {
      long middle = (low + high) / 2;
      if (observed((double) middle) > x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
