package io.tailspec.sketch;

import java.util.Arrays;
import java.util.List;

/**
 * Puts a sketch together from what a database has made of the rows. It serves the driver, and is
 * not part of the Java API. The parts may come in any order, and rows are counted from 0.
 */
public final class SketchParts {
  private final HistogramBuilder histogram = new HistogramBuilder();
  private final RunSet runs = new RunSet();
  private final double[] logSums = new double[Spectrum.scalesOf(Limits.MAX_ROWS)];
  private final double[] deficits = new double[logSums.length];
  private int voidScales;
  private Trend trend = Trend.LEVEL;
  private long count;

  /** Starts with no rows. */
  public SketchParts() {}

  /** Counts a value. Each sign's 64 largest must come this way. */
  public void addValue(double value, long rows) {
    grow(rows);
    histogram.add(Limits.finite(value), rows);
  }

  /** Counts the values of one sign whose codes lie at the offsets from a bucket's first. */
  public void addBucket(boolean positive, int firstCode, int shift, long rows, long offsets) {
    grow(rows);
    histogram.add(positive, Side.ofBucket(firstCode >> shift, shift, rows, offsets));
  }

  /** Adds the sums over some whole blocks: of their maxima's signs, and of sign · ln |maximum|. */
  public void addSums(int scale, long blocks, double signs, double logs) {
    logSums[scale - 1] += logs / Math.log(2);
    deficits[scale - 1] += (double) blocks - signs;
    voidScales = Math.max(voidScales, deficits[scale - 1] > 0 ? scale : 0);
  }

  /** Notes the ways in which values move within whole blocks. */
  public void addSteps(boolean rise, boolean fall) {
    trend = trend.plus(rise ? Trend.RISING : Trend.LEVEL).plus(fall ? Trend.FALLING : Trend.LEVEL);
  }

  /** Adds a row, or a whole block that is in the sums while the next larger one is not. */
  public void addTile(long start, int scale, double maximum, double first, double last) {
    Run tile = new Run(start, start + (1L << scale), first, last, new double[] {maximum});
    runs.add(new BlockState(tile.length(), List.of(tile), new ScaleSums(), Trend.LEVEL));
  }

  /** Whether the tiles cover as many rows as were counted. They do not if rows share a position. */
  public boolean isCovered() {
    return runs.count() == count;
  }

  /** The sketch of rows in time order, or at their positions. The last use of this object. */
  public Sketch ordered(boolean positioned) {
    ScaleSums sums = new ScaleSums(0, logSums, Arrays.copyOf(deficits, voidScales));
    runs.add(new BlockState(0, List.of(), sums, trend));
    return Sketch.of(positioned ? Kind.POSITIONED : Kind.POOLED, runs.state(), histogram.build());
  }

  /** The sketch of the values alone. */
  public Sketch unordered() {
    return Sketch.of(Kind.UNORDERED, BlockState.unordered(count), histogram.build());
  }

  private void grow(long rows) {
    Limits.checkRoom(count, rows);
    count += rows;
  }
}
