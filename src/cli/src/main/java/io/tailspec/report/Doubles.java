package io.tailspec.report;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.order.LongColumn;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A growing list of doubles. It takes no room until it has one, as there may be many groups. */
final class Doubles {
  private @Nullable LongColumn bits;
  private int size;

  void add(double value) {
    if (bits == null) {
      bits = new LongColumn();
    }
    bits.add(Double.doubleToRawLongBits(value));
    size++;
  }

  double get(int index) {
    return Double.longBitsToDouble(requireNonNull(bits).get(index));
  }

  int size() {
    return size;
  }

  double[] toArray() {
    double[] values = new double[size];
    Arrays.setAll(values, this::get);
    return values;
  }
}
