package io.tailspec.sketch;

/** A value of a {@link WeightedState}, and its weight. */
record Weighted(double value, double weight) {
  Weighted times(double factor) {
    return new Weighted(value, WeightedState.times(weight, factor));
  }
}
