package io.tailspec.risk;

import static io.tailspec.testing.Draws.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.risk.Peaks.Cluster;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The peaks, and the parameters of both maximum-likelihood fits. The figures are SciPy's. */
class ExtremeValueFitsTest {
  @Test
  void theFitsToLehmersValuesAreTheKnownOnes() {
    GpdFit gpd = gpd(Draws.lehmer(), 5);
    assertThat(numbers(gpd))
        .containsExactly(
            new double[] {5, 287, 287, 3.5942, 0.6468, 0.3698, 0.0925, -839.7947}, within(5e-5));
    Interval interval = gpd.quantileInterval(0.999, 0.95).orElseThrow();
    assertThat(new double[] {interval.low(), gpd.quantile(0.999).orElseThrow(), interval.high()})
        .containsExactly(new double[] {69.179, 105.609, 189.137}, within(1e-3));
    assertThat(numbers(gev(Draws.lehmer(), 50)))
        .containsExactly(
            new double[] {60, 14.882, 10.073, 0.764, 1.483, 1.699, 0.149, -259.636}, within(5e-4));
  }

  @Test
  void theFitsOverAThresholdAreTheKnownOnes() throws IOException {
    double[] rain = RealData.column("rain.csv", 1);
    assertThat(numbers(gpd(rain, 30)))
        .containsExactly(
            new double[] {30, 152, 152, 7.44027, 0.18450, 0.95853, 0.10120, -485.09372},
            within(1e-5));
    Peaks declustered = Peaks.above(Series.of(rain), 30, 2);
    assertThat(declustered.exceedances()).isEqualTo(152);
    assertThat(declustered.clusters()).hasSize(143);
    assertThat(numbers(gpd(RealData.DANISH.series(), 10)))
        .containsExactly(
            new double[] {10, 109, 109, 6.97547, 0.49699, 1.11349, 0.13628, -374.89299},
            within(1e-5));
  }

  @Test
  void theFitsToMaximaAreTheKnownOnes() throws IOException {
    assertThat(numbers(gev(RealData.column("port_pirie.csv", 1), 1)))
        .containsExactly(
            new double[] {65, 3.87475, 0.19804, -0.05011, 0.02793, 0.02025, 0.09826, 4.33906},
            within(1e-5));
    assertThat(numbers(gev(RealData.column("battery_annual_maxima.csv", 1), 1)))
        .containsExactly(
            new double[] {94, 1.35261, 0.14680, 0.26428, 0.01723, 0.01422, 0.08873, 17.75915},
            within(1e-5));
  }

  @Test
  void aClusterEndsAfterRRowsThatAreNotAboveTheThreshold() {
    Series series = Series.of(5, 1, 7, 7, 2, 0, 3, 0, 0, 0, 4);
    assertThat(Peaks.above(series, 2, 2).clusters())
        .containsExactly(
            new Cluster(1, 4, 3, 7), new Cluster(7, 7, 7, 3), new Cluster(11, 11, 11, 4));
    assertThat(Peaks.above(series, 2, 1).clusters())
        .map(Cluster::firstRow)
        .containsExactly(1, 3, 7, 11);
    assertThat(Peaks.aboveQuantile(series, 0.5, 0).clusters())
        .map(Cluster::firstRow)
        .containsExactly(1, 3, 4, 7, 11);
    assertThat(Peaks.above(series, 7, 0).clusters()).isEmpty();
  }

  @Test
  void anIncompleteLastBlockIsLeftOut() {
    double[] values = Draws.pareto(209, 3, 1);
    values[208] = 1e9;
    assertThat(numbers(gev(values, 10)))
        .startsWith(20)
        .isEqualTo(numbers(gev(Arrays.copyOf(values, 200), 10)));
  }

  @Test
  void aFitThatFailsSaysWhy() {
    double[] pareto = Draws.pareto(180, 2, 1);
    double[] capped = map(pareto, x -> Math.min(x, 1.5));
    assertFails(
        GpdFit.of(Peaks.aboveQuantile(Series.of(pareto), 0.95, 0)),
        "needs 10 peaks over the threshold, but has 9. Lower");
    assertFails(GpdFit.of(Peaks.aboveQuantile(Series.of(), 0.95, 0)), "but has 0");
    assertFails(gev(pareto, 20), "needs 10 maxima, but has 9. Use shorter blocks");
    assertFails(gev(new double[50], 1), "constant");
    assertFails(gpd(new double[50], -1), "constant");
    assertFails(gev(capped, 1), "under a cap");
    assertFails(gpd(capped, 1), "under a cap");
    assertFails(gev(map(pareto, Math::floor), 1), "tied");
    assertFails(gpd(Draws.pareto(500, 0.1, 1), 1), "logarithms");
    assertFails(gev(Arrays.stream(pareto).sorted().toArray(), 5), "sorted");
  }

  @Test
  void aShortRecordWithNoMaximumHasItsShapeHeld() {
    GpdFit even = gpd(IntStream.rangeClosed(1, 10).asDoubleStream().toArray(), 0);
    assertThat(even.shape()).hasValue(-0.5);
    assertThat(even.shapeError()).isEmpty();
    assertThat(even.message().orElseThrow()).contains("held at -0.5");
    // At that shape the score is 0 where the sum of x / (2σ − x) is n.
    double end = 2 * even.scale().orElseThrow();
    assertThat(IntStream.rangeClosed(1, 10).mapToDouble(x -> x / (end - x)).sum())
        .isCloseTo(10, within(1e-5));
  }

  private static GpdFit gpd(double[] values, double threshold) {
    return GpdFit.of(Peaks.above(Series.of(values), threshold, 0));
  }

  private static GevFit gev(double[] values, int block) {
    return GevFit.of(Series.of(values), block);
  }

  private static double[] numbers(GpdFit fit) {
    assertThat(fit.message()).isEmpty();
    Peaks peaks = fit.peaks();
    return DoubleStream.concat(
            DoubleStream.of(
                peaks.threshold().orElseThrow(), peaks.exceedances(), peaks.clusters().size()),
            present(
                fit.scale(), fit.shape(), fit.scaleError(), fit.shapeError(), fit.logLikelihood()))
        .toArray();
  }

  private static double[] numbers(GevFit fit) {
    assertThat(fit.message()).isEmpty();
    return DoubleStream.concat(
            DoubleStream.of(fit.blocks()),
            present(
                fit.location(),
                fit.scale(),
                fit.shape(),
                fit.locationError(),
                fit.scaleError(),
                fit.shapeError(),
                fit.logLikelihood()))
        .toArray();
  }

  private static DoubleStream present(OptionalDouble... numbers) {
    return Stream.of(numbers).flatMapToDouble(OptionalDouble::stream);
  }

  private static void assertFails(GpdFit fit, String reason) {
    assertThat(present(fit.scale(), fit.shape(), fit.logLikelihood())).isEmpty();
    assertThat(fit.message().orElseThrow()).contains(reason);
  }

  private static void assertFails(GevFit fit, String reason) {
    assertThat(present(fit.scale(), fit.shape(), fit.logLikelihood())).isEmpty();
    assertThat(fit.message().orElseThrow()).contains(reason);
  }
}
