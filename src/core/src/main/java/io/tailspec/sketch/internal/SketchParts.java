package io.tailspec.sketch.internal;

import io.tailspec.sketch.Sketch;

/**
 * Puts a sketch together from what a database has made of the rows. The parts may come in any
 * order, and rows are counted from 0.
 */
public interface SketchParts {
  /** Counts a value. Each sign's 64 largest must come this way. */
  void addValue(double value, long rows);

  /** Counts the values of one sign whose codes lie at the offsets from a bucket's first. */
  void addBucket(boolean positive, int firstCode, int shift, long rows, long offsets);

  /** Adds the sums over some whole blocks: of their maxima's signs, and of sign · ln |maximum|. */
  void addSums(int scale, long blocks, double signs, double logs);

  /** Sets the monotonicity flags for the values within complete blocks. */
  void addSteps(boolean rise, boolean fall);

  /**
   * Adds an unpaired block: a row, or a complete block that is in the sums while its parent is not.
   */
  void addTile(long start, int scale, double maximum, double first, double last);

  /**
   * Whether the unpaired blocks cover as many rows as were counted. They do not if rows share a
   * position.
   */
  boolean isCovered();

  /** The sketch of rows in time order, or at their positions. The last use of this object. */
  Sketch ordered(boolean positioned);

  /** The sketch of the values alone. */
  Sketch unordered();
}
