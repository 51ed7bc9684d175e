package io.tailspec.theta;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremalIndexTest {
  /** Its θ is 1 − 0.5^1.5. */
  private static final double[] PATH = take(new Simulation(1).maxAutoregressive(1.5, 0.5), 20_000);

  @Test
  void theEstimatesAreNumPys() {
    Series pairs = Series.of(Draws.lehmerPairMaxima());
    ThetaEstimate fit = ExtremalIndex.estimate(pairs, 0.95).orElseThrow();
    assertThat(new double[] {fit.theta(), fit.low(), fit.high()})
        .containsExactly(new double[] {0.503716313, 0.403944010, 0.622959341}, within(1e-9));
    assertThat(
            ExtremalIndex.atScale(
                pairs.spectrum(), TailIndex.spectrum(pairs, AlphaOptions.DEFAULTS).get(2)))
        .hasValueCloseTo(0.535028785, within(1e-9));
  }

  @Test
  void anyIncreasingFunctionOfTheValuesHasTheirTheta() {
    assertThat(
            Stream.<DoubleUnaryOperator>of(
                    x -> x,
                    x -> 1 - 1 / x,
                    Math::log1p,
                    x -> x - 3,
                    x -> Math.floor(10 * x),
                    x -> Math.min(x, 100),
                    x -> x + 1000)
                .map(change -> theta(Sketch.of(map(PATH, change)))))
        .allSatisfy(theta -> assertThat(theta).isCloseTo(0.646, within(0.1)));
  }

  @Test
  void clustersAreSeenBelowZero() {
    double[] values = take(new Simulation(4).maxAutoregressive(2, 0.9), 32_768);
    double top = Arrays.stream(values).max().orElseThrow();
    for (double shift : new double[] {50, 2 * top}) {
      assertThat(theta(Sketch.of(map(values, x -> x - shift))))
          .isCloseTo(1 - 0.9 * 0.9, within(0.06));
    }
  }

  @Test
  void aHugeValueAmongTheLastRowsIsNoCluster() {
    double[] values = take(new Simulation(1).pareto(2.5), 6000);
    values[5989] = 1e9;
    assertThat(theta(Sketch.of(values))).isGreaterThan(0.9);
  }

  @Test
  void aTrendIsNamed() {
    double[] noise = take(new Simulation(1).normal(), 6000);
    Sketch rising =
        Sketch.of(IntStream.range(0, 6000).mapToDouble(i -> i + 1 + 3 * noise[i]).toArray());
    assertThat(TailIndex.toJson(rising, AlphaOptions.DEFAULTS)).contains("a trend or a season");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void unitsHardlyMatter(double unit) {
    assertThat(theta(Sketch.of(map(PATH, x -> x * unit))))
        .isCloseTo(theta(Sketch.of(PATH)), within(0.005));
  }

  @Test
  void aSketchThatCannotTellItsValuesApartSaysSoAndASeriesStillCan() {
    Series far = Series.of(map(PATH, x -> x + 1e7));
    assertThat(ExtremalIndex.estimate(far.toSketch(), 0.95)).isEmpty();
    assertThat(TailIndex.toJson(far.toSketch(), AlphaOptions.DEFAULTS)).contains("Theta is NULL");
    assertThat(theta(far)).isCloseTo(0.646, within(0.1));
  }

  @Test
  void tooLittleToEstimateFromIsEmpty() {
    assertThat(
            List.of(
                Arrays.stream(PATH).sorted().toArray(),
                map(PATH, x -> 7),
                Arrays.copyOf(PATH, 31),
                IntStream.rangeClosed(1, PATH.length).mapToDouble(i -> i % 2).toArray(),
                IntStream.range(0, PATH.length).mapToDouble(i -> i < 9000 ? 0 : PATH[i]).toArray()))
        .allMatch(values -> ExtremalIndex.estimate(Sketch.of(values), 0.95).isEmpty());
  }

  @Test
  void aLowerCredibleLevelNarrowsTheInterval() {
    ThetaEstimate wide = ExtremalIndex.estimate(Sketch.of(PATH), 0.95).orElseThrow();
    ThetaEstimate narrow = ExtremalIndex.estimate(Sketch.of(PATH), 0.5).orElseThrow();
    assertThat(List.of(wide.low(), narrow.low(), wide.theta(), narrow.high(), wide.high()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void sortedRowsHaveNoThetaAtAnyScaleEvenWhereAlphaIgnoresTheOrder() {
    Sketch sorted = Sketch.of(Arrays.stream(PATH).sorted().toArray());
    assertThat(
            TailIndex.spectrum(
                sorted, AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED)))
        .allMatch(row -> ExtremalIndex.atScale(sorted.spectrum(), row).isEmpty())
        .filteredOn(row -> row.alpha().isPresent())
        .hasSize(12);
  }

  private static double theta(Sample sample) {
    return ExtremalIndex.estimate(sample, 0.95).orElseThrow().theta();
  }
}
