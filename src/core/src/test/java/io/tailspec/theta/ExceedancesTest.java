package io.tailspec.theta;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ExceedancesTest {
  @Test
  void theEstimatesAreNumPys() {
    Series pairs = Series.of(Draws.lehmerPairMaxima());
    assertThat(Exceedances.aboveQuantile(pairs, 0.95).intervals())
        .hasValueCloseTo(0.480214583, within(1e-9));
    assertThat(Exceedances.above(pairs, 20).runs(5)).hasValueCloseTo(0.460526316, within(1e-9));
  }

  @Test
  void oilReturnsGiveWhatRDoes() throws IOException {
    Exceedances gains = Exceedances.above(Series.of(RealData.oilLogReturnsTo2008()), 0.04);
    assertThat(gains.intervals()).hasValueCloseTo(0.5496693148, within(1e-10));
    assertThat(gains.runs(1)).hasValue(216 / 235.0);
    assertThat(gains.runs(5)).hasValue(155 / 235.0);
  }
}
