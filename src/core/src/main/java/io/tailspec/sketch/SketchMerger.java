package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Merges sketches into one.
 *
 * <p>Positioned sketches merge exactly: the result equals a single pass over their rows. Other
 * sketches, and series, are pooled: the result is a valid spectrum of all the rows with other block
 * boundaries. Given both kinds, the positioned ones are merged exactly and then pooled after the
 * rest, and the result has no positions. If any sketch has no order, the result has none.
 *
 * <p>Sketches of one weight merge like that. Those merges are then blended, from the lightest to
 * the heaviest. Weighted sketches are kept until the result is asked for.
 */
public final class SketchMerger {
  private final Consumer<BlockState> pool;
  private final Supplier<BlockState> pooled;
  private final RunSet positioned = new RunSet();
  private final HistogramBuilder histogram = new HistogramBuilder();
  private final List<Sketch> weighted = new ArrayList<>();
  private final Supplier<SketchMerger> alike;
  private long count;
  private boolean ordered = true;

  private SketchMerger(
      Consumer<BlockState> pool, Supplier<BlockState> pooled, Supplier<SketchMerger> alike) {
    this.alike = alike;
    this.pool = pool;
    this.pooled = pooled;
  }

  /** For sketches that will be added in time order. Its memory is bounded. */
  public static SketchMerger inOrder() {
    SpectrumBuilder builder = new SpectrumBuilder();
    return new SketchMerger(builder::pool, builder::state, SketchMerger::inOrder);
  }

  /**
   * For sketches in no order: any order gives one result. Keeps some 60 bytes per pooled sketch.
   */
  public static SketchMerger anyOrder() {
    UnorderedPool pool = new UnorderedPool();
    return new SketchMerger(pool::add, pool::state, SketchMerger::anyOrder);
  }

  /**
   * Adds a sketch or a series. One with no rows changes nothing.
   *
   * @throws IllegalArgumentException if it has a position that was added before
   */
  public SketchMerger add(Sample sample) {
    Sketch sketch = sample.toSketch();
    if (sketch.isWeighted()) {
      weighted.add(sketch);
    } else {
      addRows(sketch);
    }
    return this;
  }

  /** The merge of the sketches so far. More may follow. */
  public Sketch build() {
    return build(histogram.build());
  }

  /** Takes the histogram of the rows that have no weight. */
  Sketch build(Histogram values) {
    Sketch plain = unweighted(values);
    if (weighted.isEmpty()) {
      return plain;
    }
    List<Sketch> layers = new ArrayList<>(List.of(plain));
    Map<Double, List<Sketch>> byWeight = new HashMap<>();
    for (Sketch sketch : weighted) {
      if (sketch.blend() == null) {
        byWeight.computeIfAbsent(sketch.weight(), weight -> new ArrayList<>()).add(sketch);
      } else {
        layers.add(sketch);
      }
    }
    byWeight.forEach(
        (weight, sketches) -> {
          SketchMerger merger = alike.get();
          sketches.forEach(merger::addRows);
          layers.add(merger.build().weighted(weight));
        });
    layers.removeIf(layer -> layer.count() == 0);
    return layers.size() == 1 ? layers.get(0) : WeightedState.of(layers);
  }

  private void addRows(Sketch sketch) {
    if (sketch.count() == 0) {
      return;
    }
    Limits.checkRoom(count, sketch.count());
    if (!sketch.isOrdered()) {
      ordered = false;
    } else if (sketch.isPositioned()) {
      positioned.add(sketch.blocks());
    } else {
      pool.accept(sketch.blocks());
    }
    histogram.add(sketch.histogram());
    count += sketch.count();
  }

  private Sketch unweighted(Histogram values) {
    if (!ordered) {
      return Sketch.of(Kind.UNORDERED, BlockState.unordered(count), values);
    }
    if (positioned.count() == 0) {
      return Sketch.of(Kind.POOLED, pooled.get(), values);
    }
    if (positioned.count() == count) {
      return Sketch.of(Kind.POSITIONED, positioned.state(), values);
    }
    BlockState both = new SpectrumBuilder().pool(pooled.get()).pool(positioned.state()).state();
    return Sketch.of(Kind.POOLED, both, values);
  }
}
