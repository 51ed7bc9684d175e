package io.tailspec.risk;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Status;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Naive;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantiles, shortfalls and return levels. The accuracy study holds their error and coverage. */
class TailRiskTest {
  private static final double[] PARETO = Draws.pareto(20_000, 1.5, 1);
  private static final double[] SHORT = Arrays.copyOf(PARETO, 4000);

  @Test
  void bothModelsGiveNumPysFigures() {
    Series series = Series.of(Draws.lehmer());
    TailRisk risk = TailRisk.of(series);
    Interval interval = risk.quantileInterval(1 - 1e-5, 0.95).orElseThrow();
    assertThat(
            new double[] {interval.low(), risk.quantile(1 - 1e-5).orElseThrow(), interval.high()})
        .containsExactly(new double[] {1055.9917, 3032.7540, 8791.0634}, within(1e-4));
    TailRisk power = TailRisk.power(series, AlphaOptions.DEFAULTS);
    assertThat(power.quantile(1 - 1e-5)).hasValueCloseTo(2169.9374, within(1e-4));
    assertThat(power.shortfall(1 - 1e-5)).hasValueCloseTo(6286.9874, within(1e-4));
  }

  @Test
  void insideTheDataASeriesGivesTheEmpiricalQuantileAndASketchNearly() {
    double[] values = map(PARETO, x -> x - 1.1);
    for (double p : new double[] {0.001, 0.25, 0.5, 0.9, 0.99, 0.999}) {
      double exact = Naive.quantile(values, p);
      assertThat(TailRisk.of(Series.of(values)).quantile(p))
          .hasValueCloseTo(exact, withinPercentage(1e-9));
      assertThat(of(values).quantile(p)).hasValueCloseTo(exact, withinPercentage(1));
    }
  }

  @Test
  void wholeNumbersAndZerosStayAsTheyAre() {
    double[] values = map(PARETO, x -> Math.floor(x) - 1);
    double[] sorted = Arrays.stream(values).sorted().toArray();
    for (double p : new double[] {0.5, 0.7, 0.9, 0.97}) {
      assertThat(of(values).quantile(p)).hasValue(sorted[(int) (p * sorted.length)]);
    }
  }

  @Test
  void quantilesRiseWithoutAJumpInsideTheDataAndBeyond() {
    for (Sample sample : List.of(Sketch.of(PARETO), Series.of(PARETO))) {
      TailRisk risk = TailRisk.of(sample);
      double[] grid =
          IntStream.rangeClosed(1, 700).mapToDouble(i -> 1 - Math.pow(1.02, -i)).toArray();
      double[] quantiles = map(grid, p -> risk.quantile(p).orElseThrow());
      double[] shortfalls = map(grid, p -> risk.shortfall(p).orElseThrow());
      for (int i = 1; i < grid.length; i++) {
        assertThat(quantiles[i] / quantiles[i - 1]).isBetween(1.0, 1.1);
        assertThat(shortfalls[i] / shortfalls[i - 1]).isBetween(1.0, 1.03);
        assertThat(shortfalls[i]).isGreaterThan(quantiles[i]);
      }
      assertThat(quantiles[699]).isCloseTo(Math.pow(1.02, 700 / 1.5), withinPercentage(50));
    }
  }

  static Stream<Arguments> transformations() {
    return Stream.of(
        arguments(map(SHORT, x -> x), 0.01),
        arguments(map(SHORT, Math::log), 0.01),
        arguments(map(SHORT, x -> -x), 0.01),
        arguments(map(SHORT, x -> -1 / x - 7), 0.01),
        arguments(map(SHORT, x -> Math.log(x) - 9), 0.01),
        arguments(map(SHORT, x -> Math.floor(3 * Math.log(x))), 2e-4),
        arguments(map(SHORT, x -> Math.max(x - 20, 0)), 2e-4));
  }

