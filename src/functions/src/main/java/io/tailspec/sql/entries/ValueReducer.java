package io.tailspec.sql.entries;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Reducer;
import io.tailspec.sql.catalogue.Wire;
import io.tailspec.sql.order.LongColumn;
import io.tailspec.sql.order.RowOrder;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Feeds numbers to a state: as they arrive if there are no keys, and otherwise once sorted. */
final class ValueReducer implements Reducer {
  private static final int BATCH = 4096;

  /** With many groups in turn, each row would otherwise miss the cache in its histogram. */
  private static final int UNORDERED_BATCH = 1024;

  private static final double[] NO_BATCH = {};

  private final Supplier<ValueSink> sinks;
  private final LongColumn values = new LongColumn();
  private @Nullable RowOrder order;
  private @Nullable ValueSink sink;
  private @Nullable PartialMerge others;

  // Values without keys that the sink has yet to see. A small group never has any.
  private double[] unfed = NO_BATCH;
  private int unfedSize;
  private int fedSingly;
  private long fed;

  ValueReducer(Supplier<ValueSink> sinks) {
    this.sinks = sinks;
  }

  @Override
  public void add(Arguments row) {
    double value = row.finite(0);
    if (row.size() == 1) {
      addUnordered(value);
      return;
    }
    if (order == null) {
      order = new RowOrder(row, 1);
    }
    order.add(row);
    values.add(Double.doubleToRawLongBits(value));
  }

  private void addUnordered(double value) {
    if (fedSingly < UNORDERED_BATCH) {
      sink().one().accept(value);
      fedSingly++;
      fed++;
      return;
    }
    if (unfed.length == 0) {
      unfed = new double[UNORDERED_BATCH];
    } else if (unfedSize == unfed.length) {
      feedUnordered();
    }
    unfed[unfedSize++] = value;
  }

  @Override
  public Cell result() {
    feedUnordered();
    if (order != null) {
      feed(order.replay());
    }
    Sample all = others == null ? sink().state().get() : pooled().inAnyOrder();
    return sink().answer().apply(all);
  }

  @Override
  public long retainedBytes() {
    return values.retainedBytes()
        + RowOrder.retainedBytes(order)
        + (long) Double.BYTES * unfed.length
        + (sink == null ? 0 : sink.retainedBytes(fed))
        + (others == null ? 0 : others.retainedBytes());
  }

  @Override
  public void compact() {
    if (!keepsRows()) {
      feedUnordered();
      pooled().compact();
    }
  }

  @Override
  public boolean keepsRows() {
    return order != null || sink().keepsValues();
  }

  @Override
  public void write(DataOutput out) throws IOException {
    feedUnordered();
    RowOrder.write(order, out);
    if (order != null) {
      values.write(out);
    } else if (keepsRows()) {
      Wire.write(sink().state().get().toBytes(), out);
    } else {
      pooled().write(out);
    }
  }

  @Override
  public void absorb(ByteBuffer in) {
    feedUnordered();
    order = RowOrder.absorb(order, in);
    if (order != null) {
      for (int left = in.getInt(); left > 0; left--) {
        values.add(in.getLong());
      }
    } else if (keepsRows()) {
      double[] more = ((Series) Sample.fromBytes(Wire.bytes(in))).toArray();
      feed(more, more.length);
    } else {
      (others == null ? pooled() : others).absorb(in);
    }
  }

  /** Moves our own rows in with those of other partitions. */
  private PartialMerge pooled() {
    if (others == null) {
      others = SketchAccess.get().newPartialMerge();
    }
    if (sink != null) {
      others.add(sink.state().get());
      sink = null;
    }
    return others;
  }

  private void feed(RowOrder.Replay replay) {
    if (replay.restart()) {
      sink = null;
      fed = 0;
    }
    double[] batch = new double[Math.min(BATCH, replay.length())];
    for (int done = 0, length; done < replay.length(); done += length) {
      length = Math.min(BATCH, replay.length() - done);
      for (int i = 0; i < length; i++) {
        batch[i] = Double.longBitsToDouble(values.get(replay.row().applyAsInt(done + i)));
      }
      feed(batch, length);
    }
  }

  private void feed(double[] batch, int length) {
    sink().many().accept(batch, length);
    fed += length;
  }

  private void feedUnordered() {
    if (unfedSize > 0) {
      feed(unfed, unfedSize);
      unfedSize = 0;
    }
  }

  private ValueSink sink() {
    if (sink == null) {
      sink = sinks.get();
    }
    return sink;
  }
}
