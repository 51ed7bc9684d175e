package io.tailspec.simulate;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.util.FastMath;

/**
 * Generates stationary series with a known tail index α, extremal index θ or memory. Each method
 * returns a supplier of the successive values, which are independent unless it says otherwise.
 *
 * <p>A seed gives the same values on every JVM. The suppliers of one simulation draw from one
 * Mersenne Twister, so their values depend on the order of the calls, and they are not thread-safe.
 * α is at least 0.1 so that no value overflows.
 */
public final class Simulation {
  private final RandomGenerator random;

  /**
   * Starts a random number generator.
   *
   * @param seed any number
   */
  public Simulation(long seed) {
    random = new MersenneTwister(seed);
  }

  /** {@return uniform values strictly between 0 and 1} */
  public DoubleSupplier uniform() {
    return () -> ((double) (random.nextLong() >>> 12) + 0.5) * 0x1p-52;
  }

  /** {@return exponential values with mean 1} */
  public DoubleSupplier exponential() {
    DoubleSupplier uniform = uniform();
    return () -> -FastMath.log(uniform.getAsDouble());
  }

  /** {@return standard normal values} */
  public DoubleSupplier normal() {
    return random::nextGaussian;
  }

  /** {@return values whose natural logarithm is standard normal} */
  public DoubleSupplier lognormal() {
    return () -> FastMath.exp(random.nextGaussian());
  }

