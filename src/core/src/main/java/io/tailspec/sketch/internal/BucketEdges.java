package io.tailspec.sketch.internal;

/**
 * What is known for certain of a sample whose rows were interpolated within buckets.
 *
 * @param exact the rows whose value is known, which unlike those of a bucket do not exceed their
 *     lower edge
 */
public record BucketEdges(Edges lower, Edges upper, Edges exact) {
  /** The lower edges for −1, and the upper for 1. */
  public Edges side(int direction) {
    return direction < 0 ? lower : upper;
  }

  /** The fewest (−1) or most (1) rows that may exceed a value. */
  public double rowsAbove(double x, int direction) {
    return direction < 0
        ? lower.rowsFrom(x) - (exact.rowsFrom(x) - exact.rowsAbove(x))
        : upper.rowsAbove(x);
  }
}
