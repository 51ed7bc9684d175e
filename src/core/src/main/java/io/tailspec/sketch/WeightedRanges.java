package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.List;

/**
 * The merge of unequal weights where some rows are in {@link Ranges}. Rows with no order need no
 * {@link WeightedState}: with the counts scaled to add up to (Σw)² / Σw², and the weight Σw² / Σw
 * for all, both sums are kept.
 */
final class WeightedRanges {
  /** An input's rows, and the weight of each relative to the heaviest input's. */
  private record Layer(List<Range> ranges, double weight) {
    double rows() {
      return (double) ranges.stream().mapToLong(Range::units).sum() / Range.ROW;
    }
  }

  private WeightedRanges() {}

  /** The order in which the inputs are given does not matter. */
  static Sketch of(List<Sketch> inputs) {
    double heaviest = inputs.stream().mapToDouble(Sketch::weight).max().orElseThrow();
    List<Layer> layers =
        WeightedState.sorted(inputs).stream().map(one -> layer(one, heaviest)).toList();
    double mass = 0;
    double squares = 0;
    double rows = 0;
    for (Layer layer : layers) {
      mass += layer.rows() * layer.weight();
      squares += layer.rows() * layer.weight() * layer.weight();
      rows += layer.rows();
    }
    Limits.checkRoom(0, (long) Math.ceil(rows));
    double unit = squares / mass;
    List<Range> scaled = new ArrayList<>();
    for (Layer layer : layers) {
      for (Range range : layer.ranges()) {
        scaled.add(
            new Range(
                range.low(), range.high(), Range.unitsOf(range.rows() * (layer.weight() / unit))));
      }
    }
    return Sketch.unordered(0, Histogram.EMPTY, Ranges.of(scaled, 0))
        .weighted(Math.max(heaviest * unit, Double.MIN_VALUE));
  }

  private static Layer layer(Sketch input, double heaviest) {
    List<Range> all = new ArrayList<>(input.ranges().all());
    all.addAll(input.histogram().asRanges());
    WeightedState blended = input.weightedState();
    double ofRow = blended == null ? 1 : Math.min(1, blended.squares() / blended.mass());
    return new Layer(
        all,
        WeightedState.times(
            Math.max(input.weight() / heaviest, WeightedState.LEAST_WEIGHT), ofRow));
  }
}