  /**
   * Generates Pareto values, with P(X &gt; x) = x<sup>−α</sup> from 1 up.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier pareto(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier exponential = exponential();
    return () -> FastMath.exp(exponential.getAsDouble() / alpha);
  }

  /**
   * Generates Lomax values, with P(X &gt; x) = (1 + x)<sup>−α</sup> from 0 up.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier lomax(double alpha) {
    DoubleSupplier pareto = pareto(alpha);
    return () -> pareto.getAsDouble() - 1;
  }

  /**
   * Generates Burr values, with P(X &gt; x) = (1 + x<sup>τ</sup>)<sup>−α/τ</sup> from 0 up.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @param tau from 0.1 to 10; the smaller, the more slowly the tail approaches a power law
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier burr(double alpha, double tau) {
    checkAlpha(alpha, 100);
    check("tau", tau, 0.1, 10);
    DoubleSupplier exponential = exponential();
    return () -> {
      double logPareto = exponential.getAsDouble() / alpha;
      return FastMath.exp(logPareto) * FastMath.pow(-FastMath.expm1(-tau * logPareto), 1 / tau);
    };
  }

  /**
   * Generates B·max(1, log₁₀ B) for {@linkplain #burr Burr} B, whose tail is a power law times a
   * slowly varying factor.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @param tau Burr's τ, from 0.1 to 10
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier logBurr(double alpha, double tau) {
    DoubleSupplier burr = burr(alpha, tau);
    return () -> {
      double x = burr.getAsDouble();
      return x * Math.max(1, FastMath.log10(x));
    };
  }

  /**
   * Generates Fréchet values, with P(X ≤ x) = exp(−x<sup>−α</sup>).
   *
   * @param alpha the tail index, from 0.1 to 100
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier frechet(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier exponential = exponential();
    return () -> FastMath.pow(exponential.getAsDouble(), -1 / alpha);
  }

  /**
   * Generates symmetric stable values with scale 1, by the method of Chambers, Mallows and Stuck
   * (<a href="https://doi.org/10.1080/01621459.1976.10480344">1976</a>).
   *
   * @param alpha the index of stability, from 0.1 to 2; below 2 it is the tail index
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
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

  /**
   * Generates values of Student's t distribution.
   *
   * @param alpha the degrees of freedom, which are the tail index, from 0.1 to 100
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier studentT(double alpha) {
    checkAlpha(alpha, 100);
    DoubleSupplier uniform = uniform();
    DoubleSupplier exponential = exponential();
    return () ->
        Math.sqrt(alpha * FastMath.expm1(2 * exponential.getAsDouble() / alpha))
            * FastMath.cos(2 * Math.PI * uniform.getAsDouble());
  }

  /**
   * Generates a mixture that is Fréchet with probability 0.1, and otherwise exponential with mean
   * 5. This is the example in §5.2 of Stoev, Michailidis and Taqqu (<a
   * href="https://doi.org/10.1109/TIT.2010.2103751">2011</a>).
   *
   * @param alpha the tail index, from 0.1 to 100
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier mixture(double alpha) {
    DoubleSupplier frechet = frechet(alpha);
    DoubleSupplier exponential = exponential();
    return () -> random.nextInt(10) == 0 ? frechet.getAsDouble() : 5 * exponential.getAsDouble();
  }

  /**
   * Generates the max-autoregression X<sub>t</sub> = max(φX<sub>t−1</sub>, Z<sub>t</sub>) with
   * Fréchet Z. Its extremal index is 1 − φ<sup>α</sup>.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @param phi from 0 to 0.999
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier maxAutoregressive(double alpha, double phi) {
    check("phi", phi, 0, 0.999);
    DoubleSupplier frechet = frechet(alpha);
    double[] x = {frechet.getAsDouble() * FastMath.pow(1 - FastMath.pow(phi, alpha), -1 / alpha)};
    return () -> x[0] = Math.max(phi * x[0], frechet.getAsDouble());
  }

  /**
   * Generates the autoregression X<sub>t</sub> = φX<sub>t−1</sub> + Z<sub>t</sub> with Pareto Z.
   *
   * @param alpha the tail index, from 0.1 to 100
   * @param phi from −0.999 to 0.999
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier autoregressive(double alpha, double phi) {
    return autoregressive(pareto(alpha), phi);
  }

  /**
   * Generates the autoregression X<sub>t</sub> = φX<sub>t−1</sub> + Z<sub>t</sub>, from its
   * stationary distribution.
   *
   * @param noise the independent innovations Z
   * @param phi from −0.999 to 0.999
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier autoregressive(DoubleSupplier noise, double phi) {
    check("phi", phi, -0.999, 0.999);
    double[] x = {0};
    for (double weight = 1; Math.abs(weight) > 1e-12; weight *= phi) {
      x[0] += weight * noise.getAsDouble();
    }
    return () -> x[0] = phi * x[0] + noise.getAsDouble();
  }

  /**
   * Generates the moving average X<sub>t</sub> = w₀Z<sub>t</sub> + w₁Z<sub>t−1</sub> + ….
   *
   * @param noise the independent innovations Z
   * @param weights 1 to 1,000 weights, each from −1,000 to 1,000
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier movingAverage(DoubleSupplier noise, double... weights) {
    return moving(noise, weights, Double::sum);
  }

  /**
   * Generates the moving maximum X<sub>t</sub> = max(w₀Z<sub>t</sub>, w₁Z<sub>t−1</sub>, …). For
   * positive weights and noise with the tail index α, its extremal index is max w<sup>α</sup> /
   * Σw<sup>α</sup>.
   *
   * @param noise the independent innovations Z
   * @param weights 1 to 1,000 weights, each from −1,000 to 1,000
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier movingMaximum(DoubleSupplier noise, double... weights) {
    return moving(noise, weights, Math::max);
  }

  /**
   * Generates the GARCH(1,1) process X<sub>t</sub> = σ<sub>t</sub>Z<sub>t</sub>, with standard
   * normal Z and σ<sub>t</sub>² = ω + aX<sub>t−1</sub>² + bσ<sub>t−1</sub>². The first 5,000 values
   * are discarded as burn-in.
   *
   * @param omega from 1e-100 to 1e100
   * @param a from 0.001 to 1
   * @param b from 0 to 1 − a
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier garch(double omega, double a, double b) {
    check("omega", omega, 1e-100, 1e100);
    check("a", a, 0.001, 1);
    check("b", b, 0, 1);
    check("a + b", a + b, 0, 1);
    double[] variance = {omega / Math.max(1 - a - b, 0.01)};
    DoubleSupplier series =
        () -> {
          double x = Math.sqrt(variance[0]) * random.nextGaussian();
          variance[0] = omega + a * x * x + b * variance[0];
          return x;
        };
    for (int row = 0; row < 5000; row++) {
      var unused = series.getAsDouble(); // Burn-in.
    }
    return series;
  }

  /**
   * Generates the Gaussian ARFIMA(0, (1 − β)/2, 0) process with variance 1, whose autocorrelations
   * fall like lag<sup>−β</sup>. It is approximated by a sum of 45 autoregressions, to about 1e-4 in
   * the autocorrelations.
   *
   * @param beta from 0.01 to 0.99
   * @return the series
   * @throws IllegalArgumentException if an argument is out of range
   */
  public DoubleSupplier longMemory(double beta) {
    check("beta", beta, 0.01, 0.99);
    return new LongMemory(beta, normal());
  }

  private static DoubleSupplier moving(
      DoubleSupplier noise, double[] given, DoubleBinaryOperator combine) {
    double[] weights = given.clone();
    check("the number of weights", weights.length, 1, 1000);
    Arrays.stream(weights).forEach(weight -> check("a weight", weight, -1000, 1000));
    double[] recent = DoubleStream.generate(noise).limit(weights.length).toArray();
    return () -> {
      System.arraycopy(recent, 0, recent, 1, recent.length - 1);
      recent[0] = noise.getAsDouble();
      double x = weights[0] * recent[0];
      for (int lag = 1; lag < weights.length; lag++) {
        x = combine.applyAsDouble(x, weights[lag] * recent[lag]);
      }
      return x;
    };
  }

  private static void checkAlpha(double alpha, int most) {
    check("alpha", alpha, 0.1, most);
  }

  private static void check(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw new IllegalArgumentException(
          (name + " must be from " + least + " to " + most + ", but is ").replaceAll("\\.0\\b", "")
              + value);
    }
  }
}