  /** Ties, and the rows of a bucket, have no one probability, so the inverses hold only far out. */
  @ParameterizedTest
  @MethodSource("transformations")
  void estimatesRiseInsideTheirIntervalsAndHaveInverses(double[] values, double untied) {
    TailRisk risk = of(values);
    double[] before = null;
    for (int step = 4; step <= 64; step++) {
      double exceedance = Math.pow(1.25, -step);
      double quantile = risk.quantile(1 - exceedance).orElseThrow();
      double shortfall = risk.shortfall(1 - exceedance).orElseThrow();
      Interval ofQuantile = risk.quantileInterval(1 - exceedance, 0.95).orElseThrow();
      Interval ofShortfall = risk.shortfallInterval(1 - exceedance, 0.95).orElseThrow();
      double[] now = {ofQuantile.low(), quantile, ofQuantile.high(), shortfall};
      for (int i = 0; before != null && i < now.length; i++) {
        assertThat(now[i]).as("number %s at %s", i, exceedance).isGreaterThanOrEqualTo(before[i]);
      }
      before = now;
      assertThat(quantile).isBetween(ofQuantile.low(), ofQuantile.high());
      assertThat(shortfall)
          .isBetween(ofShortfall.low(), ofShortfall.high())
          .isGreaterThanOrEqualTo(quantile);
      if (exceedance < untied) {
        assertThat(risk.probability(quantile)).hasValueCloseTo(exceedance, withinPercentage(0.5));
        assertThat(risk.returnPeriod(risk.returnLevel(1 / exceedance).orElseThrow()))
            .hasValueCloseTo(1 / exceedance, withinPercentage(0.5));
      }
    }
  }

  @Test
  void nothingJumpsWhereTheFittedTailTakesOver() {
    TailRisk risk = of(SHORT);
    for (DoubleUnaryOperator answer :
        List.<DoubleUnaryOperator>of(
            p -> risk.quantileInterval(p, 0.95).orElseThrow().low(),
            p -> risk.quantile(p).orElseThrow(),
            p -> risk.quantileInterval(p, 0.95).orElseThrow().high(),
            p -> risk.shortfallInterval(p, 0.95).orElseThrow().low(),
            p -> risk.shortfall(p).orElseThrow())) {
      assertThat(answer.applyAsDouble(1 - 7.99999 / 3999))
          .isCloseTo(answer.applyAsDouble(1 - 8.00001 / 3999), withinPercentage(0.01));
    }
  }

  @Test
  void shortfallInsideTheDataIsTheMeanOfTheWorstRows() {
    // Evenly spaced quantiles, so that the power tail agrees with the largest values.
    double[] values =
        Arrays.stream(Draws.permutation(20_000, 2))
            .mapToDouble(i -> Math.pow((i + 0.5) / 20_000, -1 / 3.0))
            .toArray();
    double worst = Arrays.stream(values).sorted().skip(19_000).average().orElseThrow();
    assertThat(of(values).shortfall(0.95)).hasValueCloseTo(worst, withinPercentage(0.5));
  }

  @Test
  void aGlitchLeavesTheQuantilesInsideTheDataAlone() {
    double[] values = Arrays.copyOf(PARETO, 1001);
    values[300] = 3.4e38;
    assertThat(of(values).quantile(0.995))
        .hasValueCloseTo(Naive.quantile(values, 0.995), withinPercentage(1e-6));
  }

  @Test
  void withoutAMeanThereIsNoShortfall() {
    TailRisk risk = of(Draws.pareto(20_000, 0.8, 3));
    assertThat(risk.shortfall(0.9)).isEmpty();
    assertThat(risk.quantile(0.9)).hasValueCloseTo(Math.pow(10, 1 / 0.8), withinPercentage(10));
  }

