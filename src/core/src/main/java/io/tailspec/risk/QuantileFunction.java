package io.tailspec.risk;

import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.internal.BucketEdges;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.SketchAccess;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A sample's quantiles by their exceedance probability: the empirical ones, and among the largest
 * few values a {@link QuantileCurve}. Without a curve they end with the data, or at an upper bound.
 * NaN stands for a quantile that is not known.
 */
final class QuantileFunction {
  private final Distribution values;
  private final long count;
  private final Optional<Extrapolation> tail;
  private final @Nullable QuantileCurve curve;
  private final boolean boundedAbove;

  QuantileFunction(
      Distribution values, long count, Optional<Extrapolation> tail, boolean boundedAbove) {
    this.values = values;
    this.count = count;
    this.tail = tail;
    curve = tail.map(Extrapolation::curve).orElse(null);
    this.boundedAbove = boundedAbove;
  }

  long count() {
    return count;
  }

  Optional<BucketEdges> edges() {
    return SketchAccess.get().edges(values);
  }

  Optional<Extrapolation> tail() {
    return tail;
  }

  /** The rank above which the fitted tail holds, or 0 without one. */
  double takeover() {
    return curve == null ? 0 : curve.takeover();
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
    if (curve != null && rank < curve.takeover()) {
      return curve.value(rank);
    }
    return isBeyond(exceedance) && !boundedAbove ? Double.NaN : observed(rank);
  }

  /** The mean of the quantiles above one, for rows that have not been thinned. */
  double shortfall(double exceedance) {
    double rank = rank(exceedance);
    if (curve == null) {
      return boundedAbove ? values.meanBetween(0, rank).orElse(Double.NaN) : Double.NaN;
    }
    if (rank <= curve.takeover()) {
      return curve.mean(rank);
    }
    double share = curve.takeover() / rank;
    return curve.mean(curve.takeover()) * share
        + values.meanBetween((long) curve.takeover(), rank).orElse(Double.NaN) * (1 - share);
  }

  /** The mean of the largest rows, of which the last may count in part. */
  double observedShortfall(double exceedance) {
    if (isBeyond(exceedance)) {
      return Double.NaN;
    }
    double rows = exceedance * (double) count;
    double whole = Math.min(Math.floor(rows), (double) (count - 1));
    // The mean of the interpolated values lacks half of the first row, and has half of the last.
    double half =
        values.meanBetween(0, whole).orElse(Double.NaN) * (whole / rows / 2)
            + observed(0) * (0.25 / rows)
            + observed(whole) * ((rows - whole - 0.5) / rows / 2);
    return Math.min(2 * half, observed(0));
  }

  /** The least (−1) or greatest (1) value that the histogram allows at a rank. */
  double coarseLimit(double rank, int direction) {
    long whole = (long) (direction < 0 ? Math.ceil(rank) : rank);
    return SketchAccess.get()
        .bucketAt(values, whole)
        .map(bucket -> direction < 0 ? bucket.low() : bucket.high())
        .orElse(observed(rank));
  }

  /** What that can add to a shortfall. The buckets above the rank's own have known means. */
  double coarseShortfallError(double rank, int direction) {
    return SketchAccess.get()
        .bucketAt(values, (long) rank)
        .map(
            bucket ->
                ((direction < 0 ? bucket.low() : bucket.high()) - observed(rank))
                    * (1 - (double) bucket.firstRank() / rank))
        .orElse(0.0);
  }

  /** The inverse of {@link #value}. Rows that equal x do not exceed it. */
  double exceedanceOf(double x) {
    if (curve != null && x >= observed(curve.takeover())) {
      return exceedanceAtRank(curve.rankOfValue(x));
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
