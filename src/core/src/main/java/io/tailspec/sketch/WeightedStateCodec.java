package io.tailspec.sketch;

import static io.tailspec.sketch.Envelope.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The byte layout of a {@link WeightedState}. See docs/format.md. */
final class WeightedStateCodec {
  private static final double MAX_LOG = 1075;

  private WeightedStateCodec() {}

  static byte[] write(WeightedState state, double weight) {
    WeightedBlocks blocks = state.blocks();
    WeightedHistogram values = state.values();
    int size = 8 + 8 + 8 + 8 + 1 + 8 + 1 + 1 + 2 + 16 * values.points().size();
    if (blocks != null) {
      size += 1 + 1 + 8 + 8 + 24 * blocks.scales().size() + 16 * blocks.unpaired().size();
    }
    ByteBuffer out = Envelope.begin(Kind.WEIGHTED_MERGE, Kind.WEIGHTED_MERGE.version, size);
    out.putDouble(weight).putLong(state.count()).putDouble(state.mass()).putDouble(state.squares());
    out.put((byte) (blocks == null ? 0 : 1));
    if (blocks != null) {
      out.put((byte) blocks.monotonicity().bits()).put((byte) blocks.scalesWithoutSum());
      out.putDouble(blocks.first()).putDouble(blocks.last());
      blocks
          .scales()
          .forEach(s -> out.putDouble(s.weight()).putDouble(s.log()).putDouble(s.deficit()));
      blocks.unpaired().forEach(block -> out.putDouble(block.value()).putDouble(block.weight()));
    }
    out.putDouble(values.unknown())
        .put((byte) values.positiveShift())
        .put((byte) values.negativeShift());
    out.putShort((short) values.points().size());
    values.points().forEach(point -> out.putDouble(point.value()).putDouble(point.weight()));
    return Envelope.seal(out);
  }

  static WeightedState read(Envelope in) {
    long count = in.unsigned(8);
    require(count >= 2 && count <= Limits.MAX_ROWS, "its row count is impossible");
    double mass = weight(in.finite());
    double squares = weight(in.finite());
    long ordered = in.unsigned(1);
    require(ordered <= 1, "its trend flags are unknown");
    return new WeightedState(
        count, mass, squares, ordered == 1 ? readBlocks(in, count) : null, readValues(in));
  }

  private static WeightedBlocks readBlocks(Envelope in, long count) {
    int monotonicity = (int) in.unsigned(1);
    require(monotonicity <= Monotonicity.MIXED.bits(), "its trend flags are unknown");
    int scalesWithoutSum = (int) in.unsigned(1);
    double first = in.finite();
    double last = in.finite();
    List<WeightedBlocks.Scale> scales = new ArrayList<>();
    while (scales.size() < Spectrum.scalesOf(count)) {
      WeightedBlocks.Scale scale =
          new WeightedBlocks.Scale(weight(in.finite()), in.finite(), in.finite());
      require(
          isMean(Math.abs(scale.log()), MAX_LOG) && isMean(scale.deficit(), 3),
          "a sum is out of range");
      scales.add(scale);
    }
    return new WeightedBlocks(
        count,
        Monotonicity.ofBits(monotonicity),
        scalesWithoutSum,
        first,
        last,
        scales,
        readPairs(in, Long.bitCount(count)));
  }

  private static WeightedHistogram readValues(Envelope in) {
    double unknown = in.finite();
    int positiveShift = (int) in.unsigned(1);
    int negativeShift = (int) in.unsigned(1);
    int size = (int) in.unsigned(2);
    require(
        Math.max(positiveShift, negativeShift) <= BucketStore.MAX_SHIFT
            && size <= WeightedHistogram.MAX_POINTS,
        "its histogram has an impossible size");
    List<Weighted> points = readPairs(in, size);
    for (int i = 1; i < size; i++) {
      require(
          points.get(i).value() < points.get(i - 1).value(), "its largest values are out of order");
    }
    return new WeightedHistogram(
        unknown == 0 && size > 0 ? 0 : weight(unknown), positiveShift, negativeShift, points);
  }

  private static List<Weighted> readPairs(Envelope in, int size) {
    List<Weighted> pairs = new ArrayList<>();
    while (pairs.size() < size) {
      pairs.add(new Weighted(in.finite(), weight(in.finite())));
    }
    return pairs;
  }

  private static boolean isMean(double value, double most) {
    return value == 0 || (value >= WeightedState.LEAST_WEIGHT && value <= most);
  }

  private static double weight(double weight) {
    require(
        weight >= WeightedState.LEAST_WEIGHT && weight <= Limits.MAX_ROWS,
        "a weight is out of range");
    return weight;
  }
}