  @Test
  void clustersLowerTheReturnLevelButNotTheQuantile() {
    double[] draws = Draws.pareto(100_000, 1.5, 5);
    TailRisk risk = of(IntStream.range(3, 400_000).mapToDouble(i -> draws[i / 4]).toArray());
    assertThat(risk.quantile(0.999)).hasValueCloseTo(100.0, withinPercentage(15));
    assertThat(risk.returnLevel(4000)).hasValueCloseTo(100.0, withinPercentage(15));
    assertThat(risk.returnLevel(1))
        .hasValueCloseTo(Math.pow(1 - 1 / Math.E, -1 / 1.5), withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1000, -8, -2, 3, 1000})
  void aShiftOfLightTailedClustersShiftsTheReturnLevels(double shift) {
    Simulation random = new Simulation(3);
    double[] values = take(random.autoregressive(random.normal(), 0.8), 16_384);
    TailRisk plain = of(values);
    TailRisk shifted = of(map(values, x -> x + shift));
    // The standard deviation is 1.67, and the return level about four times that.
    assertThat(shifted.returnLevel(1e5))
        .hasValueCloseTo(plain.returnLevel(1e5).orElseThrow() + shift, within(0.4));
    assertThat(shifted.returnLevelInterval(1e5, 0.95).orElseThrow().low())
        .isCloseTo(plain.returnLevelInterval(1e5, 0.95).orElseThrow().low() + shift, within(0.4));
  }

  @Test
  void theLowerTailIsThatOfTheNegatedValues() {
    // Under x with probability x², so the quantile 1e-5 is 0.00316.
    TailRisk negated = of(map(Draws.pareto(4000, 2, 5), x -> -1 / x));
    Interval interval = negated.quantileInterval(1 - 1e-5, 0.95).orElseThrow();
    assertThat(0.00316).isBetween(-interval.high(), -interval.low());
    assertThat(-negated.shortfall(0.95).orElseThrow())
        .isCloseTo(2 * Math.sqrt(0.05) / 3, withinPercentage(8));
  }

  @Test
  void aProbabilityBelowTheDataHasNoQuantileUnlessTheValuesHaveAFloor() {
    TailRisk negated = of(map(SHORT, x -> -x));
    assertThat(negated.quantile(1e-5)).isEmpty();
    assertThat(negated.quantileInterval(3e-4, 0.95).map(Interval::low))
        .hasValue(Double.NEGATIVE_INFINITY);
    assertThat(of(map(SHORT, x -> Math.floor(x) - 1)).quantile(1e-5)).hasValue(0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.2, 0.3, 0.7})
  void tiesDoNotExceedThemselves(double x) {
    double[] tenths = map(SHORT, value -> Math.floor(value) / 10);
    assertThat(of(tenths).probability(x))
        .hasValueCloseTo(
            (double) Arrays.stream(tenths).filter(value -> value > x).count() / 4000,
            withinPercentage(0.1));
  }

  @Test
  void capsAndDiceAreNeverPassedButRepeatedRowsAre() {
    TailRisk capped = of(map(PARETO, x -> Math.min(x, 50)));
    assertThat(
            List.of(capped.quantile(1 - 1e-9), capped.shortfall(1 - 1e-9), capped.returnLevel(1e9)))
        .containsOnly(OptionalDouble.of(50));
    TailRisk die = of(map(SHORT, x -> Math.ceil(6 * Math.pow(x, -1.5))));
    assertThat(die.quantileInterval(1 - 1e-9, 0.95).map(Interval::high)).hasValue(6.0);
    assertThat(die.probability(6)).hasValue(0);
    assertThat(die.returnPeriod(6)).hasValue(Double.POSITIVE_INFINITY);
    assertThat(
            of(map(SHORT, x -> Math.min(x, 20) - 30))
                .returnLevelInterval(1e9, 0.95)
                .map(Interval::high))
        .hasValue(-10.0);
    TailRisk repeated = of(IntStream.range(0, 40_000).mapToDouble(i -> SHORT[i % 4000]).toArray());
    assertThat(repeated.quantile(1 - 1e-8).orElseThrow())
        .isGreaterThan(2 * Arrays.stream(SHORT).max().orElseThrow());
  }

