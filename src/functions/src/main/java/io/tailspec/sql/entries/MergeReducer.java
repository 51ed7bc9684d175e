package io.tailspec.sql.entries;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Reducer;
import io.tailspec.sql.order.RowOrder;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Merges sketches: as they arrive if there are no keys, and otherwise once sorted. */
final class MergeReducer implements Reducer {
  private final PartialMerge merge = SketchAccess.get().newPartialMerge();
  private @Nullable RowOrder order;

  @Override
  public void add(Arguments row) {
    Sample sample = row.sample(0);
    if (row.size() == 1) {
      merge.add(sample);
      return;
    }
    if (order == null) {
      order = new RowOrder(row, 1);
    }
    order.add(row);
    merge.hold(sample);
  }

  @Override
  public Cell result() {
    if (order == null) {
      return new Cell.Bytes(merge.inAnyOrder().toBytes());
    }
    RowOrder.Replay replay = order.replay();
    IntStream numbers = IntStream.range(0, replay.length()).map(replay.row());
    return new Cell.Bytes(merge.inOrder(replay.restart(), numbers).toBytes());
  }

  @Override
  public Cell resultOfSortedRows() {
    return order == null ? new Cell.Bytes(merge.asAdded().toBytes()) : result();
  }

  @Override
  public long retainedBytes() {
    return merge.retainedBytes() + RowOrder.retainedBytes(order);
  }

  @Override
  public void compact() {
    merge.compact();
  }

  @Override
  public boolean keepsRows() {
    return order != null;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    RowOrder.write(order, out);
    merge.write(out);
  }

  @Override
  public void absorb(ByteBuffer in) {
    order = RowOrder.absorb(order, in);
    merge.absorb(in);
  }
}
