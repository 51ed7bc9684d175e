package io.tailspec.risk;

import io.tailspec.sketch.internal.BucketEdges;

/**
 * Widens the lower (−1) and upper (1) limits of rows that were interpolated within buckets, by what
 * those hide. Inside the data a limit becomes the edge of its bucket. Beyond the data it moves in
 * the proportion that the largest row would.
 */
record BucketLimits(BucketEdges edges, QuantileFunction rows) {
  /** The rank above which the default model's tail takes over. */
  private static final int FITTED_RANKS = 8;

  /** Takes the rank of the binomial limit. */
  double quantile(double limit, double rank, int direction) {
    double edge = edges.side(direction).at(direction < 0 ? Math.ceil(rank) : Math.floor(rank));
    if (rank < (direction < 0 ? FITTED_RANKS : 1)) {
      edge = Math.max(edge, moved(limit, rows.observed(0), edges.side(direction).at(0)));
    }
    return direction < 0 ? Math.min(limit, edge) : Math.max(limit, edge);
  }

  /** No lower limit falls under that of the quantile. */
  double shortfall(double limit, double exceedance, double ofQuantile, int direction) {
    double share = Math.max(exceedance, 1 / (double) rows.count());
    double edge =
        moved(
            limit,
            rows.observedShortfall(share),
            edges.side(direction).mean(share * (double) rows.count()));
    return direction < 0 ? Math.min(limit, Math.max(edge, ofQuantile)) : Math.max(limit, edge);
  }

  private static double moved(double limit, double from, double to) {
    if (Double.isInfinite(to) || Double.isInfinite(limit)) {
      return Double.isInfinite(to) ? to : limit;
    }
    return limit > 0 && from > 0 && to > 0 ? limit * (to / from) : limit + (to - from);
  }
}
