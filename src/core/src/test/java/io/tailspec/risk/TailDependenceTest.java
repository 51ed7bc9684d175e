package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.PairDraws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TailDependenceTest {
  private static List<TailDependence> of(double[][] pairs, double... probabilities) {
    return TailDependence.of(Series.of(pairs[0]).pairedWith(pairs[1]), 0.95, probabilities);
  }

  @Test
  void wavesAndSurgesHaveTheirCountedShares() throws IOException {
    List<TailDependence> rows =
        of(
            new double[][] {
              RealData.column("wave_surge.csv", 0), RealData.column("wave_surge.csv", 1)
            },
            0.9,
            0.95,
            0.99);

    assertThat(rows).extracting(TailDependence::jointRows).containsExactly(113L, 49L, 8L);
    assertThat(rows)
        .extracting(row -> row.chi().orElseThrow())
        .containsExactly(113 / 289.0, 49 / 144.0, 8 / 29.0);
    assertThat(rows.get(2).chiBar())
        .hasValueCloseTo(2 * Math.log(0.01) / Math.log(8 / 2894.0) - 1, within(0.002));
  }

  @Test
  void aGaussianPairDiesAwayFromALogisticOneThatStartsAlike() {
    List<TailDependence> gaussian = of(PairDraws.gaussian(new Random(1), 200_000, 0.7), 0.8, 0.999);
    List<TailDependence> logistic =
        of(PairDraws.logistic(new Random(2), 200_000, 0.6, 0), 0.8, 0.999);
    Interval settled = logistic.get(1).interval().orElseThrow();

    assertThat(gaussian.get(0).chi())
        .hasValueCloseTo(logistic.get(0).chi().orElseThrow(), within(0.02));
    assertThat(gaussian.get(1).interval().orElseThrow().high()).isLessThan(settled.low());
    assertThat(2 - Math.pow(2, 0.6)).isBetween(settled.low(), settled.high());
    assertThat(gaussian.get(1).chiBar().orElseThrow()).isLessThan(0.7);
    assertThat(logistic.get(1).chiBar().orElseThrow()).isGreaterThan(0.75);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9})
  void theIntervalCoversWithAndWithoutClusters(double repeats) {
    double truth = PairDraws.logisticChi(0.7, 0.95);
    assertThat(
            IntStream.range(0, 100)
                .mapToObj(
                    seed ->
                        of(PairDraws.logistic(new Random(seed), 3000, 0.7, repeats), 0.95)
                            .get(0)
                            .interval()
                            .orElseThrow())
                .filter(limits -> limits.low() <= truth && truth <= limits.high()))
        .hasSizeGreaterThanOrEqualTo(90);
  }

  @Test
  void tiesNeitherHideDependenceNorMakeIt() {
    double[] x = Draws.pareto(20_000, 2, 3);
    double[] coarse = Draws.map(x, own -> Math.floor(Math.log(own)));
    double[] unrelated = Draws.map(Draws.pareto(20_000, 2, 4), own -> Math.floor(Math.log(own)));

    for (double[][] pairs : new double[][][] {{x, coarse}, {coarse, x}}) {
      assertThat(of(pairs, 0.9).get(0).chi()).hasValue(1);
      assertThat(of(pairs, 0.9).get(0).chiBar()).hasValueCloseTo(1.0, within(1e-12));
    }
    assertThat(of(new double[][] {coarse, unrelated}, 0.8).get(0).chiBar())
        .hasValueCloseTo(0.0, within(0.04));
    assertThat(of(new double[][] {x, new double[20_000]}, 0.9).get(0).message().orElseThrow())
        .contains("tie");
  }

  @Test
  void claimsThatAreStoredBySizeAreSaidToBe() throws IOException {
    double[][] claims = {
      RealData.column("liability_claims.csv", 0), RealData.column("liability_claims.csv", 1)
    };

    assertThat(of(claims, 0.95).get(0).message().orElseThrow()).contains("sorted");
    assertThat(of(PairDraws.logistic(new Random(1), 1500, 0.7, 0), 0.95).get(0).message())
        .isEmpty();
  }
}
