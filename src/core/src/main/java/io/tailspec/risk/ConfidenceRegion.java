package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import java.util.function.DoubleUnaryOperator;

/**
 * The parameters around an estimate that a likelihood-ratio test does not reject. The least and the
 * greatest level among them are the ends of that level's profile-likelihood interval.
 */
final class ConfidenceRegion {
  private final Likelihood likelihood;
  private final double floor;
  private final double lowShape;
  private final double highShape;

  ConfidenceRegion(Likelihood likelihood, Likelihood.Slice estimate, double level) {
    this.likelihood = likelihood;
    floor = estimate.value() - allowance(level);
    DoubleUnaryOperator room = shape -> likelihood.profile(shape).value() - floor;
    lowShape = likelihood.shapes.edge(room, estimate.shape(), -1);
    highShape = likelihood.shapes.edge(room, estimate.shape(), 1);
  }

  /** The loss of log-likelihood that the test allows: half the quantile of χ². */
  static double allowance(double level) {
    double z = Normal.criticalValue(level);
    return z * z / 2;
  }

  /** One end, −1 or 1, for the level that lies growth(shape) scales above the location. */
  double end(DoubleUnaryOperator growth, int direction) {
    LineSearch.Point end =
        LineSearch.highest(
            shape -> reach(shape, growth.applyAsDouble(shape), direction), lowShape, highShape);
    // There it is the search that stopped the level, and not the data.
    boolean open = direction > 0 && end.place() == likelihood.shapes.highest();
    return open ? Double.POSITIVE_INFINITY : direction * end.value();
  }

  /** The furthest level at one shape, times the direction. */
  private double reach(double shape, double growth, int direction) {
    double best = likelihood.profile(shape).place();
    DoubleUnaryOperator room = span -> likelihood.at(shape, span).value() - floor;
    return LineSearch.highest(
            span -> {
              Likelihood.Slice slice = likelihood.at(shape, span);
              return direction
                  * slice.law(likelihood.shift(slice.value() - floor, direction)).at(growth);
            },
            Likelihood.SPANS.edge(room, best, -1),
            Likelihood.SPANS.edge(room, best, 1))
        .value();
  }
}
