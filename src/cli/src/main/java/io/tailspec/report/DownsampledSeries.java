package io.tailspec.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A series thinned for drawing. It keeps each stretch's lowest and highest row, so every spike. */
final class DownsampledSeries {
  private static final int STRETCHES = 600;

  private DownsampledSeries() {}

  /** Writes pairs of x and value, where x is a time in milliseconds or else the row's number. */
  static void write(double[] values, Timeline times, Transformation treatment, JsonGenerator out)
      throws IOException {
    boolean timed = isTimed(times);
    out.writeStartObject();
    out.writeBooleanField("timed", timed);
    out.writeArrayFieldStart("points");
    IntToDoubleFunction x = axis(times);
    double width = (x.applyAsDouble(values.length - 1) - x.applyAsDouble(0)) / STRETCHES;
    for (int from = 0, row = 0; from < values.length; from = row) {
      int lowest = from;
      int highest = from;
      for (; row < values.length && x.applyAsDouble(row) <= x.applyAsDouble(from) + width; row++) {
        lowest = values[row] < values[lowest] ? row : lowest;
        highest = values[row] > values[highest] ? row : highest;
      }
      // With the ends of the whole, so that the axis spans all of it.
      int first = from == 0 ? from : lowest;
      int last = row == values.length ? row - 1 : lowest;
      for (int kept : IntStream.of(first, lowest, highest, last).sorted().distinct().toArray()) {
        out.writeArray(new double[] {x.applyAsDouble(kept), treatment.signed(values[kept])}, 0, 2);
      }
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  /** Where a row lies on the axis. */
  static IntToDoubleFunction axis(Timeline times) {
    return isTimed(times) ? times::at : row -> row + 1;
  }

  /** A key such as the day may be too coarse to spread the rows out. */
  static boolean isTimed(Timeline times) {
    return times.distinct() >= 20;
  }
}
