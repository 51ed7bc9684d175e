package io.tailspec.report;

import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.order.RowOrder;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Puts a group's rows in the order of their keys, and makes returns of prices. */
final class OrderedRows {
  /** Takes the rows of the sample in their order. */
  @FunctionalInterface
  interface Sink {
    void accept(double value, double y);
  }

  private final Transformation treatment;
  private final boolean hasY;
  private final Sink sink;
  private final Doubles values = new Doubles();
  private final Doubles ys = new Doubles();
  private @Nullable RowOrder order;
  private double lastPrice = Double.NaN;

  OrderedRows(Transformation treatment, boolean hasY, Sink sink) {
    this.treatment = treatment;
    this.hasY = hasY;
    this.sink = sink;
  }

  /** Takes the value and its keys. With no keys the row goes to the sink at once. */
  void add(@Nullable Object[] row, double y) {
    Arguments arguments = new Arguments(row, Comparator.naturalOrder());
    double value = arguments.finite(0);
    if (row.length == 1) {
      pass(value, y);
      return;
    }
    if (order == null) {
      order = new RowOrder(arguments, 1);
    }
    order.add(arguments);
    values.add(value);
    if (hasY) {
      ys.add(y);
    }
  }

  /** The rows that wait for {@link #finish}. */
  int size() {
    return values.size();
  }

  /** Passes on the rows that are wanted, by their place in the order. */
  void finish(IntPredicate isWanted) {
    if (order != null) {
      IntUnaryOperator sorted = order.all().row();
      for (int place = 0; place < values.size(); place++) {
        if (isWanted.test(place)) {
          int row = sorted.applyAsInt(place);
          pass(values.get(row), hasY ? ys.get(row) : 0);
        }
      }
    }
  }

  private void pass(double value, double y) {
    if (treatment.returns() == null) {
      sink.accept(value, y);
    } else if (!Double.isNaN(lastPrice)) {
      sink.accept(treatment.returnOf(lastPrice, value), y);
    }
    lastPrice = value;
  }
}
