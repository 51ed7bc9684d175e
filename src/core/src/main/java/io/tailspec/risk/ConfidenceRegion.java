package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import java.util.function.DoubleUnaryOperator;

/**
 * The parameters around an estimate that a likelihood-ratio test does not reject. The least and the
 * greatest value of a risk measure among them are its profile-likelihood confidence limits.
 */
final class ConfidenceRegion {
  private final Likelihood likelihood;
  private final double leastLogLikelihood;
  private final double lowShape;
  private final double highShape;

  ConfidenceRegion(Likelihood likelihood, Likelihood.Slice estimate, double level) {
    this.likelihood = likelihood;
    leastLogLikelihood = estimate.value() - criticalDrop(level);
    DoubleUnaryOperator slack = shape -> likelihood.profile(shape).value() - leastLogLikelihood;
    lowShape = likelihood.shapes.firstRoot(slack, estimate.shape(), -1);
    highShape = likelihood.shapes.firstRoot(slack, estimate.shape(), 1);
  }

  /** The drop in log-likelihood that the test allows: half the quantile of χ². */
  static double criticalDrop(double level) {
    double z = Normal.criticalValue(level);
    return z * z / 2;
  }

  /** The lower (−1) or upper (1) limit of location + scale × standardized(shape). */
  double limit(DoubleUnaryOperator standardized, int direction) {
    LineSearch.Point limit =
        LineSearch.highest(
            shape -> extremeAt(shape, standardized.applyAsDouble(shape), direction),
            lowShape,
            highShape);
    // There it is the search that bounded the value, and not the data.
    boolean open = direction > 0 && limit.argument() == likelihood.shapes.highest();
    return open ? Double.POSITIVE_INFINITY : direction * limit.value();
  }

  /** The most extreme value at one shape, times the direction. */
  private double extremeAt(double shape, double standardized, int direction) {
    double best = likelihood.profile(shape).argument();
    DoubleUnaryOperator slack = span -> likelihood.at(shape, span).value() - leastLogLikelihood;
    return LineSearch.highest(
            span -> {
              Likelihood.Slice slice = likelihood.at(shape, span);
              return direction
                  * slice
                      .parameters(likelihood.shift(slice.value() - leastLogLikelihood, direction))
                      .at(standardized);
            },
            Likelihood.SPANS.firstRoot(slack, best, -1),
            Likelihood.SPANS.firstRoot(slack, best, 1))
        .value();
  }
}
