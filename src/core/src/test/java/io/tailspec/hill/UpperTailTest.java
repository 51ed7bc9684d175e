package io.tailspec.hill;

import static io.tailspec.Recovery.assertRecovers;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.Recovery;
import io.tailspec.alpha.Status;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class UpperTailTest {
  @Test
  void thePlotIsNumPys() {
    UpperTail tail = new UpperTail(Series.of(Draws.lehmer()));
    HillRow row = rowAt(tail, 200);
    assertThat(
            new double[] {
              row.threshold(),
              row.hill().orElseThrow(),
              row.moment().orElseThrow(),
              row.qqX(),
              row.qqY()
            })
        .containsExactly(
            new double[] {6.551748884, 1.511949570, 1.424084300, 2.708383479, 1.885557959},
            within(1e-9));
    assertThat(tail.hill(200).alpha()).isEqualTo(row.hill());
    assertThat(tail.moment(200).alpha()).isEqualTo(row.moment());
  }

  @Test
  void theDanishEstimatesAreTheKnownOnes() throws IOException {
    UpperTail tail = new UpperTail(Series.of(RealData.DANISH.series()));
    assertThat(List.of(tail.hill(1000).alpha(), rowAt(tail, 1000).hill()))
        .allSatisfy(alpha -> assertThat(alpha).hasValueCloseTo(1.39392260, within(1e-8)));
    assertThat(List.of(tail.moment(1000).alpha(), rowAt(tail, 1000).moment()))
        .allSatisfy(alpha -> assertThat(alpha).hasValueCloseTo(1.44729147, within(1e-8)));
    assertThat(tail.defaultK()).isEqualTo(46);
  }

  @Test
  void bothEstimatorsRecoverAlpha() {
    assertRecovers(path -> new UpperTail(path).hill(70), random -> random.pareto(1.5), 1.5, 0.15);
    assertRecovers(
        path -> new UpperTail(path).moment(500), random -> random.pareto(1.5), 1.5, 0.15);
    // That of GARCH solves Kesten's equation.
    assertRecovers(
        path -> new UpperTail(path).hill(40), random -> random.garch(0.05, 0.5, 0.4), 2.9, 0.4);
  }

  @Test
  void aNormalSeriesHasALightTail() {
    UpperTail tail = new UpperTail(Recovery.normalSeries());
    assertThat(tail.hill(tail.defaultK()).status()).isEqualTo(Status.LIGHT_TAIL);
    assertThat(tail.moment(tail.defaultK()).status()).isEqualTo(Status.LIGHT_TAIL);
  }

  private static HillRow rowAt(UpperTail tail, int k) {
    return tail.plot(Series.MAX_VALUES).stream()
        .filter(row -> row.k() == k)
        .findAny()
        .orElseThrow();
  }
}
