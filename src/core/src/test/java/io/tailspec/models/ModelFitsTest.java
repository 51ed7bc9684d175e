package io.tailspec.models;

import static io.tailspec.models.Model.EXPONENTIAL;
import static io.tailspec.models.Model.LOGNORMAL;
import static io.tailspec.models.Model.POWER;
import static io.tailspec.models.Model.STRETCHED_EXPONENTIAL;
import static io.tailspec.models.Model.TRUNCATED_POWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fits against plain computations, and the tests on known distributions. */
class ModelFitsTest {
  private static final int SAMPLES = 20;

  private static double[] draw(int n, long seed, ToDoubleFunction<SplittableRandom> source) {
    SplittableRandom random = new SplittableRandom(seed);
    return DoubleStream.generate(() -> source.applyAsDouble(random)).limit(n).toArray();
  }

  /** The densities as the manual writes them, but for their constant factors. */
  private static DoubleUnaryOperator logShape(Model model, Map<String, Double> p, double xMin) {
    double alpha = p.getOrDefault("alpha", 0.0);
    double lambda = p.getOrDefault("lambda", 0.0);
    double beta = p.getOrDefault("beta", 0.0);
    return switch (model) {
      case LOGNORMAL ->
          x -> -Math.log(x) - Math.pow((Math.log(x) - p.get("mu")) / p.get("sigma"), 2) / 2;
      case STRETCHED_EXPONENTIAL ->
          x -> (beta - 1) * Math.log(x) - lambda * (Math.pow(x / xMin, beta) - 1);
      case EXPONENTIAL -> x -> -lambda * x;
      default -> x -> -(alpha + 1) * Math.log(x) - lambda * x;
    };
  }

  /** Normalises by a long sum for counts, and by the midpoint rule in ln x for all else. */
  private static double logLikelihood(
      DoubleUnaryOperator shape, double[] tail, double xMin, boolean discrete) {
    double top = shape.applyAsDouble(tail[0]);
    int terms = discrete ? 3000 : 0;
    double from = discrete ? xMin + terms - 0.5 : xMin;
    double sum =
        IntStream.range(0, terms)
            .mapToDouble(k -> Math.exp(shape.applyAsDouble(xMin + k) - top))
            .sum();
    // With ln x = ln from + eᵘ the integrand vanishes at both ends, where that rule is exact.
    double step = 0.02;
    for (double u = -30; u < 5; u += step) {
      double x = from * Math.exp(Math.exp(u));
      sum += step * x * Math.exp(u + shape.applyAsDouble(x) - top);
    }
    return Arrays.stream(tail).map(shape).sum() - tail.length * (top + Math.log(sum));
  }

  @ParameterizedTest
  @CsvSource({
    "false, 2.5, 1, 1.2, 1000",
    "false, 1, 1, 1.2, 9000",
    "true, 1, 0, 1.2, 1000",
    "true, 7, 3, 1.5, 1000",
    "true, 1, 5, 0.02, 1000"
  })
  void eachRowHoldsTheGreatestLikelihoodOfItsDistribution(
      boolean discrete, double xMin, double mu, double sigma, int n) {
    double[] values =
        Arrays.stream(draw(n, 1, random -> Math.exp(random.nextGaussian(mu, sigma))))
            .map(x -> discrete ? Math.rint(x) : x)
            .toArray();
    double[] tail = Arrays.stream(values).filter(x -> x >= xMin).toArray();
    Map<Model, FittedModel> models = FittedModel.from(xMin, values);
    assertThat(models.keySet())
        .containsExactly(POWER, TRUNCATED_POWER, LOGNORMAL, STRETCHED_EXPONENTIAL, EXPONENTIAL);
    models.forEach(
        (model, fit) -> {
          double best =
              logLikelihood(logShape(model, fit.parameters(), xMin), tail, xMin, discrete);
          assertThat(fit.row().tailRows()).isEqualTo(tail.length);
          assertThat(fit.logLikelihood()).as("%s", model).isCloseTo(best, within(1e-4));
          for (String name : fit.parameters().keySet()) {
            for (double factor : List.of(0.998, 1.002)) {
              Map<String, Double> moved = new HashMap<>(fit.parameters());
              moved.put(name, factor * moved.get(name));
              assertThat(logLikelihood(logShape(model, moved, xMin), tail, xMin, discrete))
                  .as("%s, %s", model, name)
                  .isLessThan(best);
            }
          }
        });
  }