  @Test
  void tenTimesBeyondTheDataAQuantileIsNeverUnderTheMaximum() {
    double[] values = map(SHORT, Math::log);
    values[7] = 40;
    assertThat(of(values).quantile(1 - 0.1 / 4000).orElseThrow()).isBetween(40.0, 45.0);
  }

  @Test
  void withoutAFitTheAnswersEndWithTheData() {
    TailRisk few = of(3, 1, 2);
    assertThat(few.quantile(0.75)).hasValue(2.5);
    assertThat(
            List.of(
                few.quantile(0.99), few.shortfall(0.5), few.returnLevel(20), of().quantile(0.5)))
        .allMatch(OptionalDouble::isEmpty);

    Sketch sorted = Sketch.of(Arrays.stream(PARETO).sorted().toArray());
    assertThat(TailRisk.of(sorted).returnLevel(1e6)).isEmpty();
    assertThat(TailRisk.power(sorted, AlphaOptions.DEFAULTS).quantile(0.999999)).isEmpty();
    assertThat(TailRisk.of(sorted).quantile(0.999999)).hasValueCloseTo(1e4, withinPercentage(50));
    assertThat(
            TailRisk.power(sorted, AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED))
                .quantile(0.999999))
        .hasValueCloseTo(1e4, withinPercentage(50));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200, 1e303})
  void answersFollowAChangeOfUnitsUntilTheyOverflow(double unit) {
    Function<Sample, TailRisk> model =
        unit > 1e300 ? sample -> TailRisk.power(sample, AlphaOptions.DEFAULTS) : TailRisk::of;
    TailRisk plain = model.apply(Series.of(PARETO));
    TailRisk scaled = model.apply(Sketch.of(map(PARETO, x -> x * unit)));
    assertThat(scaled.quantile(0.5).orElseThrow() / unit)
        .isCloseTo(plain.quantile(0.5).orElseThrow(), withinPercentage(0.2));
    assertThat(scaled.shortfall(0.5).orElseThrow() / unit)
        .isCloseTo(plain.shortfall(0.5).orElseThrow(), withinPercentage(0.2));
    assertThat(List.of(scaled.quantile(1 - 1e-15), scaled.shortfall(1 - 1e-15)))
        .allMatch(far -> far.isEmpty() == (unit > 1e300));
  }

  @Test
  void thePowerModelHasIntervalsWhereAlphaHas() {
    Series series = Series.of(SHORT);
    Interval interval =
        TailRisk.power(series, AlphaOptions.DEFAULTS)
            .quantileInterval(1 - 1e-6, 0.95)
            .orElseThrow();
    assertThat(1e4).isBetween(interval.low(), interval.high());
    assertThat(
            new TailRisk(series, OptionalDouble.of(1.5), Status.OK)
                .quantileInterval(1 - 1e-6, 0.95))
        .isEmpty();
  }

  @Test
  void woostersCenturyColdIsNearItsRecordInEitherUnit() throws IOException {
    double[] fahrenheit = RealData.column("wooster.csv", 1);
    assertThat(of(map(fahrenheit, x -> -x)).returnLevel(36_525).orElseThrow())
        .isBetween(21.0, 33.0);
    assertThat(of(map(fahrenheit, x -> (32 - x) / 1.8)).returnLevel(36_525).orElseThrow())
        .isBetween(29.0, 36.1);
    assertThat(of(map(fahrenheit, x -> 1000 - x)).returnLevel(36_525).orElseThrow() - 1000)
        .isBetween(21.0, 33.0);
  }

  @Test
  void annualMaximaGetReturnLevelsFromEitherModel() throws IOException {
    Series battery = Series.of(RealData.column("battery_annual_maxima.csv", 1));
    assertThat(TailRisk.of(battery).returnLevel(1000).orElseThrow()).isBetween(3.36, 5.0);
    Series thirty = Series.of(Arrays.copyOf(RealData.column("port_pirie.csv", 1), 30));
    for (TailModel model : List.of(TailRisk.of(thirty), GevFit.of(thirty, 1))) {
      assertThat(model.returnLevel(100).orElseThrow()).isBetween(4.49, 5.26);
    }
  }

  @Test
  void woostersCenturyColdHasAnIntervalThatFiveWintersCanBear() throws IOException {
    Interval cold =
        of(map(RealData.column("wooster.csv", 1), x -> -x))
            .returnLevelInterval(36_525, 0.95)
            .orElseThrow();
    // Six days of those winters were under -10 °F.
    assertThat(cold.low()).isGreaterThan(10);
    assertThat(cold.high()).isLessThan(70);
  }

  @Test
  void theEndBucketsOfAMillionRowsAreNotTakenForTies() {
    TailRisk uniform = of(take(new Simulation(1).uniform(), 1_000_000));
    double[] pareto = Draws.pareto(1_000_000, 1.5, 1);
    TailRisk upper = of(pareto);
    TailRisk lower = of(map(pareto, x -> -x));
    for (double p : new double[] {0.985, 0.99, 0.999, 0.9999}) {
      assertThat(uniform.quantile(p)).hasValueCloseTo(p, within(4e-4));
      assertThat(upper.quantile(1 - p)).hasValueCloseTo(Math.pow(p, -1 / 1.5), within(4e-4));
      assertThat(lower.quantile(p)).hasValueCloseTo(-Math.pow(p, -1 / 1.5), within(4e-4));
    }
  }

  @Test
  void aShortfallsIntervalAllowsForABucketThatHoldsNearlyAllRows() {
    // Above its quantile 0.9, an exponential distribution has the mean ln 10 + 1.
    Interval interval =
        of(map(PARETO, x -> 1e9 + 1.5 * Math.log(x))).shortfallInterval(0.9, 0.95).orElseThrow();
    assertThat(1e9 + Math.log(10) + 1).isBetween(interval.low(), interval.high());
  }

  @Test
  void underLongClustersAFarReturnLevelIsNeitherTooMildNorTooSure() {
    int rows = 7300;
    double phi = 0.975;
    // The maximum of m rows is Fréchet with θ = 1 − φ², and a row has the scale 1 / √θ.
    double truth = Math.sqrt(5.0 * rows);
    List<TailRisk> fits =
        IntStream.range(0, 60)
            .mapToObj(seed -> of(take(new Simulation(seed).maxAutoregressive(2, phi), rows)))
            .toList();
    assertThat(
            fits.stream()
                .mapToDouble(fit -> fit.returnLevel(5 * rows).orElseThrow())
                .sorted()
                .toArray()[30])
        .isBetween(truth / 1.6, truth * 1.6);
    assertThat(fits.stream().map(fit -> fit.returnLevelInterval(5 * rows, 0.95).orElseThrow()))
        .filteredOn(interval -> interval.low() < truth && truth < interval.high())
        .hasSizeGreaterThanOrEqualTo(42);
  }

  @Test
  void theCurveHasNoKinkWhereTheFittedTailTakesOver() {
    // Evenly spaced quantiles, whose own curve is straight, but for the largest few, which are
    // bunched.
    for (double bunched : new double[] {7.2, 8, 8.8}) {
      assertNoKink(
          Arrays.stream(Draws.permutation(4000, 2))
              .mapToDouble(i -> i < 3 ? bunched - i / 100.0 : -Math.log((i + 0.6) / 4000))
              .toArray());
    }
  }

  @Test
  void norHasThatOfTheRain() throws IOException {
    assertNoKink(RealData.column("rain.csv", 1));
  }

  /** Each rise, as the exceedance probability falls by √2, is near the one before. */
  private static void assertNoKink(double[] values) {
    TailRisk risk = of(values);
    double[] curve =
        IntStream.range(0, 24)
            .mapToDouble(
                i ->
                    risk.quantile(1 - 8 * Math.pow(2, -i / 2.0) / (values.length - 1))
                        .orElseThrow())
            .toArray();
    for (int i = 2; i < curve.length; i++) {
      assertThat((curve[i] - curve[i - 1]) / (curve[i - 1] - curve[i - 2]))
          .as("step %s", i)
          .isBetween(0.4, 2.5);
    }
  }

  @Test
  void aBoundNearTheDataShapesTheTailAndADistantOneChangesNothing() {
    // Under x with probability x², so the quantile 1e-6 is 0.001.
    TailRisk flows = of(map(Draws.pareto(4000, 2, 5), x -> -1 / x)).withBound(0);
    assertThat(-flows.quantile(1 - 1e-6).orElseThrow()).isBetween(0.0005, 0.002);
    assertThat(-flows.shortfall(1 - 1e-6).orElseThrow())
        .isCloseTo(-2 * flows.quantile(1 - 1e-6).orElseThrow() / 3, withinPercentage(10));
    assertThat(flows.probability(flows.quantile(1 - 1e-6).orElseThrow()))
        .hasValueCloseTo(1e-6, withinPercentage(1e-4));

    TailRisk free = of(SHORT);
    assertThat(free.withBound(1e15).quantile(1 - 1e-6))
        .hasValueCloseTo(free.quantile(1 - 1e-6).orElseThrow(), withinPercentage(1e-4));
    assertThat(free.withBound(1e15).shortfall(0.99))
        .hasValueCloseTo(free.shortfall(0.99).orElseThrow(), withinPercentage(1));
    assertThat(
            TailRisk.power(Sketch.of(SHORT), AlphaOptions.DEFAULTS)
                .withBound(5000)
                .quantile(1 - 1e-9))
        .hasValue(5000);
  }

  @Test
  void aBoundThatARowReachesIsACapAndOneThatARowPassesIsRefused() {
    double[] flows = map(SHORT, x -> -1 / x);
    flows[9] = 0;
    assertThat(of(flows).withBound(-0.0).returnLevel(1e9).orElseThrow()).isBetween(-1e-8, 0.0);
    assertThatThrownBy(() -> of(flows).withBound(-0.001)).hasMessageContaining("a row passes it");
    assertThatThrownBy(() -> of(flows).withBound(Double.NaN))
        .hasMessageContaining("bound must be from");
  }

  @Test
  void theEmpiricalModelHasTheRowsOwnAnswersAndNoneBeyondThem() {
    double[] values = Arrays.copyOf(PARETO, 250);
    double[] top = map(Arrays.stream(values).map(x -> -x).sorted().toArray(), x -> -x);
    TailRisk risk = TailRisk.empirical(Sketch.of(values));
    assertThat(risk.quantile(0.997)).hasValueCloseTo(Naive.quantile(values, 0.997), within(1e-9));
    assertThat(risk.shortfall(0.99))
        .hasValueCloseTo((top[0] + top[1] + top[2] / 2) / 2.5, within(1e-9));
    assertThat(risk.shortfall(0.9))
        .hasValueCloseTo(Arrays.stream(top).limit(25).average().orElseThrow(), within(1e-9));
    assertThat(
            List.of(
                risk.quantile(0.999),
                risk.shortfall(0.999),
                risk.returnLevel(5000),
                risk.probability(2 * top[0])))
        .allMatch(OptionalDouble::isEmpty);

    // The rows have a mean even where the fitted tail has none.
    TailRisk wild = TailRisk.empirical(Sketch.of(Draws.pareto(5000, 0.7, 1)));
    Interval interval = wild.shortfallInterval(0.99, 0.95).orElseThrow();
    assertThat(wild.shortfall(0.99).orElseThrow()).isBetween(interval.low(), interval.high());
    assertThat(interval.high()).isInfinite();
  }

  private static TailRisk of(double... values) {
    return TailRisk.of(Sketch.of(values));
  }
}
