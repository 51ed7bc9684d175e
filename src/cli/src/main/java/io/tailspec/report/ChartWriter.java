package io.tailspec.report;

import com.fasterxml.jackson.core.JsonGenerator;
import io.tailspec.sketch.Distribution;
import io.tailspec.sql.catalogue.Cell;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Stream;

/** Writes a chart's points as arrays of numbers, with no more digits than a reader could use. */
final class ChartWriter {
  private static final int DIGITS = 5;

  private final JsonGenerator out;
  private final MathContext rounding;

  /** Values that lie close together, far from 0, get more digits. */
  ChartWriter(JsonGenerator out, Distribution values, long count) {
    this.out = out;
    double largest = values.valueAt(0).orElse(0);
    double spread = largest - values.valueAt((double) (count - 1) / 2).orElse(0);
    double shared = Math.ceil(Math.log10(Math.abs(largest) / spread));
    rounding =
        new MathContext(
            DIGITS + (Double.isFinite(shared) ? (int) Math.max(0, Math.min(12, shared)) : 12));
  }

  JsonGenerator json() {
    return out;
  }

  void points(String name, Stream<double[]> points) throws IOException {
    out.writeArrayFieldStart(name);
    for (double[] point : points.toList()) {
      out.writeStartArray();
      for (double coordinate : point) {
        number(coordinate);
      }
      out.writeEndArray();
    }
    out.writeEndArray();
  }

  /** Some columns of a table function. */
  void columns(String name, Result result, String... columns) throws IOException {
    points(
        name,
        result.rows().stream()
            .map(
                row ->
                    Stream.of(columns)
                        .mapToDouble(column -> valueOf(row.get(result.columns().indexOf(column))))
                        .toArray()));
  }

  static double[] point(double... coordinates) {
    return coordinates;
  }

  /** JSON has no infinity, so that is null. Whole numbers, such as times, stay whole. */
  private void number(double value) throws IOException {
    if (!Double.isFinite(value)) {
      out.writeNull();
    } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      out.writeNumber((long) value);
    } else {
      out.writeNumber(new BigDecimal(value).round(rounding).stripTrailingZeros());
    }
  }

  private static double valueOf(Cell cell) {
    return cell instanceof Cell.Whole whole
        ? (double) whole.value()
        : cell instanceof Cell.Real real ? real.value() : Double.NaN;
  }
}
