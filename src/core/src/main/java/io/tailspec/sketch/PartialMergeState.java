package io.tailspec.sketch;

import io.tailspec.sketch.internal.PartialMerge;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Histograms, which are most of a sketch, add in any order. So only the blocks are kept apart. */
final class PartialMergeState implements PartialMerge {
  private final HistogramBuilder histogram = new HistogramBuilder();
  private long count;

  private final UnorderedPool pool = new UnorderedPool();
  private final RunSet positioned = new RunSet();

  /**
   * Of those given to {@link #add}: the weighted ones whole, and the counts of those with no order.
   */
  private final List<Sketch> apart = new ArrayList<>();

  private final List<Sketch> held = new ArrayList<>();
  private SketchMerger replayed = SketchMerger.inOrder();

  @Override
  public void add(Sample sample) {
    Sketch sketch = takeHistogram(sample);
    if (sketch.isWeighted() || !sketch.isOrdered()) {
      apart.add(sketch);
    } else if (sketch.isPositioned()) {
      positioned.add(sketch.blocks());
    } else if (sketch.count() > 0) {
      pool.add(sketch.blocks());
    }
  }

  @Override
  public Sketch inAnyOrder() {
    SketchMerger merger =
        SketchMerger.anyOrder()
            .add(withoutHistogram(Kind.POOLED, pool.state()))
            .add(withoutHistogram(Kind.POSITIONED, positioned.state()));
    apart.forEach(merger::add);
    return merger.build(histogram.build());
  }

  @Override
  public void hold(Sample sample) {
    held.add(takeHistogram(sample));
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
        sketches.add(SketchCodec.readPiece(in));
      }
    }
  }

  static Sketch withoutHistogram(Kind kind, BlockState blocks) {
    return new Sketch(kind, blocks, Histogram.EMPTY, 1, null);
  }

  /** Returns what is left to merge. */
  private Sketch takeHistogram(Sample sample) {
    Sketch sketch = sample.toSketch();
    if (sketch.isWeighted()) {
      return sketch;
    }
    grow(sketch.count());
    histogram.add(sketch.histogram());
    return withoutHistogram(sketch.kind(), sketch.blocks());
  }

  private void grow(long rows) {
    Limits.checkRoom(count, rows);
    count += rows;
  }
}
