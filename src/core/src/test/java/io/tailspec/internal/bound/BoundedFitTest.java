package io.tailspec.internal.bound;

import static io.tailspec.testing.Draws.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.risk.GevFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import org.junit.jupiter.api.Test;

class BoundedFitTest {
  /** Negated flows, which are under x with probability x². */
  private static final double[] FLOWS = map(Draws.pareto(3000, 2, 5), x -> -1 / x);

  @Test
  void theFitIsThatOfMinusTheLogarithmOfTheDistance() {
    TailModel bounded =
        BoundedFit.of(Series.of(FLOWS), 0, (series, scale) -> GevFit.of(series, 50));
    GevFit ofLogs = GevFit.of(Series.of(map(FLOWS, x -> -Math.log(-x))), 50);

    assertThat(bounded.returnLevel(1e5))
        .hasValueCloseTo(-Math.exp(-ofLogs.returnLevel(1e5).orElseThrow()), withinPercentage(1e-3));
    assertThat(bounded.returnLevelInterval(1e5, 0.95).orElseThrow().high())
        .isCloseTo(
            -Math.exp(-ofLogs.returnLevelInterval(1e5, 0.95).orElseThrow().high()),
            withinPercentage(1e-2));
    assertThat(bounded.returnPeriod(bounded.returnLevel(1e5).orElseThrow()))
        .hasValueCloseTo(1e5, withinPercentage(1e-6));
    assertThat(bounded.probability(0)).hasValue(0);
  }

  @Test
  void aThresholdKeepsItsUnitsAndAShortfallIsTheMeanOfTheValues() {
    TailModel bounded =
        BoundedFit.of(
            Series.of(FLOWS),
            0,
            (series, scale) -> GpdFit.of(Peaks.above(series, scale.applyAsDouble(-0.4), 0)));
    double truth = -2 * Math.sqrt(0.01) / 3;
    Interval interval = bounded.shortfallInterval(0.99, 0.95).orElseThrow();

    assertThat(bounded.probability(-0.4)).hasValueCloseTo(0.16, withinPercentage(10));
    assertThat(bounded.shortfall(0.99)).hasValueCloseTo(truth, withinPercentage(15));
    assertThat(truth).isBetween(interval.low(), interval.high());
  }

  @Test
  void aRowOnTheBoundCutsTheAnswersOffAndOnePastItIsRefused() {
    double[] flows = FLOWS.clone();
    flows[5] = 0;
    TailModel bounded =
        BoundedFit.of(Series.of(flows), 0, (series, scale) -> GevFit.of(series, 50));

    assertThat(bounded.returnLevelInterval(1e9, 0.99).map(Interval::high)).hasValue(0.0);
    assertThatThrownBy(() -> BoundedFit.of(Series.of(flows), -0.5, (series, scale) -> bounded))
        .hasMessageContaining("a row passes it");
  }
}
