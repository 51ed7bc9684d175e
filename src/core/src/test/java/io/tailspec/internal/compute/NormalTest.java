package io.tailspec.internal.compute;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class NormalTest {
  @Test
  void theNormalDistributionAgreesWithCommonsMath() {
    NormalDistribution reference = new NormalDistribution();
    for (int i = -1000; i <= 1000; i++) {
      assertThat(Normal.cumulative(i / 100.0))
          .isCloseTo(reference.cumulativeProbability(i / 100.0), within(1e-14));
    }
    assertThat(Normal.criticalValue(0.95)).isCloseTo(1.959963984540054, within(1e-14));
  }
}
