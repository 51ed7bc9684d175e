package io.tailspec.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A series thinned for drawing. It keeps each stretch's lowest and highest row, so every spike. */
final class DownsampledSeries {
  private static final int STRETCHES = 400;

  private DownsampledSeries() {}

  /** Writes what x is, and pairs of x and value. */
  static void write(Rows rows, Transformation treatment, ChartWriter out) throws IOException {
    double[] values = rows.values();
    IntToDoubleFunction x = axis(rows.times());
    List<double[]> points = new ArrayList<>();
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
        points.add(ChartWriter.point(x.applyAsDouble(kept), treatment.signed(values[kept])));
      }
    }
    out.json()
        .writeStringField(
            "clock",
            !rows.times().spreadsRows() ? "row" : rows.times().hasDates() ? "time" : "seconds");
    out.points("series", points.stream());
  }

  /** Where a row lies: in milliseconds since 1970, in seconds since the start, or by its number. */
  static IntToDoubleFunction axis(Timeline times) {
    if (!times.spreadsRows()) {
      return row -> row + 1;
    }
    return times.hasDates() ? times::at : row -> times.at(row) / 1000;
  }
}
