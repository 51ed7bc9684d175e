package io.tailspec.risk;

import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * The maxima, or the peaks, that a distribution is fitted to.
 *
 * @param y for each its covariate or its flag of censoring, as the options say
 * @param threshold NaN for maxima
 */
@SuppressWarnings("ArrayRecordComponent")
record FittedValues(double[] values, double[] y, double threshold, FitOptions options) {
  /** Why censored rows give no likelihood of the maxima of blocks or clusters. */
  static final String HIDDEN_CENSORING =
      "A censored row lies under the largest of its block or cluster, so it is not known which is the maximum. Fit single rows, with model=gpd and r=0.";

  static FittedValues plain(double[] values, double threshold, FitOptions options) {
    return new FittedValues(values, new double[values.length], threshold, options.plain());
  }

  /**
   * The flag of the maximum of some rows, or NaN if a censored one under it might be the larger.
   */
  static double flagOfMaximum(double[] values, double[] flags, IntStream rows, double maximum) {
    int[] censored = rows.filter(row -> flags[row] != 0).toArray();
    if (Arrays.stream(censored).anyMatch(row -> values[row] == maximum)) {
      return 1;
    }
    return censored.length == 0 ? 0 : Double.NaN;
  }

  boolean areMaxima() {
    return Double.isNaN(threshold);
  }

  boolean isCensored(int i) {
    return options.y == FitOptions.Y.CENSORED && y[i] != 0;
  }

  /** Those that are not censored, ascending. */
  double[] exact() {
    double[] exact =
        IntStream.range(0, values.length)
            .filter(i -> !isCensored(i))
            .mapToDouble(i -> values[i])
            .toArray();
    Arrays.sort(exact);
    return exact;
  }

  /**
   * Kaplan and Meier's: a censored value leaves its weight to those above it. Empty if there are
   * none.
   */
  OptionalDouble meanExcess() {
    int[] order = ascending(values);
    if (order.length == 0 || isCensored(order[order.length - 1])) {
      return OptionalDouble.empty();
    }
    double weight = 1.0 / order.length;
    double mean = 0;
    for (int i = 0; i < order.length; i++) {
      if (isCensored(order[i])) {
        weight *= 1 + 1.0 / (order.length - 1 - i);
      } else {
        mean += weight * (values[order[i]] - threshold);
      }
    }
    return OptionalDouble.of(mean);
  }

  /** The values' places in the order of these keys. Among ties the censored ones come last. */
  int[] ascending(double[] keys) {
    return IntStream.range(0, keys.length)
        .boxed()
        .sorted(Comparator.<Integer>comparingDouble(i -> keys[i]).thenComparing(this::isCensored))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
