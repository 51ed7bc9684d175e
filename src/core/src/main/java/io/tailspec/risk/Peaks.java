package io.tailspec.risk;

import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Series;
import io.tailspec.theta.Exceedances;
import io.tailspec.theta.ThetaEstimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The peaks over a threshold, by runs declustering as in Coles (<a
 * href="https://doi.org/10.1007/978-1-4471-3675-0">2001</a>). An exceedance is a value strictly
 * above the threshold. A cluster of them ends after r consecutive rows without one, so with r = 0
 * each exceedance is a cluster of its own. Instances are immutable.
 *
 * @see GpdFit
 */
public final class Peaks {
  /**
   * One cluster of exceedances. Rows count from 1.
   *
   * @param firstRow the row of its first exceedance
   * @param lastRow the row of its last
   * @param peakRow the row of its largest value, the earliest if tied
   * @param peak that value
   */
  public record Cluster(int firstRow, int lastRow, int peakRow, double peak) {}

  /**
   * An automatic threshold has at least 2 to this power clusters above it, where there are so many.
   */
  private static final int LEAST_AUTO_POINT = 5;

  private static final double USUAL_QUANTILE = 0.95;
  private static final int ROWS_PER_CENSORED = 8;

  private final Series series;
  private final Lazy<double[]> sorted;
  private final double threshold;
  private final int r;
  private final int exceedances;
  private final List<Cluster> clusters = new ArrayList<>();

  private Peaks(Series series, ToDoubleFunction<Lazy<double[]>> thresholdOfSorted, int r) {
    this.r = Bounds.between("r", r, 0, Series.MAX_VALUES);
    this.series = series;
    double[] values = series.toArray();
    sorted = new Lazy<>(() -> Arrays.stream(series.toArray()).sorted().toArray());
    threshold = thresholdOfSorted.applyAsDouble(sorted);
    Cancellation.check();
    int count = 0;
    for (int row = 1; row <= values.length; row++) {
      if (values[row - 1] > threshold) {
        add(row, values[row - 1]);
        count++;
      }
    }
    exceedances = count;
  }

  /**
   * Finds the peaks over a threshold.
   *
   * @param series the rows in time order
   * @param threshold the value to exceed
   * @param r the run length, from 0 to {@link Series#MAX_VALUES}
   * @return the peaks
   * @throws IllegalArgumentException if the threshold is not finite, or r is out of range
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Peaks above(Series series, double threshold, int r) {
    if (!Double.isFinite(threshold)) {
      throw new IllegalArgumentException("threshold must be a finite number, but is " + threshold);
    }
    return new Peaks(series, sorted -> threshold, r);
  }

  /**
   * Finds the peaks over an empirical quantile, interpolated as by {@code PERCENTILE_CONT}.
   *
   * @param series the rows in time order
   * @param quantile the probability of that quantile, from 1e-9 to 1 − 1e-9
   * @param r the run length, from 0 to {@link Series#MAX_VALUES}
   * @return the peaks
   * @throws IllegalArgumentException if an argument is out of range
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static Peaks aboveQuantile(Series series, double quantile, int r) {
    Bounds.probability("quantile", quantile);
    return new Peaks(
        series,
        sorted -> series.count() == 0 ? Double.NaN : Quantiles.ofSorted(sorted.get(), quantile),
        r);
  }

  /**
   * Chooses a threshold. Its rank is the geometric mean under the posterior of {@link TailRisk#of},
   * among the thresholds with 32 clusters or more above them. It lies halfway between two distinct
   * values. With too few such values for that model, it is the quantile 0.95.
   *
   * @param series the rows in time order
   * @return the threshold; empty if there are no rows
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static OptionalDouble autoThreshold(Series series) {
    return autoThreshold(series, FitOptions.DEFAULTS);
  }

  /**
   * Chooses a threshold for a fit with these options. Censored rows say little of the shape, so the
   * threshold of {@link #autoThreshold(Series)} is lowered until it has eight rows above it for
   * each censored one that it had. It leaves out at least half as many rows as are uncensored.
   *
   * @param series the rows in time order, paired if the options use y
   * @param options those of the fit
   * @return the threshold; empty if there are no rows
   * @throws IllegalArgumentException if y is missing
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static OptionalDouble autoThreshold(Series series, FitOptions options) {
    Distribution distribution = series.distribution();
    OptionalDouble plain = ofPosterior(series, distribution);
    if (options.y != FitOptions.Y.CENSORED || plain.isEmpty()) {
      return plain;
    }
    double[] values = series.toArray();
    double[] flags = options.secondNumbers(series);
    double[] censored =
        IntStream.range(0, values.length)
            .filter(row -> flags[row] != 0)
            .mapToDouble(row -> values[row])
            .toArray();
    long above = Arrays.stream(censored).filter(value -> value >= plain.orElseThrow()).count();
    long rank = Math.min(ROWS_PER_CENSORED * above, (values.length + censored.length - 1) / 2);
    return OptionalDouble.of(Math.min(plain.orElseThrow(), justUnder(series, distribution, rank)));
  }

  private static OptionalDouble ofPosterior(Series series, Distribution values) {
    long count = series.count();
    TailChoice.Posterior model = new TailChoice.Posterior(TailPrior.TUNED);
    double theta = model.theta(series, values).map(ThetaEstimate::high).orElse(1.0);
    Optional<OrderStatisticGrid> grid =
        OrderStatisticGrid.of(values, count, theta, BoundTransform.NONE);
    if (grid.isEmpty()) {
      return values.valueAt((1 - USUAL_QUANTILE) * (double) (count - 1));
    }
    double point = new TailPosterior(grid.get(), model.prior()).meanThreshold(LEAST_AUTO_POINT);
    long rank = Math.round((Math.pow(2, point) - 1) / grid.get().thinning());
    return OptionalDouble.of(justUnder(series, values, rank));
  }

  /** Halfway from the value of a rank to the next smaller one. */
  private static double justUnder(Series series, Distribution values, long rank) {
    double least = values.valueAt((double) rank).orElseThrow();
    double below =
        Arrays.stream(series.toArray()).filter(value -> value < least).max().orElse(least);
    return least / 2 + below / 2;
  }

