package io.tailspec.theta;

import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.internal.compute.Bounds;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Immutable settings for {@link ResampledTheta}. Start from {@link #DEFAULTS}. */
public final class ResampleOptions {
  /**
   * The settings in §4 and §6 of Hamidieh, Stoev and Michailidis (<a
   * href="https://arxiv.org/abs/1005.4358">2009</a>): 200 estimates of one permutation each,
   * weighted least squares, and tests at 5%. The interval is the 95% percentile one.
   */
  public static final ResampleOptions DEFAULTS = new ResampleOptions();

  /** How the series is resampled, to remove its dependence. */
  public enum Scheme {
    /** A random permutation of the rows. */
    PERMUTATION,
    /** As many draws with replacement as there are rows. */
    BOOTSTRAP
  }

  /** The kind of confidence interval. */
  public enum Interval {
    /** Quantiles of the pooled estimates: (5.24) of Hamidieh, Stoev and Michailidis. */
    PERCENTILE,
    /**
     * Their asymptotic (5.23): θ(1 ± zπ / √(6N)), with the N blocks of the lowest pooled scale, cut
     * at 0 and 1.
     */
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

  /**
   * Sets N<sub>out</sub>, the number of estimates at each scale.
   *
   * @param count from 2 to 100,000; 200 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ResampleOptions withOuter(int count) {
    return with(copy -> copy.outer = Bounds.between("n_out", count, 2, Bounds.MAX_PASSES));
  }

  /**
   * Sets N<sub>in</sub>, the number of resamples in each estimate.
   *
   * @param count from 1 to 1,000; 1 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ResampleOptions withInner(int count) {
    return with(copy -> copy.inner = Bounds.between("n_in", count, 1, 1000));
  }

  /**
   * Sets the kind of least squares that gives α(j).
   *
   * @param weights {@link Weights#WLS} by default
   * @return a copy with that setting
   */
  public ResampleOptions withWeights(Weights weights) {
    return with(copy -> copy.weights = weights);
  }

  /**
   * Sets how the series is resampled.
   *
   * @param scheme {@link Scheme#PERMUTATION} by default
   * @return a copy with that setting
   */
  public ResampleOptions withScheme(Scheme scheme) {
    return with(copy -> copy.scheme = scheme);
  }

  /**
   * Sets the kind of confidence interval.
   *
   * @param interval {@link Interval#PERCENTILE} by default
   * @return a copy with that setting
   */
  public ResampleOptions withInterval(Interval interval) {
    return with(copy -> copy.interval = interval);
  }

  /**
   * Sets the lowest scale. If the highest is set too, that range is pooled whatever the tests say;
   * otherwise this limits their choice.
   *
   * @param scale from 1 to 62
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range, or above the highest scale that was set
   */
  public ResampleOptions withJ1(int scale) {
    return with(copy -> copy.j1 = OptionalInt.of(Bounds.scale("j1", scale)));
  }

  /**
   * Sets the highest scale, as {@link #withJ1} does the lowest.
   *
   * @param scale from 1 to 62
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range, or below the lowest scale that was set
   */
  public ResampleOptions withJ2(int scale) {
    return with(copy -> copy.j2 = OptionalInt.of(Bounds.scale("j2", scale)));
  }

  /**
   * Sets the significance level of the Kruskal-Wallis tests.
   *
   * @param p from 1e-9 to 1 − 1e-9; 0.05 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ResampleOptions withSignificance(double p) {
    return with(copy -> copy.significance = Bounds.probability("p", p));
  }

  /**
   * Sets the confidence level.
   *
   * @param level from 1e-9 to 1 − 1e-9; 0.95 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ResampleOptions withLevel(double level) {
    return with(copy -> copy.level = Bounds.probability("level", level));
  }

  /**
   * Sets the seed of the resampling.
   *
   * @param seed any number; 1 by default
   * @return a copy with that setting
   */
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
