package io.tailspec.alpha;

import static io.tailspec.testing.Draws.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Naive;
import io.tailspec.testing.RealData;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The expected figures are the papers', or from NumPy computations on the same files. */
class RealDataTest {
  private static final AlphaOptions CUTOFF = AlphaOptions.DEFAULTS.withMethod(Method.CUTOFF);
  private static final AlphaOptions SHUFFLED = AlphaOptions.DEFAULTS.withMethod(Method.SHUFFLED);

  @Test
  void theDanishSpectrumIsTheKnownOne() throws IOException {
    Series danish = Series.of(RealData.DANISH.series());
    for (Sample sample : List.of(danish, danish.toSketch())) {
      List<SpectrumRow> rows = TailIndex.spectrum(sample, CUTOFF);
      assertThat(rows).hasSize(11);
      SpectrumRow fifth = rows.get(4);
      assertThat(fifth.scale()).isEqualTo(5);
      assertThat(fifth.blocks()).isEqualTo(67);
      assertThat(rows.get(0).y()).hasValueCloseTo(1.654383323, within(1e-9));
      assertThat(fifth.y()).hasValueCloseTo(4.183387636, within(1e-9));
      assertThat(rows.get(10).y()).hasValueCloseTo(8.040291727, within(1e-9));
      assertThat(fifth.fitted()).hasValueCloseTo(1.0461526463 + 5 * 0.6040543298, within(1e-9));
      double margin = 1.959964 * 0.6040543 * Math.sqrt(3.423715 / 67);
      assertThat(fifth.low()).hasValueCloseTo(4.183387636 - margin, within(1e-6));
      assertThat(fifth.high()).hasValueCloseTo(4.183387636 + margin, within(1e-6));
      assertThat(fifth.alpha()).hasValueCloseTo(1.741401127, within(1e-9));
      assertThat(rows.get(9).alpha()).isEmpty();
    }
    List<SpectrumRow> exact = TailIndex.spectrum(danish, AlphaOptions.DEFAULTS);
    assertThat(exact.get(0).shuffled()).hasValueCloseTo(1.66281278, within(1e-8));
    assertThat(exact.get(4).shuffled()).hasValueCloseTo(4.22865545, within(1e-8));
    assertThat(exact.get(10).shuffled()).hasValueCloseTo(7.99658324, within(1e-8));
  }

  @Test
  void theDanishCutoffFitsAreThePublishedOnes() throws IOException {
    Sketch danish = Sketch.of(RealData.DANISH.series());
    Estimate fit = assertFit(danish, CUTOFF, 2167, 1, Status.OK);
    assertThat(fit.j2()).isEqualTo(11);
    assertThat(new double[] {fit.alpha(), fit.low(), fit.high(), fit.sigma()})
        .containsExactly(
            new double[] {1.65548023, 1.55012789, 1.77619706, 1.45712911}, within(1e-8));
    Estimate earlier = estimate(danish, CUTOFF.withSignificance(0.1).withBackStart(3));
    assertThat(earlier.j1()).isEqualTo(4);
    assertThat(earlier.alpha()).isCloseTo(1.69132757, within(1e-8));
    assertThat(estimate(danish, CUTOFF.withJ1(4)).alpha()).isCloseTo(1.69132757, within(1e-8));
    assertThat(estimate(danish, CUTOFF.withJ1(1).withWeights(Weights.WLS)).alpha())
        .isCloseTo(1.59687919, within(1e-8));
    assertThat(estimate(danish, CUTOFF.withJ1(5).withJ2(10)).alpha())
        .isCloseTo(1.741401127, within(1e-9));
    assertThat(estimate(danish, CUTOFF.withLevel(0.5)).low())
        .isCloseTo(1.65548023 / (1 + 0.67448975 * 0.03467597), within(1e-7));
  }

  @Test
  void theDanishPermutationIntervalIsThePublishedOne() throws IOException {
    Estimate fit =
        estimate(Series.of(RealData.DANISH.series()), CUTOFF.withJ1(1).withPermutations(10_000));
    assertThat(fit.alpha()).isCloseTo(1.65548023, within(1e-8));
    assertThat(1 / fit.high()).isCloseTo(0.5880, within(0.0015));
    assertThat(1 / fit.low()).isCloseTo(0.6361, within(0.0015));
  }

