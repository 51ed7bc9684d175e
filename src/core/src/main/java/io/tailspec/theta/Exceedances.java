package io.tailspec.theta;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Estimates the extremal index θ from the times of the threshold exceedances, which are the values
 * strictly above a threshold. It has the intervals estimator of Ferro and Segers (<a
 * href="https://doi.org/10.1111/1467-9868.00401">2003</a>) and the runs estimator, as given in §5
 * of Hamidieh, Stoev and Michailidis (<a href="https://arxiv.org/abs/1005.4358">2009</a>). Neither
 * has a confidence interval.
 *
 * <p>A series that has under 32 rows, or is constant or monotonic, is treated as having no
 * exceedances. Instances are immutable.
 */
public final class Exceedances {
  private final int count;
  private final int[] positions;

  private Exceedances(Series series, double[] values, double threshold) {
    count = values.length;
    positions =
        SeriesFit.ifUnusable(series, true).isPresent()
            ? new int[0]
            : IntStream.range(0, count).filter(i -> values[i] > threshold).toArray();
  }

  /**
   * Finds the exceedances of a threshold.
   *
   * @param series the rows in time order
   * @param threshold the value to exceed
   * @return the exceedances
   */
  public static Exceedances above(Series series, double threshold) {
    return new Exceedances(series, series.toArray(), threshold);
  }

  /**
   * Finds the exceedances of an empirical quantile, interpolated as by {@code PERCENTILE_CONT}.
   *
   * @param series the rows in time order
   * @param quantile the probability of that quantile, from 1e-9 to 1 − 1e-9
   * @return the exceedances
   * @throws IllegalArgumentException if the probability is out of range
   */
  public static Exceedances aboveQuantile(Series series, double quantile) {
    Bounds.probability("quantile", quantile);
    double[] sorted = series.toArray();
    Arrays.sort(sorted);
    return above(series, sorted.length == 0 ? 0 : Quantiles.ofSorted(sorted, quantile));
  }

  /**
   * Computes the intervals estimator (5.21) from the N − 1 interexceedance times T. It is 2(Σ(T −
   * 1))² / ((N − 1)·Σ(T − 1)(T − 2)) if some T is above 2, and otherwise 2(ΣT)² / ((N − 1)·ΣT²).
   *
   * @return θ, cut at 1; empty for under two exceedances
   */
  public OptionalDouble intervals() {
    if (positions.length < 2) {
      return OptionalDouble.empty();
    }
    double[] gaps =
        IntStream.range(1, positions.length)
            .mapToDouble(i -> positions[i] - positions[i - 1])
            .toArray();
    // The form without bias needs a gap above 2.
    int offset = Arrays.stream(gaps).anyMatch(gap -> gap > 2) ? 1 : 0;
    double sum = Arrays.stream(gaps).map(gap -> gap - offset).sum();
    double squares = Arrays.stream(gaps).map(gap -> (gap - offset) * (gap - 2 * offset)).sum();
    return OptionalDouble.of(Math.min(1, 2 * sum * sum / (gaps.length * squares)));
  }

  /**
   * Computes the runs estimator (5.20): the share of exceedances that are followed by r rows
   * without one. Those in the last r rows are not counted. The paper's numerator also counts values
   * equal to the threshold; this one does not.
   *
   * @param length the run length r, from 1 to {@link Series#MAX_VALUES}
   * @return θ; empty if under two exceedances are counted, or none of them ends a cluster
   * @throws IllegalArgumentException if the run length is out of range
   */
  public OptionalDouble runs(int length) {
    Bounds.between("r", length, 1, Series.MAX_VALUES);
    int seen = 0;
    int clusterEnds = 0;
    for (; seen < positions.length && positions[seen] < count - length; seen++) {
      if (seen + 1 == positions.length || positions[seen + 1] - positions[seen] > length) {
        clusterEnds++;
      }
    }
    // With no cluster seen to end, 0 would claim one of infinite length.
    return seen < 2 || clusterEnds == 0
        ? OptionalDouble.empty()
        : OptionalDouble.of((double) clusterEnds / seen);
  }
}
