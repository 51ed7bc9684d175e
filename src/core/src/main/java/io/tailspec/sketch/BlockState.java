package io.tailspec.sketch;

import java.util.List;

/**
 * The part of a sketch that depends on the order of the rows. It owns its arguments, and nothing
 * changes them afterwards.
 *
 * @param runs in order of position, with a gap between any two; rows without positions are one run
 *     that starts at 0
 * @param trend the steps inside the runs
 */
record BlockState(long count, List<Run> runs, ScaleSums sums, Monotonicity trend) {
  static final BlockState EMPTY = new BlockState(0, List.of(), new ScaleSums(), Monotonicity.LEVEL);

  /**
   * Whether the rows are enough to show a trend of their own. The step into such a piece is not
   * counted when it is pooled, so that sorted pieces cannot hide behind their seams.
   */
  boolean showsTrend() {
    return showsTrend(count, trend);
  }

  static boolean showsTrend(long count, Monotonicity trend) {
    return count >= Spectrum.MIN_ROWS && trend != Monotonicity.LEVEL;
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
        sums.withoutVoidScales(),
        trend);
  }
}
