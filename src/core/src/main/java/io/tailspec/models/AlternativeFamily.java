package io.tailspec.models;

import io.tailspec.models.ModelRow.Parameter;
import java.util.List;
import org.apache.commons.math3.util.FastMath;

/**
 * Laws whose log density of t = ln(x / x_min) is a constant plus offset(t) − rate · statistic(t).
 * As the bend goes to 0 each becomes the power law with α = rate, so that limit is an ordinary edge
 * of the search, where the usual parameters would run off to infinity.
 */
enum AlternativeFamily {
  /** The cut-off's linear part is left to the rate, or the two would cancel in a narrow tail. */
  TRUNCATED_POWER {
    @Override
    double offset(double t, double bend) {
      return -bend * beyondLinear(t);
    }

    @Override
    double rate(double position, double mean, double bend) {
      return around(position, mean, -bend * FastMath.expm1(mean), bend * FastMath.exp(mean));
    }

    @Override
    Kernel kernel(double rate, double bend) {
      return kernel(rate, bend, rate < 0 ? FastMath.log1p(-rate / bend) : 0, 3);
    }

    @Override
    double bendFeltAt(double t) {
      return 1 / beyondLinear(t);
    }

    @Override
    List<Parameter> parameters(double rate, double bend, double xMin) {
      return List.of(new Parameter("alpha", rate - bend), new Parameter("lambda", bend / xMin));
    }
  },

  LOGNORMAL {
    @Override
    double offset(double t, double bend) {
      return -bend * t * t;
    }

    @Override
    double rate(double position, double mean, double bend) {
      return around(position, mean, -2 * bend * mean, 2 * bend);
    }

    @Override
    Kernel kernel(double rate, double bend) {
      return kernel(rate, bend, -rate / (2 * bend), 3 / Math.sqrt(bend));
    }

    @Override
    double bendFeltAt(double t) {
      return 1 / (t * t);
    }

    @Override
    List<Parameter> parameters(double rate, double bend, double xMin) {
      return List.of(
          new Parameter("mu", FastMath.log(xMin) - rate / (2 * bend)),
          new Parameter("sigma", 1 / Math.sqrt(2 * bend)));
    }
  },

  /** The bend is β, and the exponential is the member with β = 1. */
  STRETCHED_EXPONENTIAL {
    @Override
    double statistic(double t, double bend) {
      return FastMath.expm1(bend * t) / bend;
    }

    @Override
    double offset(double t, double bend) {
      return bend * t;
    }

    @Override
    double rate(double position, double mean, double bend) {
      return FastMath.exp(position) / mean;
    }

    @Override
    Kernel kernel(double rate, double bend) {
      return kernel(rate, bend, FastMath.log(bend / rate) / bend, 3 / bend);
    }

    @Override
    double bendFeltAt(double t) {
      return 1 / t;
    }

    @Override
    List<Parameter> parameters(double rate, double bend, double xMin) {
      return List.of(new Parameter("beta", bend), new Parameter("lambda", rate / bend));
    }
  };

  double statistic(double t, double bend) {
    return t;
  }

  abstract double offset(double t, double bend);

  /**
   * The rate at a position of the search. At 0 the law has about this mean of the statistic, and a
   * step of 1 moves it by about its own spread.
   */
  abstract double rate(double position, double mean, double bend);

  abstract Kernel kernel(double rate, double bend);

  final Kernel kernel(double rate, double bend, double mode, double stride) {
    return new Kernel(t -> offset(t, bend) - rate * statistic(t, bend), mode, stride);
  }

  /** A bend that starts to matter at t. */
  abstract double bendFeltAt(double t);

  /** The parameters by which the law is known. */
  abstract List<Parameter> parameters(double rate, double bend, double xMin);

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
