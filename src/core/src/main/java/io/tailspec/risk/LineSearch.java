package io.tailspec.risk;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.optim.univariate.UnivariatePointValuePair;

/**
 * Searches along one parameter, between two limits. Each walks in even steps until it has a bracket
 * for Brent's method, so none can leap to a far branch of a likelihood, or fail to end.
 */
record LineSearch(double lowest, double highest, double step) {
  record Point(double argument, double value) {}

  private static final double TOLERANCE = 1e-8;
  private static final int GRID = 6;

  boolean isSingle() {
    return lowest == highest;
  }

  /** Where a falling function is 0, from a start near that, or else the limit. */
  double root(DoubleUnaryOperator falling, double start) {
    return falling.applyAsDouble(start) > 0
        ? firstRoot(falling, start, 1)
        : firstRoot(argument -> -falling.applyAsDouble(argument), start, -1);
  }

  /**
   * The first local maximum uphill from the start, or the limit if the function rises all the way.
   */
  Point localMaximum(DoubleUnaryOperator function, double start) {
    Point best = at(function, start);
    for (int direction : new int[] {1, -1}) {
      Point next = at(function, next(best.argument, direction));
      while (next.value > best.value) {
        best = next;
        next = at(function, next(best.argument, direction));
      }
      if (best.argument != start) {
        break;
      }
    }
    return refine(function, best, TOLERANCE);
  }

  /** Where the function first falls to 0 in one direction from the start, or else the limit. */
  double firstRoot(DoubleUnaryOperator function, double start, int direction) {
    if (!(function.applyAsDouble(start) > 0)) {
      return start;
    }
    double inside = start;
    double outside = next(start, direction);
    while (outside != inside && function.applyAsDouble(outside) > 0) {
      inside = outside;
      outside = next(inside, direction);
    }
    return outside == inside
        ? inside
        : new BrentSolver(TOLERANCE / 100)
            .solve(
                Integer.MAX_VALUE,
                // The solver interpolates, which it cannot do with an infinity.
                argument -> Math.max(function.applyAsDouble(argument), -1e12),
                Math.min(inside, outside),
                Math.max(inside, outside));
  }

  /**
   * The highest point of a range, endpoints included. Its value is more exact than its argument.
   */
  static Point highest(DoubleUnaryOperator function, double from, double to) {
    Point best = at(function, to);
    LineSearch grid = new LineSearch(from, to, (to - from) / GRID);
    if (grid.step < TOLERANCE / 100) {
      return best;
    }
    for (int i = 0; i < GRID; i++) {
      Point next = at(function, from + i * grid.step);
      best = next.value > best.value ? next : best;
    }
    return grid.refine(function, best, 1e-4 * grid.step);
  }

  private Point refine(DoubleUnaryOperator function, Point near, double tolerance) {
    UnivariatePointValuePair found =
        new BrentOptimizer(1e-14, tolerance)
            .optimize(
                MaxEval.unlimited(),
                new UnivariateObjectiveFunction(function::applyAsDouble),
                GoalType.MAXIMIZE,
                new SearchInterval(next(near.argument, -1), next(near.argument, 1), near.argument));
    return found.getValue() > near.value ? new Point(found.getPoint(), found.getValue()) : near;
  }

  private double next(double argument, int direction) {
    return Math.max(lowest, Math.min(highest, argument + direction * step));
  }

  private static Point at(DoubleUnaryOperator function, double argument) {
    return new Point(argument, function.applyAsDouble(argument));
  }
}
