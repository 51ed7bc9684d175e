package io.tailspec.simulate;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final int ROWS = 20_000;

  @Test
  void independentProcessesHaveTheirDistributions() {
    assertDistribution(random -> random.pareto(0.7), x -> 1 - Math.pow(x, -0.7));
    assertDistribution(random -> random.frechet(1.5), x -> Math.exp(-Math.pow(x, -1.5)));
    assertDistribution(random -> random.lomax(2), x -> 1 - Math.pow(1 + x, -2));
    assertDistribution(random -> random.studentT(3), new TDistribution(3)::cumulativeProbability);
    assertDistribution(random -> random.stable(1), x -> 0.5 + Math.atan(x) / Math.PI);
    assertDistribution(
        random -> random.stable(2), new NormalDistribution(0, Math.sqrt(2))::cumulativeProbability);
    assertDistribution(
        random -> random.mixture(1), x -> 0.1 * Math.exp(-1 / x) + 0.9 * (1 - Math.exp(-x / 5)));
    assertDistribution(Simulation::exponential, x -> 1 - Math.exp(-x));
    assertDistribution(Simulation::normal, new NormalDistribution()::cumulativeProbability);
    assertDistribution(Simulation::lognormal, new LogNormalDistribution()::cumulativeProbability);
    assertDistribution(Simulation::uniform, x -> x);
    assertDistribution(random -> random.burr(1, 0.5), x -> 1 - Math.pow(1 + Math.sqrt(x), -2));
    assertDistribution(
        random -> random.movingMaximum(random.frechet(1), 1, 2), x -> Math.exp(-3 / x));
    assertDistribution(
        random -> random.movingAverage(random.stable(1), 1, -2),
        x -> 0.5 + Math.atan(x / 3) / Math.PI);
  }

  @Test
  void aStableSeriesHasItsCharacteristicFunction() {
    assertThat(
            Arrays.stream(take(random().stable(1.5), ROWS)).map(x -> Math.cos(0.5 * x)).average())
        .hasValueCloseTo(Math.exp(-Math.pow(0.5, 1.5)), within(3 * 0.5 / Math.sqrt(ROWS)));
  }

  @Test
  void dependentProcessesFollowTheirRecursions() {
    double[] ar = take(random().autoregressive(1.5, 0.9), ROWS);
    assertFits(
        IntStream.range(1, ROWS).mapToDouble(i -> ar[i] - 0.9 * ar[i - 1]).toArray(),
        x -> 1 - Math.pow(x, -1.5));
    double[] max = take(random().maxAutoregressive(1.5, 0.9), ROWS);
    // A value is carried over with probability φ^α.
    double carried =
        (double) IntStream.range(1, ROWS).filter(i -> max[i] == 0.9 * max[i - 1]).count() / ROWS;
    assertThat(carried).isCloseTo(Math.pow(0.9, 1.5), within(0.01));
  }

  @Test
  void logBurrStretchesBurr() {
    assertThat(take(random().logBurr(1, 0.5), 500))
        .containsExactly(
            map(take(random().burr(1, 0.5), 500), x -> x * Math.max(1, Math.log10(x))),
            within(1e-6));
  }

  @Test
  void garchIsNormalNoiseTimesItsVolatility() {
    double[] x = take(random().garch(2, 0.3, 0.6), ROWS);
    double variance = 20;
    for (int i = 0; i < ROWS; i++) {
      double next = 2 + 0.3 * x[i] * x[i] + 0.6 * variance;
      x[i] /= Math.sqrt(variance);
      variance = next;
    }
    assertFits(x, new NormalDistribution()::cumulativeProbability);
  }

  @Test
  void aLongMemorySeriesHasArfimasCorrelations() {
    double[] x = take(random().longMemory(0.4), 200_000);
    double d = 0.3;
    double correlation = 1;
    for (int lag = 1; lag <= 100; lag++) {
      correlation *= (lag - 1 + d) / (lag - d);
      int k = lag;
      // Half the mean square of a difference, which needs no estimate of the mean.
      double distance =
          IntStream.range(k, x.length)
              .mapToDouble(i -> Math.pow(x[i] - x[i - k], 2) / 2)
              .average()
              .orElseThrow();
      assertThat(distance).as("lag %s", lag).isCloseTo(1 - correlation, withinPercentage(2));
    }
  }

  private static Simulation random() {
    return new Simulation(1);
  }

  private static void assertDistribution(
      Function<Simulation, DoubleSupplier> process, DoubleUnaryOperator cumulative) {
    assertFits(take(process.apply(random()), ROWS), cumulative);
  }

  /** The Kolmogorov-Smirnov test at the 0.1% significance level. */
  private static void assertFits(double[] values, DoubleUnaryOperator cumulative) {
    double[] uniform = Arrays.stream(values).map(cumulative).sorted().toArray();
    double distance =
        IntStream.range(0, uniform.length)
            .mapToDouble(i -> Math.abs(uniform[i] - (i + 0.5) / uniform.length))
            .max()
            .orElseThrow();
    assertThat(distance).isLessThan(1.95 / Math.sqrt(uniform.length));
  }
}
