package io.tailspec.sketch;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of a weighted merge, for rows of unequal weights. It is read as an ordinary sketch with
 * the effective sample size (Σw)² / Σw², so no estimator knows of weights. The weights are relative
 * to the heaviest row's, and never below {@link #LEAST_WEIGHT}, so no number of merges lets one
 * underflow.
 *
 * @param count the rows, whatever their weights
 * @param mass Σw
 * @param squares Σw²
 * @param blocks null if some of the rows have no order
 */
record WeightedState(
    long count,
    double mass,
    double squares,
    @Nullable WeightedBlocks blocks,
    WeightedHistogram values) {
  static final double LEAST_WEIGHT = 0x1p-200;

  /**
   * The weighted merge of sketches that have rows. The order in which they are given does not
   * matter.
   */
  static Sketch of(List<Sketch> inputs) {
    List<Sketch> sorted = sorted(inputs);
    double heaviest = sorted.get(sorted.size() - 1).weight();
    return sorted.stream()
        .map(input -> of(input).times(Math.max(input.weight() / heaviest, LEAST_WEIGHT)))
        .reduce(WeightedState::plus)
        .orElseThrow()
        .toSketch(heaviest);
  }

  /** From the lightest up, in an order that depends on their bytes alone. */
  static List<Sketch> sorted(List<Sketch> inputs) {
    return inputs.stream()
        .sorted(
            Comparator.comparingDouble(Sketch::weight)
                .thenComparing(input -> input.weightedState() == null)
                .thenComparing(Sketch::toBytes, Arrays::compareUnsigned))
        .toList();
  }

  static double times(double weight, double factor) {
    return Math.max(weight * factor, LEAST_WEIGHT);
  }

  Sketch toSketch(double weight) {
    long rows = Math.max(1, Math.min(count, Math.round(mass / squares * mass)));
    return new Sketch(
        Kind.WEIGHTED_MERGE,
        blocks == null ? BlockState.unordered(rows) : blocks.effective(rows),
        values.effective(rows),
        weight,
        this);
  }

  private static WeightedState of(Sketch sketch) {
    WeightedState own = sketch.weightedState();
    if (own != null) {
      return own;
    }
    double rows = (double) sketch.count();
    return new WeightedState(
        sketch.count(),
        rows,
        rows,
        sketch.isOrdered() ? WeightedBlocks.of(sketch.blocks()) : null,
        WeightedHistogram.of(sketch));
  }

  private WeightedState times(double factor) {
    return new WeightedState(
        count,
        times(mass, factor),
        times(squares, factor * factor),
        blocks == null ? null : blocks.times(factor),
        values.times(factor));
  }

  private WeightedState plus(WeightedState later) {
    Limits.checkRoom(count, later.count);
    return new WeightedState(
        count + later.count,
        mass + later.mass,
        squares + later.squares,
        blocks == null || later.blocks == null ? null : blocks.plus(later.blocks),
        values.plus(later.values, (squares + later.squares) / (mass + later.mass)));
  }
}
