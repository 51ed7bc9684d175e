package io.tailspec.risk;

import static io.tailspec.internal.compute.Cholesky.dot;

import io.tailspec.internal.compute.Cholesky;
import org.apache.commons.math3.util.FastMath;

/**
 * One guess at how the level rises with falling depth, fitted to a {@link OrderStatisticGrid}. The
 * logarithm of its slope is a constant, plus ξ per unit of depth, plus a bias that dies away. In
 * the power family that is the slope of the level's logarithm, and ξ is 0. The fit is a Bayesian
 * regression on three terms.
 */
final class TailRegression {
  /**
   * What is believed beforehand.
   *
   * @param shape the mean of ξ
   * @param spread its standard deviation; 0 for the power family
   * @param bias the standard deviation of the bias at the deepest rung
   * @param decay the rate at which that dies away, per unit of depth
   */
  record Prior(double weight, double shape, double spread, double bias, double decay) {
    boolean power() {
      return spread == 0;
    }
  }

  /** Real data have bumps that no number of rows evens out. This is their variance. */
  private static final double ROUGHNESS = 0.001;

  /** The power family depends on where zero lies, so beyond this α it gives way to the other. */
  private static final double LIGHT_ALPHA = 4;

  private final Prior prior;
  private final OrderStatisticGrid ladder;
  private final Cholesky precision;
  private final double[] coefficients;
  private final double logEvidence;

  TailRegression(Prior prior, OrderStatisticGrid ladder) {
    this.prior = prior;
    this.ladder = ladder;
    // The constant has a flat prior, and the other two terms are scaled to a standard normal one.
    double[][] normal = {{0}, {0, 1}, {0, 0, 1}};
    double[] moments = new double[3];
    double evidence = FastMath.log(prior.weight);
    double base = 0; // Taken out of every slope, so that the units cost no digits.
    for (int rung = 1; rung < ladder.depths().length; rung++) {
      double upper = ladder.depths()[rung - 1];
      double lower = ladder.depths()[rung];
      double rise = ladder.values()[rung - 1] - ladder.values()[rung];
      if (prior.power()) {
        double logRise = logRatio(ladder.values()[rung - 1], ladder.values()[rung]);
        // The Jacobian, which makes the evidence that of the same data in both families.
        evidence += FastMath.log(rise / ladder.values()[rung - 1] / logRise);
        rise = logRise;
      }
      // A rise is nearly a gamma variable of this shape.
      double clusters =
          Math.max(
              1, (lower - upper) * (lower - upper) / (FastMath.exp(-upper) - FastMath.exp(-lower)));
      double weight =
          1 / (ladder.noise() * FastMath.exp(-OrderStatisticGrid.digamma(clusters)) + ROUGHNESS);
      double middle = (upper + lower) / 2;
      double observed =
          FastMath.log(rise / (lower - upper) * clusters)
              - OrderStatisticGrid.digamma(clusters)
              - prior.shape * height(middle);
      base = rung == 1 ? observed : base;
      observed -= base;
      double[] terms = terms(middle);
      for (int i = 0; i < 3; i++) {
        moments[i] += weight * terms[i] * observed;
        for (int k = 0; k <= i; k++) {
          normal[i][k] += weight * terms[i] * terms[k];
        }
      }
      evidence -= weight * observed * observed / 2;
    }
    precision = new Cholesky(normal);
    coefficients = precision.solve(moments);
    evidence += dot(moments, coefficients) / 2 - FastMath.log(precision.rootDeterminant());
    coefficients[0] += base;
    // In the power family the constant is −ln α.
    double lightness = prior.power() ? FastMath.exp(-coefficients[0]) / LIGHT_ALPHA : 0;
    logEvidence = evidence - FastMath.log1p(FastMath.pow(lightness, 4));
  }

  double logEvidence() {
    return logEvidence;
  }

  /**
   * Follows the slope up from one rung through falling depths. Writes the logarithm of each level
   * less the origin, and its variance.
   */
  void climb(int rung, double origin, double[] depths, double[] logs, double[] variances) {
    double start = ladder.values()[rung];
    double from = ladder.depths()[rung];
    // The rung's own depth is uncertain too, which moves the whole curve sideways.
    double sideways = ladder.noise() * FastMath.exp(-from);
    // In the power family this is the logarithm of the level over the origin.
    double log = prior.power() ? logRatio(start, origin) : FastMath.log(start - origin);
    double[] gradient = new double[3];
    for (int i = 0; i < depths.length; from = depths[i++]) {
      double middle = (from + depths[i]) / 2;
      double[] terms = terms(middle);
      double logSlope = dot(terms, coefficients) + prior.shape * height(middle);
      double length = from - depths[i];
      double growth; // Of the logarithm, per unit of depth.
      double gain = 1;
      if (prior.power()) {
        growth = FastMath.exp(logSlope);
        log += growth * length;
        for (int k = 0; k < 3; k++) {
          gradient[k] += growth * length * terms[k];
        }
        gain = -1 / FastMath.expm1(-log);
        logs[i] = FastMath.log(origin) + log - FastMath.log(gain);
      } else {
        double added = length * FastMath.exp(Math.max(-100, Math.min(100, logSlope - log)));
        double share = added / (1 + added);
        growth = share / length;
        log += FastMath.log1p(added);
        for (int k = 0; k < 3; k++) {
          gradient[k] += share * (terms[k] - gradient[k]);
        }
        logs[i] = log;
      }
      variances[i] =
          gain * gain * (dot(gradient, precision.solve(gradient)) + growth * growth * sideways);
    }
  }

  private double height(double depth) {
    return ladder.depths()[ladder.depths().length - 1] - depth;
  }

  private double[] terms(double depth) {
    double height = height(depth);
    return new double[] {
      1, prior.spread * height, prior.bias * FastMath.exp(-prior.decay * height)
    };
  }

  private static double logRatio(double upper, double lower) {
    return upper > 2 * lower
        ? FastMath.log(upper) - FastMath.log(lower)
        : FastMath.log1p((upper - lower) / lower);
  }
}
