package io.tailspec.models;

import static io.tailspec.models.Model.EXPONENTIAL;
import static io.tailspec.models.Model.LOGNORMAL;
import static io.tailspec.models.Model.POWER;
import static io.tailspec.models.Model.STRETCHED_EXPONENTIAL;
import static io.tailspec.models.Model.TRUNCATED_POWER;
import static io.tailspec.testing.Draws.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * SciPy's figures, and those of Clauset, Shalizi and Newman (2009) and R's poweRlaw on the paper's
 * data.
 */
class KnownModelsTest {
  @Test
  void theFitsAndTestsAreSciPys() {
    Map<Model, FittedModel> models =
        FittedModel.all(Arrays.stream(Draws.lehmer()).filter(x -> x < 100).toArray());
    assertThat(models.get(POWER).xMin()).isCloseTo(1.171421776, within(1e-9));
    assertThat(alpha(models)).isCloseTo(1.478319879, within(1e-9));
    assertThat(
            Stream.of(TRUNCATED_POWER, LOGNORMAL, STRETCHED_EXPONENTIAL, EXPONENTIAL)
                .map(models::get)
                .flatMapToDouble(model -> DoubleStream.of(model.ratio(), model.pValue()))
                .toArray())
        .containsExactly(
            new double[] {-1.4378, 0.0899, -0.5742, 0.5658, -0.5776, 0.5635, 7.9748, 0.0000},
            within(5e-5));
    assertThat(alpha(FittedModel.from(2, map(Draws.lehmer(), Math::floor))))
        .isCloseTo(1.27695, within(5e-6));
  }

  @Test
  void wordsAreCounts() throws IOException {
    assertPowerLaw(FittedModel.all(RealData.clauset("words")), 7, 2958, 0.952728);
  }

  @Test
  void blackoutsAreMeasurementsThoughTheyAreWhole() throws IOException {
    Map<Model, FittedModel> models = FittedModel.all(RealData.clauset("blackouts"));
    assertPowerLaw(models, 230_000, 59, 1.272637);
    assertThat(models.get(EXPONENTIAL).ratio()).isCloseTo(1.42, within(0.005));
    assertThat(models.get(EXPONENTIAL).pValue()).isCloseTo(0.155, within(0.0005));
  }

  @ParameterizedTest
  @CsvSource({
    "terrorism, 1.4, 0.05",
    "cities, 1.37, 0.005",
    "flares, 0.79, 0.005",
    "quakes, 0.64, 0.005",
    "surnames, 1.5, 0.05"
  })
  void alphaRoundsToThePublishedOne(String name, double alpha, double rounding) throws IOException {
    assertThat(alpha(FittedModel.all(RealData.clauset(name)))).isCloseTo(alpha, within(rounding));
  }

  /** The 277 million pages are too many for a series, so those with few links are left out. */
  @Test
  void webLinksHaveThePublishedAlpha() throws IOException {
    double[] degrees =
        RealData.webLinks().entrySet().stream()
            .filter(pages -> pages.getKey() >= 1000)
            .flatMapToDouble(pages -> DoubleStream.generate(pages::getKey).limit(pages.getValue()))
            .toArray();
    assertThat(alpha(FittedModel.all(degrees))).isCloseTo(1.336, within(0.001));
  }

  @ParameterizedTest
  @CsvSource({
    "words, , TRUNCATED_POWER, -0.899, 0.18",
    "words, , EXPONENTIAL, 9.09, 0",
    "terrorism, , TRUNCATED_POWER, -0.077, 0.70",
    "terrorism, , LOGNORMAL, -0.278, 0.78",
    "terrorism, , EXPONENTIAL, 2.457, 0.01",
    "blackouts, , TRUNCATED_POWER, -0.382, 0.38",
    "blackouts, , LOGNORMAL, -0.412, 0.68",
    "blackouts, , STRETCHED_EXPONENTIAL, -0.417, 0.68",
    "flares, false, TRUNCATED_POWER, -4.52, 0",
    "flares, false, LOGNORMAL, -0.803, 0.42",
    "quakes, , TRUNCATED_POWER, -24.4, 0",
    "quakes, , LOGNORMAL, -7.14, 0",
    "quakes, , STRETCHED_EXPONENTIAL, -7.09, 0",
    "surnames, , TRUNCATED_POWER, -1.36, 0.10",
    "surnames, , LOGNORMAL, -0.836, 0.40"
  })
  void theTestsAgreeWithThePublishedOnes(
      String name, Boolean discrete, Model model, double ratio, double p) throws IOException {
    FittedModel fit =
        FittedModel.all(
                RealData.clauset(name), OptionalDouble.empty(), Optional.ofNullable(discrete))
            .get(model);
    assertThat(fit.ratio()).isCloseTo(ratio, within(0.01 * Math.abs(ratio)));
    assertThat(fit.pValue()).isCloseTo(p, within(0.01));
  }

  private static void assertPowerLaw(
      Map<Model, FittedModel> models, double xMin, long rows, double alpha) {
    assertThat(models.get(POWER).xMin()).isEqualTo(xMin);
    assertThat(models.get(POWER).row().tailRows()).isEqualTo(rows);
    assertThat(alpha(models)).isCloseTo(alpha, within(5e-7));
  }

  private static double alpha(Map<Model, FittedModel> models) {
    return models.get(POWER).parameters().get("alpha");
  }
}
