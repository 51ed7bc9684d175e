package io.tailspec.sketch;

import static io.tailspec.sketch.Envelope.require;

import io.tailspec.sketch.internal.PartialMerge;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The byte layout of a sketch. See docs/format.md. */
final class SketchCodec {
  private static final int BLOCKS_HEAD = 8 + 1 + 1 + 1 + 4;
  private static final int RUN_HEAD = 8 + 8 + 8 + 8 + 1;
  private static final int STORE_HEAD = 1 + 1 + 1 + 1 + 2;

  private SketchCodec() {}

  static byte[] write(Sketch sketch) {
    return write(sketch, sketch.version());
  }

  private static byte[] write(Sketch sketch, int version) {
    WeightedState weightedState = sketch.weightedState();
    if (weightedState != null) {
      return WeightedStateCodec.write(weightedState, sketch.weight());
    }
    BlockState blocks = sketch.blocks();
    Histogram histogram = sketch.histogram();
    long size =
        (sketch.isOrdered() ? size(blocks, version) : 8) + 8 + 8 + size(histogram.positive());
    size += version > 1 ? 8 + size(histogram.negative()) : 0;
    size += sketch.ranges().isEmpty() ? 0 : RangesCodec.size(sketch.ranges());
    ByteBuffer out = Envelope.begin(sketch.kind(), version, size);
    if (version > 1) {
      out.putDouble(sketch.weight());
    }
    out.putLong(blocks.count());
    if (sketch.isOrdered()) {
      writeBlocks(blocks, version, out);
    }
    out.putLong(histogram.negatives()).putLong(histogram.zeros());
    writeStore(histogram.positive(), out);
    if (version > 1) {
      writeStore(histogram.negative(), out);
    }
    if (!sketch.ranges().isEmpty()) {
      RangesCodec.write(sketch.ranges(), out);
    }
    return Envelope.seal(out);
  }

  static Sketch read(Envelope in) {
    Sketch sketch = readParts(in);
    if (sketch.weightedState() == null) {
      SketchInvariants.check(sketch);
    }
    return sketch;
  }

