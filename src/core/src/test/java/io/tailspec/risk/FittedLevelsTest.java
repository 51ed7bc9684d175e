package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The levels of both fits. Figures on real data are SciPy's, or for Wooster those of R's evd. */
class FittedLevelsTest {
  private static final double[] ROWS = Records.GEV.draw(2000, 0.1, 5);

  @Test
  void levelsOverAThresholdAreTheKnownOnes() throws IOException {
    GpdFit rain = GpdFit.of(Peaks.above(Series.of(RealData.column("rain.csv", 1)), 30, 0));
    assertThat(ends(rain.returnLevel(36_500), rain.returnLevelInterval(36_500, 0.95)))
        .containsExactly(new double[] {80.858, 106.328, 184.989}, within(1e-3));
    GpdFit fire = GpdFit.of(Peaks.above(Series.of(RealData.column("danish_fire.csv", 2)), 10, 0));
    assertThat(ends(fire.quantile(0.999), fire.quantileInterval(0.999, 0.95)))
        .containsExactly(new double[] {63.169, 94.339, 189.098}, within(1e-3));
    assertThat(ends(fire.shortfall(0.999), fire.shortfallInterval(0.999, 0.95)))
        .containsExactly(new double[] {96.61, 191.54, 1001.51}, within(1e-2));
  }

  @Test
  void levelsOfMaximaAreTheKnownOnes() throws IOException {
    GevFit sea = GevFit.of(Series.of(RealData.column("port_pirie.csv", 1)), 1);
    assertThat(ends(sea.quantile(0.99), sea.quantileInterval(0.99, 0.95)))
        .containsExactly(new double[] {4.4904, 4.6884, 5.2607}, within(1e-4));
    assertThat(ends(sea.shortfall(0.99), sea.shortfallInterval(0.99, 0.95)))
        .containsExactly(new double[] {4.5698, 4.8385, 5.7727}, within(1e-4));
    GevFit surge = GevFit.of(Series.of(RealData.column("battery_annual_maxima.csv", 1)), 1);
    assertThat(surge.quantile(0.99).orElseThrow()).isCloseTo(2.671, within(1e-3));
    assertThat(ends(surge.quantile(0.999), surge.quantileInterval(0.999, 0.95)))
        .containsExactly(new double[] {2.881, 4.244, 8.914}, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"-10, -0.45, 21", "-15, -0.38, 23", "-20, -0.24, 27"})
  void theColdOfACenturyIsTheKnownOne(double threshold, double shape, double level)
      throws IOException {
    double[] cold = Arrays.stream(RealData.column("wooster.csv", 1)).map(x -> -x).toArray();
    GpdFit fit = GpdFit.of(Peaks.above(Series.of(cold), threshold, 2));
    assertThat(fit.shape().orElseThrow()).isCloseTo(shape, within(0.005));
    assertThat(fit.returnLevel(36_500).orElseThrow()).isCloseTo(level, within(0.5));
  }

