package io.tailspec.risk;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The threshold and the run length that are chosen from the data, and the cautions about others.
 */
class AutomaticPeaksTest {
  @Test
  void theThresholdLiesWhereTheTailHasBegun() {
    // Uniform up to 9, with an exponential tail on the largest 2%.
    double[] values =
        map(
            take(new Simulation(1).uniform(), 30_000),
            u -> u > 0.02 ? 9 * (1 - u) / 0.98 : 9 - Math.log(u / 0.02));
    GpdFit fit = automatic(values);

    assertThat(fit.peaks().threshold().orElseThrow()).isGreaterThan(8.95);
    Interval far = fit.quantileInterval(1 - 1e-5, 0.95).orElseThrow();
    assertThat(9 + Math.log(2000)).isBetween(far.low(), far.high());
    assertThat(fit.message()).isEmpty();
    assertThat(explicit(values, 8.4, 0).message().orElseThrow())
        .contains("the threshold looks too low");
  }

  @Test
  void theThresholdOfRoundedValuesLiesBetweenTwoOfThem() {
    double threshold =
        Peaks.autoThreshold(
                Series.of(map(Draws.pareto(5000, 1, 1), x -> Math.rint(4 * Math.log(x)))))
            .orElseThrow();
    assertThat(threshold % 1).isEqualTo(0.5);
  }

  @Test
  void withTooFewValuesItIsTheUsualQuantile() {
    assertThat(Peaks.autoThreshold(Series.of(0, 100, 0))).hasValueCloseTo(90.0, within(1e-9));
    assertThat(Peaks.autoThreshold(Series.of())).isEmpty();
    assertThat(Peaks.autoRunLength(Series.of(), 0)).isZero();
  }

  @Test
  void clustersAreFoundAndCountOnceInAReturnLevel() {
    double[] values = take(new Simulation(2).maxAutoregressive(2, 0.9), 60_000);
    GpdFit fit = automatic(values);

    assertThat((double) fit.peaks().clusters().size() / fit.peaks().exceedances())
        .isCloseTo(1 - 0.81, within(0.05));
    assertThat(fit.returnLevel(2500)).hasValueCloseTo(50.0, withinPercentage(20));
    assertThat(explicit(values, 10, 0).message().orElseThrow()).contains("clusters", "r=auto");
  }

  @Test
  void goodFitsSeldomHaveACaution() {
    assertThat(
            IntStream.range(0, 100)
                .mapToObj(seed -> explicit(Draws.pareto(400 + 100 * seed, 3, seed), 2, 0))
                .filter(fit -> fit.message().isPresent()))
        .hasSizeLessThanOrEqualTo(4);
  }

  @Test
  void denversHourlyRainIsFittedAboveItsDrizzle() throws IOException {
    double[] rain = RealData.corpus().get("rain_denver_hourly");

    // The largest of 42 Julys is 1.59 inches.
    assertThat(automatic(rain).returnLevel(74_400)).hasValueCloseTo(1.6, within(0.2));
    assertThat(explicit(rain, 0, 0).message().orElseThrow())
        .contains("the threshold looks too low");
  }

  @Test
  void cheeseborosGustsAreDeclustered() throws IOException {
    double[] gusts =
        Files.readAllLines(RealData.find("cheeseboro_gusts.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", -1)[1])
            .filter(cell -> cell.matches("[\\d.]+"))
            .mapToDouble(Double::parseDouble)
            .toArray();

    // R's evd gives about 57 over 35.5, with a run length of 24.
    assertThat(automatic(gusts).returnLevel(740)).hasValueCloseTo(57.0, within(2.0));
    assertThat(explicit(gusts, 35.5, 0).message().orElseThrow()).contains("r=auto");
    assertThat(explicit(gusts, 35.5, 24).message()).isEmpty();
  }

  private static GpdFit automatic(double[] values) {
    Series series = Series.of(values);
    double threshold = Peaks.autoThreshold(series).orElseThrow();
    return explicit(values, threshold, Peaks.autoRunLength(series, threshold));
  }

  private static GpdFit explicit(double[] values, double threshold, int r) {
    return GpdFit.of(Peaks.above(Series.of(values), threshold, r));
  }
}
