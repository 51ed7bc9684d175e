package io.tailspec.theta;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.alpha.TailIndex;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Naive;
import io.tailspec.testing.RealData;
import io.tailspec.theta.ResampleOptions.Scheme;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Algorithms 1 and 2 of Hamidieh et al., mostly on a series with θ = ½. */
class ResampledThetaTest {
  private static final ResampleOptions DEFAULTS = ResampleOptions.DEFAULTS;
  private static final double[] VALUES = take(new Simulation(3).maxAutoregressive(1, 0.5), 8192);
  private static final Series SERIES = Series.of(VALUES);

  @ParameterizedTest
  @EnumSource
  void theMediansFollowTheExactShuffledSpectrum(Weights weights) {
    List<Boxplot> boxes = resample(DEFAULTS.withWeights(weights)).boxplots();
    assertThat(boxes).hasSize(11);
    AlphaOptions line =
        AlphaOptions.DEFAULTS.withMethod(Method.CUTOFF).withJ2(12).withWeights(weights);
    for (int j = 1; j <= 6; j++) {
      Boxplot box = boxes.get(j - 1);
      double alpha = TailIndex.fit(SERIES, line.withJ1(j)).estimate().orElseThrow().alpha();
      assertThat(box.alpha()).isCloseTo(alpha, within(1e-12));
      // Three standard errors of the median of 200 are about a fifth of the box.
      assertThat(box.median())
          .isCloseTo(
              Math.pow(2, -alpha * (Naive.shuffledY(VALUES, j) - Naive.y(VALUES, j))),
              within(height(box) / 4));
    }
  }

  @Test
  void aBoxplotHasTukeysShapeAndTheAsymptoticInterval() {
    for (Boxplot box : resample(DEFAULTS.withLevel(0.9)).boxplots()) {
      assertThat(
              List.of(
                  box.minimum(),
                  box.lowWhisker(),
                  box.lowerQuartile(),
                  box.median(),
                  box.upperQuartile(),
                  box.highWhisker(),
                  box.maximum()))
          .isSorted()
          .allMatch(t -> t > 0 && t <= 1);
      double reach = 1.5 * height(box);
      assertThat(box.outliers() > 0)
          .isEqualTo(
              box.minimum() < box.lowerQuartile() - reach
                  || box.maximum() > box.upperQuartile() + reach);
      assertThat(box.lowWhisker()).isGreaterThanOrEqualTo(box.lowerQuartile() - reach);
      double relative = 1.6448536269514722 * Math.PI / Math.sqrt(6.0 * box.blocks());
      assertThat(box.normalLow())
          .isCloseTo(Math.max(0, box.median() * (1 - relative)), within(1e-12));
      assertThat(box.normalHigh())
          .isCloseTo(Math.min(1, box.median() * (1 + relative)), within(1e-12));
    }
  }

  @Test
  void theLongestRangeThatAgreesIsPooled() {
    ResampleOptions few = DEFAULTS.withOuter(12);
    List<ScaleRange> ranges = resample(few).ranges();
    assertThat(ranges).hasSize(55);
    ScaleRange longest =
        ranges.stream()
            .filter(range -> range.pValue() >= 0.05)
            .min(
                Comparator.comparing((ScaleRange range) -> range.j1() - range.j2())
                    .thenComparing(ScaleRange::j1))
            .orElseThrow();
    assertThat(ranges).filteredOn(ScaleRange::selected).containsExactly(longest);
    assertThat(selected(few)).startsWith(longest.j1()).endsWith(longest.j2());
    assertThat(estimate(few)).isEqualTo(estimate(few.withJ1(longest.j1()).withJ2(longest.j2())));
  }

  @Test
  void whereNoRangeAgreesTheMiddleScaleStandsAlone() {
    assertThat(selected(DEFAULTS.withSignificance(0.999999))).containsExactly(6);
    assertThat(selected(DEFAULTS.withSignificance(0.999999).withJ1(7))).containsExactly(9);
    assertThat(selected(DEFAULTS.withJ1(10).withJ2(40))).containsExactly(10, 11);
    assertThat(resample(DEFAULTS.withJ1(12)).estimate()).isEmpty();
  }

  @Test
  void bothIntervalsAndBothSchemesCoverTheTrueValue() {
    ResampleOptions pooled = DEFAULTS.withJ1(5).withJ2(7);
    ResampleOptions normal = pooled.withInterval(ResampleOptions.Interval.NORMAL);
    assertThat(
            List.of(
                pooled,
                normal,
                pooled.withScheme(Scheme.BOOTSTRAP),
                pooled.withWeights(Weights.GLS).withSeed(5)))
        .map(ResampledThetaTest::estimate)
        .allSatisfy(fit -> assertThat(0.5).isBetween(fit.low(), fit.high()));
    assertThat(estimate(normal).high())
        .isCloseTo(
            estimate(pooled).theta() * (1 + 1.959963984540054 * Math.PI / Math.sqrt(6 * 256)),
            within(1e-12));
  }

  @Test
  void anInnerLoopNarrowsTheBoxesAndTheBootstrapWidensThem() {
    ToDoubleFunction<ResampleOptions> height =
        options -> height(resample(options).boxplots().get(3));
    double usual = height.applyAsDouble(DEFAULTS);
    assertThat(height.applyAsDouble(DEFAULTS.withInner(16)) / usual).isBetween(0.18, 0.35);
    assertThat(height.applyAsDouble(DEFAULTS.withScheme(Scheme.BOOTSTRAP)) / usual)
        .isGreaterThan(1.5);
  }

  @Test
  void theSeedAloneDecidesTheAnswerInAnyUnits() {
    double theta = estimate(DEFAULTS).theta();
    assertThat(estimate(DEFAULTS.withSeed(1)).theta()).isEqualTo(theta);
    assertThat(estimate(DEFAULTS.withSeed(2)).theta()).isNotEqualTo(theta);
    for (double unit : new double[] {1e-200, 1e200}) {
      assertThat(
              new ResampledTheta(Series.of(map(VALUES, x -> x * unit)), DEFAULTS)
                  .estimate()
                  .orElseThrow()
                  .theta())
          .isCloseTo(theta, within(1e-6));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 2906, 4, 0.58, 0.53, 0.64", "-1, 2716, 5, 0.54, 0.48, 0.61"})
  void oilGainsAndLossesClusterAsKnown(
      int sign, int count, int j1, double theta, double low, double high) throws IOException {
    double[] sizes =
        Arrays.stream(RealData.oilLogReturnsTo2008())
            .map(x -> sign * x)
            .filter(x -> x > 0)
            .toArray();
    assertThat(sizes).hasSize(count);
    ThetaEstimate fit =
        new ResampledTheta(Series.of(sizes), DEFAULTS.withJ1(j1).withJ2(j1 + 1).withOuter(4000))
            .estimate()
            .orElseThrow();
    // The known figures have two digits, and a standard error of 0.005 from their 200 permutations.
    assertThat(new double[] {fit.theta(), fit.low(), fit.high()})
        .containsExactly(new double[] {theta, low, high}, within(0.015));
  }

  private static double height(Boxplot box) {
    return box.upperQuartile() - box.lowerQuartile();
  }

  private static List<Integer> selected(ResampleOptions options) {
    return resample(options).boxplots().stream()
        .filter(Boxplot::selected)
        .map(Boxplot::scale)
        .toList();
  }

  private static ThetaEstimate estimate(ResampleOptions options) {
    return resample(options).estimate().orElseThrow();
  }

  private static ResampledTheta resample(ResampleOptions options) {
    return new ResampledTheta(SERIES, options);
  }
}
