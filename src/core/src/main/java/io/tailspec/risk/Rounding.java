package io.tailspec.risk;

import io.tailspec.internal.compute.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The ranges that rounded values stand for. Values are taken to be rounded where any are tied. */
final class Rounding {
  /** For draws within the ranges. Simulated data are unlikely to have come from the same seed. */
  static final long SEED = 0x5DEECE66D7A11L;

  /**
   * A range reaches at most so many steps from its value, which closes the gaps of uneven steps.
   */
  private static final double REACH = 0.75;

  /** The median distance from a tied value to the nearest other; 0 if none is tied. */
  final double step;

  private final double[] distinct;

  Rounding(double[] sorted) {
    distinct =
        IntStream.range(0, sorted.length)
            .filter(i -> i == 0 || sorted[i] > sorted[i - 1])
            .mapToDouble(i -> sorted[i])
            .toArray();
    double[] gaps =
        IntStream.range(1, sorted.length)
            .filter(i -> sorted[i] == sorted[i - 1] && distinct.length > 1)
            .mapToDouble(i -> Math.min(gap(sorted[i], -1), gap(sorted[i], 1)))
            .toArray();
    step = gaps.length == 0 ? 0 : Quantiles.median(gaps);
  }

  /** The lower (−1) or upper (1) end of the range of one of the values. */
  double edge(double value, int direction) {
    double gap = gap(value, direction);
    return value
        + direction * (Double.isInfinite(gap) ? step / 2 : Math.min(gap / 2, REACH * step));
  }

  /**
   * Where the values above a threshold really begin: half a step under the first that is possible.
   */
  double startAbove(double threshold) {
    double emptySteps = Math.max(0, Math.ceil((distinct[0] - threshold) / step - 1.01));
    return step == 0 ? threshold : distinct[0] - (emptySteps + 0.5) * step;
  }

  private double gap(double value, int direction) {
    int neighbour = Arrays.binarySearch(distinct, value) + direction;
    return neighbour < 0 || neighbour == distinct.length
        ? Double.POSITIVE_INFINITY
        : Math.abs(distinct[neighbour] - value);
  }
}
