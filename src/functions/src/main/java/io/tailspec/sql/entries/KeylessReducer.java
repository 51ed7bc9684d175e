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
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Sketches values that each come with a position or a count, or buckets with their counts. Order
 * keys would change nothing, and are ignored.
 */
final class KeylessReducer implements Reducer {
  /** The most heap that counts take: a histogram, and the buckets that wait to be joined. */
  private static final long COUNTS_BYTES = 4 * ValueSink.HISTOGRAM_BYTES;

  private record Builder(
      Consumer<Arguments> add, Supplier<Sketch> build, LongSupplier retainedBytes) {}

  private final Supplier<Builder> builders;
  private Builder own;
  private @Nullable PartialMerge others;

  private KeylessReducer(Supplier<Builder> builders) {
    this.builders = builders;
    own = builders.get();
  }

  static Reducer positioned() {
    return new KeylessReducer(
        () -> {
          PositionedSketchBuilder sketch = new PositionedSketchBuilder();
          return new Builder(
              row -> sketch.add(row.finite(0), row.whole(1)),
              sketch::build,
              () -> SketchAccess.get().retainedBytes(sketch));
        });
  }

  static Reducer counted() {
    return counting((sketch, row) -> sketch.addBucket(row.finite(0), row.finite(0), count(row, 1)));
  }

  static Reducer bucketed() {
    return counting(
        (sketch, row) ->
            sketch.addBucket(
                row.isNull(0) ? Double.NEGATIVE_INFINITY : row.number(0),
                row.isNull(1) ? Double.POSITIVE_INFINITY : row.number(1),
                count(row, 2)));
  }

  private static Reducer counting(BiConsumer<CountedSketchBuilder, Arguments> add) {
    return new KeylessReducer(
        () -> {
          CountedSketchBuilder sketch = new CountedSketchBuilder();
          return new Builder(row -> add.accept(sketch, row), sketch::build, () -> COUNTS_BYTES);
        });
  }

  private static double count(Arguments row, int index) {
    return row.isNull(index) ? Double.NaN : row.number(index);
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
