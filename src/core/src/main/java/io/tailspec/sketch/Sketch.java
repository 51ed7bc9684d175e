package io.tailspec.sketch;

import io.tailspec.sketch.internal.PartialMerge;
import io.tailspec.sketch.internal.SketchAccess;
import org.jspecify.annotations.Nullable;

/**
 * The mergeable summary of a series: its max-spectrum state and a histogram, in a few kilobytes.
 */
public final class Sketch implements Sample {
  static {
    SketchAccess.register(new Internals());
  }

  private final Kind kind;
  private final BlockState blocks;
  private final Histogram histogram;

  /** That of every row, or in a blend that of the heaviest. */
  private final double weight;

  /** For rows of unequal weights. The other parts are then those of its effective rows. */
  private final @Nullable WeightedState blend;

  /** Takes its parts as they are, so they may be those of a {@link PartialMerge}. */
  Sketch(
      Kind kind,
      BlockState blocks,
      Histogram histogram,
      double weight,
      @Nullable WeightedState blend) {
    this.kind = kind;
    this.blocks = blocks;
    this.histogram = histogram;
    this.weight = weight;
    this.blend = blend;
  }

  /** Keeps just what its bytes will, so that storing a sketch changes no answer. */
  static Sketch of(Kind kind, BlockState blocks, Histogram histogram) {
    return new Sketch(kind, histogram.isSigned() ? blocks : blocks.unsigned(), histogram, 1, null);
  }

  /** The sketch of finite values in time order. */
  public static Sketch of(double... values) {
    return new SketchBuilder().addAll(values, 0, values.length).build();
  }

  @Override
  public boolean isOrdered() {
    return count() == 0 || !blocks.runs().isEmpty();
  }

  /** Whether the rows carry their positions, so that merging is exact. */
  public boolean isPositioned() {
    return kind == Kind.POSITIONED;
  }

  /**
   * The same rows, with their weights multiplied by a factor. Weights count only against those of
   * other sketches in a merge, whose {@link #count} is then the effective number of rows. A weight
   * of 0 leaves no rows.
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
        : new Sketch(kind, blocks, histogram, product, blend);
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

  @Nullable WeightedState blend() {
    return blend;
  }

  boolean isWeighted() {
    return weight != 1 || blend != null;
  }

  /** The first version of the format that can hold it. */
  int version() {
    return histogram.isSigned() || weight != 1 ? 2 : kind.version;
  }
}
