package io.tailspec.theta;

import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.internal.compute.Bounds;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * How to resample for θ. Immutable; a value out of range is an {@link IllegalArgumentException}.
 */
public final class ResampleOptions {
  /** The published settings: 200 permutations, WLS, and scales chosen by a test at 5%. */
  public static final ResampleOptions DEFAULTS = new ResampleOptions();

  /** How a series loses its order. */
  public enum Scheme {
    /** By a shuffle. */
    PERMUTATION,
    /** By as many draws with replacement. */
    BOOTSTRAP
  }

  /** Which interval to give. */
  public enum Interval {
    /** Quantiles of the pooled estimates: (5.24) of Hamidieh et al. */
    PERCENTILE,
    /** The asymptotic one at the lowest pooled scale: their (5.23). */
    NORMAL
  }

  // Set only on a fresh copy, before it is returned.
  int outer = 200;
  int inner = 1;
  Weights weights = Weights.WLS;
  Scheme scheme = Scheme.PERMUTATION;
  Interval interval = Interval.PERCENTILE;
  OptionalInt j1 = OptionalInt.empty();
  OptionalInt j2 = OptionalInt.empty();
  double significance = 0.05;
  double level = 0.95;
  long seed = 1;

  private ResampleOptions() {}

  /** Sets how many estimates are made at each scale. */
  public ResampleOptions withOuter(int count) {
    return with(copy -> copy.outer = Bounds.between("n_out", count, 2, Bounds.MAX_PASSES));
  }

  /** Sets how many rearrangements go into each estimate. */
  public ResampleOptions withInner(int count) {
    return with(copy -> copy.inner = Bounds.between("n_in", count, 1, 1000));
  }

  /** Sets the weights of the lines that give α at each scale. */
  public ResampleOptions withWeights(Weights weights) {
    return with(copy -> copy.weights = weights);
  }

  /** Sets how the series is rearranged. */
  public ResampleOptions withScheme(Scheme scheme) {
    return with(copy -> copy.scheme = scheme);
  }

  /** Sets the kind of interval. */
  public ResampleOptions withInterval(Interval interval) {
    return with(copy -> copy.interval = interval);
  }

  /**
   * Sets the lowest scale. With the highest too, exactly those are pooled; alone, it limits the
   * choice.
   */
  public ResampleOptions withJ1(int scale) {
    return with(copy -> copy.j1 = OptionalInt.of(Bounds.scale("j1", scale)));
  }

  /** Sets the highest scale, likewise. */
  public ResampleOptions withJ2(int scale) {
    return with(copy -> copy.j2 = OptionalInt.of(Bounds.scale("j2", scale)));
  }

  /** Sets the level of the Kruskal-Wallis test that chooses the scales. */
  public ResampleOptions withSignificance(double p) {
    return with(copy -> copy.significance = Bounds.probability("p", p));
  }

  /** Sets the probability that intervals are meant to hold. */
  public ResampleOptions withLevel(double level) {
    return with(copy -> copy.level = Bounds.probability("level", level));
  }

  /** Sets the seed of the rearrangements. */
  public ResampleOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  private ResampleOptions with(Consumer<ResampleOptions> change) {
    ResampleOptions copy = new ResampleOptions();
    copy.outer = outer;
    copy.inner = inner;
    copy.weights = weights;
    copy.scheme = scheme;
    copy.interval = interval;
    copy.j1 = j1;
    copy.j2 = j2;
    copy.significance = significance;
    copy.level = level;
    copy.seed = seed;
    change.accept(copy);
    if (copy.j1.orElse(1) > copy.j2.orElse(Integer.MAX_VALUE)) {
      throw new IllegalArgumentException("j2 must not be below j1");
    }
    return copy;
  }
}