  /** Writes a sketch that may lack its blocks or its histogram, inside a {@link PartialMerge}. */
  static void writePiece(Sketch piece, DataOutput out) throws IOException {
    byte[] bytes = write(piece, Math.max(2, piece.version()));
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static Sketch readPiece(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return readParts(Envelope.open(bytes));
  }

  private static Sketch readParts(Envelope in) {
    double weight = in.version() > 1 ? in.finite() : 1;
    require(weight > 0, "a weight is out of range");
    Sketch sketch =
        in.kind() == Kind.WEIGHTED_MERGE
            ? WeightedStateCodec.read(in).toSketch(weight)
            : readUnblended(in, weight);
    in.requireEnd();
    return sketch;
  }

  private static Sketch readUnblended(Envelope in, double weight) {
    BlockState blocks = readBlocks(in);
    Histogram histogram = readHistogram(in);
    Ranges ranges = in.kind() == Kind.BUCKETED ? RangesCodec.read(in, blocks.count()) : Ranges.NONE;
    return new Sketch(in.kind(), blocks, histogram, weight, null, ranges);
  }

  private static long size(BlockState blocks, int version) {
    long size = BLOCKS_HEAD + (long) Double.BYTES * Spectrum.scalesOf(blocks.count());
    for (Run run : blocks.runs()) {
      size += RUN_HEAD + (long) Double.BYTES * run.scales().length;
    }
    return size + (version > 1 ? 1 + (long) Double.BYTES * blocks.sums().nonPositiveScales() : 0);
  }

  private static long size(BucketStore store) {
    return STORE_HEAD
        + (long) Double.BYTES * store.top().length
        + (long) store.keys().length
            * (Integer.BYTES + width(store.counts()) + width(store.offsets()));
  }

  private static void writeBlocks(BlockState blocks, int version, ByteBuffer out) {
    int scales = Spectrum.scalesOf(blocks.count());
    out.put((byte) blocks.monotonicity().bits());
    out.put((byte) blocks.sums().nonPositiveScales()).put((byte) scales);
    for (int scale = 1; scale <= scales; scale++) {
      out.putDouble(blocks.sums().logSum(scale));
    }
    if (version > 1) {
      out.put((byte) blocks.sums().scalesWithoutSum());
      for (int scale = 1; scale <= blocks.sums().nonPositiveScales(); scale++) {
        out.putDouble(blocks.sums().deficit(scale));
      }
    }
    out.putInt(blocks.runs().size());
    for (Run run : blocks.runs()) {
      int unpaired = run.scales().length;
      out.putLong(run.start() + 1).putLong(run.length());
      out.putDouble(run.first()).putDouble(run.last()).put((byte) unpaired);
      for (int block = 0; block < unpaired; block++) {
        out.putDouble(run.maximum(block));
      }
    }
  }

  private static BlockState readBlocks(Envelope in) {
    long count = in.unsigned(8);
    require(count >= 0 && count <= Limits.MAX_ROWS, "its row count is impossible");
    if (in.kind() == Kind.UNORDERED || in.kind() == Kind.BUCKETED) {
      require(count > 0 || in.kind() == Kind.BUCKETED, "its row count is impossible");
      return BlockState.unordered(count);
    }
    int monotonicity = (int) in.unsigned(1);
    require(monotonicity <= Monotonicity.MIXED.bits(), "its trend flags are unknown");
    int nonPositiveScales = (int) in.unsigned(1);
    double[] logSums = in.list();
    require(
        logSums.length == Spectrum.scalesOf(count) && nonPositiveScales <= logSums.length,
        "its scales do not fit its row count");
    int scalesWithoutSum = in.version() > 1 ? (int) in.unsigned(1) : nonPositiveScales;
    require(scalesWithoutSum <= nonPositiveScales, "its scales do not fit its row count");
    double[] deficits =
        in.version() > 1 ? in.finite(nonPositiveScales) : new double[nonPositiveScales];
    for (int i = 0; i < scalesWithoutSum; i++) {
      require(logSums[i] == 0 && deficits[i] == 0, "a scale that version 1 left out has a sum");
    }
    long runCount = in.unsigned(4);
    in.requireRoom(runCount, RUN_HEAD + Double.BYTES);
    List<Run> runs = new ArrayList<>((int) runCount);
    for (long i = 0; i < runCount; i++) {
      runs.add(readRun(in));
    }
    return new BlockState(
        count,
        runs,
        new ScaleSums(scalesWithoutSum, logSums, deficits),
        Monotonicity.ofBits(monotonicity));
  }

  private static Run readRun(Envelope in) {
    long start = in.unsigned(8) - 1;
    long length = in.unsigned(8);
    require(
        start >= 0
            && length > 0
            && length <= Limits.MAX_ROWS
            && start <= Limits.MAX_POSITION - length,
        "a run's positions are impossible");
    double first = in.finite();
    double last = in.finite();
    double[] maxima = in.list();
    require(
        maxima.length == Run.unpairedScales(start, start + length).length,
        "a run's blocks do not fit its positions");
    return new Run(start, start + length, first, last, maxima);
  }

  private static void writeStore(BucketStore store, ByteBuffer out) {
    int countWidth = width(store.counts());
    int offsetWidth = width(store.offsets());
    out.put((byte) store.top().length);
    for (double value : store.top()) {
      out.putDouble(value);
    }
    out.put((byte) store.shift()).put((byte) countWidth).put((byte) offsetWidth);
    out.putShort((short) store.keys().length);
    for (int bucket = 0; bucket < store.keys().length; bucket++) {
      out.putInt(store.keys()[bucket]);
      putUnsigned(store.counts()[bucket], countWidth, out);
      putUnsigned(store.offsets()[bucket], offsetWidth, out);
    }
  }

  private static Histogram readHistogram(Envelope in) {
    return new Histogram(
        in.unsigned(8),
        in.unsigned(8),
        readStore(in),
        in.version() > 1 ? readStore(in) : BucketStore.EMPTY);
  }

  private static BucketStore readStore(Envelope in) {
    double[] top = in.list();
    int shift = (int) in.unsigned(1);
    int countWidth = (int) in.unsigned(1);
    int offsetWidth = (int) in.unsigned(1);
    int buckets = (int) in.unsigned(2);
    require(
        top.length <= BucketStore.TOP_VALUES
            && shift <= BucketStore.MAX_SHIFT
            && buckets <= BucketStore.MAX_BUCKETS
            && countWidth <= Long.BYTES
            && offsetWidth <= Long.BYTES,
        "its histogram has an impossible size");
    in.requireRoom(buckets, Integer.BYTES + countWidth + offsetWidth);
    int[] keys = new int[buckets];
    long[] counts = new long[buckets];
    long[] offsets = new long[buckets];
    for (int bucket = 0; bucket < buckets; bucket++) {
      keys[bucket] = (int) in.unsigned(4);
      counts[bucket] = in.unsigned(countWidth);
      offsets[bucket] = in.unsigned(offsetWidth);
    }
    return new BucketStore(top, shift, keys, counts, offsets);
  }

  /** The fewest bytes that hold every one of the values. */
  private static int width(long[] values) {
    long largest = Arrays.stream(values).max().orElse(0);
    return (Long.SIZE - Long.numberOfLeadingZeros(largest) + 7) / 8;
  }

  private static void putUnsigned(long value, int bytes, ByteBuffer out) {
    for (int i = bytes - 1; i >= 0; i--) {
      out.put((byte) (value >> (8 * i)));
    }
  }
}
