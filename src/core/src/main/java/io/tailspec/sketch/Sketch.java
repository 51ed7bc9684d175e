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
 * also grows with the gaps between its positions. It is immutable, and serializing it changes no
 * estimate.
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

  /** Takes its parts as they are, so they may be those of a {@link PartialMerge}. */
  Sketch(
      Kind kind,
      BlockState blocks,
      Histogram histogram,
      double weight,
      @Nullable WeightedState weightedState) {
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
        : new Sketch(kind, blocks, histogram, product, weightedState);
  }

  @Override
  public long count() {
    return blocks.count();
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
    return new Distribution(count(), histogram);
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
    return histogram.isSigned() || weight != 1 ? 2 : kind.version;
  }
}
