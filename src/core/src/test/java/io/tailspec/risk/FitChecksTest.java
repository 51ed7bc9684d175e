package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Gumbel and L-moment fits, the test of fit, and the table of thresholds. FitStudy has sizes and
 * powers.
 */
class FitChecksTest {

  private static final FitOptions CENSORED = FitOptions.DEFAULTS.withY(FitOptions.Y.CENSORED);

  @Test
  void portPirieHasItsGumbelAndLMomentFits() throws IOException {
    Series levels = Series.of(RealData.column("port_pirie.csv", 1));
    GevFit gumbel = GevFit.of(levels, 1, FitOptions.DEFAULTS.withShapeZero());
    GevFit moments = GevFit.of(levels, 1, FitOptions.DEFAULTS.withLMoments());

    assertThat(
            DoubleStream.of(
                    gumbel.location().orElseThrow(),
                    gumbel.scale().orElseThrow(),
                    gumbel.logLikelihood().orElseThrow())
                .toArray())
        .containsExactly(new double[] {3.86945, 0.19489, 4.21768}, within(1e-5));
    assertThat(gumbel.shapeError()).isEmpty();
    assertThat(gumbel.quantileInterval(0.99, 0.95).orElseThrow().high()).isBetween(4.9, 5.1);
    assertThat(
            DoubleStream.of(
                    moments.location().orElseThrow(),
                    moments.scale().orElseThrow(),
                    moments.shape().orElseThrow())
                .toArray())
        .containsExactly(new double[] {3.87315, 0.20322, -0.05121}, within(1e-5));
  }

  @Test
  void lMomentsHaveTheirClosedFormsWhereThereAreAny() {
    double[] x = Draws.map(Draws.pareto(200, 4, 1), own -> own - 1);
    double mean = Arrays.stream(x).average().orElseThrow();
    double second =
        Arrays.stream(x).flatMap(one -> Arrays.stream(x).map(other -> Math.abs(one - other))).sum()
            / (2 * 200 * 199);
    FitOptions options = FitOptions.DEFAULTS.withLMoments();
    GpdFit pareto = GpdFit.of(Series.of(x), own -> Peaks.above(own, 0, 0), options);
    GevFit gumbel = GevFit.of(Series.of(x), 1, options.withShapeZero());

    assertThat(pareto.shape()).hasValueCloseTo(2 - mean / second, within(1e-8));
    assertThat(pareto.scale()).hasValueCloseTo(mean * (mean / second - 1), within(1e-8));
    assertThat(gumbel.scale()).hasValueCloseTo(second / Math.log(2), within(1e-8));
    assertThat(gumbel.location())
        .hasValueCloseTo(mean - 0.57722 * second / Math.log(2), within(1e-5));
  }

  /** The limiting 5% and 1% points that Stephens tabulated for these two families. */
  @ParameterizedTest
  @CsvSource({"false, 1.321, 0.05", "false, 1.959, 0.01", "true, 0.757, 0.05", "true, 1.038, 0.01"})
  void theNullDistributionsOfExponentialAndGumbelFitsAreTheKnownOnes(
      boolean maxima, double statistic, double level) {
    assertThat(GoodnessOfFit.exceedance(statistic, 0, maxima, true))
        .isCloseTo(level, withinPercentage(8));
  }

  @Test
  void roundingAloneIsNoMisfitButABumpIs() {
    int rejected = 0;
    for (int seed = 0; seed < 40; seed++) {
      double[] rounded = Draws.map(Draws.pareto(2000, 4, seed), x -> Math.rint(10 * x));
      rejected +=
          GpdFit.of(Peaks.above(Series.of(rounded), 11, 0)).fitPValue().orElseThrow() < 0.05
              ? 1
              : 0;
      double[] bumped = Draws.map(rounded, x -> x > 15 && x < 22 ? 18 + x % 2 : x);
      assertThat(GpdFit.of(Peaks.above(Series.of(bumped), 11, 0)).fitPValue().orElseThrow())
          .isLessThan(0.05);
    }
    assertThat(rejected).isLessThanOrEqualTo(5);
  }

  @Test
  void theRainHasItsKnownFitsOverThreeThresholds() throws IOException {
    Series rain = Series.of(RealData.column("rain.csv", 1));
    List<ThresholdRow> rows =
        ThresholdRow.of(
            rain, FitOptions.DEFAULTS, new double[] {20, 30, 40}, OptionalInt.of(0), 0.95);

    assertThat(rows)
        .extracting(row -> row.fit().peaks().exceedances())
        .containsExactly(570, 152, 44);
    assertThat(rows.stream().mapToDouble(row -> row.meanExcess().orElseThrow()).toArray())
        .containsExactly(new double[] {7.871, 9.084, 11.943}, within(0.001));
    assertThat(rows.stream().mapToDouble(row -> row.fit().shape().orElseThrow()).toArray())
        .containsExactly(new double[] {0.132, 0.185, 0.013}, within(0.001));
    // Coles gives 0.019 to 0.418, from a plot.
    assertThat(rows.get(1).shapeInterval().orElseThrow().high()).isCloseTo(0.418, within(0.005));
  }

