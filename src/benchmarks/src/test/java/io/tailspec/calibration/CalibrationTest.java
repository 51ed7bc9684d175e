package io.tailspec.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.BiasPriorStudy;
import io.tailspec.internal.compute.BiasPrior;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The studies of the tuned constants, on fewer paths. */
class CalibrationTest {
  @Test
  void noNeighbourOfThePriorOnTheBiasIsClearlyBetter() {
    List<BiasPriorStudy.Cell> cells = BiasPriorStudy.cells(30);
    double tuned = BiasPriorStudy.score(cells, BiasPrior.TUNED).error();
    assertThat(BiasPriorStudy.neighbours())
        .allSatisfy(
            (label, prior) ->
                assertThat(BiasPriorStudy.score(cells, prior).error())
                    .as(label)
                    .isGreaterThan(0.95 * tuned));
  }

  @Test
  void theNoiseOfThetaIsAsDocumented() {
    ThetaNoiseStudy.Constants fitted = ThetaNoiseStudy.fit(300);
    assertThat(fitted.a()).isCloseTo(0.8, within(0.2));
    assertThat(fitted.r()).isCloseTo(0.3, within(0.15));
    assertThat(fitted.b()).isCloseTo(2.5, within(0.7));
    assertThat(fitted.s()).isCloseTo(0.8, within(0.15));
  }

  @Test
  void eachRuleTellsItsTwoKindsOfSampleApart() {
    for (ThresholdStudy.Rule rule : ThresholdStudy.RULES) {
      assertThat(rule.rate(rule.absent(), 30)).as(rule.label()).isLessThan(0.1);
      assertThat(rule.rate(rule.present(), 30)).as(rule.label()).isGreaterThan(0.4);
    }
  }
}
