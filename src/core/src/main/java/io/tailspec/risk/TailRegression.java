package io.tailspec.risk;

import static io.tailspec.internal.compute.Cholesky.dot;

import io.tailspec.internal.compute.Cholesky;
import org.apache.commons.math3.util.FastMath;

/**
 * One candidate model of how the quantile rises as the expected log rank falls, fitted to an {@link
 * OrderStatisticGrid}. The logarithm of its slope is a constant, plus ξ per unit of log rank, plus
 * a bias that decays. In the power family that is the slope of the quantile's logarithm, and ξ is
 * 0. The fit is a Bayesian regression on three terms.
 */
final class TailRegression {
  /**
   * The prior of one candidate model.
   *
   * @param weight its relative prior probability
   * @param shape the mean of ξ
   * @param spread its standard deviation; 0 for the power family
   * @param bias the standard deviation of the bias at the grid point of the smallest value
   * @param decay the rate at which that decays, per unit of log rank
   */
  record Prior(double weight, double shape, double spread, double bias, double decay) {
    boolean power() {
      return spread == 0;
    }
  }

  /** The variance of the irregularities of real data, which no sample size averages out. */
  private static final double ROUGHNESS = 0.001;

  /** The power family depends on where zero lies, so beyond this α it gives way to the other. */
  private static final double LIGHT_ALPHA = 4;

  private final Prior prior;
  private final OrderStatisticGrid grid;
  private final Cholesky precision;
  private final double[] coefficients;
  private final double logMarginalLikelihood;

  TailRegression(Prior prior, OrderStatisticGrid grid) {
    this.prior = prior;
    this.grid = grid;
    // The constant has a flat prior, and the other two terms are scaled to a standard normal one.
    double[][] normal = {{0}, {0, 1}, {0, 0, 1}};
    double[] moments = new double[3];
    double logMarginal = FastMath.log(prior.weight);
    double base = 0; // Taken out of every slope, so that the units cost no digits.
    for (int point = 1; point < grid.logRanks().length; point++) {
      double upper = grid.logRanks()[point - 1];
      double lower = grid.logRanks()[point];
      double spacing = grid.values()[point - 1] - grid.values()[point];
      if (prior.power()) {
        double logSpacing = logRatio(grid.values()[point - 1], grid.values()[point]);
        // The Jacobian, which makes the marginal likelihoods of both families comparable.
        logMarginal += FastMath.log(spacing / grid.values()[point - 1] / logSpacing);
        spacing = logSpacing;
      }
      // A spacing is nearly a gamma variable of this shape.
      double clusters =
          Math.max(
              1, (lower - upper) * (lower - upper) / (FastMath.exp(-upper) - FastMath.exp(-lower)));
      double weight =
          1 / (grid.noise() * FastMath.exp(-OrderStatisticGrid.digamma(clusters)) + ROUGHNESS);
      double middle = (upper + lower) / 2;
      double observed =
          FastMath.log(spacing / (lower - upper) * clusters)
              - OrderStatisticGrid.digamma(clusters)
              - prior.shape * distance(middle);
      base = point == 1 ? observed : base;
      observed -= base;
      double[] terms = terms(middle);
      for (int i = 0; i < 3; i++) {
        moments[i] += weight * terms[i] * observed;
        for (int k = 0; k <= i; k++) {
          normal[i][k] += weight * terms[i] * terms[k];
        }
      }
      logMarginal -= weight * observed * observed / 2;
    }
    precision = new Cholesky(normal);
    coefficients = precision.solve(moments);
    logMarginal += dot(moments, coefficients) / 2 - FastMath.log(precision.rootDeterminant());
    coefficients[0] += base;
    // In the power family the constant is −ln α.
    double lightness = prior.power() ? FastMath.exp(-coefficients[0]) / LIGHT_ALPHA : 0;
    logMarginalLikelihood = logMarginal - FastMath.log1p(FastMath.pow(lightness, 4));
  }

  double logMarginalLikelihood() {
    return logMarginalLikelihood;
  }

  /**
   * Integrates the slope from one grid point through descending log ranks. Writes each ln(quantile
   * − origin), and its variance.
   */
  void extrapolate(int point, double origin, double[] logRanks, double[] logs, double[] variances) {
    double start = grid.values()[point];
    double from = grid.logRanks()[point];
    // The grid point's own log rank is uncertain too, which translates the whole curve.
    double logRankVariance = grid.noise() * FastMath.exp(-from);
    // In the power family this is the logarithm of the quantile over the origin.
    double log = prior.power() ? logRatio(start, origin) : FastMath.log(start - origin);
    double[] gradient = new double[3];
    for (int i = 0; i < logRanks.length; from = logRanks[i++]) {
      double middle = (from + logRanks[i]) / 2;
      double[] terms = terms(middle);
      double logSlope = dot(terms, coefficients) + prior.shape * distance(middle);
      double length = from - logRanks[i];
      double logGrowthRate; // Of the logarithm, per unit of log rank.
      double jacobian = 1;
      if (prior.power()) {
        logGrowthRate = FastMath.exp(logSlope);
        log += logGrowthRate * length;
        for (int k = 0; k < 3; k++) {
          gradient[k] += logGrowthRate * length * terms[k];
        }
        jacobian = -1 / FastMath.expm1(-log);
        logs[i] = FastMath.log(origin) + log - FastMath.log(jacobian);
      } else {
        double added = length * FastMath.exp(Math.max(-100, Math.min(100, logSlope - log)));
        double share = added / (1 + added);
        logGrowthRate = share / length;
        log += FastMath.log1p(added);
        for (int k = 0; k < 3; k++) {
          gradient[k] += share * (terms[k] - gradient[k]);
        }
        logs[i] = log;
      }
      variances[i] =
          jacobian
              * jacobian
              * (dot(gradient, precision.solve(gradient))
                  + logGrowthRate * logGrowthRate * logRankVariance);
    }
  }

  private double distance(double logRank) {
    return grid.logRanks()[grid.logRanks().length - 1] - logRank;
  }

  private double[] terms(double logRank) {
    double distance = distance(logRank);
    return new double[] {
      1, prior.spread * distance, prior.bias * FastMath.exp(-prior.decay * distance)
    };
  }

  private static double logRatio(double upper, double lower) {
    return upper > 2 * lower
        ? FastMath.log(upper) - FastMath.log(lower)
        : FastMath.log1p((upper - lower) / lower);
  }
}
