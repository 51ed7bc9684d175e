package io.tailspec.sketch;

import io.tailspec.sketch.internal.SketchParts;
import java.util.Arrays;
import java.util.List;

/** Collects the parts that a database has computed. */
final class SketchAssembler implements SketchParts {
  private final HistogramBuilder histogram = new HistogramBuilder();
  private final RunSet runs = new RunSet();
  private final double[] logSums = new double[Spectrum.scalesOf(Limits.MAX_ROWS)];
  private final double[] deficits = new double[logSums.length];
  private int nonPositiveScales;
  private Monotonicity monotonicity = Monotonicity.CONSTANT;
  private long count;

  @Override
  public void addValue(double value, long rows) {
    grow(rows);
    histogram.add(Limits.finite(value), rows);
  }

  @Override
  public void addBucket(boolean positive, int firstCode, int shift, long rows, long offsets) {
    grow(rows);
    histogram.add(positive, BucketStore.ofBucket(firstCode >> shift, shift, rows, offsets));
  }

  @Override
  public void addSums(int scale, long blocks, double signs, double logs) {
    logSums[scale - 1] += logs / Math.log(2);
    deficits[scale - 1] += (double) blocks - signs;
    nonPositiveScales = Math.max(nonPositiveScales, deficits[scale - 1] > 0 ? scale : 0);
  }

  @Override
  public void addSteps(boolean rise, boolean fall) {
    monotonicity =
        monotonicity
            .plus(rise ? Monotonicity.RISING : Monotonicity.CONSTANT)
            .plus(fall ? Monotonicity.FALLING : Monotonicity.CONSTANT);
  }

  @Override
  public void addTile(long start, int scale, double maximum, double first, double last) {
    Run block = new Run(start, start + (1L << scale), first, last, new double[] {maximum});
    runs.add(
        new BlockState(block.length(), List.of(block), new ScaleSums(), Monotonicity.CONSTANT));
  }

  @Override
  public boolean isCovered() {
    return runs.count() == count;
  }

  @Override
  public Sketch ordered(boolean positioned) {
    ScaleSums sums = new ScaleSums(0, logSums, Arrays.copyOf(deficits, nonPositiveScales));
    runs.add(new BlockState(0, List.of(), sums, monotonicity));
    return Sketch.of(positioned ? Kind.POSITIONED : Kind.POOLED, runs.state(), histogram.build());
  }

  @Override
  public Sketch unordered() {
    return Sketch.of(Kind.UNORDERED, BlockState.unordered(count), histogram.build());
  }

  private void grow(long rows) {
    Limits.checkRoom(count, rows);
    count += rows;
  }
}
