package io.tailspec.simulate;

import java.util.function.DoubleSupplier;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;

/**
 * Endless stationary series. A seed gives the same values on every JVM. The index {@code alpha}
 * runs from 0.1 to 100, so that no value overflows, and the coefficient {@code phi} from 0 to
 * 0.999. The series of one simulation share its random numbers, and are not thread-safe.
 */
public final class Simulation {
  private final RandomGenerator random;

  /** Starts from a seed. */
  public Simulation(long seed) {
    random = new MersenneTwister(seed);
  }

  /** Uniform on (0, 1), with neither end. */
  public DoubleSupplier uniform() {
    return () -> ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** Exponential with mean 1. */
  public DoubleSupplier exponential() {
    DoubleSupplier uniform = uniform();
    return () -> -FastMath.log(uniform.getAsDouble());
  }

  /** Standard normal. */
  public DoubleSupplier normal() {
    return random::nextGaussian;
  }

  /** The exponential of a standard normal. */
  public DoubleSupplier lognormal() {
    return () -> FastMath.exp(random.nextGaussian());
  }

  /** Pareto on [1, ∞). */
  public DoubleSupplier pareto(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier exponential = exponential();
    return () -> FastMath.exp(exponential.getAsDouble() / alpha);
  }

  /** Pareto less 1, on [0, ∞). */
  public DoubleSupplier lomax(double alpha) {
    DoubleSupplier pareto = pareto(alpha);
    return () -> pareto.getAsDouble() - 1;
  }

  /** Fréchet with scale 1. */
  public DoubleSupplier frechet(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier exponential = exponential();
    return () -> FastMath.pow(exponential.getAsDouble(), -1 / alpha);
  }

  /**
   * Symmetric stable with scale 1, by the method of Chambers, Mallows and Stuck; α is at most 2.
   */
  public DoubleSupplier stable(double alpha) {
    checkAlpha(alpha, 2);
    DoubleSupplier uniform = uniform();
    DoubleSupplier exponential = exponential();
    return () -> {
      double angle = Math.PI * (uniform.getAsDouble() - 0.5);
      return FastMath.sin(alpha * angle)
          / FastMath.pow(FastMath.cos(angle), 1 / alpha)
          * FastMath.pow(
              FastMath.cos((1 - alpha) * angle) / exponential.getAsDouble(), (1 - alpha) / alpha);
    };
  }

  /** Student's t with α degrees of freedom, as one coordinate of a point in polar form. */
  public DoubleSupplier studentT(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier uniform = uniform();
    DoubleSupplier exponential = exponential();
    return () ->
        Math.sqrt(alpha * FastMath.expm1(2 * exponential.getAsDouble() / alpha))
            * FastMath.cos(2 * Math.PI * uniform.getAsDouble());
  }

  /** Fréchet one time in ten, and otherwise exponential with mean 5. */
  public DoubleSupplier mixture(double alpha) {
    DoubleSupplier frechet = frechet(alpha);
    DoubleSupplier exponential = exponential();
    return () -> random.nextInt(10) == 0 ? frechet.getAsDouble() : 5 * exponential.getAsDouble();
  }

  /** X = max(φ·X₋₁, Z) with Fréchet Z. Its extremal index is 1 − φ^α. */
  public DoubleSupplier maxAutoregressive(double alpha, double phi) {
    checkPhi(phi);
    DoubleSupplier frechet = frechet(alpha);
    double[] x = {frechet.getAsDouble() * FastMath.pow(1 - FastMath.pow(phi, alpha), -1 / alpha)};
    return () -> x[0] = Math.max(phi * x[0], frechet.getAsDouble());
  }

  /** X = φ·X₋₁ + P with Pareto P. */
  public DoubleSupplier autoregressive(double alpha, double phi) {
    checkPhi(phi);
    DoubleSupplier pareto = pareto(alpha);
    double[] x = {0};
    for (double weight = 1; weight > 1e-12; weight *= phi) {
      x[0] += weight * pareto.getAsDouble();
    }
    return () -> x[0] = phi * x[0] + pareto.getAsDouble();
  }

  private static void checkAlpha(double alpha, int most) {
    if (!(alpha >= 0.1 && alpha <= most)) {
      throw new IllegalArgumentException("alpha must be from 0.1 to " + most + ", but is " + alpha);
    }
  }

  private static void checkPhi(double phi) {
    if (!(phi >= 0 && phi <= 0.999)) {
      throw new IllegalArgumentException("phi must be from 0 to 0.999, but is " + phi);
    }
  }
}
