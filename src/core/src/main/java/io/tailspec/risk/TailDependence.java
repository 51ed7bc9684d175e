package io.tailspec.risk;

import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;

/**
 * Whether two series have their extremes together, by ranks. If they do, χ settles above 0 as p
 * rises, and χ̄ goes to 1. If not, χ dies away, and χ̄ settles under 1: at 0 for independent
 * series, and at the correlation for Gaussian ones.
 *
 * <p>Ties may leave fewer rows above one series' quantile than above the other's. The other's
 * threshold is then raised to match, so a series is fully dependent on a rounded copy of itself.
 *
 * @param p the probability of the quantiles
 * @param jointRows the rows in which both series are above theirs
 * @param chi the share of the rows above x's quantile in which y is above its own
 * @param interval the confidence interval of χ: Clopper and Pearson's, for the effective number of
 *     rows that the variation between stretches of the series shows
 * @param chiBar ln(P(x above) × P(y above)) / ln P(both above) − 1
 * @param message why something is empty, or a caution
 */
public record TailDependence(
    double p,
    long jointRows,
    OptionalDouble chi,
    Optional<Interval> interval,
    OptionalDouble chiBar,
    Optional<String> message) {
  private static final int MOST_STRETCHES = 64;

  /** Joint rows in no more stretches than this are taken to cluster as much as a margin. */
  private static final int FEW_STRETCHES = 10;

  /**
   * Measures the dependence at several probabilities.
   *
   * @param pairs both series in time order, {@linkplain Series#pairedWith paired}
   * @param level the confidence level, from 1e-9 to 1 − 1e-9
   * @param probabilities each strictly between 0 and 1
   * @return an unmodifiable list with one row for each probability
   * @throws IllegalArgumentException if the series is not paired, or an argument is out of range
   */
  public static List<TailDependence> of(Series pairs, double level, double... probabilities) {
    Bounds.probability("level", level);
    Margin x = new Margin(pairs);
    Margin y =
        new Margin(
            pairs
                .paired()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "it needs pairs, but was given a series. Make them with tail_pairs(x, y ORDER BY ...)")));
    return Arrays.stream(probabilities)
        .map(ArgumentChecks::probability)
        .mapToObj(p -> of(p, x, y, level))
        .toList();
  }

  private static final class Margin {
    final double[] values;
    final double[] sorted;
    final boolean isInOrderOfSize;

    Margin(Series series) {
      isInOrderOfSize = TailIndex.isSorted(series);
      values = series.toArray();
      sorted = Arrays.stream(values).sorted().toArray();
    }

    int rowsAboveQuantile(double p) {
      double quantile = sorted.length == 0 ? 0 : Quantiles.ofSorted(sorted, p);
      return (int) Arrays.stream(sorted).filter(value -> value > quantile).count();
    }

    /** So many of the largest rows, and any that tie with the last of them. */
    IntPredicate largest(int rows) {
      return row -> values[row] >= sorted[sorted.length - rows];
    }
  }

  private static TailDependence of(double p, Margin x, Margin y, double level) {
    Cancellation.check();
    int count = x.values.length;
    int rows = Math.min(x.rowsAboveQuantile(p), y.rowsAboveQuantile(p));
    if (rows == 0) {
      return new TailDependence(
          p,
          0,
          OptionalDouble.empty(),
          Optional.empty(),
          OptionalDouble.empty(),
          Optional.of(
              "No row of one series lies above this quantile, since its largest values tie. Take a lower probability."));
    }
    double[] ofX = byStretch(count, x.largest(rows));
    double[] ofY = byStretch(count, y.largest(rows));
    double[] ofBoth = byStretch(count, x.largest(rows).and(y.largest(rows)));
    double joint = StatUtils.sum(ofBoth);
    double chi = joint / rows;

    // Ranks fix the margins, so each row's influence on χ is its own less half of χ for each
    // margin.
    double[] influence = new double[ofBoth.length];
    Arrays.setAll(influence, i -> ofBoth[i] - chi / 2 * (ofX[i] + ofY[i]));
    double independent = rows * chi * (1 - chi) * (1 - chi / 2);
    // A few joint rows cannot show their own clusters, which are no longer than those of a margin.
    double ofMargins =
        Math.min(inflation(ofX, StatUtils.sum(ofX)), inflation(ofY, StatUtils.sum(ofY)));
    double doubt =
        Math.min(1, FEW_STRETCHES / (double) Arrays.stream(ofBoth).filter(own -> own > 0).count());
    double inflation =
        Math.max(1 + doubt * Math.max(0, ofMargins - 1), inflation(influence, independent));
    double effective = rows / inflation / (1 - chi / 2);
    return new TailDependence(
        p,
        (long) joint,
        OptionalDouble.of(chi),
        Optional.of(
            new Interval(
                lowerLimit(chi, effective, level), 1 - lowerLimit(1 - chi, effective, level))),
        joint == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(
                FastMath.log(StatUtils.sum(ofX) / count * StatUtils.sum(ofY) / count)
                        / FastMath.log(joint / count)
                    - 1),
        message(joint, x, y));
  }

  private static Optional<String> message(double joint, Margin x, Margin y) {
    if (joint == 0) {
      return Optional.of(
          "No row has both series above their quantiles, so there is no chi_bar. Take a lower probability.");
    }
    return x.isInOrderOfSize || y.isInOrderOfSize
        ? Optional.of(
            "One series is sorted by size or follows a trend, which counts as one long cluster and widens the interval. Order the rows by time, or at random if they have none.")
        : Optional.empty();
  }

  /** How many rows count in each of some stretches of equal length. */
  private static double[] byStretch(int count, IntPredicate counts) {
    double[] sums = new double[Math.min(MOST_STRETCHES, (int) Math.sqrt(count))];
    IntStream.range(0, count)
        .filter(counts)
        .forEach(row -> sums[(int) ((long) row * sums.length / count)]++);
    return sums;
  }

  /** The variance of a total, over what independent rows would give it. */
  private static double inflation(double[] byStretch, double independent) {
    return independent > 0 ? byStretch.length * StatUtils.variance(byStretch) / independent : 1;
  }

  private static double lowerLimit(double share, double rows, double level) {
    return share == 0
        ? 0
        : new BetaDistribution(null, share * rows, (1 - share) * rows + 1, 1e-12)
            .inverseCumulativeProbability((1 - level) / 2);
  }
}
