package io.tailspec.theta;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * θ from the places of the values that lie strictly above a threshold. Neither estimator has an
 * interval. Each is empty for a series that is too short or sorted, or with under two such values.
 */
public final class Exceedances {
  private final int count;
  private final int[] places;

  private Exceedances(Series series, double[] values, double threshold) {
    count = values.length;
    places =
        SeriesFit.ifUnusable(series, true).isPresent()
            ? new int[0]
            : IntStream.range(0, count).filter(i -> values[i] > threshold).toArray();
  }

  /** The values above a threshold. */
  public static Exceedances above(Series series, double threshold) {
    return new Exceedances(series, series.toArray(), threshold);
  }

  /** The values above this quantile of the series. */
  public static Exceedances aboveQuantile(Series series, double quantile) {
    Bounds.probability("quantile", quantile);
    double[] sorted = series.toArray();
    Arrays.sort(sorted);
    return above(series, sorted.length == 0 ? 0 : Quantiles.ofSorted(sorted, quantile));
  }

  /** The estimator of Ferro and Segers, from the gaps between them: (5.21) of Hamidieh et al. */
  public OptionalDouble intervals() {
    if (places.length < 2) {
      return OptionalDouble.empty();
    }
    double[] gaps =
        IntStream.range(1, places.length).mapToDouble(i -> places[i] - places[i - 1]).toArray();
    // The form without bias needs a gap above 2.
    int shift = Arrays.stream(gaps).anyMatch(gap -> gap > 2) ? 1 : 0;
    double sum = Arrays.stream(gaps).map(gap -> gap - shift).sum();
    double squares = Arrays.stream(gaps).map(gap -> (gap - shift) * (gap - 2 * shift)).sum();
    return OptionalDouble.of(Math.min(1, 2 * sum * sum / (gaps.length * squares)));
  }

  /** The share of them that are followed by so many values that are not: their (5.20). */
  public OptionalDouble runs(int length) {
    Bounds.between("r", length, 1, Series.MAX_VALUES);
    int seen = 0;
    int ends = 0;
    for (; seen < places.length && places[seen] < count - length; seen++) {
      if (seen + 1 == places.length || places[seen + 1] - places[seen] > length) {
        ends++;
      }
    }
    // With no cluster seen to end, 0 would claim one of infinite length.
    return seen < 2 || ends == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) ends / seen);
  }
}
