package io.tailspec.risk;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.internal.DistinctValues;
import org.jspecify.annotations.Nullable;

/**
 * A sample's quantiles by their exceedance probability: the empirical ones wherever two rows lie
 * above, and a {@link QuantileCurve} higher up. Without a curve they end with the data, or at an
 * upper bound. NaN stands for a quantile that is not known.
 */
final class QuantileFunction {
  private final Distribution values;
  private final long count;
  private final @Nullable QuantileCurve curve;
  private final boolean boundedAbove;

  QuantileFunction(
      Distribution values, long count, @Nullable QuantileCurve curve, boolean boundedAbove) {
    this.values = values;
    this.count = count;
    this.curve = curve;
    this.boundedAbove = boundedAbove;
  }

  /** As PERCENTILE_CONT counts, from the other end. */
  double rank(double exceedance) {
    return exceedance * (double) (count - 1);
  }

  double exceedanceAtRank(double rank) {
    return Math.min(1, rank / (double) Math.max(1, count - 1));
  }

  /** Whether the data have too few rows for so small an exceedance probability. */
  boolean isBeyond(double exceedance) {
    return exceedance * (double) count < 0.5;
  }

  double value(double exceedance) {
    double rank = rank(exceedance);
    if (curve != null && rank < QuantileCurve.TAKEOVER_RANK) {
      return curve.value(rank);
    }
    return isBeyond(exceedance) && !boundedAbove ? Double.NaN : observed(rank);
  }

  /** The mean of the quantiles above one. */
  double shortfall(double exceedance) {
    double rank = rank(exceedance);
    if (curve == null) {
      return boundedAbove ? values.meanBetween(0, rank).orElse(Double.NaN) : Double.NaN;
    }
    if (rank <= QuantileCurve.TAKEOVER_RANK) {
      return curve.mean(rank);
    }
    double share = QuantileCurve.TAKEOVER_RANK / rank;
    return curve.mean(QuantileCurve.TAKEOVER_RANK) * share
        + values.meanBetween(QuantileCurve.TAKEOVER_RANK, rank).orElse(Double.NaN) * (1 - share);
  }

  /** The inverse of {@link #value}. Rows that equal x do not exceed it. */
  double exceedanceOf(double x) {
    if (curve != null && x >= observed(QuantileCurve.TAKEOVER_RANK)) {
      return exceedanceAtRank(curve.rank(x));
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
      return x < 0 ? Double.NaN : exceedanceAtRank((double) above);
    }
    double rank =
        above == 0
            ? 0
            : (double) above
                - (x / 2 - lower / 2) / (observed((double) (above - 1)) / 2 - lower / 2);
    return isBeyond(exceedanceAtRank(rank)) && !boundedAbove ? Double.NaN : exceedanceAtRank(rank);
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
