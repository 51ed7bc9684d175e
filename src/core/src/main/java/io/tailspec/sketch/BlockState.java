package io.tailspec.sketch;

import java.util.List;

/**
 * The part of a sketch that depends on the order of the rows. It owns its arguments, and nothing
 * changes them afterwards.
 *
 * @param runs in order of position, with a gap between any two; rows without positions are one run
 *     that starts at 0
 * @param monotonicity the monotonicity flags inside the runs
 */
record BlockState(long count, List<Run> runs, ScaleSums sums, Monotonicity monotonicity) {
  static final BlockState EMPTY =
      new BlockState(0, List.of(), new ScaleSums(), Monotonicity.CONSTANT);

  /**
   * Whether there are 32 rows or more with a monotonicity flag set. Pooling ignores the boundary
   * before such a piece, so that a merge of sorted pieces still counts as sorted.
   */
  boolean hasOwnMonotonicity() {
    return hasOwnMonotonicity(count, monotonicity);
  }

  static boolean hasOwnMonotonicity(long count, Monotonicity monotonicity) {
    return count >= Spectrum.MIN_ROWS && monotonicity != Monotonicity.CONSTANT;
  }

  /** For rows that have no order. */
  static BlockState unordered(long count) {
    return new BlockState(count, List.of(), new ScaleSums(), Monotonicity.MIXED);
  }

  /** What version 1 of the format keeps. */
  BlockState unsigned() {
    return new BlockState(
        count,
        runs.stream().map(Run::withoutNegativeMaxima).toList(),
        sums.withoutNonPositiveSums(),
        monotonicity);
  }
}
