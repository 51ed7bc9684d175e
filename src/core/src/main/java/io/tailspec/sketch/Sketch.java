package io.tailspec.sketch;

import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SketchAccess;
import org.jspecify.annotations.Nullable;

/**
 * A mergeable summary of a series, from which the tail index α, the extremal index θ and the risk
 * measures can be estimated. It has two parts:
 *
 * <ul>
 *   <li>The state of the {@link Spectrum}: for each scale, the sum of log₂ of the block maxima, and
 *       the maxima of the unpaired blocks (dyadic blocks whose sibling is still incomplete).
 *   <li>A histogram. For each sign it holds the 64 largest values exactly, and the rest in at most
 *       512 buckets of nearly equal relative width.
 * </ul>
 *
 * <p>The first part is the state of the sequential algorithm in §2.2 of Stoev and Michailidis (<a
 * href="https://arxiv.org/abs/1005.4329">2010</a>). The histogram and the merges are not in the
 * paper.
 *
 * <p>A sketch takes a few kilobytes for any number of rows below 2<sup>44</sup>; a positioned one
 * also grows with the gaps between its positions, and one of {@linkplain
 * CountedSketchBuilder#addBucket buckets} takes up to 26 KB more. It is immutable, and serializing
 * it changes no estimate.
 *
 * @see SketchBuilder
 * @see SketchMerger
 */
public final class Sketch implements Sample {
  static {
    SketchAccess.register(new Internals());
  }

  private final Kind kind;
  private final BlockState blocks;
  private final Histogram histogram;

  /** That of every row, or after a weighted merge that of the heaviest. */
  private final double weight;

  /** For rows of unequal weights. The other parts are then those of its effective rows. */
  private final @Nullable WeightedState weightedState;

  /** Rows beside those of the blocks and the histogram. A sketch that has any has no order. */
  private final Ranges ranges;

  private volatile @Nullable Distribution interpolated;

  /** Takes its parts as they are, so they may be those of a {@link PartialMerge}. */
  Sketch(
      Kind kind,
      BlockState blocks,
      Histogram histogram,
      double weight,
      @Nullable WeightedState weightedState) {
    this(kind, blocks, histogram, weight, weightedState, Ranges.NONE);
  }

  Sketch(
      Kind kind,
      BlockState blocks,
      Histogram histogram,
      double weight,
      @Nullable WeightedState weightedState,
      Ranges ranges) {
    this.ranges = ranges;
    this.kind = kind;
    this.blocks = blocks;
    this.histogram = histogram;
    this.weight = weight;
    this.weightedState = weightedState;
  }

  /** Keeps just what its bytes will, so that storing a sketch changes no answer. */
  static Sketch of(Kind kind, BlockState blocks, Histogram histogram) {
    return new Sketch(kind, histogram.isSigned() ? blocks : blocks.unsigned(), histogram, 1, null);
  }

  /** Of rows with no order: so many in the histogram, and those of the ranges. */
  static Sketch unordered(long rows, Histogram histogram, Ranges ranges) {
    Limits.checkRoom(rows, ranges.mostRows());
    Kind kind = ranges.isEmpty() ? Kind.UNORDERED : Kind.BUCKETED;
    return rows == 0 && ranges.isEmpty()
        ? of()
        : new Sketch(kind, BlockState.unordered(rows), histogram, 1, null, ranges);
  }

  /**
   * Sketches an array.
   *
   * @param values the rows in time order
   * @return their sketch
   * @throws IllegalArgumentException if a value is NaN or infinite
   */
  public static Sketch of(double... values) {
    return new SketchBuilder().addAll(values, 0, values.length).build();
  }

  @Override
  public boolean isOrdered() {
    return count() == 0 || !blocks.runs().isEmpty();
  }

  /** {@return whether the rows carry their positions, so that merging is exact} */
  public boolean isPositioned() {
    return kind == Kind.POSITIONED;
  }

  /**
   * Multiplies the weight of every row, as for exponential decay. Weights matter only relative to
   * those of the other sketches in a merge. There a block has the mean weight of its rows,
   * Y<sub>j</sub> is the weighted mean over the blocks, and {@link #count} is the effective sample
   * size (Σw)² / Σw². Remark 4 of Stoev and Michailidis (<a
   * href="https://arxiv.org/abs/1005.4329">2010</a>) suggests such discounting, but gives no
   * formulas.
   *
   * @param factor the multiplier, at least 0
   * @return the same rows with their new weights, or an empty sketch if the weight becomes 0
   * @throws IllegalArgumentException if {@code factor} is negative or not finite, or if the weight
   *     overflows
   */
  public Sketch weighted(double factor) {
    if (!(factor >= 0 && Double.isFinite(factor))) {
      throw new IllegalArgumentException(
          "a weight must be finite and not negative, but is " + factor);
    }
    double product = weight * factor;
    if (Double.isInfinite(product)) {
      throw new IllegalArgumentException(
          "the weights have grown past the largest double. Weigh old rows down, not new ones up");
    }
    return product == 0 || count() == 0
        ? of()
        : new Sketch(kind, blocks, histogram, product, weightedState, ranges);
  }

  @Override
  public long count() {
    return ranges.isEmpty()
        ? blocks.count()
        : Math.max(1, blocks.count() + (ranges.units() + Range.ROW / 2) / Range.ROW);
  }

  @Override
  public Spectrum spectrum() {
    if (isOrdered()) {
      return new SpectrumBuilder().pool(blocks).build();
    }
    Distribution values = distribution();
    return values.shuffledSpectrum(values.maximumTies() == count());
  }

  @Override
  public Spectrum shuffledSpectrum() {
    return isOrdered() ? distribution().shuffledSpectrum(spectrum().isConstant()) : spectrum();
  }

  @Override
  public Distribution distribution() {
    if (ranges.isEmpty()) {
      return new Distribution(count(), histogram);
    }
    Distribution known = interpolated;
    if (known == null) {
      RangeInterpolation rows = new RangeInterpolation(histogram, ranges);
      known = new Distribution(count(), rows.histogram(count() - blocks.count()), rows.edges());
      interpolated = known;
    }
    return known;
  }

  @Override
  public Sketch toSketch() {
    return this;
  }

  @Override
  public byte[] toBytes() {
    return SketchCodec.write(this);
  }

  @Override
  public String toJson() {
    return StateJson.of(this);
  }

  Kind kind() {
    return kind;
  }

  BlockState blocks() {
    return blocks;
  }

  Histogram histogram() {
    return histogram;
  }

  Ranges ranges() {
    return ranges;
  }

  double weight() {
    return weight;
  }

  @Nullable WeightedState weightedState() {
    return weightedState;
  }

  boolean isWeighted() {
    return weight != 1 || weightedState != null;
  }

  /** The first version of the format that can hold it. */
  int version() {
    return Math.max(histogram.isSigned() || weight != 1 ? 2 : 1, kind.version);
  }
}
