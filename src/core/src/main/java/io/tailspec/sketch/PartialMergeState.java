package io.tailspec.sketch;

import io.tailspec.sketch.internal.PartialMerge;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Histograms, which are most of a sketch, add in any order. So only the blocks are kept apart. */
final class PartialMergeState implements PartialMerge {
  /** The objects of a sketch that has no histogram, with the sums of 24 scales. */
  private static final int PIECE_BYTES = 1024;

  private final HistogramBuilder histogram = new HistogramBuilder();
  private long count;

  private UnorderedPool pool = new UnorderedPool();
  private final SpectrumBuilder inSequence = new SpectrumBuilder();
  private final RunSet positioned = new RunSet();

  /**
   * Of those given to {@link #add}: the weighted ones whole, and the counts of those with no order.
   */
  private final List<Sketch> apart = new ArrayList<>();

  private final List<Sketch> held = new ArrayList<>();
  private SketchMerger replayed = SketchMerger.inOrder();
  private long keptBytes;

  @Override
  public void add(Sample sample) {
    Sketch sketch = takeHistogram(sample);
    if (sketch.isWeighted()) {
      keep(apart, sketch);
    } else if (!sketch.isOrdered()) {
      addUnordered(sketch);
    } else if (sketch.isPositioned()) {
      positioned.add(sketch.blocks());
    } else if (sketch.count() > 0) {
      pool.add(sketch.blocks());
      inSequence.pool(sketch.blocks());
    }
  }

  @Override
  public Sketch inAnyOrder() {
    return merged(SketchMerger.anyOrder(), pool.state());
  }

  @Override
  public Sketch asAdded() {
    return merged(SketchMerger.inOrder(), inSequence.state());
  }

  @Override
  public void compact() {
    BlockState pooled = pool.state();
    pool = new UnorderedPool();
    if (pooled.count() > 0) {
      pool.add(pooled);
    }
    Collection<List<Sketch>> kinds =
        apart.stream().collect(Collectors.partitioningBy(Sketch::isWeighted)).values();
    apart.forEach(sketch -> keptBytes -= sizeOf(sketch));
    apart.clear();
    for (List<Sketch> alike : kinds) {
      if (!alike.isEmpty()) {
        SketchMerger merger = SketchMerger.anyOrder();
        alike.forEach(merger::add);
        keep(apart, merger.build());
      }
    }
  }

  @Override
  public long retainedBytes() {
    return 4 * PIECE_BYTES
        + histogram.retainedBytes()
        + pool.retainedBytes()
        + positioned.retainedBytes()
        + keptBytes;
  }

  @Override
  public void hold(Sample sample) {
    keep(held, takeHistogram(sample));
  }

  @Override
  public Sketch inOrder(boolean restart, IntStream numbers) {
    if (restart) {
      replayed = SketchMerger.inOrder();
    }
    numbers.forEachOrdered(number -> replayed.add(held.get(number)));
    return replayed.build(histogram.build());
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeLong(count);
    SketchCodec.writePiece(Sketch.of(Kind.POOLED, BlockState.EMPTY, histogram.build()), out);
    SketchCodec.writePiece(withoutHistogram(Kind.POSITIONED, positioned.state()), out);
    pool.write(out);
    for (List<Sketch> sketches : List.of(apart, held)) {
      out.writeInt(sketches.size());
      for (Sketch sketch : sketches) {
        SketchCodec.writePiece(sketch, out);
      }
    }
  }

  @Override
  public void absorb(ByteBuffer in) {
    grow(in.getLong());
    histogram.add(SketchCodec.readPiece(in).histogram());
    positioned.add(SketchCodec.readPiece(in).blocks());
    pool.absorb(in);
    for (List<Sketch> sketches : List.of(apart, held)) {
      for (int left = in.getInt(); left > 0; left--) {
        keep(sketches, SketchCodec.readPiece(in));
      }
    }
  }

  static Sketch withoutHistogram(Kind kind, BlockState blocks) {
    return new Sketch(kind, blocks, Histogram.EMPTY, 1, null);
  }

  private Sketch merged(SketchMerger merger, BlockState pooled) {
    merger
        .add(withoutHistogram(Kind.POOLED, pooled))
        .add(withoutHistogram(Kind.POSITIONED, positioned.state()));
    apart.forEach(merger::add);
    return merger.build(histogram.build());
  }

  /** Such rows merge exactly, so one sketch in {@link #apart} takes them all. */
  private void addUnordered(Sketch sketch) {
    int last = apart.size() - 1;
    if (last >= 0 && !apart.get(last).isWeighted()) {
      Sketch earlier = apart.remove(last);
      keptBytes -= sizeOf(earlier);
      sketch = SketchMerger.anyOrder().add(earlier).add(sketch).build();
    }
    keep(apart, sketch);
  }

  private void keep(List<Sketch> sketches, Sketch sketch) {
    sketches.add(sketch);
    keptBytes += sizeOf(sketch);
  }

  /** A weighted merge holds its values twice. */
  private static long sizeOf(Sketch sketch) {
    Histogram values = sketch.histogram();
    return PIECE_BYTES
        + Run.BYTES * sketch.blocks().runs().size()
        + 2L * BucketStore.ENTRY_BYTES * sketch.ranges().all().size()
        + 2L
            * BucketStore.ENTRY_BYTES
            * (values.positive().entries() + values.negative().entries());
  }

  /** Returns what is left to merge. */
  private Sketch takeHistogram(Sample sample) {
    Sketch sketch = sample.toSketch();
    if (sketch.isWeighted()) {
      return sketch;
    }
    grow(sketch.blocks().count());
    histogram.add(sketch.histogram());
    return new Sketch(sketch.kind(), sketch.blocks(), Histogram.EMPTY, 1, null, sketch.ranges());
  }

  private void grow(long rows) {
    Limits.checkRoom(count, rows);
    count += rows;
  }
}
