package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Maxima of which some are 0, against the textbook mixture of an atom and a fit to the others. */
class DryBlocksTest {
  private static final double[] WET =
      Arrays.stream(Records.GEV.draw(60, 0.2, 3)).map(x -> 300 + 80 * x).toArray();
  private static final GevFit OF_WET = GevFit.of(Series.of(WET), 1);

  /** A quarter of the years are dry. */
  private static final double[] MAXIMA =
      IntStream.range(0, 80)
          .mapToDouble(year -> year % 4 == 3 ? 0 : WET[year - year / 4])
          .toArray();

  @Test
  void theFitIsToTheWetYearsAndTheLevelsAllowForTheDryOnes() {
    GevFit fit = GevFit.of(Series.of(MAXIMA), 1);
    double ofWet = 1 - 0.01 / 0.75;

    assertThat(fit.shape()).isEqualTo(OF_WET.shape());
    assertThat(fit.message().orElseThrow()).startsWith("20 of the 80 maxima are 0.");
    assertThat(fit.quantile(0.99))
        .hasValueCloseTo(OF_WET.quantile(ofWet).orElseThrow(), withinPercentage(1e-9));
    assertThat(fit.quantileInterval(0.99, 0.9).orElseThrow().high())
        .isCloseTo(
            OF_WET.quantileInterval(ofWet, 0.9).orElseThrow().high(), withinPercentage(1e-4));
    assertThat(fit.shortfall(0.99))
        .hasValueCloseTo(OF_WET.shortfall(ofWet).orElseThrow(), withinPercentage(0.01));
    assertThat(fit.shortfall(0.1))
        .hasValueCloseTo(OF_WET.shortfall(1e-12).orElseThrow() * 0.75 / 0.9, withinPercentage(0.2));
    assertThat(fit.quantile(0.2)).hasValue(0);
    assertThat(fit.probability(0)).hasValueCloseTo(0.75, withinPercentage(1e-6));
    assertThat(fit.probability(-1)).hasValue(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void theInversesAndTheShortfallFollowTheQuantiles(int block) {
    GevFit fit =
        GevFit.of(
            Series.of(
                IntStream.range(0, 80 * block)
                    .mapToDouble(i -> i % block == 0 ? MAXIMA[i / block] : 0)
                    .toArray()),
            block);
    double exceedance = 0.1 / block;

    assertThat(fit.probability(fit.quantile(1 - exceedance).orElseThrow()))
        .hasValueCloseTo(exceedance, withinPercentage(1e-6));
    assertThat(fit.returnPeriod(fit.returnLevel(50.0 * block).orElseThrow()))
        .hasValueCloseTo(50.0 * block, withinPercentage(1e-6));
    assertThat(fit.shortfall(1 - exceedance))
        .hasValueCloseTo(
            IntStream.range(0, 20_000)
                .mapToDouble(i -> fit.quantile(1 - exceedance * (i + 0.5) / 20_000).orElseThrow())
                .average()
                .orElseThrow(),
            withinPercentage(0.1));
  }

  @Test
  void aZeroAmongNegativeMaximaIsNoDryYear() {
    double[] temperatures = Arrays.stream(WET).map(x -> Math.rint((x - 300) / 20)).toArray();
    assertThat(temperatures).contains(0, -1);
    assertThat(GevFit.of(Series.of(temperatures), 1).message()).isEmpty();
  }
}
