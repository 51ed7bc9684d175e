package io.tailspec.sketch;

import static io.tailspec.sketch.Envelope.require;

/** What holds between the parts of every real sketch, checked on those that come from bytes. */
final class SketchInvariants {
  private static final double LEAST_LOG = -1074;
  private static final double ROUNDING = 1e-6;

  private SketchInvariants() {}

  static void check(Sketch sketch) {
    Histogram histogram = sketch.histogram();
    long positives = take(take(sketch.blocks().count(), histogram.negatives()), histogram.zeros());
    checkStore(histogram.positive(), 1, positives);
    checkStore(histogram.negative(), -1, histogram.isSigned() ? histogram.negatives() : 0);
    if (sketch.kind() == Kind.POOLED || sketch.kind() == Kind.POSITIONED) {
      checkRuns(sketch);
      checkSums(sketch.blocks(), histogram);
    }
  }

  private static void checkStore(BucketStore store, int sign, long count) {
    double[] top = store.top();
    for (int i = 0; i < top.length; i++) {
      require(
          top[i] * sign > 0 && (i == 0 || top[i] <= top[i - 1]),
          "its largest values are out of order");
    }
    long left = take(count, top.length);
    int[] keys = store.keys();
    int shift = store.shift();
    require(
        keys.length == 0 ? shift == 0 : top.length == BucketStore.TOP_VALUES,
        "its buckets do not fit its largest values");
    int leastKey = BucketStore.code(sign > 0 ? Double.MIN_VALUE : -Double.MAX_VALUE) >> shift;
    for (int bucket = 0; bucket < keys.length; bucket++) {
      require(
          bucket == 0 ? keys[0] >= leastKey : keys[bucket] > keys[bucket - 1],
          "its buckets are out of order");
      long rows = store.counts()[bucket];
      left = take(left, rows);
      long offsets = store.offsets()[bucket];
      require(
          rows > 0 && offsets >= 0 && offsets <= rows * ((1L << shift) - 1),
          "a bucket is empty or its mean lies outside it");
    }
    require(
        keys.length == 0 || keys[keys.length - 1] <= BucketStore.code(top[top.length - 1]) >> shift,
        "a bucket lies above its largest values");
    require(left == 0, "its counts do not add up");
  }

  private static void checkRuns(Sketch sketch) {
    Histogram histogram = sketch.histogram();
    int nonPositiveScales = sketch.blocks().sums().nonPositiveScales();
    long notPositive = histogram.negatives() + histogram.zeros();
    require(
        nonPositiveScales == 0 || notPositive >= 1L << nonPositiveScales,
        "its counts do not add up");
    long left = sketch.count();
    long previousEnd = -1;
    for (Run run : sketch.blocks().runs()) {
      require(
          sketch.isPositioned() ? run.start() > previousEnd : run.start() == 0 && previousEnd < 0,
          "its runs are out of place");
      previousEnd = run.end();
      left = take(left, run.length());
      int[] scales = run.scales();
      for (int block = 0; block < scales.length; block++) {
        double maximum = run.maximum(block);
        require(
            maximum > 0
                ? maximum <= histogram.maximum()
                : (maximum == 0 || histogram.isSigned()) && scales[block] <= nonPositiveScales,
            "a block's maximum is impossible");
        if (maximum <= 0) {
          notPositive = take(notPositive, 1L << scales[block]);
        }
      }
    }
    require(left == 0, "its counts do not add up");
  }

  private static void checkSums(BlockState state, Histogram histogram) {
    double greatestLog = Binary64.log2(histogram.maximum());
    for (int scale = state.sums().scalesWithoutSum() + 1;
        scale <= Spectrum.scalesOf(state.count());
        scale++) {
      long blocks = 0;
      for (Run run : state.runs()) {
        blocks += run.wholeBlocks(scale);
      }
      double sum = state.sums().logSum(scale);
      double mean = sum / (double) blocks;
      double deficit = state.sums().deficit(scale);
      boolean possible;
      if (scale <= state.sums().nonPositiveScales()) {
        possible =
            histogram.isSigned()
                && Math.abs(mean) <= ROUNDING - LEAST_LOG
                && deficit == Math.rint(deficit)
                && deficit >= 1
                && deficit <= 2.0 * (double) blocks;
      } else {
        possible =
            blocks == 0 ? sum == 0 : mean >= LEAST_LOG - ROUNDING && mean <= greatestLog + ROUNDING;
      }
      require(possible, "a sum is out of range");
    }
  }

  private static long take(long left, long rows) {
    require(rows >= 0 && rows <= left, "its counts do not add up");
    return left - rows;
  }
}
