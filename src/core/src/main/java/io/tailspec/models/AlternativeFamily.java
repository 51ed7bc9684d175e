package io.tailspec.models;

import io.tailspec.models.ModelRow.Parameter;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Distributions whose log density of t = ln(x / x_min) is a constant plus offset(t) − rate ·
 * statistic(t). As the curvature goes to 0 each becomes the power law with α = rate, so that limit
 * is an ordinary edge of the search, where the usual parameters would run off to infinity.
 */
enum AlternativeFamily {
  /** The cut-off's linear part is left to the rate, or the two would cancel in a narrow tail. */
  TRUNCATED_POWER {
    @Override
    double offset(double t, double curvature) {
      return -curvature * beyondLinear(t);
    }

    @Override
    double rate(double position, double mean, double curvature) {
      return around(
          position, mean, -curvature * FastMath.expm1(mean), curvature * FastMath.exp(mean));
    }

    @Override
    Kernel kernel(double rate, double curvature) {
      return kernel(rate, curvature, rate < 0 ? FastMath.log1p(-rate / curvature) : 0, 3);
    }

    @Override
    double curvatureThatMattersAt(double t) {
      return 1 / beyondLinear(t);
    }

    @Override
    List<Parameter> parameters(double rate, double curvature, double xMin) {
      return List.of(
          new Parameter("alpha", rate - curvature), new Parameter("lambda", curvature / xMin));
    }
  },

  LOGNORMAL {
    @Override
    double offset(double t, double curvature) {
      return -curvature * t * t;
    }

    @Override
    double rate(double position, double mean, double curvature) {
      return around(position, mean, -2 * curvature * mean, 2 * curvature);
    }

    @Override
    Kernel kernel(double rate, double curvature) {
      return kernel(rate, curvature, -rate / (2 * curvature), 3 / Math.sqrt(curvature));
    }

    @Override
    double curvatureThatMattersAt(double t) {
      return 1 / (t * t);
    }

    @Override
    List<Parameter> parameters(double rate, double curvature, double xMin) {
      return List.of(
          new Parameter("mu", FastMath.log(xMin) - rate / (2 * curvature)),
          new Parameter("sigma", 1 / Math.sqrt(2 * curvature)));
    }
  },

  /** The curvature is β, and the exponential is the member with β = 1. */
  STRETCHED_EXPONENTIAL {
    @Override
    double statistic(double t, double curvature) {
      return FastMath.expm1(curvature * t) / curvature;
    }

    @Override
    double offset(double t, double curvature) {
      return curvature * t;
    }

    @Override
    double rate(double position, double mean, double curvature) {
      return FastMath.exp(position) / mean;
    }

    @Override
    Kernel kernel(double rate, double curvature) {
      return kernel(rate, curvature, FastMath.log(curvature / rate) / curvature, 3 / curvature);
    }

    @Override
    double curvatureThatMattersAt(double t) {
      return 1 / t;
    }

    @Override
    List<Parameter> parameters(double rate, double curvature, double xMin) {
      return List.of(new Parameter("beta", curvature), new Parameter("lambda", rate / curvature));
    }
  };

  double statistic(double t, double curvature) {
    return t;
  }

  abstract double offset(double t, double curvature);

  /**
   * The rate at a position of the search. At 0 the distribution has about this mean of the
   * statistic, and a step of 1 moves it by about its own spread.
   */
  abstract double rate(double position, double mean, double curvature);

  abstract Kernel kernel(double rate, double curvature);

  final Kernel kernel(double rate, double curvature, double mode, double stride) {
    return new Kernel(t -> offset(t, curvature) - rate * statistic(t, curvature), mode, stride);
  }

  /** A curvature that starts to matter at t. */
  abstract double curvatureThatMattersAt(double t);

  /** The distribution's usual parameters. */
  abstract List<Parameter> parameters(double rate, double curvature, double xMin);

  /** The rate for an offset with this slope and curvature at the mean. */
  private static double around(double position, double mean, double slope, double curvature) {
    return 1 / mean + slope + position * (1 / mean + Math.sqrt(curvature));
  }

  /** eᵗ − 1 − t, by its series where the difference would lose digits. */
  private static double beyondLinear(double t) {
    return t > 0.01
        ? FastMath.expm1(t) - t
        : t * t / 2 * (1 + t / 3 * (1 + t / 4 * (1 + t / 5 * (1 + t / 6 * (1 + t / 7)))));
  }
}
