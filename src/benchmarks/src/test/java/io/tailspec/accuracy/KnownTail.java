package io.tailspec.accuracy;

import io.tailspec.simulate.Simulation;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/** A process, and the level that one of its rows exceeds with a given probability. */
record KnownTail(
    String label, Function<Simulation, DoubleSupplier> process, DoubleUnaryOperator level) {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final TDistribution STUDENT = new TDistribution(null, 4);

  static final List<KnownTail> SUITE =
      List.of(
          independent("Pareto 1.5", c -> Math.pow(c, -1 / 1.5)),
          independent("Lomax 2", c -> Math.pow(c, -0.5) - 1),
          new KnownTail(
              "Student t 4",
              random -> random.studentT(4),
              c -> -STUDENT.inverseCumulativeProbability(c)),
          independent("Burr, survival (1 + √x)⁻²", c -> Math.pow(Math.pow(c, -0.5) - 1, 2)),
          independent("Pareto 3, plus 1000", c -> 1000 + Math.pow(c, -1 / 3.0)),
          maxAutoregressive(0.5),
          lognormal(1, 0),
          independent("Weibull ½", c -> Math.pow(Math.log(c), 2)),
          independent("exponential", c -> -Math.log(c)),
          new KnownTail("normal", Simulation::normal, KnownTail::normal),
          new KnownTail(
              "normal AR(0.8)",
              random -> random.autoregressive(random.normal(), 0.8),
              c -> normal(c) / 0.6),
          independent("generalized Pareto −0.2", c -> (1 - Math.pow(c, 0.2)) / 0.2));

  static final List<KnownTail> OTHERS =
      List.of(
          independent("Pareto 0.7", c -> Math.pow(c, -1 / 0.7)),
          independent("Cauchy", c -> 1 / Math.tan(Math.PI * c)),
          independent("Fréchet 4", c -> Math.pow(-Math.log1p(-c), -0.25)),
          independent("generalized Pareto 0.15", c -> (Math.pow(c, -0.15) - 1) / 0.15),
          maxAutoregressive(0.9),
          lognormal(2, 0),
          lognormal(0.5, 0.9),
          independent("Gumbel, less 20", c -> -Math.log(-Math.log1p(-c)) - 20),
          independent("Weibull 2", c -> Math.sqrt(-Math.log(c))),
          independent("uniform", c -> 1 - c),
          independent(
              "exponential, rounded, 70% zeros",
              c -> Math.max(0, Math.rint(-5 * Math.log(c / 0.3)))),
          independent("Pareto 1, logarithmic beyond 300", c -> 300 * Math.log1p(1 / c / 300)));

  double[] draw(int rows, int seed) {
    return DoubleStream.generate(process.apply(new Simulation(31L * label.hashCode() + seed)))
        .limit(rows)
        .toArray();
  }

  /** The mean level above an exceedance probability, by the midpoint rule over its logarithm. */
  double shortfall(double exceedance) {
    return IntStream.range(0, 2500)
        .mapToDouble(i -> Math.exp(-(i + 0.5) / 100))
        .map(share -> level.applyAsDouble(exceedance * share) * share / 100)
        .sum();
  }

  private static KnownTail independent(String label, DoubleUnaryOperator level) {
    return new KnownTail(label, random -> mapped(random.uniform(), level), level);
  }

  private static KnownTail maxAutoregressive(double phi) {
    return new KnownTail(
        "max-AR(" + phi + ") of Fréchet 1.5",
        random -> random.maxAutoregressive(1.5, phi),
        c -> Math.pow(-Math.log1p(-c) * (1 - Math.pow(phi, 1.5)), -1 / 1.5));
  }

  private static KnownTail lognormal(double sigma, double phi) {
    return new KnownTail(
        "lognormal, σ = " + sigma + (phi == 0 ? "" : ", AR(" + phi + ")"),
        random ->
            mapped(
                random.autoregressive(random.normal(), phi),
                x -> Math.exp(sigma * Math.sqrt(1 - phi * phi) * x)),
        c -> Math.exp(sigma * normal(c)));
  }

  private static double normal(double exceedance) {
    return -NORMAL.inverseCumulativeProbability(exceedance);
  }

  private static DoubleSupplier mapped(DoubleSupplier draws, DoubleUnaryOperator change) {
    return () -> change.applyAsDouble(draws.getAsDouble());
  }
}
