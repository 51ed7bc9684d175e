package io.tailspec.risk;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A GPD or GEV that was fitted in some way, to values that were mapped to the range from 0 to 1.
 */
sealed interface Estimator permits MaximumLikelihood, LMoments {
  ExtremeValueParameters parameters();

  /** The standard error of one parameter, or NaN. */
  double error(ToDoubleFunction<ExtremeValueParameters> parameter);

  /** The confidence interval of location + scale × standardized(shape). */
  Interval interval(DoubleUnaryOperator standardized, double level);

  Interval shapeInterval(double level);

  double logLikelihood();

  /** A caution about the fit. */
  Optional<String> message();
}
