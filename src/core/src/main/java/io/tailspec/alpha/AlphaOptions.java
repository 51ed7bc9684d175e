package io.tailspec.alpha;

import io.tailspec.internal.compute.Bounds;
import java.util.OptionalInt;

/**
 * Immutable settings for {@link TailIndex}. Start from {@link #DEFAULTS}. A setting that the chosen
 * method does not use is ignored.
 */
public final class AlphaOptions {
  /**
   * {@link Method#AUTO} over all scales, with a 95% interval. For {@link Method#CUTOFF} they are
   * GLS with p = 0.01 and b = 4, as in §5.2 of Stoev, Michailidis and Taqqu (<a
   * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>).
   */
  public static final AlphaOptions DEFAULTS =
      new AlphaOptions(
          Method.AUTO, 0.95, OptionalInt.empty(), OptionalInt.empty(), Weights.GLS, 0.01, 4, 0, 1);

  /** The estimator. */
  public enum Method {
    /** Bayesian model averaging over the bias of the low scales, with a credible interval. */
    AUTO,
    /** The published regression over the scales above a cut-off, with a confidence interval. */
    CUTOFF,
    /** {@link #AUTO} on the shuffled spectrum, for independent rows with no natural order. */
    SHUFFLED
  }

  /** The kind of least squares by which a line is fitted to the spectrum. */
  public enum Weights {
    /** Generalized least squares, with the spectrum's covariance matrix. */
    GLS,
    /** Weighted least squares, with each scale's number of blocks as its weight. */
    WLS
  }

  private final Method method;
  private final double level;
  private final OptionalInt j1;
  private final OptionalInt j2;
  private final Weights weights;
  private final double significance;
  private final int backStart;
  private final int permutations;
  private final long seed;

  private AlphaOptions(
      Method method,
      double level,
      OptionalInt j1,
      OptionalInt j2,
      Weights weights,
      double significance,
      int backStart,
      int permutations,
      long seed) {
    if (j1.orElse(1) >= j2.orElse(Integer.MAX_VALUE)) {
      throw new IllegalArgumentException("j2 must be above j1, and at least 2");
    }
    this.method = method;
    this.level = level;
    this.j1 = j1;
    this.j2 = j2;
    this.weights = weights;
    this.significance = significance;
    this.backStart = backStart;
    this.permutations = permutations;
    this.seed = seed;
  }

  /**
   * Sets the estimator.
   *
   * @param method {@link Method#AUTO} by default
   * @return a copy with that setting
   */
  public AlphaOptions withMethod(Method method) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, backStart, permutations, seed);
  }

  /**
   * Sets the confidence or credible level of the intervals.
   *
   * @param level from 1e-9 to 1 − 1e-9; 0.95 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public AlphaOptions withLevel(double level) {
    return new AlphaOptions(
        method,
        Bounds.probability("level", level),
        j1,
        j2,
        weights,
        significance,
        backStart,
        permutations,
        seed);
  }

  /**
   * Sets the lowest scale. A fit raises it to the first scale whose maxima are all positive. {@link
   * Method#CUTOFF} then makes no test for it.
   *
   * @param scale from 1 to 62
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range, or not below the highest scale that was
   *     set
   */
  public AlphaOptions withJ1(int scale) {
    return new AlphaOptions(
        method,
        level,
        OptionalInt.of(Bounds.scale("j1", scale)),
        j2,
        weights,
        significance,
        backStart,
        permutations,
        seed);
  }

  /**
   * Sets the highest scale. A fit lowers it to the last scale with a complete block.
   *
   * @param scale from 2 to 62
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range, or not above the lowest scale that was
   *     set
   */
  public AlphaOptions withJ2(int scale) {
    return new AlphaOptions(
        method,
        level,
        j1,
        OptionalInt.of(Bounds.scale("j2", scale)),
        weights,
        significance,
        backStart,
        permutations,
        seed);
  }

  /**
   * Sets the kind of least squares for {@link Method#CUTOFF} and for {@link SpectrumRow#alpha}.
   *
   * @param weights {@link Weights#GLS} by default
   * @return a copy with that setting
   */
  public AlphaOptions withWeights(Weights weights) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, backStart, permutations, seed);
  }

  /**
   * Sets the significance level of the test by which {@link Method#CUTOFF} finds its lowest scale.
   *
   * @param p from 1e-9 to 1 − 1e-9; 0.01 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public AlphaOptions withSignificance(double p) {
    return new AlphaOptions(
        method, level, j1, j2, weights, Bounds.probability("p", p), backStart, permutations, seed);
  }

  /**
   * Sets how many scales below the highest {@link Method#CUTOFF} starts to test.
   *
   * @param b from 1 to 62; 4 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public AlphaOptions withBackStart(int b) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, Bounds.scale("b", b), permutations, seed);
  }

  /**
   * Sets the number of random permutations for the percentile confidence interval of {@link
   * Method#CUTOFF}. That interval needs a series, assumes independent rows, and need not contain
   * the estimate.
   *
   * @param count from 0 to 100,000; 0, the default, selects the asymptotic normal interval
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public AlphaOptions withPermutations(int count) {
    return new AlphaOptions(
        method,
        level,
        j1,
        j2,
        weights,
        significance,
        backStart,
        Bounds.between("n_out", count, 0, Bounds.MAX_PASSES),
        seed);
  }

  /**
   * Sets the seed of the random permutations.
   *
   * @param seed any number; 1 by default
   * @return a copy with that setting
   */
  public AlphaOptions withSeed(long seed) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, backStart, permutations, seed);
  }

  Method method() {
    return method;
  }

  double level() {
    return level;
  }

  OptionalInt j1() {
    return j1;
  }

  OptionalInt j2() {
    return j2;
  }

  Weights weights() {
    return weights;
  }

  double significance() {
    return significance;
  }

  int backStart() {
    return backStart;
  }

  int permutations() {
    return permutations;
  }

  long seed() {
    return seed;
  }
}
