package io.tailspec.risk;

import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;

/**
 * Distribution-free limits for a sample's quantiles, by normal score. Unlike a model's they hold
 * however few clusters lie above the quantile, and are infinite where no row gives one.
 */
final class OrderStatisticLimits {
  /** For rows in time order whose θ cannot be measured. */
  private static final double UNKNOWN_THETA = 0.25;

  private final QuantileFunction rows;
  private final double theta;
  private final boolean isCapped;

  OrderStatisticLimits(Sample sample, boolean isCapped) {
    Distribution values = sample.distribution();
    rows = new QuantileFunction(values, sample.count(), Optional.empty(), false);
    this.isCapped = isCapped;
    boolean hasOrder =
        sample.count() >= Spectrum.MIN_ROWS && sample.isOrdered() && !TailIndex.isSorted(sample);
    theta =
        hasOrder
            ? ThetaPosterior.estimateOverAllScales(sample, values, TailChoice.THETA_CREDIBLE_LEVEL)
                .map(
                    own ->
                        Math.max(
                            1.0 / (double) sample.count(),
                            Math.min(own.low(), own.atMiddleScale())))
                .orElse(UNKNOWN_THETA)
            : 1;
  }

  /** The lower (−1) or upper (1) limit. */
  double limit(double p, double score, int direction) {
    double rank = rank(1 - p, score, direction);
    double last = (double) (rows.count() - 1);
    if (direction > 0 ? rank < 0 && !isCapped : rank(p, score, 1) < 0) {
      return direction * Double.POSITIVE_INFINITY;
    }
    double within = Math.max(0, Math.min(rank, last));
    double limit = farther(rows.observed(within), rows.coarseLimit(within, direction), direction);
    double edge =
        rows.edges()
            .map(
                edges ->
                    edges
                        .side(direction)
                        .at(direction < 0 ? Math.ceil(within) : Math.floor(within)))
            .orElse(limit);
    return Double.isNaN(limit)
        ? direction * Double.POSITIVE_INFINITY
        : farther(limit, edge, direction);
  }

  /** Whether the edges of the quantile's bucket differ by over a tenth. */
  boolean isInWideBucket(double p) {
    double rank = Math.floor(rows.rank(1 - p));
    return rows.edges()
        .filter(edges -> 0.9 * edges.upper().at(rank) > edges.lower().at(rank))
        .isPresent();
  }

  /** Above the largest row it is negative. */
  private double rank(double exceedance, double score, int direction) {
    double limit =
        QuantileIntervals.binomialLimit(exceedance, direction * score, theta, rows.count());
    // The row of rank r has r + 1 at or above it, and the largest cluster has about 1 / θ.
    return rows.rank(limit) - (direction > 0 ? 1 / theta : 0);
  }

  private static double farther(double one, double other, int direction) {
    return direction < 0 ? Math.min(one, other) : Math.max(one, other);
  }
}
