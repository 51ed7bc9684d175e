package io.tailspec.risk;

import io.tailspec.sketch.internal.DistinctValues;

/** Distinguishes an upper bound from a maximum that is merely tied. */
final class UpperBound {
  private static final int TIES = 4;
  private static final double CLUSTERS = 2.5;

  /** An atom at the maximum has so many times the mean rows of the next few values. */
  private static final int ATOM_RATIO = 2;

  private static final int NEIGHBOURS = 3;

  /** The rows that the next value up would have had, going by the last two. */
  private static final int MISSING_ROWS = 8;

  private UpperBound() {}

  /**
   * Censoring leaves an atom at the bound. Whole numbers that end abruptly, like a die's, are
   * bounded too.
   */
  static boolean isIn(DistinctValues distinct, double theta) {
    if (distinct.size() == 0
        || distinct.rows(0) < TIES
        || (double) distinct.rows(0) * theta < CLUSTERS) {
      return false;
    }
    int next = Math.min(NEIGHBOURS, distinct.size() - 1);
    double ties = (double) distinct.rows(0);
    if (ties * next >= ATOM_RATIO * (double) (distinct.above(next + 1) - distinct.rows(0))) {
      return true;
    }
    for (int index = 1; index < next; index++) {
      if (Math.abs(gap(distinct, index) - gap(distinct, 0)) > gap(distinct, 0) / 8) {
        return false;
      }
    }
    return ties * ties >= MISSING_ROWS * (double) distinct.rows(1);
  }

  private static double gap(DistinctValues distinct, int index) {
    return distinct.value(index) / 2 - distinct.value(index + 1) / 2;
  }
}
