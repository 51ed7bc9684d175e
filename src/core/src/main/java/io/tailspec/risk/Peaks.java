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
 * The values of a series that lie strictly above a threshold, in clusters. A cluster ends once r
 * rows in a row are not above it, so with r = 0 each exceedance is a cluster of its own.
 */
public final class Peaks {
  /**
   * A cluster's first and last exceedance and its largest, the first if tied. Rows count from 1.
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

  /** The peaks above a threshold. */
  public static Peaks above(Series series, double threshold, int r) {
    if (!Double.isFinite(threshold)) {
      throw new IllegalArgumentException("threshold must be a finite number, but is " + threshold);
    }
    return new Peaks(series, sorted -> threshold, r);
  }

  /** The peaks above this quantile of the series. */
  public static Peaks aboveQuantile(Series series, double quantile, int r) {
    Bounds.probability("quantile", quantile);
    return new Peaks(
        series,
        sorted -> sorted.length == 0 ? Double.NaN : Quantiles.ofSorted(sorted, quantile),
        r);
  }

  /** Empty only for a quantile of no rows. */
  public OptionalDouble threshold() {
    return Double.isNaN(threshold) ? OptionalDouble.empty() : OptionalDouble.of(threshold);
  }

  /** The number of rows above the threshold. */
  public int exceedances() {
    return exceedances;
  }

  /** The clusters in time order. */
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
