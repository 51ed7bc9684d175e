package io.tailspec.sketch;

import static io.tailspec.sketch.Envelope.require;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The byte layout of {@link Ranges}. See docs/format.md. */
final class RangesCodec {
  private static final int RANGE_BYTES = 24;

  private RangesCodec() {}

  static long size(Ranges ranges) {
    return 1 + 2 + (long) RANGE_BYTES * ranges.all().size();
  }

  static void write(Ranges ranges, ByteBuffer out) {
    out.put((byte) ranges.shift()).putShort((short) ranges.all().size());
    for (Range range : ranges.all()) {
      out.putDouble(range.low()).putDouble(range.high()).putLong(range.units());
    }
  }

  /** Takes the rows that the sketch has besides. */
  static Ranges read(Envelope in, long otherRows) {
    int shift = (int) in.unsigned(1);
    int size = (int) in.unsigned(2);
    require(
        shift <= Ranges.MAX_SHIFT && size >= 1 && size <= Ranges.MAX_RANGES,
        "its histogram has an impossible size");
    in.requireRoom(size, RANGE_BYTES);
    List<Range> all = new ArrayList<>();
    long room = (Limits.MAX_ROWS - otherRows) * Range.ROW;
    while (all.size() < size) {
      Range range = new Range(in.finite(), in.finite(), in.unsigned(8));
      require(range.units() > 0 && range.units() <= room, "its counts do not add up");
      require(
          range.low() <= range.high()
              && (all.isEmpty() || Range.ORDER.compare(all.get(all.size() - 1), range) < 0),
          "its buckets are out of order");
      room -= range.units();
      all.add(range);
    }
    return new Ranges(shift, List.copyOf(all));
  }
}
