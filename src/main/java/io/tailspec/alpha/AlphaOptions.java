package io.tailspec.alpha;

import java.util.OptionalInt;

/** How to estimate α. Immutable; a value out of range is an {@link IllegalArgumentException}. */
public final class AlphaOptions {
  /** The automatic method, with a 95% interval. */
  public static final AlphaOptions DEFAULTS =
      new AlphaOptions(
          Method.AUTO, 0.95, OptionalInt.empty(), OptionalInt.empty(), Weights.GLS, 0.01, 4);

  private static final int MAX_SCALE = 62;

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

  private AlphaOptions(
      Method method,
      double level,
      OptionalInt j1,
      OptionalInt j2,
      Weights weights,
      double significance,
      int backStart) {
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
  }

  /** Sets the estimator. */
  public AlphaOptions withMethod(Method method) {
    return new AlphaOptions(method, level, j1, j2, weights, significance, backStart);
  }

  /** Sets the probability that intervals are meant to hold. */
  public AlphaOptions withLevel(double level) {
    return new AlphaOptions(
        method, probability("level", level), j1, j2, weights, significance, backStart);
  }

  /** Sets the lowest scale. It is raised to the first usable one. */
  public AlphaOptions withJ1(int scale) {
    return new AlphaOptions(
        method, level, OptionalInt.of(scale("j1", scale)), j2, weights, significance, backStart);
  }

  /** Sets the highest scale. It is lowered to the last one that the rows fill. */
  public AlphaOptions withJ2(int scale) {
    return new AlphaOptions(
        method, level, j1, OptionalInt.of(scale("j2", scale)), weights, significance, backStart);
  }

  /** Sets the weights of {@link Method#CUTOFF}. */
  public AlphaOptions withWeights(Weights weights) {
    return new AlphaOptions(method, level, j1, j2, weights, significance, backStart);
  }

  /** Sets the level of the test by which {@link Method#CUTOFF} finds its lowest scale. */
  public AlphaOptions withSignificance(double p) {
    return new AlphaOptions(method, level, j1, j2, weights, probability("p", p), backStart);
  }

  /** Sets how many scales below the highest that test starts. */
  public AlphaOptions withBackStart(int b) {
    return new AlphaOptions(method, level, j1, j2, weights, significance, scale("b", b));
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

  private static double probability(String name, double value) {
    if (!(value >= 1e-9 && value <= 1 - 1e-9)) {
      throw new IllegalArgumentException(
          name + " must be between 0 and 1, and at least 1e-9 from both, but is " + value);
    }
    return value;
  }

  private static int scale(String name, int value) {
    if (value < 1 || value > MAX_SCALE) {
      throw new IllegalArgumentException(
          name + " must be from 1 to " + MAX_SCALE + ", but is " + value);
    }
    return value;
  }
}
