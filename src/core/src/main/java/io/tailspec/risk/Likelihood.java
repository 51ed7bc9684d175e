package io.tailspec.risk;

import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The likelihood of excesses or maxima that were mapped to the range from 0 to 1, as a function of
 * the shape. {@link ShapeChoice} and {@link MaximumLikelihood} search along that.
 */
sealed interface Likelihood permits StationaryLikelihood, RowLikelihood {
  /** Beyond this a quantile is astronomical, whatever the data. */
  double MAX_SHAPE = 5;

  /** The shapes that may be tried. */
  LineSearch shapes();

  /** Whether the values are so many that it is all but quadratic, and too slow to profile. */
  boolean isQuadratic();

  /** Whether the least value occurs several times. */
  boolean isTied();

  /** The greatest log-likelihood at a shape. */
  double profile(double shape);

  /** Where it is reached; empty if it has no maximum at that shape. */
  Optional<ExtremeValueParameters> best(double shape);

  /**
   * The greatest value of direction × (location + scale × standardized), among the parameters of
   * this shape whose log-likelihood is at least so much.
   */
  double extreme(double shape, double standardized, double leastLogLikelihood, int direction);

  /** A standard error from the observed information; NaN unless the likelihood curves down. */
  double error(double shape, ToDoubleFunction<ExtremeValueParameters> parameter);

  /**
   * The likelihood is unbounded over the shape (n − k) / k if k values can lie at the lower end.
   */
  static double greatestShape(int count, double atLowerEnd) {
    return Math.min(MAX_SHAPE, 0.9 * (count - atLowerEnd) / atLowerEnd);
  }
}
