package io.tailspec.models;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/** The maximum of a mean log-likelihood that has only one, or the plateau on which it ends. */
record LikelihoodMaximum(double at, double meanLogLikelihood) {
  /** A difference of mean log-likelihoods below this may be rounding. */
  static final double NOISE = 1e-13;

  private static final LikelihoodMaximum NONE = new LikelihoodMaximum(Double.NaN, Double.NaN);
  private static final int MAX_STEPS = 200;
  private static final double TOLERANCE = 1e-5;
  private static final double SPAN = 1e-4;

  /**
   * Walks uphill from 0 until the peak is enclosed, and closes in by Brent's method. Where the
   * function overflows it counts as low. Both fields are NaN if it rises until then, or for ever.
   *
   * @param growth of each step over the last; 1 where a long step could land on a plateau
   */
  static LikelihoodMaximum of(UnivariateFunction likelihood, double firstStep, double growth) {
    UnivariateFunction function =
        x -> {
          double value = likelihood.value(x);
          return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
        };
    double step = firstStep;
    double behind = -step;
    double at = 0;
    double meanLogLikelihood = function.value(at);
    for (int steps = 0; steps < MAX_STEPS; steps++) {
      double ahead = at + step;
      double next = function.value(ahead);
      if (next > meanLogLikelihood + NOISE) {
        behind = at;
        at = ahead;
        meanLogLikelihood = next;
        step *= growth;
      } else if (steps == 0) {
        behind = ahead;
        step = -step;
      } else {
        return within(
            function, new SearchInterval(Math.min(behind, ahead), Math.max(behind, ahead), at));
      }
    }
    return NONE;
  }

  private static LikelihoodMaximum within(UnivariateFunction function, SearchInterval interval) {
    UnivariatePointValuePair best =
        new BrentOptimizer(1e-14, TOLERANCE)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(function),
                GoalType.MAXIMIZE,
                interval);
    // Comparing heights finds half the digits of a flat top. A parabola across it finds more.
    double left = function.value(best.getPoint() - SPAN) - best.getValue();
    double right = function.value(best.getPoint() + SPAN) - best.getValue();
    if (!Double.isFinite(left + right)) {
      return NONE;
    }
    double shift = (left - right) / (2 * (left + right));
    return Math.abs(shift) < 1
        ? new LikelihoodMaximum(
            best.getPoint() + shift * SPAN, best.getValue() + shift * (right - left) / 4)
        : new LikelihoodMaximum(best.getPoint(), best.getValue());
  }
}
