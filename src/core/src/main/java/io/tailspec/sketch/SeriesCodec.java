package io.tailspec.sketch;

import java.nio.ByteBuffer;
import java.util.List;

/** The byte layout of a series. See docs/format.md. */
final class SeriesCodec {
  private SeriesCodec() {}

  /** Takes the values, and for pairs their second numbers. */
  static byte[] write(Kind kind, List<double[]> columns) {
    int count = columns.get(0).length;
    ByteBuffer out =
        Envelope.begin(
            kind, kind.version, Long.BYTES + (long) Double.BYTES * count * columns.size());
    out.putLong(count);
    for (double[] column : columns) {
      for (double value : column) {
        out.putDouble(value);
      }
    }
    return Envelope.seal(out);
  }

  static Series read(Envelope in) {
    long count = in.unsigned(Long.BYTES);
    Envelope.require(count >= 0 && count <= Series.MAX_VALUES, "its row count is impossible");
    Series series = new Series(in.finite(count), in.kind() == Kind.PAIRS ? in.finite(count) : null);
    in.requireEnd();
    return series;
  }
}