  private static double distance(double[] tail) {
    double alpha = 1 / Arrays.stream(tail).map(x -> Math.log(x / tail[0])).average().orElseThrow();
    double widest = 0;
    for (int i = 0; i < tail.length; i++) {
      double law = 1 - Math.pow(tail[i] / tail[0], -alpha);
      widest = Math.max(widest, Math.abs(law - (i + 0.5) / tail.length) + 0.5 / tail.length);
    }
    return widest;
  }

  @Test
  void xMinIsTheBestOfAllValuesWithOrWithoutTies() {
    for (int seed = 0; seed < 10; seed++) {
      double grid = seed % 2 == 0 ? 1e12 : 20;
      double[] sorted =
          Arrays.stream(Draws.frechet(700, 1.5, seed))
              .map(x -> Math.ceil(grid * x) / grid)
              .sorted()
              .toArray();
      double[] distances =
          IntStream.rangeClosed(0, sorted.length - 32)
              .mapToDouble(
                  i ->
                      i > 0 && sorted[i] == sorted[i - 1]
                          ? 1
                          : distance(Arrays.copyOfRange(sorted, i, sorted.length)))
              .toArray();
      int best = 0;
      for (int i = 0; i < distances.length; i++) {
        best = distances[i] < distances[best] ? i : best;
      }
      assertThat(FittedModel.all(sorted).get(POWER).xMin()).isEqualTo(sorted[best]);
    }
  }

  /**
   * From 5 up each count occurs as often as Zipf's law with α = 3 expects; below, as often as 5.
   */
  @Test
  void theStartOfALawForCountsIsFound() {
    double[] counts =
        IntStream.rangeClosed(1, 100)
            .boxed()
            .flatMapToDouble(
                k ->
                    DoubleStream.generate(() -> k)
                        .limit(Math.round(4e6 * Math.pow(Math.max(k, 5), -4))))
            .toArray();
    FittedModel power = FittedModel.all(counts).get(POWER);
    assertThat(power.xMin()).isEqualTo(5);
    assertThat(power.parameters().get("alpha")).isCloseTo(3, within(0.02));
  }

  /**
   * Each test has the significance level 5%, and more than 4 of 40 would happen one time in twenty.
   */
  @Test
  void paretoSamplesAreRarelyRejected() {
    int rejected = 0;
    for (int seed = 0; seed < 2 * SAMPLES; seed++) {
      Map<Model, FittedModel> models = FittedModel.all(Draws.pareto(2000, 1.5, seed));
      rejected += models.values().stream().skip(1).anyMatch(FittedModel::beatsPower) ? 1 : 0;
      assertThat(models.get(EXPONENTIAL).ratio()).isPositive();
    }
    assertThat(rejected).isLessThanOrEqualTo(4);
  }

  private int wins(
      Model model, int n, OptionalDouble xMin, ToDoubleFunction<SplittableRandom> source) {
    int wins = 0;
    for (int seed = 0; seed < SAMPLES; seed++) {
      wins +=
          FittedModel.all(draw(n, seed, source), xMin, Optional.empty()).get(model).beatsPower()
              ? 1
              : 0;
    }
    return wins;
  }

  @Test
  void aboveAFixedStartEachAlternativeWinsOnItsOwnSamples() {
    assertThat(
            wins(
                LOGNORMAL,
                1000,
                OptionalDouble.of(1),
                random -> Math.exp(2 * random.nextGaussian())))
        .isEqualTo(SAMPLES);
    assertThat(wins(EXPONENTIAL, 1000, OptionalDouble.of(0.5), SplittableRandom::nextExponential))
        .isEqualTo(SAMPLES);
  }

  /** The lesser of a Pareto value and an exponential one, which cuts the tail off near 30. */
  @Test
  void aCutOffIsFoundWithoutHelp() {
    ToDoubleFunction<SplittableRandom> source =
        random -> Math.min(Math.exp(random.nextExponential()), 1 + 30 * random.nextExponential());
    assertThat(wins(TRUNCATED_POWER, 3000, OptionalDouble.empty(), source)).isEqualTo(SAMPLES);
  }

  /**
   * The search moves to where these look most like a power law, so half are missed. The bound is
   * 2.5 standard errors below that, and six times the significance level.
   */
  @Test
  void lightTailsAreOftenFoundWithoutHelp() {
    int lognormal =
        wins(
            TRUNCATED_POWER,
            3000,
            OptionalDouble.empty(),
            random -> Math.exp(2 * random.nextGaussian()));
    int exponential =
        wins(TRUNCATED_POWER, 3000, OptionalDouble.empty(), SplittableRandom::nextExponential);
    assertThat(lognormal + exponential).isGreaterThanOrEqualTo(12);
  }
}
