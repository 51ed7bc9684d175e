package io.tailspec.alpha;

import io.tailspec.internal.compute.Bounds;
import java.util.OptionalInt;

/** How to estimate α. Immutable; a value out of range is an {@link IllegalArgumentException}. */
public final class AlphaOptions {
  /** The automatic method, with a 95% interval. */
  public static final AlphaOptions DEFAULTS =
      new AlphaOptions(
          Method.AUTO, 0.95, OptionalInt.empty(), OptionalInt.empty(), Weights.GLS, 0.01, 4, 0, 1);

  /** The estimator. */
  public enum Method {
    /** Uses every scale, and allows for the bias at the low ones. */
    AUTO,
    /** The published estimator: a line over the scales above a cut-off. */
    CUTOFF,
    /** {@link #AUTO} on the shuffled spectrum, for data with no natural order. */
    SHUFFLED
  }

  /** How a line weighs the scales. */
  public enum Weights {
    /** By the inverse of their covariance matrix. */
    GLS,
    /** By their numbers of blocks. */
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

  /** Sets the estimator. */
  public AlphaOptions withMethod(Method method) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, backStart, permutations, seed);
  }

  /** Sets the probability that intervals are meant to hold. */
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

  /** Sets the lowest scale. It is raised to the first usable one. */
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

  /** Sets the highest scale. It is lowered to the last one that the rows fill. */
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

  /** Sets the weights of {@link Method#CUTOFF}. */
  public AlphaOptions withWeights(Weights weights) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, backStart, permutations, seed);
  }

  /** Sets the level of the test by which {@link Method#CUTOFF} finds its lowest scale. */
  public AlphaOptions withSignificance(double p) {
    return new AlphaOptions(
        method, level, j1, j2, weights, Bounds.probability("p", p), backStart, permutations, seed);
  }

  /** Sets how many scales below the highest that test starts. */
  public AlphaOptions withBackStart(int b) {
    return new AlphaOptions(
        method, level, j1, j2, weights, significance, Bounds.scale("b", b), permutations, seed);
  }

  /**
   * Sets how many shuffles of a series give the interval of {@link Method#CUTOFF}; 0 for the normal
   * one.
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

  /** Sets the seed of those shuffles. */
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
