package io.tailspec.sql.entries;

import io.tailspec.sketch.CountedSketchBuilder;
import io.tailspec.sketch.PositionedSketchBuilder;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Reducer;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sketches values that each come with a position or a count. Order keys would change nothing, and
 * are ignored.
 */
final class PairReducer implements Reducer {
  private record Builder(
      Consumer<Arguments> add, Supplier<Sketch> build, LongSupplier retainedBytes) {}

  private final Supplier<Builder> builders;
  private Builder own;
  private @Nullable PartialMerge others;

  private PairReducer(Supplier<Builder> builders) {
    this.builders = builders;
    own = builders.get();
  }

  static Reducer positioned() {
    return new PairReducer(
        () -> {
          PositionedSketchBuilder sketch = new PositionedSketchBuilder();
          return new Builder(
              row -> sketch.add(row.finite(0), row.whole(1)),
              sketch::build,
              () -> SketchAccess.get().retainedBytes(sketch));
        });
  }

  static Reducer counted() {
    return new PairReducer(
        () -> {
          CountedSketchBuilder sketch = new CountedSketchBuilder();
          return new Builder(
              row -> sketch.add(row.finite(0), row.whole(1)),
              sketch::build,
              () -> ValueSink.HISTOGRAM_BYTES);
        });
  }

  @Override
  public void add(Arguments row) {
    own.add.accept(row);
  }

  @Override
  public Cell result() {
    Sketch sketch = others == null ? own.build.get() : all().inAnyOrder();
    return sketch.count() == 0 ? Cell.NULL : new Cell.Bytes(sketch.toBytes());
  }

  @Override
  public long retainedBytes() {
    return own.retainedBytes.getAsLong() + (others == null ? 0 : others.retainedBytes());
  }

  @Override
  public void compact() {
    all().compact();
  }

  @Override
  public boolean keepsRows() {
    return false;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    all().write(out);
  }

  @Override
  public void absorb(ByteBuffer in) {
    (others == null ? all() : others).absorb(in);
  }

  /** Moves our own rows in with the others. */
  private PartialMerge all() {
    if (others == null) {
      others = SketchAccess.get().newPartialMerge();
    }
    others.add(own.build.get());
    own = builders.get();
    return others;
  }
}
