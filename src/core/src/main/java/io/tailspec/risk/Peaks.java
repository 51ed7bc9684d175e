package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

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

  private final double[] sorted;
  private final double threshold;
  private final int exceedances;
  private final List<Cluster> clusters = new ArrayList<>();

  private Peaks(Series series, ToDoubleFunction<double[]> thresholdOfSorted, int r) {
    Bounds.between("r", r, 0, Series.MAX_VALUES);
    double[] values = series.toArray();
    sorted = values.clone();
    Arrays.sort(sorted);
    Cancellation.check();
    threshold = thresholdOfSorted.applyAsDouble(sorted);
    int count = 0;
    for (int row = 1; row <= values.length; row++) {
      if (values[row - 1] > threshold) {
        add(row, values[row - 1], r);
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
        sorted -> sorted.length == 0 ? Double.NaN : Quantiles.ofSorted(sorted, quantile),
        r);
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

  EmpiricalBody body() {
    return new EmpiricalBody(sorted, threshold, exceedances);
  }

  private void add(int row, double value, int r) {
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
