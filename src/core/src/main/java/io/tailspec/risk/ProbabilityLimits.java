package io.tailspec.risk;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;

/** The interval of an exceedance probability, from the intervals of the quantiles. */
final class ProbabilityLimits {
  /**
   * The search runs over the logits from minus this to this, where a double still tells p from 1.
   */
  private static final double REACH = 32;

  private static final int STEPS = 26;

  private ProbabilityLimits() {}

  /** Takes the lower (−1) or upper (1) limit, and makes the interval hold the estimate. */
  static Optional<Interval> around(OptionalDouble estimate, IntToDoubleFunction limit) {
    return estimate.stream()
        .mapToObj(
            own ->
                new Interval(
                    Math.min(own, limit.applyAsDouble(-1)), Math.max(own, limit.applyAsDouble(1))))
        .findAny();
  }

  /**
   * The exceedance probability at which that limit of the quantile passes x, by bisection. If it
   * does so only where the model has no interval, the data set no bound.
   */
  static double of(TailModel model, double x, double level, int direction) {
    double above = -REACH;
    double below = REACH;
    boolean isBounded = false;
    for (int step = 0; step < STEPS; step++) {
      double logit = above / 2 + below / 2;
      Optional<Interval> interval = model.quantileInterval(1 / (1 + StrictMath.exp(logit)), level);
      boolean exceeds =
          interval.map(own -> (direction < 0 ? own.low() : own.high()) > x).orElse(logit < 0);
      if (exceeds) {
        above = logit;
      } else {
        below = logit;
      }
      if (exceeds == (direction < 0)) {
        isBounded = interval.isPresent();
      }
    }
    if (!isBounded || above == -REACH) {
      return isBounded || direction < 0 ? 0 : 1;
    }
    return below == REACH ? 1 : 1 / (1 + StrictMath.exp(-(direction < 0 ? above : below)));
  }
}
