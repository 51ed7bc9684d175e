package io.tailspec.risk;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Cholesky;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/**
 * The log-likelihood of values that each have a covariate or a flag of censoring, with its
 * derivatives by the location, the logarithm of the scale, and the slope. The shape is held.
 */
final class RowSums {
  /**
   * @param information minus the second derivatives, as a lower triangle
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Point(
      double shape, double[] parameters, double value, double[] gradient, double[][] information) {
    boolean isInSupport() {
      return Double.isFinite(value);
    }
  }

  final boolean maxima;
  final boolean hasSlope;
  final boolean slopeIsOfScale;
  private final FittedValues data;
  private final double[] values;
  private final double[] covariates;

  /** Takes the values from 0 to 1, and the covariates about their mean or else zeros. */
  RowSums(FittedValues data, double[] values, double[] covariates) {
    this.data = data;
    this.values = values;
    this.covariates = covariates;
    maxima = data.areMaxima();
    hasSlope = data.options().hasCovariate();
    slopeIsOfScale = data.options().y == FitOptions.Y.SCALE;
  }

  int count() {
    return values.length;
  }

  /** A parameter that the model lacks has no gradient, and the information 1. */
  Point at(double shape, double[] parameters) {
    Cancellation.check();
    double value = 0;
    double[] gradient = new double[3];
    double[][] information = {{maxima ? 0 : 1}, {0, 0}, {0, 0, hasSlope ? 0 : 1}};
    double commonPrecision = FastMath.exp(-parameters[1]);
    for (int i = 0; i < values.length; i++) {
      double t = covariates[i];
      double logScale = parameters[1] + (slopeIsOfScale ? parameters[2] * t : 0);
      double precision = slopeIsOfScale ? FastMath.exp(-logScale) : commonPrecision;
      double z = (values[i] - parameters[0] - (slopeIsOfScale ? 0 : parameters[2] * t)) * precision;
      double variate = ExtremeValueParameters.variate(shape, z);
      double rate = maxima ? FastMath.exp(-variate) : 0;
      boolean isCensored = data.isCensored(i);
      if (isCensored && rate > 700) {
        continue; // It is sure to be exceeded.
      }
      value +=
          isCensored
              ? ExtremeValueParameters.logSurvival(variate, maxima)
              : -(1 + shape) * variate - rate - logScale;
      if (!Double.isFinite(value)) {
        return new Point(shape, parameters, Double.NEGATIVE_INFINITY, gradient, information);
      }

      // The first and second derivatives by the variate, and then by z.
      double hazard = isCensored && rate > 0 ? rate / FastMath.expm1(rate) : 1;
      double first = isCensored ? -hazard : rate - 1 - shape;
      double second = isCensored ? hazard * (1 - hazard - rate) : -rate;
      double stretch = 1 / (1 + shape * z);
      second = (second - shape * first) * stretch * stretch;
      first *= stretch;

      double byLocation = maxima ? -first * precision : 0;
      double byScale = -z * first - (isCensored ? 0 : 1);
      double ofLocation = maxima ? -second * precision * precision : 0;
      double mixed = maxima ? -(second * z + first) * precision : 0;
      double ofScale = -z * (first + z * second);
      gradient[0] += byLocation;
      gradient[1] += byScale;
      gradient[2] += t * (slopeIsOfScale ? byScale : byLocation);
      information[0][0] += ofLocation;
      information[1][0] += mixed;
      information[1][1] += ofScale;
      information[2][0] += t * (slopeIsOfScale ? mixed : ofLocation);
      information[2][1] += t * (slopeIsOfScale ? ofScale : mixed);
      information[2][2] += t * t * (slopeIsOfScale ? ofScale : ofLocation);
    }
    return new Point(shape, parameters, value, gradient, information);
  }

  /**
   * The inverse information times a vector. Where that is not positive definite, a ridge is added.
   */
  double[] solve(Point point, double[] vector) {
    double ofLocation = FastMath.exp(-2 * point.parameters[1]);
    double[] units = {ofLocation, 1, slopeIsOfScale ? 1 : ofLocation};
    for (double ridge = 0; ridge < 1e30; ridge = Math.max(1e-3 * values.length, 4 * ridge)) {
      double[][] matrix =
          Arrays.stream(point.information).map(double[]::clone).toArray(double[][]::new);
      for (int i = 0; i < units.length; i++) {
        matrix[i][i] += ridge * units[i];
      }
      Cholesky factor = new Cholesky(matrix);
      if (factor.rootDeterminant() > 0) {
        return factor.solve(vector);
      }
    }
    return new double[units.length];
  }
}
