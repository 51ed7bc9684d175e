package io.tailspec.alpha;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.risk.TailRisk;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows that tie in their order key, and were stored by size. */
class SortedStretchesTest {
  @ParameterizedTest
  @CsvSource({
    "600, 64",
    "2167, 64",
    "2167, 200",
    "2167, 500",
    "20000, 32",
    "20000, 700",
    "20000, 7000"
  })
  void theyAreRefusedWithTheCauseAndTheRemedy(int rows, int stretch) {
    for (int seed = 0; seed < 10; seed++) {
      double[] values =
          seed < 5 ? Draws.pareto(rows, 1.4, seed) : take(new Simulation(seed).lognormal(), rows);
      double sign = seed % 2 == 0 ? 1 : -1;
      Sketch sketch =
          Sketch.of(map(Draws.sortedStretches(map(values, x -> sign * x), stretch), x -> sign * x));
      AlphaFit fit = TailIndex.fit(sketch, AlphaOptions.DEFAULTS);

      assertThat(fit.status()).as("seed %s", seed).isEqualTo(Status.SORTED);
      assertThat(fit.message()).contains("Ties in the order key", "method=shuffled");
      assertThat(TailRisk.of(sketch).returnLevel(1e5)).isEmpty();
      assertThat(
              TailIndex.fit(sketch, AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED))
                  .estimate())
          .isPresent();
    }
  }

  @Test
  void clustersSeasonsAndAnOutlierAreNotTakenForThem() {
    for (int seed = 0; seed < 20; seed++) {
      Simulation random = new Simulation(seed);
      double[] noise = take(random.autoregressive(random.normal(), 0.7), 4000);
      double[] outlier = Draws.pareto(4000, 1.5, seed);
      outlier[1000] = 1e300;
      assertThat(
              new double[][] {
                take(random.maxAutoregressive(1.5, 0.95), 4000),
                map(take(random.autoregressive(random.normal(), 0.99), 4000), x -> Math.exp(x / 7)),
                IntStream.range(0, 4000)
                    .mapToDouble(day -> 50 + 20 * Math.sin(day / 58.1) + noise[day])
                    .toArray(),
                outlier
              })
          .matches(
              all -> Arrays.stream(all).noneMatch(values -> TailIndex.isSorted(Sketch.of(values))),
              "seed " + seed);
    }
  }

  @Test
  void amongTheRealSeriesOnlyTheAmericanCarClaimsAreStoredSo() throws IOException {
    assertThat(RealData.corpus().entrySet())
        .filteredOn(series -> TailIndex.isSorted(Sketch.of(series.getValue())))
        .map(series -> series.getKey())
        .containsExactly("claims_auto_us");
    assertThat(TailIndex.isSorted(Sketch.of(Draws.sortedStretches(RealData.DANISH.series(), 197))))
        .isTrue();
  }
}
