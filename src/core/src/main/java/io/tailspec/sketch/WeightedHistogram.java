package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * The distribution of weighted rows. As in a {@link BucketStore}, the largest values are exact and
 * the others share buckets. Values of negligible weight are dropped, so that old extremes are
 * evicted.
 *
 * @param unknown the weight of the negative values that were only counted
 * @param points distinct values, descending
 */
record WeightedHistogram(
    double unknown, int positiveShift, int negativeShift, List<Weighted> points) {
  /** Twice a store's, since values that have decayed take up most of the places. */
  static final int EXACT = 2 * BucketStore.TOP_VALUES;

  static final int MAX_POINTS = EXACT + 2 * BucketStore.MAX_BUCKETS + 1;

  /** The share of an effective row below which a value is dropped. */
  private static final double NEGLIGIBLE = 0x1p-14;

  static WeightedHistogram of(Sketch sketch) {
    Distribution values = sketch.distribution();
    return new WeightedHistogram(
        (double) (values.count() - values.known()),
        sketch.histogram().positive().shift(),
        sketch.histogram().negative().shift(),
        IntStream.range(0, values.entries())
            .mapToObj(entry -> new Weighted(values.value(entry), (double) values.rows(entry)))
            .toList());
  }

  WeightedHistogram times(double factor) {
    return new WeightedHistogram(
        unknown == 0 ? 0 : WeightedState.times(unknown, factor),
        positiveShift,
        negativeShift,
        points.stream().map(point -> point.times(factor)).toList());
  }

  /** Takes the weight of one effective row. */
  WeightedHistogram plus(WeightedHistogram later, double unit) {
    List<Weighted> all = new ArrayList<>(points);
    all.addAll(later.points);
    all.sort(Comparator.comparingDouble(Weighted::value).reversed());
    List<Weighted> distinct = pool(all, (a, b) -> a.doubleValue() == b.doubleValue());
    distinct.removeIf(point -> point.weight() < NEGLIGIBLE * unit);
    int exact = Math.min(EXACT, distinct.size());
    List<Weighted> rest = distinct.subList(exact, distinct.size());
    int above = leastShift(rest, 1);
    int below = leastShift(rest, -1);
    List<Weighted> kept = new ArrayList<>(distinct.subList(0, exact));
    kept.addAll(pool(rest, (a, b) -> shareBucket(a, b, a > 0 ? above : below)));
    return new WeightedHistogram(unknown + later.unknown, above, below, kept);
  }

  /** So many rows of equal weight, by rounding the running total of the weights. */
  Histogram effective(long rows) {
    double total = unknown;
    for (Weighted point : points) {
      total += point.weight();
    }
    HistogramBuilder histogram = new HistogramBuilder();
    histogram.coarsen(positiveShift, negativeShift);
    double passed = 0;
    long placed = 0;
    for (Weighted point : points) {
      passed += point.weight();
      long reached = Math.min(rows, (long) Math.floor(passed / total * (double) rows + 0.5));
      if (reached > placed) {
        histogram.add(point.value(), reached - placed);
        placed = reached;
      }
    }
    histogram.add(new Histogram(rows - placed, 0, BucketStore.EMPTY, BucketStore.EMPTY));
    return histogram.build();
  }

  private static int leastShift(List<Weighted> points, int sign) {
    int[] codes =
        points.stream()
            .filter(p -> p.value() * sign > 0)
            .mapToInt(p -> BucketStore.code(p.value()))
            .toArray();
    for (int shift = 0; ; shift++) {
      int buckets = 1;
      for (int i = 1; i < codes.length; i++) {
        buckets += codes[i] >> shift == codes[i - 1] >> shift ? 0 : 1;
      }
      if (buckets <= BucketStore.MAX_BUCKETS) {
        return shift;
      }
    }
  }

  private static boolean shareBucket(double a, double b, int shift) {
    return Math.signum(a) == Math.signum(b)
        && BucketStore.code(a) >> shift == BucketStore.code(b) >> shift;
  }

  /** Replaces each run of values that belong with its first by their weighted mean. */
  private static List<Weighted> pool(List<Weighted> points, BiPredicate<Double, Double> together) {
    List<Weighted> pooled = new ArrayList<>();
    for (int from = 0, to; from < points.size(); from = to) {
      double first = points.get(from).value();
      double weight = points.get(from).weight();
      double share = weight; // Of the first value, lest a sum overflow.
      for (to = from + 1;
          to < points.size() && together.test(first, points.get(to).value());
          to++) {
        weight += points.get(to).weight();
        share += points.get(to).weight() * (first == 0 ? 1 : points.get(to).value() / first);
      }
      double least = points.get(to - 1).value();
      pooled.add(new Weighted(Math.max(least, Math.min(first, first * (share / weight))), weight));
    }
    return pooled;
  }
}