  @Test
  void theDanishDefaultFitIsTheKnownOne() throws IOException {
    Sketch danish = Sketch.of(RealData.DANISH.series());
    Estimate fit = assertFit(danish, AlphaOptions.DEFAULTS, 2167, 1, Status.OK);
    assertThat(new double[] {fit.alpha(), fit.low(), fit.high(), fit.sigma()})
        .containsExactly(
            new double[] {1.55435399456, 1.2694552867, 1.99070620771, 1.32147059338}, within(1e-9));
    assertThat(TailIndex.alpha(danish)).hasValue(fit.alpha());
    // NumPy's θ comes from the exact shuffled spectrum.
    assertThat(ExtremalIndex.estimate(danish, 0.95).orElseThrow().theta())
        .isCloseTo(0.96178, within(1e-3));
  }

  @Test
  void webTrafficWithZerosAndRecurringFilesIsFlat() throws IOException {
    double[] sizes = RealData.NASA.series();
    Sketch sketch = Sketch.of(sizes);
    assertFit(sketch, AlphaOptions.DEFAULTS, 30_969, 4, Status.FLAT);
    assertThat(TailIndex.fit(sketch, SHUFFLED).status()).isNotEqualTo(Status.OK);
    assertThat(TailRisk.of(sketch).quantile(0.9999999)).isEqualTo(Arrays.stream(sizes).max());
  }

  @Test
  void tiedEarthquakeMomentsFollowGutenbergAndRichter() throws IOException {
    Sketch moments = Sketch.of(RealData.QUAKES.series());
    assertThat(assertFit(moments, AlphaOptions.DEFAULTS, 18_275, 1, Status.OK).alpha())
        .isCloseTo(0.66743883839, within(1e-9));
    assertThat(estimate(moments, SHUFFLED).alpha()).isCloseTo(2 / 3.0, within(0.06));
  }

  @Test
  void signedOilReturnsHaveATailNearThree() throws IOException {
    Sketch returns = Sketch.of(RealData.WTI.series());
    assertThat(assertFit(returns, AlphaOptions.DEFAULTS, 10_225, 4, Status.OK).alpha())
        .isCloseTo(3.047964345, within(1e-9));
    ThetaEstimate theta = ExtremalIndex.estimate(returns, 0.95).orElseThrow();
    assertThat(new double[] {theta.theta(), theta.low(), theta.high()})
        .containsExactly(new double[] {0.36630, 0.20259, 0.52851}, within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aSketchGivesTheSpectrumAndNearlyTheShuffledOne(RealData data) throws IOException {
    double[] values = data.series();
    assertSpectra(values);
    if (data == RealData.QUAKES) {
      assertSpectra(map(values, x -> Math.log10(x) / 1.5));
    } else if (data == RealData.WTI) {
      assertSpectra(map(values, x -> -x));
      assertSpectra(map(values, Math::abs));
    }
  }

  private static void assertSpectra(double[] values) {
    List<SpectrumRow> rows = TailIndex.spectrum(Sketch.of(values), AlphaOptions.DEFAULTS);
    assertThat(rows).hasSizeGreaterThan(10);
    for (SpectrumRow row : rows) {
      double y = Naive.y(values, row.scale());
      if (Double.isNaN(y)) {
        assertThat(row.y()).isEmpty();
      } else {
        assertThat(row.y()).hasValueCloseTo(y, within(1e-10));
      }
      if (row.scale() > 3 || row.shuffled().isPresent()) {
        assertThat(row.shuffled())
            .hasValueCloseTo(Naive.shuffledY(values, row.scale()), within(0.002));
      }
    }
  }

  private static Estimate assertFit(
      Sample sample, AlphaOptions options, long count, int j1, Status status) {
    AlphaFit fit = TailIndex.fit(sample, options);
    assertThat(fit.count()).isEqualTo(count);
    assertThat(fit.status()).isEqualTo(status);
    assertThat(fit.estimate().map(Estimate::j1)).hasValue(j1);
    return fit.estimate().orElseThrow();
  }

  private static Estimate estimate(Sample sample, AlphaOptions options) {
    return TailIndex.fit(sample, options).estimate().orElseThrow();
  }
}
