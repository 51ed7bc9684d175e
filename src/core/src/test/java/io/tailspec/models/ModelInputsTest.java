package io.tailspec.models;

import static io.tailspec.models.Model.EXPONENTIAL;
import static io.tailspec.models.Model.LOGNORMAL;
import static io.tailspec.models.Model.POWER;
import static io.tailspec.models.Model.STRETCHED_EXPONENTIAL;
import static io.tailspec.models.Model.TRUNCATED_POWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the comparison does with awkward values. */
class ModelInputsTest {
  /** Pareto values with no large ones, so that each alternative has a fit of its own. */
  private static final double[] VALUES =
      Arrays.stream(Draws.pareto(1000, 1, 3)).filter(x -> x < 50).toArray();

  private static double[] mapped(DoubleUnaryOperator change) {
    return Arrays.stream(VALUES).map(change).toArray();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-3, 1e18, 1e300})
  void unitsChangeNoTest(double unit) {
    Map<Model, FittedModel> scaled = FittedModel.all(mapped(x -> x * unit));
    FittedModel.all(VALUES)
        .forEach(
            (name, plain) -> {
              FittedModel model = scaled.get(name);
              assertThat(model.xMin()).isEqualTo(plain.xMin() * unit);
              assertThat(model.logLikelihood())
                  .isCloseTo(
                      plain.logLikelihood() - plain.row().tailRows() * Math.log(unit),
                      within(1e-6));
              if (name != POWER) {
                assertThat(model.ratio()).isCloseTo(plain.ratio(), within(1e-5));
              }
            });
    assertThat(scaled.get(EXPONENTIAL).parameters().get("lambda") * unit)
        .isCloseTo(
            FittedModel.all(VALUES).get(EXPONENTIAL).parameters().get("lambda"),
            withinPercentage(1e-3));
  }

  @Test
  void orderZerosAndNegativeValuesChangeNothing() {
    double[] more =
        DoubleStream.concat(Arrays.stream(VALUES), DoubleStream.of(0, -0.0, -1, -1e9))
            .sorted()
            .toArray();
    assertThat(FittedModel.all(more)).isEqualTo(FittedModel.all(VALUES));
  }

  /** A mixture of two power laws bends the other way from each of these alternatives. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAlternativeThatCanOnlyBecomeThePowerLawSaysSo(boolean counts) {
    double[] mixed =
        DoubleStream.concat(
                Arrays.stream(Draws.pareto(900, 6, 1)), Arrays.stream(Draws.pareto(100, 1, 2)))
            .map(x -> counts ? Math.floor(10 * x) : 10 * x)
            .toArray();
    Map<Model, FittedModel> models = FittedModel.from(10, mixed);
    for (Model name : List.of(TRUNCATED_POWER, LOGNORMAL, STRETCHED_EXPONENTIAL)) {
      FittedModel model = models.get(name);
      assertThat(model.parameters()).isEmpty();
      assertThat(List.of(model.logLikelihood(), model.ratio(), model.pValue()))
          .containsExactly(models.get(POWER).logLikelihood(), 0.0, 1.0);
      assertThat(models.get(name).row().message()).contains("becomes the power law");
    }
  }

  @Test
  void theMessagesNameTheWinner() {
    Map<Model, FittedModel> models = FittedModel.from(1, VALUES);
    assertThat(models.get(TRUNCATED_POWER).beatsPower()).isTrue();
    assertThat(models.get(TRUNCATED_POWER).row().message())
        .startsWith("This distribution fits better");
    assertThat(models.get(EXPONENTIAL).losesToPower()).isTrue();
    assertThat(models.get(EXPONENTIAL).row().message()).startsWith("The power law fits better");
    assertThat(FittedModel.all(Draws.pareto(40, 5, 1)).get(EXPONENTIAL).row().message())
        .contains("cannot tell");
  }

  @Test
  void countsStartAtAWholeNumber() {
    assertThat(FittedModel.from(2.5, mapped(Math::floor)))
        .isEqualTo(FittedModel.from(3, mapped(Math::floor)));
  }

  @Test
  void valuesThatAllowNoFitGiveTheReason() {
    assertNoFit(FittedModel.all(Arrays.copyOf(VALUES, 1)), "this group has 1, with 1 distinct");
    assertNoFit(FittedModel.all(Arrays.copyOf(VALUES, 31)), "this group has 31, with 31 distinct");
    assertNoFit(FittedModel.all(mapped(x -> 7)), "with 1 distinct");
    assertNoFit(FittedModel.all(mapped(x -> x < 2 ? 1 : 2)), "with 2 distinct");
    assertNoFit(FittedModel.all(mapped(x -> -x)), "this group has 0");
    assertNoFit(FittedModel.from(50, VALUES), "Lower x_min");
    assertNoFit(
        FittedModel.all(VALUES, OptionalDouble.empty(), Optional.of(true)), "not whole numbers");
    assertThat(FittedModel.all(Arrays.copyOf(VALUES, 32)).get(POWER).row().tailRows())
        .isEqualTo(32);
  }

  @Test
  void aFitThatDoublesCannotHoldIsEmpty() {
    Map<Model, FittedModel> models = FittedModel.from(1, mapped(x -> 1e9 + x));
    for (Model name : List.of(TRUNCATED_POWER, LOGNORMAL, STRETCHED_EXPONENTIAL)) {
      assertUnfitted(models.get(name), "beyond double precision");
    }
    assertThat(models.get(EXPONENTIAL).parameters().get("lambda")).isCloseTo(1e-9, within(5e-16));
  }

  /** So far from 0, both alternatives are the normal distribution. */
  @Test
  void aNarrowTailKeepsItsDigits() {
    Map<Model, FittedModel> models =
        FittedModel.from(1e15, IntStream.range(0, 100).mapToDouble(i -> 1e15 + i).toArray());
    assertThat(models.get(LOGNORMAL).beatsPower()).isTrue();
    assertThat(models.get(TRUNCATED_POWER).logLikelihood())
        .isCloseTo(models.get(LOGNORMAL).logLikelihood(), within(1e-8));
  }

  @Test
  void anEngineCanStopTheWork() {
    Runnable cancelled =
        () -> {
          throw new CancellationException();
        };
    assertThatThrownBy(
            () ->
                Cancellation.watching(
                    cancelled,
                    () ->
                        ModelComparison.of(
                            Series.of(VALUES), OptionalDouble.empty(), Optional.empty())))
        .isInstanceOf(CancellationException.class);
  }

  @ParameterizedTest
  @CsvSource({
    "1, , discrete",
    "1, false, continuous",
    "1000, , continuous",
    "1000, true, discrete",
    "0.5, , continuous"
  })
  void countsAreWholeNumbersWithStepsOfOne(double unit, Boolean discrete, String kind) {
    assertThat(
            FittedModel.all(
                    mapped(x -> unit * Math.floor(x)),
                    OptionalDouble.empty(),
                    Optional.ofNullable(discrete))
                .get(POWER)
                .row()
                .message())
        .startsWith("The " + kind);
  }

  private static void assertUnfitted(FittedModel model, String reason) {
    ModelRow row = model.row();
    assertThat(row.parameters()).isEmpty();
    assertThat(List.of(row.logLikelihood(), row.ratio(), row.pValue()))
        .allMatch(OptionalDouble::isEmpty);
    assertThat(row.message()).contains(reason);
  }

  private static void assertNoFit(Map<Model, FittedModel> models, String reason) {
    assertThat(models.values()).hasSize(5).allSatisfy(model -> assertUnfitted(model, reason));
  }
}
