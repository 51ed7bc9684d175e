package io.tailspec.alpha;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The status on samples that are hard to tell apart. */
class DiagnosisTest {
  private static final double[] PARETO = Draws.pareto(8192, 1.5, 2);
  private static final AlphaOptions CUTOFF = AlphaOptions.DEFAULTS.withMethod(Method.CUTOFF);

  @Test
  void aHeavierTailThatShowsOnlyAtTheTopIsUnsettled() {
    Sketch sketch = Sketch.of(byRow(8192, i -> Math.pow(PARETO[i - 1], i % 200 == 0 ? 6 : 1)));
    assertThat(TailIndex.fit(sketch, CUTOFF.withJ1(1)).status()).isEqualTo(Status.UNSETTLED);
  }

  @Test
  void anUnsettledFitSaysWhichWayTheSpectrumBends() {
    double[] pareto = take(new Simulation(1).pareto(1.5), 32_768);
    assertUnsettled(take(new Simulation(1).mixture(1), 32_768), "steepening");
    assertUnsettled(byRow(32_768, i -> i == 9 ? 1e30 : pareto[i - 1]), "steepening");
    assertUnsettled(map(pareto, x -> x / (1 + x / 60)), "flattening");
  }

  @Test
  void aCapThatFewRowsReachIsFlatAndRepeatedValuesAreNot() {
    List<double[]> capped = groups(map(PARETO, x -> Math.min(x, 20)), 500);
    assertThat(capped)
        .filteredOn(group -> Arrays.stream(group).filter(x -> x == 20).count() >= 4)
        .allMatch(group -> fit(group).status() == Status.FLAT);
    assertThat(capped)
        .filteredOn(group -> fit(group).status() == Status.FLAT)
        .hasSizeGreaterThan(8);
    assertThat(groups(byRow(2000, i -> PARETO[(i - 1) / 4]), 500))
        .noneMatch(group -> fit(group).status() == Status.FLAT);
  }

  @Test
  void anOutageWidensTheIntervalAndIsNamed() {
    double[] pareto = take(new Simulation(1).pareto(1.5), 200_000);
    assertThat(
            groups(
                byRow(200_000, i -> i % 1000 > 500 && i % 1000 <= 600 ? 0 : pareto[i - 1]), 1000))
        .filteredOn(group -> fit(group).estimate().isPresent())
        .hasSizeGreaterThan(190)
        .allSatisfy(
            group -> {
              assertThat(fit(group).estimate().orElseThrow().alpha()).isGreaterThan(0.3);
              assertThat(TailIndex.toJson(Sketch.of(group), AlphaOptions.DEFAULTS))
                  .contains("Runs of zero");
            });
  }

  @Test
  void theShuffledMethodAcceptsSortedInputAndIgnoresOrder() {
    AlphaOptions shuffled = AlphaOptions.DEFAULTS.withMethod(Method.SHUFFLED);
    Sketch sorted = Sketch.of(Arrays.stream(PARETO).sorted().toArray());
    assertThat(TailIndex.fit(sorted, shuffled).estimate().orElseThrow().alpha())
        .isEqualTo(TailIndex.fit(Sketch.of(PARETO), shuffled).estimate().orElseThrow().alpha())
        .isCloseTo(1.5, within(0.15));
  }

  @Test
  void longClustersAreNotSorted() {
    assertThat(groups(take(new Simulation(1).maxAutoregressive(1.5, 0.97), 204_800), 4096))
        .noneMatch(group -> fit(group).status() == Status.SORTED);
  }

  @Test
  void smallLightCountsAreNotOkAndHeavyOnesAre() {
    double[] uniform = take(new Simulation(1).uniform(), 146_000);
    // Poisson(0.3), from its distribution function.
    assertThat(
            shareOk(
                map(
                    uniform,
                    u ->
                        (double)
                            DoubleStream.of(0.74082, 0.96306, 0.9964, 0.99973)
                                .filter(p -> u >= p)
                                .count())))
        .isLessThan(0.03);
    assertThat(shareOk(map(uniform, u -> Math.floor(Math.pow(u, -1 / 1.5))))).isGreaterThan(0.9);
  }

  private static double shareOk(double[] days) {
    return groups(days, 365).stream()
        .mapToInt(year -> fit(year).status() == Status.OK ? 1 : 0)
        .average()
        .orElseThrow();
  }

  private static void assertUnsettled(double[] values, String way) {
    assertThat(fit(values).status()).isEqualTo(Status.UNSETTLED);
    assertThat(fit(values).message()).contains(way);
  }

  private static AlphaFit fit(double[] values) {
    return TailIndex.fit(Sketch.of(values), AlphaOptions.DEFAULTS);
  }

  /** Rows count from 1. */
  private static double[] byRow(int n, IntToDoubleFunction value) {
    return IntStream.rangeClosed(1, n).mapToDouble(value).toArray();
  }

  private static List<double[]> groups(double[] values, int size) {
    return IntStream.iterate(0, from -> from < values.length, from -> from + size)
        .mapToObj(from -> Arrays.copyOfRange(values, from, Math.min(from + size, values.length)))
        .toList();
  }
}
