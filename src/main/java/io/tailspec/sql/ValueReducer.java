package io.tailspec.sql;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Feeds numbers to a state: as they arrive if there are no keys, and otherwise once sorted. */
final class ValueReducer implements Reducer {
  private static final int BATCH = 4096;

  private final Supplier<ValueSink> sinks;
  private final LongColumn values = new LongColumn();
  private @Nullable RowOrder order;
  private @Nullable ValueSink sink;

  ValueReducer(Supplier<ValueSink> sinks) {
    this.sinks = sinks;
  }

  @Override
  public void add(Arguments row) {
    double value = row.finite(0);
    if (row.size() == 1) {
      sink().one().accept(value);
      return;
    }
    if (order == null) {
      order = new RowOrder(row);
    }
    order.add(row);
    values.add(Double.doubleToRawLongBits(value));
  }

  @Override
  public Cell result() {
    if (order != null) {
      feed(order.replay());
    }
    return sink().result().get();
  }

  private void feed(RowOrder.Replay replay) {
    if (replay.restart()) {
      sink = null;
    }
    double[] batch = new double[Math.min(BATCH, replay.length())];
    for (int done = 0, length; done < replay.length(); done += length) {
      length = Math.min(BATCH, replay.length() - done);
      for (int i = 0; i < length; i++) {
        batch[i] = Double.longBitsToDouble(values.get(replay.row().applyAsInt(done + i)));
      }
      sink().many().accept(batch, length);
    }
  }

  private ValueSink sink() {
    if (sink == null) {
      sink = sinks.get();
    }
    return sink;
  }
}
