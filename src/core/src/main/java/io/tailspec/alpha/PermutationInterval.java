package io.tailspec.alpha;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.internal.compute.Resampler;
import io.tailspec.sketch.Series;
import java.util.stream.IntStream;

/** The percentile confidence interval from random permutations: §5.3 of Stoev et al. (2011). */
final class PermutationInterval {
  private PermutationInterval() {}

  /** The estimate with this interval in place of its own. */
  static Estimate around(Estimate estimate, Series series, AlphaOptions options) {
    Bounds.work(options.permutations(), series.count(), "n_out");
    Regression line =
        new Regression(series.spectrum(), estimate.j1(), estimate.j2(), options.weights());
    Resampler resampler = new Resampler(series.toArray(), options.seed());
    double[] slopes =
        IntStream.range(0, options.permutations())
            .mapToDouble(i -> line.slopeOf(resampler.permuted()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double tail = (1 - options.level()) / 2;
    // With no usable permutation, which takes nearly no positive values, the data set no bounds.
    double low = slopes.length == 0 ? 0 : inverse(Quantiles.ofSorted(slopes, 1 - tail));
    double high = inverse(slopes.length == 0 ? 0 : Quantiles.ofSorted(slopes, tail));
    return new Estimate(
        estimate.alpha(), low, high, estimate.j1(), estimate.j2(), estimate.intercept());
  }

  private static double inverse(double slope) {
    return slope < Diagnosis.NO_SLOPE ? Double.POSITIVE_INFINITY : 1 / slope;
  }
}
