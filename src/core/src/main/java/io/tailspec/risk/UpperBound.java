package io.tailspec.risk;

import io.tailspec.sketch.internal.DistinctValues;

/** Tells a largest value that nothing can pass from one that recurs by chance. */
final class UpperBound {
  private static final int TIES = 4;
  private static final double CLUSTERS = 2.5;

  /** A pile has so many times the mean rows of the next few values. */
  private static final int PILE = 2;

  private static final int NEIGHBOURS = 3;

  /** The rows that the next value up would have had, going by the last two. */
  private static final int MISSING_ROWS = 8;

  private UpperBound() {}

  /** Rows pile up on a cap. Whole numbers that end abruptly, like a die's, are bounded too. */
  static boolean isIn(DistinctValues steps, double theta) {
    if (steps.size() == 0 || steps.rows(0) < TIES || (double) steps.rows(0) * theta < CLUSTERS) {
      return false;
    }
    int next = Math.min(NEIGHBOURS, steps.size() - 1);
    double ties = (double) steps.rows(0);
    if (ties * next >= PILE * (double) (steps.above(next + 1) - steps.rows(0))) {
      return true;
    }
    for (int step = 1; step < next; step++) {
      if (Math.abs(gap(steps, step) - gap(steps, 0)) > gap(steps, 0) / 8) {
        return false;
      }
    }
    return ties * ties >= MISSING_ROWS * (double) steps.rows(1);
  }

  private static double gap(DistinctValues steps, int step) {
    return steps.value(step) / 2 - steps.value(step + 1) / 2;
  }
}
