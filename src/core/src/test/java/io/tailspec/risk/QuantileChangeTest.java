package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.CountedSketchBuilder;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.IntervalUtils;
import org.junit.jupiter.api.Test;

/** MonitoringStudy in the benchmarks has the size and the power on many more tails. */
class QuantileChangeTest {
  private static Sketch draw(int seed, DoubleUnaryOperator change) {
    return Sketch.of(Draws.map(Draws.pareto(5000, 2, seed), change));
  }

  @Test
  void theIntervalHoldsTheTrueRatioAndLeavesOutOneJustWhereThePValueIsSmall() {
    int covered = 0;
    for (int seed = 0; seed < 100; seed++) {
      QuantileChange change =
          QuantileChange.of(draw(seed, x -> x), draw(100 + seed, x -> 1.25 * x), 0.9, 0.99).get(0);
      Interval ratio = change.interval().orElseThrow();
      covered += ratio.low() <= 1.25 && 1.25 <= ratio.high() ? 1 : 0;
      assertThat(change.pValue().orElseThrow() < 0.1)
          .isEqualTo(ratio.low() > 1 || ratio.high() < 1);
    }
    assertThat(covered).isGreaterThanOrEqualTo(85);
  }

  @Test
  void aSlowerServiceAndAMoreFrequentSlowPathAreFoundInEitherDirection() {
    Sketch usual = draw(1, x -> x > 10 ? 20 * x : x);
    for (Sketch worse :
        List.of(
            draw(2, x -> 3 * (x > 10 ? 20 * x : x)),
            draw(2, x -> x > Math.sqrt(20) ? 45 * x : x))) {
      QuantileChange there = QuantileChange.of(usual, worse, 0.95, 0.98).get(0);
      QuantileChange back = QuantileChange.of(worse, usual, 0.95, 0.98).get(0);

      assertThat(there.pValue().orElseThrow())
          .isLessThan(1e-4)
          .isEqualTo(back.pValue().orElseThrow());
      assertThat(there.ratio().orElseThrow() * back.ratio().orElseThrow())
          .isCloseTo(1, within(1e-12));
    }
  }

  @Test
  void aTimeOutIsNoChange() {
    Sketch before = draw(1, x -> Math.min(x, 6));
    Sketch after = Sketch.of(Draws.map(Draws.pareto(700, 2, 2), x -> Math.min(x, 6)));
    QuantileChange atCap = QuantileChange.of(before, after, 0.95, 0.999).get(0);

    assertThat(TailIndex.compare(before, after, AlphaOptions.DEFAULTS)).isEmpty();
    assertThat(atCap.pValue()).hasValue(1);
    assertThat(atCap.message().orElseThrow()).contains("time-out");
  }

  @Test
  void nothingIsClaimedBeyondTheRowsOrOfANegativeRatio() {
    QuantileChange far =
        QuantileChange.of(draw(1, x -> x), draw(2, x -> 1.5 * x), 0.95, 1 - 1e-7).get(0);
    QuantileChange negative =
        QuantileChange.of(draw(1, x -> x - 5), draw(2, x -> x - 4), 0.95, 0.5).get(0);

    assertThat(far.pValue()).hasValue(1);
    assertThat(far.message().orElseThrow()).contains("too few rows");
    assertThat(negative.ratio()).isEmpty();
    assertThat(negative.pValue().orElseThrow()).isLessThan(1e-10);
  }

  @Test
  void theIntervalOfAProbabilityCoversJustWhereThatOfItsQuantileDoes() {
    int covered = 0;
    for (int seed = 0; seed < 50; seed++) {
      TailModel model = TailRisk.of(draw(seed, x -> x));
      for (double x : new double[] {2, 10, 50, 300}) {
        double truth = 1 / (x * x);
        Interval probability = model.probabilityInterval(x, 0.95).orElseThrow();
        Interval quantile = model.quantileInterval(1 - truth, 0.95).orElseThrow();
        boolean covers = probability.low() <= truth && truth <= probability.high();
        assertThat(covers).isEqualTo(quantile.low() <= x && x <= quantile.high());
        covered += covers ? 1 : 0;
      }
    }
    assertThat(covered).isGreaterThanOrEqualTo(180);
  }

  @Test
  void insideTheDataThatIntervalIsNearlyTheBinomialOne() {
    double[] values = Draws.pareto(5000, 2, 3);
    int above = (int) Arrays.stream(values).filter(x -> x > 5).count();
    CountedSketchBuilder rows = new CountedSketchBuilder();
    Arrays.stream(values).forEach(x -> rows.add(x, 1));
    Interval own = TailRisk.of(rows.build()).probabilityInterval(5, 0.95).orElseThrow();
    ConfidenceInterval exact = IntervalUtils.getClopperPearsonInterval(5000, above, 0.95);

    assertThat(own.low()).isCloseTo(exact.getLowerBound(), withinPercentage(3));
    assertThat(own.high()).isCloseTo(exact.getUpperBound(), withinPercentage(3));
  }
}