  @ParameterizedTest
  @EnumSource
  void unitsAndOffsetsDoNotMatter(Records law) {
    for (double shape : new double[] {-0.5, 0, 2}) {
      double[] values = law.draw(50, shape, 3);
      TailModel plain = law.fit(values, 0).model();
      double[] expected = ends(plain.quantile(0.99), plain.quantileInterval(0.99, 0.9));
      for (double[] change : new double[][] {{1e-200, 0}, {1e200, 0}, {1, 1e6}, {1, -1e6}}) {
        TailModel moved =
            law.fit(Arrays.stream(values).map(x -> x * change[0] + change[1]).toArray(), change[1])
                .model();
        double[] actual = ends(moved.quantile(0.99), moved.quantileInterval(0.99, 0.9));
        for (int i = 0; i < 3; i++) {
          assertThat((actual[i] - change[1]) / change[0])
              .isCloseTo(expected[i], withinPercentage(1e-3));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "GPD, -0.4, 50000",
    "GPD, 0, 1000000",
    "GPD, 2, 50000",
    "GEV, -0.4, 50000",
    "GEV, 0, 50000",
    "GEV, 2, 50000"
  })
  void aLongRecordGivesItsShapeAndTheExactLikelihood(Records law, double truth, int n) {
    double[] values = law.draw(n, truth, 8);
    Records.Fit fit = law.fit(values, 0);
    double shape = fit.shape().orElseThrow();
    assertThat(shape).isCloseTo(truth, within(4 * (1 + truth) / Math.sqrt(n)));
    assertThat(fit.shapeError().orElseThrow() * Math.sqrt(n) / (1 + truth)).isBetween(0.55, 1.1);
    assertThat(fit.logLikelihood().orElseThrow())
        .isCloseTo(
            law.logLikelihood(
                values, fit.location().orElseThrow(), fit.scale().orElseThrow(), shape),
            within(1e-4));
  }

  @Test
  void levelsRiseAndHaveInversesOnBothSidesOfTheThreshold() {
    for (TailModel model : models()) {
      double last = Double.NEGATIVE_INFINITY;
      for (double p :
          new double[] {0.01, 0.5, 0.9, 0.9499, 0.94999, 0.95, 0.9501, 0.99, 0.999999}) {
        double level = model.quantile(p).orElseThrow();
        assertThat(level).isGreaterThan(last);
        assertThat(model.probability(level).orElseThrow()).isCloseTo(1 - p, withinPercentage(1e-7));
        last = level;
      }
      for (double m : new double[] {1, 3, 25, 1000, 1e9}) {
        assertThat(model.returnPeriod(model.returnLevel(m).orElseThrow()).orElseThrow())
            .isCloseTo(m, withinPercentage(1e-7));
      }
      assertThat(model.probability(-1e300)).hasValue(1);
      assertThat(model.returnPeriod(-1e300)).hasValue(1);
    }
  }

  @Test
  void longBlocksGiveNoLevelsUnderTheirSmallestMaximum() {
    GevFit fit = GevFit.of(Series.of(ROWS), 100);

    assertThat(
            List.of(
                fit.quantile(0.5), fit.shortfall(0.5), fit.returnLevel(2), fit.probability(-1e300)))
        .allMatch(OptionalDouble::isEmpty);
    assertThat(fit.shortfallInterval(0.5, 0.95)).isEmpty();
    assertThat(fit.returnPeriod(fit.returnLevel(100).orElseThrow()).orElseThrow())
        .isCloseTo(100, withinPercentage(1e-7));
  }

  @Test
  void aShortfallIsTheMeanOfTheQuantilesAbove() {
    for (TailModel model : List.of(models().get(0), GevFit.of(Series.of(ROWS), 7))) {
      for (double p : new double[] {0.7, 0.94, 0.99}) {
        // The midpoint rule, over the logarithm of the chance.
        double mean =
            IntStream.range(0, 10_000)
                .mapToDouble(i -> Math.exp(-(i + 0.5) / 500))
                .map(share -> model.quantile(1 - (1 - p) * share).orElseThrow() * share / 500)
                .sum();
        assertThat(model.shortfall(p).orElseThrow()).isCloseTo(mean, withinPercentage(1e-3));
      }
    }
  }

  @Test
  void underTheThresholdLevelsAreObservedAndIntervalsAreOrderStatistics() {
    double[] ranks = Arrays.stream(Draws.permutation(100, 1)).mapToDouble(i -> i + 1).toArray();
    Arrays.setAll(ranks, i -> ranks[i] > 80 ? 80 - 5 * Math.log((101 - ranks[i]) / 21) : ranks[i]);
    GpdFit fit = GpdFit.of(Peaks.above(Series.of(ranks), 80, 0));
    // The tables' 95% interval for the median of 100 rows is from the 40th to the 61st.
    assertThat(ends(fit.quantile(0.5), fit.quantileInterval(0.5, 0.95)))
        .containsExactly(new double[] {40, 50.5, 61}, within(1e-9));
    assertThat(fit.quantileInterval(0.001, 0.95).orElseThrow().low()).isNegative().isInfinite();
    double[] under = ends(fit.quantile(0.8 - 1e-9), fit.quantileInterval(0.8 - 1e-9, 0.95));
    assertThat(under[1]).isCloseTo(80, within(1e-5));
    assertThat(ends(fit.quantile(0.8 + 1e-9), fit.quantileInterval(0.8 + 1e-9, 0.95)))
        .containsExactly(under, within(1e-5));
  }

  @Test
  void underTheThresholdAShortfallsIntervalHasTheRowsOwnError() {
    GpdFit fit = GpdFit.of(Peaks.aboveQuantile(Series.of(Records.GPD.draw(20_000, 0, 2)), 0.95, 0));
    Interval interval = fit.shortfallInterval(0.5, 0.95).orElseThrow();
    // For exponential rows the variance is (1 + p) / (1 − p) / n.
    assertThat(interval.high() - interval.low())
        .isCloseTo(2 * 1.96 * Math.sqrt(3.0 / 20_000), withinPercentage(5));
  }

  @Test
  void returnLevelsGoByClustersAndQuantilesByRows() {
    Series thrice =
        Series.of(IntStream.range(0, 3 * ROWS.length).mapToDouble(i -> ROWS[i / 3]).toArray());
    assertSameLawAtAThirdOfThePace(
        GpdFit.of(Peaks.above(Series.of(ROWS), 3, 1)), GpdFit.of(Peaks.above(thrice, 3, 3)));
    GevFit maxima = GevFit.of(Series.of(ROWS), 1);
    GevFit blocks = GevFit.of(thrice, 3);
    assertThat(blocks.returnLevel(3).orElseThrow())
        .isCloseTo(maxima.location().orElseThrow(), within(1e-9));
    assertThat(blocks.quantile(0.9).orElseThrow())
        .isCloseTo(maxima.quantile(0.729).orElseThrow(), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource
  void whatTheDataDoNotBoundIsInfinite(Records law) {
    TailModel heavy = law.fit(plottingPositions(law, 30, 0.8), 0).model();
    assertThat(heavy.shortfallInterval(0.99, 0.95).orElseThrow().high()).isInfinite();
    assertThat(heavy.shortfallInterval(0.99, 0.95).orElseThrow().low()).isFinite();
    assertThat(heavy.quantileInterval(0.99, 0.95).orElseThrow().high()).isFinite();
    TailModel wild = law.fit(plottingPositions(law, 10, 2), 0).model();
    assertThat(wild.quantileInterval(0.99, 0.999).orElseThrow().high()).isInfinite();
    assertThat(wild.shortfall(0.99)).isEmpty();
    assertThat(wild.shortfallInterval(0.99, 0.95)).isEmpty();
    TailModel bounded = law.fit(plottingPositions(law, 100, -0.4), 0).model();
    assertThat(bounded.probability(3)).hasValue(0);
    assertThat(bounded.returnPeriod(3)).hasValue(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @EnumSource
  void aFailedFitHasNoAnswersButStillChecksItsArguments(Records law) {
    TailModel none = law.fit(law.draw(9, 0, 1), 0).model();
    assertThat(
            List.of(
                none.quantile(0.1),
                none.shortfall(0.9),
                none.returnLevel(9),
                none.probability(1),
                none.returnPeriod(1)))
        .containsOnly(OptionalDouble.empty());
    assertThat(
            List.of(
                none.quantileInterval(0.9, 0.9),
                none.shortfallInterval(0.9, 0.9),
                none.returnLevelInterval(9, 0.9)))
        .containsOnly(Optional.empty());
    assertThatThrownBy(() -> none.quantile(1)).hasMessageStartingWith("p must");
    assertThatThrownBy(() -> none.returnLevel(0)).hasMessageStartingWith("m must");
    assertThatThrownBy(() -> none.shortfallInterval(0.9, 95)).hasMessageStartingWith("level must");
  }

  @Test
  void anEngineCanStopAFit() {
    Runnable engine =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> Cancellation.watching(engine, () -> GevFit.of(Series.of(ROWS), 1)))
        .isInstanceOf(CancellationException.class);
  }

  private static void assertSameLawAtAThirdOfThePace(GpdFit once, GpdFit thrice) {
    assertThat(thrice.quantile(0.999).orElseThrow())
        .isCloseTo(once.quantile(0.999).orElseThrow(), within(1e-9));
    assertThat(thrice.returnLevel(3e6).orElseThrow())
        .isCloseTo(once.returnLevel(1e6).orElseThrow(), within(1e-4));
  }

  private static List<TailModel> models() {
    return List.of(
        GpdFit.of(Peaks.aboveQuantile(Series.of(ROWS), 0.95, 5)), GevFit.of(Series.of(ROWS), 1));
  }

  private static double[] plottingPositions(Records law, int n, double shape) {
    return IntStream.range(0, n).mapToDouble(i -> law.quantile(shape, (i + 0.5) / n)).toArray();
  }

  private static double[] ends(OptionalDouble estimate, Optional<Interval> interval) {
    return new double[] {
      interval.orElseThrow().low(), estimate.orElseThrow(), interval.orElseThrow().high()
    };
  }
}
