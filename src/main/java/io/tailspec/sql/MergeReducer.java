package io.tailspec.sql;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.SketchMerger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Merges sketches: as they arrive if there are no keys, and otherwise once sorted. */
final class MergeReducer implements Reducer {
  private final List<byte[]> waiting = new ArrayList<>();
  private @Nullable RowOrder order;
  private SketchMerger merger = SketchMerger.anyOrder();

  @Override
  public void add(Arguments row) {
    if (row.size() == 1) {
      merger.add(row.sample(0));
      return;
    }
    if (order == null) {
      order = new RowOrder(row);
    }
    order.add(row);
    waiting.add(row.bytes(0));
  }

  @Override
  public Cell result() {
    if (order != null) {
      RowOrder.Replay replay = order.replay();
      if (replay.restart()) {
        merger = SketchMerger.inOrder();
      }
      for (int i = 0; i < replay.length(); i++) {
        merger.add(Sample.fromBytes(waiting.get(replay.row().applyAsInt(i))));
      }
    }
    return new Cell.Bytes(merger.build().toBytes());
  }
}
