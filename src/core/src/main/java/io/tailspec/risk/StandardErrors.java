package io.tailspec.risk;

import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;

/** Standard errors from the observed information at a peak, by central differences. */
record StandardErrors(StationaryLikelihood likelihood, double shape, double span) {
  private static final double STEP = 2e-4;

  /** That of one parameter, by the delta method. NaN unless the likelihood curves down. */
  double of(ToDoubleFunction<ExtremeValueParameters> parameter) {
    // Slopes and curvatures are both per step, which cancels.
    DoubleBinaryOperator fall = (i, j) -> near(0, 0).value() - near(i, j).value();
    double byShape = fall.applyAsDouble(1, 0) + fall.applyAsDouble(-1, 0);
    double bySpan = fall.applyAsDouble(0, 1) + fall.applyAsDouble(0, -1);
    double mixed = (fall.applyAsDouble(1, 1) + fall.applyAsDouble(-1, -1) - byShape - bySpan) / 2;
    double determinant = byShape * bySpan - mixed * mixed;
    if (!(byShape > 0 && determinant > 0)) {
      return Double.NaN;
    }
    double a = slope(parameter, near(-1, 0).parameters(0), near(1, 0).parameters(0));
    double b = slope(parameter, near(0, -1).parameters(0), near(0, 1).parameters(0));
    double variance = (a * a * bySpan - 2 * a * b * mixed + b * b * byShape) / determinant;
    // The shift from the best offset is orthogonal to the other two, with an information of n.
    double c = slope(parameter, near(0, 0).parameters(-STEP), near(0, 0).parameters(STEP)) / STEP;
    return Math.sqrt(variance + (likelihood.maxima ? c * c / likelihood.count : 0));
  }

  private StationaryLikelihood.Slice near(double shapeSteps, double spanSteps) {
    return likelihood.at(shape + shapeSteps * STEP, span + spanSteps * STEP);
  }

  private static double slope(
      ToDoubleFunction<ExtremeValueParameters> parameter,
      ExtremeValueParameters before,
      ExtremeValueParameters after) {
    return (parameter.applyAsDouble(after) - parameter.applyAsDouble(before)) / 2;
  }
}
