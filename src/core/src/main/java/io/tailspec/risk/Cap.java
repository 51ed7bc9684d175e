package io.tailspec.risk;

import io.tailspec.sketch.internal.DistinctValues;
import java.util.function.DoubleSupplier;

/**
 * Distinguishes a cap, which is an upper bound that the rows reach, from a maximum that is merely
 * tied.
 */
final class Cap {
  private static final int TIES = 4;
  private static final double CLUSTERS = 2.5;

  /** An atom at the maximum has so many times the mean rows of the next few values. */
  private static final int ATOM_RATIO = 2;

  private static final int NEIGHBOURS = 3;

  /** The rows that the next value up would have had, going by the last two. */
  private static final int MISSING_ROWS = 8;

  private Cap() {}

  /**
   * Censoring leaves an atom at the bound. Whole numbers that end abruptly, like a die's, are
   * bounded too. Ties that may be one or two clusters are no cap.
   */
  static boolean isIn(DistinctValues distinct, DoubleSupplier theta) {
    if (distinct.size() == 0
        || distinct.rows(0) < TIES
        || (double) distinct.rows(0) * theta.getAsDouble() < CLUSTERS) {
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
