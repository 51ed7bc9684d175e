package io.tailspec.models;

/**
 * The distributions that {@link ModelComparison} fits. Each formula is proportional to the density,
 * or to the probability of a count, from x_min up.
 */
public enum Model {
  /** The power law x<sup>−α−1</sup>, with the parameter {@code alpha}. */
  POWER,
  /**
   * The power law with an exponential cut-off, x<sup>−α−1</sup>·exp(−λx), with {@code alpha} and
   * {@code lambda}.
   */
  TRUNCATED_POWER,
  /** The lognormal exp(−(ln x − μ)² / 2σ²) / x, with {@code mu} and {@code sigma}. */
  LOGNORMAL,
  /**
   * The Weibull x<sup>β−1</sup>·exp(−λ(x / x_min)<sup>β</sup>), with {@code beta} and {@code
   * lambda}.
   */
  STRETCHED_EXPONENTIAL,
  /** The exponential exp(−λx), with {@code lambda}. */
  EXPONENTIAL
}