  /**
   * Chooses a run length by the automatic declustering of Ferro and Segers (<a
   * href="https://doi.org/10.1111/1467-9868.00401">2003</a>). With N exceedances and their
   * intervals estimate of θ, the ⌊θN⌋ longest gaps between exceedances separate the clusters.
   *
   * @param series the rows in time order
   * @param threshold the value to exceed
   * @return the run length; 0 if no clustering is seen
   */
  public static int autoRunLength(Series series, double threshold) {
    double[] values = series.toArray();
    int[] rows = IntStream.range(0, values.length).filter(i -> values[i] > threshold).toArray();
    int[] gaps = IntStream.range(1, rows.length).map(i -> rows[i] - rows[i - 1]).sorted().toArray();
    int separating = (int) expectedClusters(series, threshold, rows.length);
    return separating >= gaps.length ? 0 : gaps[gaps.length - 1 - separating];
  }

  /** {@return the threshold; empty only for a quantile of no rows} */
  public OptionalDouble threshold() {
    return Double.isNaN(threshold) ? OptionalDouble.empty() : OptionalDouble.of(threshold);
  }

  /** {@return the number of rows above the threshold} */
  public int exceedances() {
    return exceedances;
  }

  /** {@return an unmodifiable list of the clusters in time order} */
  public List<Cluster> clusters() {
    return Collections.unmodifiableList(clusters);
  }

  /** How many clusters the gaps between the exceedances suggest. */
  double expectedClusters() {
    return expectedClusters(series, threshold, exceedances);
  }

  private static double expectedClusters(Series series, double threshold, int exceedances) {
    return Exceedances.above(series, threshold).intervals().orElse(1) * exceedances;
  }

  EmpiricalBody body(FitOptions options) {
    return options.y == FitOptions.Y.CENSORED
        ? EmpiricalBody.ofCensored(series.toArray(), options.secondNumbers(series), threshold)
        : new EmpiricalBody(sorted.get(), threshold, exceedances);
  }

  /** The peaks, each with the y of its own row. */
  FittedValues toFit(FitOptions options) {
    double[] values = series.toArray();
    double[] y = options.secondNumbers(series);
    return new FittedValues(
        clusters.stream().mapToDouble(Cluster::peak).toArray(),
        clusters.stream()
            .mapToDouble(
                cluster ->
                    options.y == FitOptions.Y.CENSORED
                        ? FittedValues.flagOfMaximum(
                            values, y, exceedingRows(cluster, values), cluster.peak)
                        : y[cluster.peakRow - 1])
            .toArray(),
        threshold().orElse(0),
        options);
  }

  /** Counted from 0. Takes the values of the series. */
  IntStream exceedingRows(Cluster cluster, double[] values) {
    return IntStream.range(cluster.firstRow - 1, cluster.lastRow)
        .filter(row -> values[row] > threshold);
  }

  /** The same peaks, with the values and the threshold moved. */
  Peaks raisedBy(double rise) {
    double[] values = series.toArray();
    double[] moved = Arrays.stream(values).map(value -> value + rise).toArray();
    if (!Arrays.stream(moved).allMatch(Double::isFinite)
        || Math.abs(rise) > 1e9 * UnitRange.of(values).half()) {
      throw new IllegalArgumentException("at is too far from the rows' y");
    }
    return above(Series.of(moved), threshold + rise, r);
  }

  Series series() {
    return series;
  }

  private void add(int row, double value) {
    int last = clusters.size() - 1;
    if (last < 0 || row - clusters.get(last).lastRow > r) {
      clusters.add(new Cluster(row, row, row, value));
    } else {
      Cluster open = clusters.get(last);
      int peakRow = value > open.peak ? row : open.peakRow;
      clusters.set(last, new Cluster(open.firstRow, row, peakRow, Math.max(value, open.peak)));
    }
  }
}