  @Test
  void theGridHasTheAutomaticThresholdOnceAndNoValueOfTheRows() {
    double[] values = Draws.map(Draws.pareto(5000, 2, 2), x -> Math.rint(4 * x));
    double[] grid = ThresholdRow.grid(Series.of(values), FitOptions.DEFAULTS);

    assertThat(grid).isSorted().hasSizeBetween(10, 21).doesNotContain(values);
    assertThat(
            ThresholdRow.of(
                Series.of(values), FitOptions.DEFAULTS, grid, OptionalInt.empty(), 0.95))
        .filteredOn(ThresholdRow::selected)
        .extracting(row -> row.fit().peaks().threshold())
        .containsExactly(Peaks.autoThreshold(Series.of(values)));
    assertThat(ThresholdRow.grid(Series.of(), FitOptions.DEFAULTS)).isEmpty();
  }

  /** The mean excess is the area under the Kaplan-Meier curve of SciPy's ecdf. */
  @Test
  void censoredClaimsHaveTheirKnownFitAmongTheThresholds() throws IOException {
    Series claims =
        Series.of(RealData.column("liability_claims.csv", 0))
            .pairedWith(RealData.column("liability_claims.csv", 3));

    ThresholdRow row =
        ThresholdRow.of(claims, CENSORED, new double[] {1e5}, OptionalInt.of(0), 0.95).get(0);

    assertThat(row.fit().shape()).hasValueCloseTo(0.4693, within(1e-4));
    assertThat(row.meanExcess()).hasValueCloseTo(244_886.7, within(0.1));
  }

  /** Every row stops at one limit, or the limit is that of all but each fiftieth. */
  @ParameterizedTest
  @CsvSource({"500, 2, 0", "500, 4, 0", "5000, 2, 0", "5000, 10, 0", "5000, 30, 0", "5000, 4, 50"})
  void theAutomaticThresholdLeavesAFitWhateverShareStopsAtALimit(
      int count, double limit, int unlimited) {
    int covered = 0;
    for (int seed = 0; seed < 10; seed++) {
      double[] values = Draws.pareto(count, 2, seed);
      double[] flags = new double[count];
      for (int i = 0; i < count; i++) {
        if (values[i] >= limit && (unlimited == 0 || i % unlimited > 0)) {
          values[i] = limit;
          flags[i] = 1;
        }
      }
      Series claims = Series.of(values).pairedWith(flags);
      double threshold = Peaks.autoThreshold(claims, CENSORED).orElseThrow();
      GpdFit fit = GpdFit.of(claims, own -> Peaks.above(own, threshold, 0), CENSORED);

      assertThat(
              ThresholdRow.of(claims, CENSORED, new double[] {threshold}, OptionalInt.of(0), 0.95)
                  .get(0)
                  .meanExcess()
                  .isPresent())
          .isEqualTo(unlimited > 0 || Arrays.stream(flags).sum() == 0);
      covered +=
          Math.abs(fit.shape().orElseThrow() - 0.5) < 2 * fit.shapeError().orElseThrow() ? 1 : 0;
    }

    assertThat(covered).isGreaterThanOrEqualTo(8);
  }

  /** Five days of the 48 years pass this fit's 100-year level. */
  @Test
  void aFitThatTheLargestValuesBelieSaysSo() throws IOException {
    Series rain = Series.of(RealData.column("rain.csv", 1));
    Series sandy = Series.of(RealData.column("battery_annual_maxima.csv", 1));
    GpdFit low =
        GpdFit.of(rain, own -> Peaks.above(own, 5.95, 2), FitOptions.DEFAULTS.withLMoments());
    double level = low.returnLevel(36_525).orElseThrow();

    assertThat(Arrays.stream(rain.toArray()).filter(day -> day > level)).hasSizeGreaterThan(3);
    assertThat(low.message().orElseThrow()).contains("look too low");
    assertThat(GevFit.of(sandy, 1, FitOptions.DEFAULTS.withShapeZero()).message().orElseThrow())
        .contains("look too low");
    assertThat(GpdFit.of(Peaks.above(rain, 30, 0)).message()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"30, 1e9", "1000, 1e9", "1000, 16"})
  void aRightFamilySeldomGetsThatCaution(int count, double stepsPerUnit) {
    int cautions = 0;
    for (int seed = 0; seed < 100; seed++) {
      Series peaks =
          Series.of(
              Draws.map(
                  Draws.pareto(count, 4, seed), x -> Math.ceil(stepsPerUnit * (x - 1)) - 0.5));
      for (FitOptions options : List.of(FitOptions.DEFAULTS, FitOptions.DEFAULTS.withLMoments())) {
        cautions +=
            GpdFit.of(peaks, own -> Peaks.above(own, 0, 0), options)
                    .message()
                    .orElse("")
                    .contains("further out")
                ? 1
                : 0;
      }
    }

    assertThat(cautions).isLessThanOrEqualTo(4);
  }
}
