package io.tailspec.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.models.ModelComparison;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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

/** What {@code tail_models} does with its options, and with awkward values. */
class ModelInputsTest extends InMemoryH2 {
  /** Pareto values with no large ones, so that each rival has a fit of its own. */
  private static final double[] VALUES =
      Arrays.stream(Draws.pareto(1000, 1, 3)).filter(x -> x < 50).toArray();

  private static double[] mapped(DoubleUnaryOperator change) {
    return Arrays.stream(VALUES).map(change).toArray();
  }

  private Map<String, FittedModel> fit(double[] values, String options) throws SQLException {
    return FittedModel.all(db, values, options);
  }

  private static void assertUnfitted(FittedModel model, String reason) {
    assertThat(List.of("parameters", "log_likelihood", "ratio", "p_value"))
        .allMatch(column -> model.row().get(column) == null);
    assertThat(model.text("message")).contains(reason);
  }

  private void assertNoFit(double[] values, String options, String reason) throws SQLException {
    assertThat(fit(values, options).values())
        .hasSize(5)
        .allSatisfy(model -> assertUnfitted(model, reason));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-3, 1e18, 1e300})
  void unitsChangeNoTest(double unit) throws SQLException {
    Map<String, FittedModel> scaled = fit(mapped(x -> x * unit), "");
    fit(VALUES, "")
        .forEach(
            (name, plain) -> {
              FittedModel model = scaled.get(name);
              assertThat(model.number("x_min")).isEqualTo(plain.number("x_min") * unit);
              assertThat(model.number("log_likelihood"))
                  .isCloseTo(
                      plain.number("log_likelihood") - plain.number("tail_rows") * Math.log(unit),
                      within(1e-6));
              if (!name.equals("power")) {
                assertThat(model.number("ratio")).isCloseTo(plain.number("ratio"), within(1e-5));
              }
            });
    assertThat(scaled.get("exponential").parameters().get("lambda") * unit)
        .isCloseTo(
            fit(VALUES, "").get("exponential").parameters().get("lambda"), withinPercentage(1e-3));
  }

  @Test
  void orderZerosAndNegativeValuesChangeNothing() throws SQLException {
    double[] more =
        DoubleStream.concat(Arrays.stream(VALUES), DoubleStream.of(0, -0.0, -1, -1e9))
            .sorted()
            .toArray();
    assertThat(fit(more, "")).isEqualTo(fit(VALUES, ""));
  }

  @Test
  void theLocaleChangesNothing() throws SQLException {
    Locale before = Locale.getDefault(Locale.Category.FORMAT);
    Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
    try {
      assertThat(fit(VALUES, "").get("truncated_power").text("parameters"))
          .matches("alpha=0\\.\\d{6}, lambda=\\d\\.\\d{5}e-02");
    } finally {
      Locale.setDefault(Locale.Category.FORMAT, before);
    }
  }

  /** A mixture of two power laws bends the other way from each of these rivals. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRivalThatCanOnlyBecomeThePowerLawSaysSo(boolean counts) throws SQLException {
    double[] mixed =
        DoubleStream.concat(
                Arrays.stream(Draws.pareto(900, 6, 1)), Arrays.stream(Draws.pareto(100, 1, 2)))
            .map(x -> counts ? Math.floor(10 * x) : 10 * x)
            .toArray();
    Map<String, FittedModel> models = fit(mixed, "x_min=10");
    for (String name : List.of("truncated_power", "lognormal", "stretched_exponential")) {
      assertThat(models.get(name).row())
          .containsEntry("parameters", null)
          .containsEntry("log_likelihood", models.get("power").number("log_likelihood"))
          .containsEntry("ratio", 0.0)
          .containsEntry("p_value", 1.0);
      assertThat(models.get(name).text("message")).contains("becomes the power law");
    }
  }

  @Test
  void theMessagesNameTheWinner() throws SQLException {
    Map<String, FittedModel> models = fit(VALUES, "x_min=1");
    assertThat(models.get("truncated_power").beatsPower()).isTrue();
    assertThat(models.get("truncated_power").text("message")).startsWith("This law fits better");
    assertThat(models.get("exponential").losesToPower()).isTrue();
    assertThat(models.get("exponential").text("message")).startsWith("The power law fits better");
    assertThat(fit(Draws.pareto(40, 5, 1), "").get("exponential").text("message"))
        .contains("cannot tell");
  }

  @ParameterizedTest
  @CsvSource({
    "1, '', discrete",
    "1, discrete=false, continuous",
    "1000, '', continuous",
    "1000, discrete=true, discrete",
    "0.5, '', continuous"
  })
  void countsAreWholeNumbersWithStepsOfOne(double unit, String options, String law)
      throws SQLException {
    assertThat(fit(mapped(x -> unit * Math.floor(x)), options).get("power").text("message"))
        .startsWith("The " + law);
  }

  @Test
  void countsStartAtAWholeNumber() throws SQLException {
    assertThat(fit(mapped(Math::floor), "x_min=2.5"))
        .isEqualTo(fit(mapped(Math::floor), "x_min=3"));
  }

  @Test
  void valuesThatAllowNoFitGiveTheReason() throws SQLException {
    assertNoFit(Arrays.copyOf(VALUES, 1), "", "this group has 1, with 1 distinct");
    assertNoFit(Arrays.copyOf(VALUES, 31), "", "this group has 31, with 31 distinct");
    assertNoFit(mapped(x -> 7), "", "with 1 distinct");
    assertNoFit(mapped(x -> x < 2 ? 1 : 2), "", "with 2 distinct");
    assertNoFit(mapped(x -> -x), "", "this group has 0");
    assertNoFit(VALUES, "x_min=50", "Lower x_min");
    assertNoFit(VALUES, "discrete=true", "not whole numbers");
    assertThat(fit(Arrays.copyOf(VALUES, 32), "").get("power").number("tail_rows")).isEqualTo(32);
  }

  @Test
  void aFitThatDoublesCannotHoldIsNull() throws SQLException {
    Map<String, FittedModel> models = fit(mapped(x -> 1e9 + x), "x_min=1");
    for (String name : List.of("truncated_power", "lognormal", "stretched_exponential")) {
      assertUnfitted(models.get(name), "beyond double precision");
    }
    assertThat(models.get("exponential").parameters()).containsEntry("lambda", 1e-9);
  }

  /** So far from 0, both rivals are the normal law. */
  @Test
  void aNarrowTailKeepsItsDigits() throws SQLException {
    Map<String, FittedModel> models =
        fit(IntStream.range(0, 100).mapToDouble(i -> 1e15 + i).toArray(), "x_min=1e15");
    assertThat(models.get("lognormal").beatsPower()).isTrue();
    assertThat(models.get("truncated_power").number("log_likelihood"))
        .isCloseTo(models.get("lognormal").number("log_likelihood"), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "x_min=0, x_min must be positive and finite",
    "x_min=1e999, x_min must be positive and finite",
    "discrete=maybe, discrete must be one of true",
    "k=5, The options are x_min and discrete"
  })
  void badOptionsAreRefused(String options, String message) {
    assertThat(
            db.error(
                "22023", "SELECT * FROM tail_models(?, ?)", Series.of(VALUES).toBytes(), options))
        .contains("tail_models", message);
  }

  @Test
  void aSketchIsRefused() {
    Object sketch = Series.of(VALUES).toSketch().toBytes();
    assertThat(db.error("22023", "SELECT * FROM tail_models(?)", sketch)).contains("tail_series");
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
}
