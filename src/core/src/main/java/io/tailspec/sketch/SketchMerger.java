package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Merges sketches. Histograms always merge exactly. How the spectra merge depends on the inputs:
 *
 * <ul>
 *   <li>Positioned sketches merge exactly: the result is that of one pass over their rows.
 *   <li>Other sketches, and series, are pooled: their sums add, and their unpaired blocks are
 *       paired with each other. The result is a max-spectrum of all the rows, with other block
 *       boundaries than one pass would have.
 *   <li>Given both kinds, the positioned ones are merged exactly and then pooled after the rest,
 *       and the result has no positions.
 *   <li>If any input has no order, the result has none. Buckets keep their edges, whatever those of
 *       the other inputs are.
 * </ul>
 *
 * <p>Inputs of equal {@linkplain Sketch#weighted weight} merge as above. Those results then go into
 * a weighted merge, in ascending order of weight. Weighted inputs stay in memory as long as the
 * merger does.
 *
 * <p>A merger is not thread-safe.
 */
public final class SketchMerger {
  private final Consumer<BlockState> pool;
  private final Supplier<BlockState> pooled;
  private final RunSet positioned = new RunSet();
  private final HistogramBuilder histogram = new HistogramBuilder();
  private final List<Sketch> weighted = new ArrayList<>();
  private final Supplier<SketchMerger> alike;
  private Ranges ranges = Ranges.NONE;
  private long count;
  private boolean ordered = true;

  private SketchMerger(
      Consumer<BlockState> pool, Supplier<BlockState> pooled, Supplier<SketchMerger> alike) {
    this.alike = alike;
    this.pool = pool;
    this.pooled = pooled;
  }

  /**
   * {@return an empty merger for sketches that will be added in time order, which pools them in
   * bounded memory}
   */
  public static SketchMerger inOrder() {
    SpectrumBuilder builder = new SpectrumBuilder();
    return new SketchMerger(builder::pool, builder::state, SketchMerger::inOrder);
  }

  /**
   * {@return an empty merger whose result does not depend on the order of its inputs, at about 60
   * bytes per pooled sketch}
   */
  public static SketchMerger anyOrder() {
    UnorderedPool pool = new UnorderedPool();
    return new SketchMerger(pool::add, pool::state, SketchMerger::anyOrder);
  }

  /**
   * Adds a sketch or a series. One with no rows changes nothing.
   *
   * @param sample the rows to add
   * @return this merger
   * @throws IllegalArgumentException if it repeats a position that was added before, or the total
   *     would reach 2<sup>44</sup> rows; {@link #build} checks this for weighted sketches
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

  /**
   * Merges the inputs so far. More may be added afterwards.
   *
   * @return the merged sketch, which has no rows if no input had any
   * @throws IllegalArgumentException if weighted sketches of equal weight share a position, or
   *     weighted sketches bring the total to 2<sup>44</sup> rows
   */
  public Sketch build() {
    return build(histogram.build());
  }

  /** Takes the histogram of the rows that have no weight. */
  Sketch build(Histogram values) {
    Sketch plain = unweighted(values);
    if (weighted.isEmpty()) {
      return plain;
    }
    List<Sketch> inputs = new ArrayList<>(List.of(plain));
    Map<Double, List<Sketch>> byWeight = new HashMap<>();
    for (Sketch sketch : weighted) {
      if (sketch.weightedState() == null) {
        byWeight.computeIfAbsent(sketch.weight(), weight -> new ArrayList<>()).add(sketch);
      } else {
        inputs.add(sketch);
      }
    }
    byWeight.forEach(
        (weight, sketches) -> {
          SketchMerger merger = alike.get();
          sketches.forEach(merger::addRows);
          inputs.add(merger.build().weighted(weight));
        });
    inputs.removeIf(input -> input.count() == 0);
    if (inputs.size() == 1) {
      return inputs.get(0);
    }
    return inputs.stream().allMatch(input -> input.ranges().isEmpty())
        ? WeightedState.of(inputs)
        : WeightedRanges.of(inputs);
  }

  private void addRows(Sketch sketch) {
    if (sketch.count() == 0) {
      return;
    }
    long rows = sketch.blocks().count();
    Limits.checkRoom(count + ranges.mostRows(), rows + sketch.ranges().mostRows());
    if (!sketch.isOrdered()) {
      ordered = false;
      ranges = ranges.plus(sketch.ranges());
    } else if (sketch.isPositioned()) {
      positioned.add(sketch.blocks());
    } else {
      pool.accept(sketch.blocks());
    }
    histogram.add(sketch.histogram());
    count += rows;
  }

  private Sketch unweighted(Histogram values) {
    if (!ordered) {
      return Sketch.unordered(count, values, ranges);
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
