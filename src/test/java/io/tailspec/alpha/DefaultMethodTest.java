package io.tailspec.alpha;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class DefaultMethodTest {
  @Test
  void itAgreesWithThePosteriorIntegratedOnAGrid() {
    for (int seed = 0; seed < 5; seed++) {
      Spectrum spectrum = Spectrum.of(Draws.pareto(20_000, 1.5, seed));
      Estimate estimate = TailIndex.fit(spectrum).estimate().orElseThrow();
      double[] cumulative = posteriorOnGrid(spectrum);
      assertThat(estimate.alpha()).isCloseTo(quantile(cumulative, 0.5), withinPercentage(0.2));
      assertThat(estimate.low()).isCloseTo(quantile(cumulative, 0.025), withinPercentage(0.5));
      assertThat(estimate.high()).isCloseTo(quantile(cumulative, 0.975), withinPercentage(0.5));
    }
  }

  @Test
  void onParetoDataItIsAccurateHonestAndMostlyOk() {
    List<AlphaFit> fits =
        IntStream.range(0, 300)
            .mapToObj(seed -> TailIndex.fit(Spectrum.of(Draws.pareto(32_768, 1.5, seed))))
            .toList();
    List<Estimate> estimates = fits.stream().map(fit -> fit.estimate().orElseThrow()).toList();
    double error =
        Math.sqrt(
            estimates.stream()
                .mapToDouble(e -> Math.pow(1.5 / e.alpha() - 1, 2))
                .average()
                .orElseThrow());
    // A NumPy run of the method has error 0.032 and coverage 0.97; the margins are 3 standard
    // errors.
    assertThat(error).isBetween(0.026, 0.038);
    assertThat(estimates.stream().filter(e -> e.low() < 1.5 && 1.5 < e.high()).count() / 300.0)
        .isGreaterThan(0.94);
    assertThat(fits.stream().filter(fit -> fit.status() == Status.OK).count() / 300.0)
        .isGreaterThan(0.9);
  }

  @Test
  void theShuffledMethodIsCentredAndHonestOnSmallGroups() {
    AlphaOptions shuffled = AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED);
    List<Estimate> estimates =
        IntStream.range(0, 401)
            .mapToObj(
                seed ->
                    TailIndex.fit(Sketch.of(Draws.frechet(128, 1.5, seed)), shuffled)
                        .estimate()
                        .orElseThrow())
            .toList();
    // NumPy gives a median of 1.62 and coverage 0.96; counting the slopes in full, 1.83 and 0.84.
    assertThat(estimates.stream().mapToDouble(Estimate::alpha).sorted().toArray()[200])
        .isBetween(1.52, 1.72);
    assertThat(estimates.stream().filter(e -> e.low() < 1.5 && 1.5 < e.high()).count() / 401.0)
        .isGreaterThan(0.92);
  }

  @Test
  void sigmaRecoversTheScaleOfFrechetData() {
    double[] sigmas =
        IntStream.range(0, 101)
            .mapToObj(
                seed -> Arrays.stream(Draws.frechet(32_768, 2, seed)).map(x -> 40 * x).toArray())
            .mapToDouble(
                values -> TailIndex.fit(Spectrum.of(values)).estimate().orElseThrow().sigma())
            .sorted()
            .toArray();
    assertThat(sigmas[50]).isCloseTo(40, withinPercentage(2));
  }

  @Test
  void tinyAndWildGroupsGiveAnOrderedFiniteIntervalOrNone() {
    int estimated = 0;
    for (int seed = 0; seed < 3000; seed++) {
      double[] values = Draws.pareto(32 + seed % 100, seed % 3 == 0 ? 0.05 : 3, seed);
      double shift = seed % 2 == 0 ? 0 : 1.3;
      AlphaFit fit =
          TailIndex.fit(Spectrum.of(Arrays.stream(values).map(x -> x - shift).toArray()));
      if (fit.estimate().isPresent()) {
        Estimate estimate = fit.estimate().get();
        assertThat(estimate.alpha()).isStrictlyBetween(estimate.low(), estimate.high());
        assertThat(estimate.low()).isPositive();
        assertThat(estimate.high()).isFinite();
        estimated++;
      }
    }
    assertThat(estimated).isGreaterThan(2500);
  }

  private static double alphaAt(int gridPoint) {
    return Math.exp(-0.5 + gridPoint * 0.0004);
  }

  private static double quantile(double[] cumulative, double probability) {
    return alphaAt(
        -1 - Arrays.binarySearch(cumulative, probability * cumulative[cumulative.length - 1]));
  }

  private static double[] posteriorOnGrid(Spectrum spectrum) {
    int k = spectrum.lastScale() - 1;
    RealMatrix sigma = MatrixUtils.createRealMatrix(k + 1, k + 1);
    RealMatrix difference = MatrixUtils.createRealMatrix(k, k + 1);
    for (int i = 0; i <= k; i++) {
      for (int j = 0; j <= k; j++) {
        int lag = Math.abs(i - j);
        sigma.setEntry(
            i,
            j,
            Math.pow(2, lag) * Covariance.psi(lag) / (double) spectrum.blocks(Math.min(i, j) + 1));
        if (i < k && (j == i || j == i + 1)) {
          difference.setEntry(i, j, j == i ? -1 : 1);
        }
      }
    }
    RealVector slopes =
        difference.operate(
            MatrixUtils.createRealVector(
                IntStream.rangeClosed(1, k + 1).mapToDouble(spectrum::y).toArray()));
    double[] density = new double[4500];
    for (double rho : new double[] {0.5, 1}) {
      for (double tau : new double[] {0, 1.0 / 16, 0.25, 1, 4, 16}) {
        RealMatrix covariance = difference.multiply(sigma).multiply(difference.transpose());
        for (int i = 0; i < k * k; i++) {
          int a = i / k;
          int b = i % k;
          covariance.addToEntry(
              a, b, tau * tau * Math.pow(2, -rho * (a + b)) * Math.pow(0.95, Math.abs(a - b)));
        }
        LUDecomposition lu = new LUDecomposition(covariance);
        double weight = (tau == 0 ? 0.05 : 0.09) / Math.sqrt(lu.getDeterminant());
        for (int point = 0; point < density.length; point++) {
          RealVector residual = slopes.mapMultiply(alphaAt(point)).mapSubtract(1);
          density[point] +=
              weight
                  * Math.pow(alphaAt(point), k)
                  * Math.exp(-residual.dotProduct(lu.getSolver().solve(residual)) / 2);
        }
      }
    }
    Arrays.parallelPrefix(density, Double::sum);
    return density;
  }
}
