package io.tailspec.scaling;

import static io.tailspec.Recovery.assertRecovers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.Recovery;
import io.tailspec.alpha.Status;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScalingFunctionTest {
  @Test
  void theFunctionAndItsFitAreNumPys() {
    ScalingFunction function = of(Series.of(Draws.lehmer()));
    assertThat(
            IntStream.of(4, 19, 59)
                .mapToDouble(row -> function.rows().get(row).tau().orElseThrow())
                .toArray())
        .containsExactly(new double[] {0.309152613, 0.818954652, 0.656748951}, within(1e-9));
    assertThat(function.partition())
        .filteredOn(row -> row.q() == 2 && row.s() == 0.5)
        .singleElement()
        .satisfies(row -> assertThat(row.logMoment()).hasValueCloseTo(8.555656741, within(1e-9)));
    assertThat(function.fit().alpha()).hasValueCloseTo(1.9963, within(5e-5));
  }

  @ParameterizedTest
  @CsvSource({"10, 1.62", "15, 1.51", "20, 1.57", "30, 1.62", "50, 2.00"})
  void theDanishEstimateMovesWithItsGridAsKnown(int points, double alpha) throws IOException {
    assertThat(
            new ScalingFunction(
                    Series.of(RealData.DANISH.series()), ScalingOptions.DEFAULTS.withPoints(points))
                .fit()
                .alpha())
        .hasValueCloseTo(alpha, within(0.005));
  }

  @Test
  void bothBranchesRecoverAlpha() {
    assertRecovers(path -> of(path).fit(), random -> random.pareto(0.5), 0.5, 0.12);
    assertRecovers(path -> of(path).fit(), random -> random.studentT(3), 3, 0.6);
  }

  @Test
  void aNormalSeriesLiesOnTheBaselineAndSaysThatItsTailIsLight() {
    ScalingFunction function = of(Recovery.normalSeries());
    assertThat(function.rows())
        .hasSize(60)
        .allMatch(row -> Math.abs(row.tau().orElseThrow() / row.baseline() - 1) < 0.25);
    assertThat(function.fit().status()).isEqualTo(Status.LIGHT_TAIL);
  }

  private static ScalingFunction of(Series series) {
    return new ScalingFunction(series, ScalingOptions.DEFAULTS);
  }
}
