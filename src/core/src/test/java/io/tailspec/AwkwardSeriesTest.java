package io.tailspec;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.hill.UpperTail;
import io.tailspec.scaling.ScalingFunction;
import io.tailspec.scaling.ScalingOptions;
import io.tailspec.scan.ScanOptions;
import io.tailspec.scan.ScanOptions.Average;
import io.tailspec.scan.ScanOptions.Scan;
import io.tailspec.scan.ScanOptions.Statistic;
import io.tailspec.scan.Scanning;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.theta.Exceedances;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ResampleOptions;
import io.tailspec.theta.ResampledTheta;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every method that reads a whole series, on series that are short, flat or extreme. */
@Timeout(120)
class AwkwardSeriesTest {
  private static final ScanOptions SCAN = ScanOptions.DEFAULTS;
  private static final AlphaOptions PERMUTATIONS =
      AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.CUTOFF).withPermutations(50);

  /** The methods whose α depends neither on the units nor on one value. */
  private static final Map<String, Function<Series, SeriesFit>> METHODS =
      Map.of(
          "hill",
          series -> new UpperTail(series).hill(new UpperTail(series).defaultK()),
          "moment",
          series -> new UpperTail(series).moment(new UpperTail(series).defaultK()),
          "scaling",
          series -> new ScalingFunction(series, ScalingOptions.DEFAULTS).fit(),
          "scaling with a finite variance",
          series ->
              new ScalingFunction(
                      series,
                      ScalingOptions.DEFAULTS
                          .withBranch(ScalingOptions.Branch.FINITE_VARIANCE)
                          .withDemean(false))
                  .fit(),
          "scan",
          series -> Scanning.alpha(series, SCAN),
          "scan of maxima",
          series -> Scanning.alpha(series, SCAN.withStatistic(Statistic.MAX)),
          "scan of ranges",
          series ->
              Scanning.alpha(
                  series,
                  SCAN.withStatistic(Statistic.RANGE)
                      .withAverage(Average.MEAN)
                      .withScan(Scan.REVERSE)));

  static Stream<Named<List<Series>>> shapes() {
    double[] heavy = Draws.pareto(600, 1.5, 1);
    return Stream.of(
        shape("constant", i -> 7),
        shape("zero", i -> 0),
        shape("sorted", i -> i),
        shape("two values", i -> i % 2),
        shape("alternating", i -> i % 2 * 2 - 1),
        shape("whole", i -> Math.floor(heavy[i])),
        shape("capped", i -> Math.min(heavy[i], 2)),
        shape("stuck", i -> i > 20 && i < 500 ? 3 : heavy[i]),
        shape("one spike", i -> i == 17 ? 5 : 0),
        shape("negative", i -> -heavy[i]),
        shape("signed", i -> heavy[i] * (i % 3 - 1)),
        shape("huge", i -> heavy[i] * 1e300),
        shape("subnormal", i -> heavy[i] * Double.MIN_VALUE),
        shape("600 decades", i -> i == 9 ? 1e300 : heavy[i] * 1e-300),
        shape(
            "the largest doubles",
            i -> i % 7 < 3 ? Double.MAX_VALUE : -Double.MAX_VALUE / heavy[i]));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void alphaIsPositiveOrEmptyWithAReason(List<Series> lengths) {
    for (Series series : lengths) {
      List<SeriesFit> fits =
          new ArrayList<>(METHODS.values().stream().map(method -> method.apply(series)).toList());
      fits.add(new UpperTail(series).hill(1));
      fits.add(new UpperTail(series).moment(1));
      fits.add(Scanning.alpha(series, SCAN.withStatistic(Statistic.MOMENTS).withIntercept(false)));
      fits.forEach(fit -> assertSound(series, fit.alpha(), fit.status()));

      AlphaFit fit = TailIndex.fit(series, PERMUTATIONS);
      assertSound(
          series, fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(), fit.status());
      assertThat(fit.estimate().stream())
          .allMatch(line -> Double.isFinite(line.low()) && !Double.isNaN(line.high()));
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void thetaIsAProbabilityOrEmpty(List<Series> lengths) {
    ResampleOptions bootstrap =
        ResampleOptions.DEFAULTS
            .withScheme(ResampleOptions.Scheme.BOOTSTRAP)
            .withInterval(ResampleOptions.Interval.NORMAL)
            .withInner(2);
    for (Series series : lengths) {
      Stream.of(
              ExtremalIndex.estimate(series, 0.95),
              new ResampledTheta(series, ResampleOptions.DEFAULTS).estimate(),
              new ResampledTheta(series, bootstrap).estimate())
          .flatMap(Optional::stream)
          .forEach(
              fit -> assertThat(List.of(0.0, fit.low(), fit.theta(), fit.high(), 1.0)).isSorted());
      Exceedances high = Exceedances.aboveQuantile(series, 0.95);
      assertThat(List.of(high.intervals(), high.runs(5), Exceedances.above(series, 0).runs(1)))
          .allMatch(theta -> theta.stream().allMatch(t -> t >= 0 && t <= 1));
    }
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void ratesAndPlotsHoldFiniteNumbersOrNone(List<Series> lengths) {
    for (Series series : lengths) {
      for (Statistic statistic :
          List.of(Statistic.MOMENT, Statistic.MAX, Statistic.RANGE, Statistic.MEAN)) {
        ScanOptions options = SCAN.withStatistic(statistic).withPower(20);
        assertFinite(Scanning.rate(series, options));
        assertFinite(Scanning.rate(series, options.withCentred(true).withScans(50)));
      }
      assertFinite(Scanning.memory(series, SCAN.withScans(50)));
      ResampledTheta theta = new ResampledTheta(series, ResampleOptions.DEFAULTS);
      ScalingFunction scaling = new ScalingFunction(series, ScalingOptions.DEFAULTS);
      for (List<?> plot :
          List.of(
              theta.boxplots(),
              theta.ranges(),
              scaling.rows(),
              scaling.partition(),
              new UpperTail(series).plot(Series.MAX_VALUES))) {
        assertFinite(plot);
        assertThat(plot.isEmpty() || series.count() >= 32).isTrue();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e300})
  void theUnitsDoNotMatter(double unit) {
    Series plain = Series.of(take(new Simulation(1).pareto(1.5), 2000));
    Series scaled = Series.of(map(plain.toArray(), x -> x * unit));
    METHODS.forEach(
        (name, method) ->
            assertThat(method.apply(scaled).alpha())
                .as(name)
                .hasValueCloseTo(
                    method.apply(plain).alpha().orElseThrow(), withinPercentage(1e-7)));
    assertThat(TailIndex.fit(scaled, PERMUTATIONS).estimate().orElseThrow().alpha())
        .isCloseTo(
            TailIndex.fit(plain, PERMUTATIONS).estimate().orElseThrow().alpha(),
            withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"hill, OK", "moment, OK", "scaling, SORTED", "scan, SORTED"})
  void onlyTheMethodsThatIgnoreOrderTakeSortedValues(String method, Status status) {
    double[] values = take(new Simulation(1).pareto(1.5), 2000);
    Arrays.sort(values);
    assertThat(METHODS.get(method).apply(Series.of(values)).status()).isEqualTo(status);
  }

  private static void assertSound(Series series, OptionalDouble alpha, Status status) {
    if (alpha.isEmpty()) {
      assertThat(status).isNotEqualTo(Status.OK);
    } else {
      assertThat(alpha.getAsDouble()).isPositive().isFinite();
      assertThat(series.count()).isGreaterThanOrEqualTo(32);
    }
  }

  /** Records and optionals print every number that they hold. */
  private static void assertFinite(Object result) {
    assertThat(result.toString()).doesNotContain("NaN", "Infinity");
  }

  private static Named<List<Series>> shape(String name, IntToDoubleFunction value) {
    return named(
        name,
        Stream.of(0, 1, 2, 3, 31, 32, 33, 600)
            .map(length -> Series.of(IntStream.range(0, length).mapToDouble(value).toArray()))
            .toList());
  }
}
