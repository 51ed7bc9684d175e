package io.tailspec.alpha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Naive;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Figures that need no real data: those of Stoev, Michailidis and Taqqu, and NumPy's. */
class KnownAnswersTest {
  private static final AlphaOptions CUTOFF = AlphaOptions.DEFAULTS.withMethod(Method.CUTOFF);
  private static final Sketch LEHMER = Sketch.of(Draws.lehmer());

  @Test
  void psiHasItsKnownValues() {
    assertThat(Covariance.psi(0)).isCloseTo(3.423715, within(5e-7));
    assertThat(Covariance.psi(1)).isCloseTo(2.211857, within(5e-7));
    assertThat(Covariance.psi(2)).isCloseTo(1.387159, within(5e-7));
    assertThat(Covariance.psi(10)).isCloseTo(0.01612879, within(5e-9));
  }

  @Test
  void theSlopeOverAllScalesHasItsKnownStandardDeviation() {
    Regression line =
        new Regression(Spectrum.of(Draws.frechet(1 << 17, 1.5, 1)), 1, 17, Weights.GLS);
    assertThat(0.67069 * line.relativeError()).isCloseTo(0.0029826, within(5e-8));
  }

  @Test
  void theCutoffIntervalHasThatCovariance() {
    Series frechet = Series.of(Draws.frechet(1 << 17, 1.5, 1));
    assertThat(0.67069 * relativeError(frechet, CUTOFF.withJ1(1)))
        .isCloseTo(0.0029826, within(5e-8));
    // A line over two scales has the variance (ψ(0) + 2ψ(0) − 4ψ(1)) / N at the lower one.
    assertThat(Math.pow(relativeError(frechet, CUTOFF.withJ1(1).withJ2(2)), 2) * (1 << 16))
        .isCloseTo(3 * 3.423715 - 4 * 2.211857, within(5e-6));
  }

  @Test
  void theDefaultAndTheCutoffFitsAreNumPys() {
    assertThat(numbers(LEHMER, AlphaOptions.DEFAULTS))
        .containsExactly(
            new double[] {1.527061231, 1.132749944, 1.764205628, 1.113880131}, within(1e-9));
    assertThat(numbers(LEHMER, CUTOFF))
        .containsExactly(
            new double[] {1.680409927, 1.588858163, 1.783157431, 1.310917461}, within(1e-9));
  }

  @Test
  void aShuffledFitOverTwoScalesHasTheSlopeOfTheExpectedSpectrum() {
    double[] values = Draws.lehmer();
    Spectrum shuffled = Series.of(values).shuffledSpectrum();
    assertThat(TailIndex.alphaFrom(shuffled, 9, Weights.GLS).orElseThrow())
        .isCloseTo(1 / (Naive.shuffledY(values, 10) - Naive.shuffledY(values, 9)), within(1e-9));
  }

  @Test
  void thePermutationIntervalIsThatOfPlainShuffles() {
    double[] values = Arrays.copyOf(Draws.lehmer(), 512);
    double[] slopes =
        IntStream.range(0, 20_001)
            .mapToObj(
                seed ->
                    Arrays.stream(Draws.permutation(512, seed))
                        .mapToDouble(i -> values[i])
                        .toArray())
            .mapToDouble(shuffled -> Naive.y(shuffled, 3) - Naive.y(shuffled, 2))
            .sorted()
            .toArray();
    Estimate fit =
        TailIndex.fit(
                Series.of(values),
                CUTOFF.withJ1(2).withJ2(3).withLevel(0.8).withPermutations(20_001))
            .estimate()
            .orElseThrow();
    // Three standard errors of the difference of two such deciles are 2% of the interval, or 3% on
    // the long side.
    assertThat(new double[] {1 / fit.high(), 1 / fit.low()})
        .containsExactly(
            new double[] {slopes[2000], slopes[18_000]},
            within(0.03 * (slopes[18_000] - slopes[2000])));
  }

  private static double relativeError(Sample sample, AlphaOptions options) {
    double[] fit = numbers(sample, options);
    return (fit[0] / fit[1] - 1) / 1.959963984540054;
  }

  private static double[] numbers(Sample sample, AlphaOptions options) {
    Estimate fit = TailIndex.fit(sample, options).estimate().orElseThrow();
    return new double[] {fit.alpha(), fit.low(), fit.high(), fit.sigma()};
  }
}
