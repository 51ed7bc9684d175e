package io.tailspec.scan;

import static io.tailspec.Recovery.assertRecovers;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.Recovery;
import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.scan.ScanOptions.Average;
import io.tailspec.scan.ScanOptions.Scan;
import io.tailspec.scan.ScanOptions.Statistic;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ScanningTest {
  private static final ScanOptions DEFAULTS = ScanOptions.DEFAULTS;

  @Test
  void theDirectAndReverseScansAreNumPys() {
    Series series = Series.of(Draws.lehmer());
    ScanOptions direct = DEFAULTS.withScan(Scan.DIRECT);
    assertThat(Scanning.alpha(series, direct).alpha()).hasValueCloseTo(1.372103247, within(1e-9));
    assertThat(Scanning.alpha(series, DEFAULTS.withScan(Scan.REVERSE).withPower(3)).alpha())
        .hasValueCloseTo(1.611946645, within(1e-9));
    assertThat(Scanning.alpha(series, direct.withStatistic(Statistic.MAX)).alpha())
        .hasValueCloseTo(1.447305123, within(1e-9));
    assertThat(Scanning.rate(series, direct)).hasValueCloseTo(0.457616257, within(1e-9));
    assertThat(Scanning.memory(series, direct)).hasValueCloseTo(-0.479518480, within(1e-9));
  }

  @Test
  void momentsRecoverAlpha() {
    assertRecovers(by(DEFAULTS), random -> random.stable(1), 1, 0.2);
    assertRecovers(
        by(DEFAULTS.withPower(6).withAverage(Average.MEAN)), random -> random.studentT(3), 3, 0.6);
    assertRecovers(
        by(DEFAULTS.withStatistic(Statistic.MOMENTS)), random -> random.stable(1), 1, 0.2);
  }

  @Test
  void extremesRecoverAlpha() {
    ScanOptions max = DEFAULTS.withStatistic(Statistic.MAX);
    assertRecovers(by(max), random -> random.frechet(1.5), 1.5, 0.3);
    assertRecovers(by(max.withIntercept(false)), random -> random.frechet(1.5), 1.5, 0.2);
    assertRecovers(
        by(DEFAULTS.withStatistic(Statistic.RANGE).withAverage(Average.MEAN)),
        random -> random.stable(1),
        1,
        0.2);
  }

  @Test
  void aNormalSeriesHasALightTail() {
    assertThat(Scanning.alpha(Recovery.normalSeries(), DEFAULTS).status())
        .isEqualTo(Status.LIGHT_TAIL);
  }

  @Test
  void aCentredMomentConvergesAtTheUsualRate() {
    Series uniform = Series.of(take(new Simulation(1).uniform(), 50_000));
    assertThat(Scanning.rate(uniform, DEFAULTS.withCentred(true)))
        .hasValueCloseTo(-0.5, within(0.06));
  }

  private static Function<Series, SeriesFit> by(ScanOptions options) {
    return path -> Scanning.alpha(path, options);
  }
}
