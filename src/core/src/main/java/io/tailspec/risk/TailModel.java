package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A fitted distribution of a stationary series, which gives the risk measures of its upper tail.
 * For the lower tail, negate the values and the answers.
 *
 * <p>An answer is empty where the model does not determine it, or where it is beyond the range of a
 * double. Each implementation says when that is, and what kind its intervals are. Later releases
 * may add methods, so do not implement this interface.
 */
public interface TailModel {
  /**
   * Estimates a quantile, or value at risk.
   *
   * @param p the probability, strictly between 0 and 1
   * @return the value that a row stays at or under with probability p, or empty
   * @throws IllegalArgumentException if p is out of range
   */
  OptionalDouble quantile(double p);

  /**
   * Estimates the expected shortfall, or conditional value at risk.
   *
   * @param p the probability, strictly between 0 and 1
   * @return the mean of the quantiles above p; also empty if the fitted tail has an infinite mean
   * @throws IllegalArgumentException if p is out of range
   */
  OptionalDouble shortfall(double p);

  /**
   * Estimates a return level. A cluster of extremes counts as one event.
   *
   * @param m the return period in rows, from 1 to 1e18
   * @return the value that the maximum of m consecutive rows stays under with probability 1/e, or
   *     empty
   * @throws IllegalArgumentException if m is out of range
   */
  OptionalDouble returnLevel(double m);

  /**
   * Estimates an exceedance probability, which is 1 − p at the {@linkplain #quantile quantile} p.
   *
   * @param x a finite value
   * @return the probability that a row exceeds x, or empty
   * @throws IllegalArgumentException if x is NaN or infinite
   */
  OptionalDouble probability(double x);

  /**
   * Estimates a return period, the inverse of {@link #returnLevel}.
   *
   * @param x a finite value
   * @return the period in rows, at least 1, and infinity if the model never exceeds x; or empty
   * @throws IllegalArgumentException if x is NaN or infinite
   */
  OptionalDouble returnPeriod(double x);

  /**
   * Computes the interval of {@link #quantile}.
   *
   * @param p the probability, strictly between 0 and 1
   * @param level the confidence or credible level, from 1e-9 to 1 − 1e-9
   * @return the interval; empty if the estimate is, or if the model has no interval there
   * @throws IllegalArgumentException if an argument is out of range
   */
  Optional<Interval> quantileInterval(double p, double level);

  /**
   * Computes the interval of {@link #shortfall}. Its upper limit is infinite if the data allow an
   * infinite mean.
   *
   * @param p the probability, strictly between 0 and 1
   * @param level the confidence or credible level, from 1e-9 to 1 − 1e-9
   * @return the interval; empty if the estimate is, or if the model has no interval there
   * @throws IllegalArgumentException if an argument is out of range
   */
  Optional<Interval> shortfallInterval(double p, double level);

  /**
   * Computes the interval of {@link #returnLevel}.
   *
   * @param m the return period in rows, from 1 to 1e18
   * @param level the confidence or credible level, from 1e-9 to 1 − 1e-9
   * @return the interval; empty if the estimate is, or if the model has no interval there
   * @throws IllegalArgumentException if an argument is out of range
   */
  Optional<Interval> returnLevelInterval(double m, double level);

  /**
   * Computes the interval of {@link #probability}: the exceedance probabilities at which x lies
   * within the {@linkplain #quantileInterval quantile's interval}.
   *
   * @param x a finite value
   * @param level the confidence or credible level, from 1e-9 to 1 − 1e-9
   * @return the interval, whose lower limit is 0 if it would be under 1e-14; empty if the estimate
   *     is
   * @throws IllegalArgumentException if an argument is out of range
   */
  default Optional<Interval> probabilityInterval(double x, double level) {
    Bounds.probability("level", level);
    return ProbabilityLimits.around(
        probability(x), direction -> ProbabilityLimits.of(this, x, level, direction));
  }
}
