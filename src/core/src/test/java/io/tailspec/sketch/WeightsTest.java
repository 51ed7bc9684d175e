package io.tailspec.sketch;

import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.TailIndex;
import io.tailspec.risk.TailRisk;
import io.tailspec.simulate.Simulation;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Naive;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeightsTest {
  private static final int DAYS = 32;
  private static final double[] VALUES = Draws.pareto(DAYS * 512, 1.5, 1);
  private static final int[] IN_ORDER = IntStream.range(0, DAYS).toArray();

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1e-300, 1e300})
  void equalWeightsChangeNothing(double weight) {
    for (Supplier<SketchMerger> merger :
        List.<Supplier<SketchMerger>>of(SketchMerger::anyOrder, SketchMerger::inOrder)) {
      assertThat(answers(merge(merger.get(), IN_ORDER, day -> weight)))
          .isEqualTo(answers(merge(merger.get(), IN_ORDER, day -> 1)));
    }
  }

  @Test
  void nearlyEqualWeightsChangeLittle() {
    double[] plain = answers(merge(SketchMerger.inOrder(), IN_ORDER, day -> 1));
    double[] weighted = answers(merge(SketchMerger.anyOrder(), IN_ORDER, day -> 1 + day * 1e-9));
    for (int i = 0; i < plain.length; i++) {
      assertThat(weighted[i]).isCloseTo(plain[i], withinPercentage(0.5));
    }
  }

  @Test
  void theSpectrumAndTheQuantilesAreWeightedAndTheRowsEffective() {
    IntToDoubleFunction ofDay = day -> Math.pow(0.5, (31 - day) / 4.0);
    Sketch merged = merge(SketchMerger.anyOrder(), IN_ORDER, ofDay);
    double[] weights =
        IntStream.range(0, VALUES.length).map(row -> row / 512).mapToDouble(ofDay).toArray();
    double total = Arrays.stream(weights).sum();

    assertThat((double) merged.count())
        .isCloseTo(total * total / Arrays.stream(weights).map(w -> w * w).sum(), within(0.5));
    for (int j : new int[] {1, 5, 9, 11}) {
      double sum = 0;
      for (int from = 0; from < VALUES.length; from += 1 << j) {
        int to = from + (1 << j);
        sum +=
            Arrays.stream(weights, from, to).sum()
                * Naive.log2(Arrays.stream(VALUES, from, to).max().orElseThrow());
      }
      assertThat(merged.spectrum().y(j)).isCloseTo(sum / total, within(1e-9));
    }
    double above =
        IntStream.range(0, VALUES.length)
            .filter(row -> VALUES[row] > 5)
            .mapToDouble(row -> weights[row])
            .sum();
    assertThat(TailRisk.of(merged).probability(5))
        .hasValueCloseTo(above / total, withinPercentage(1));
  }

  @Test
  void updatesEqualOneMergeAndAnyOrderGivesTheSameBytes() {
    Sketch state = Sketch.of();
    for (int day : IN_ORDER) {
      state = update(state, 0.8, day(day));
    }
    IntToDoubleFunction weights = day -> Math.pow(0.8, 31 - day);
    Sketch whole = merge(SketchMerger.inOrder(), IN_ORDER, weights);

    assertThat(merge(SketchMerger.inOrder(), Draws.permutation(DAYS, 1), weights).toBytes())
        .isEqualTo(whole.toBytes())
        .isEqualTo(merge(SketchMerger.anyOrder(), IN_ORDER, weights).toBytes());
    for (ToDoubleFunction<Sketch> answer :
        List.<ToDoubleFunction<Sketch>>of(
            sketch -> TailIndex.alpha(sketch).orElseThrow(),
            sketch -> theta(sketch).low(),
            sketch -> TailRisk.of(sketch).quantile(0.99999).orElseThrow())) {
      assertThat(answer.applyAsDouble(state))
          .isCloseTo(answer.applyAsDouble(whole), withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.9, 1e-3})
  void aThousandUpdatesForgetAnOutlierAndAnOutageAndDoNotGrow(double decay) {
    Sketch state = Sketch.of(1e200, -1, -1, -1, -1, 0, 0, 0);
    int early = 0;
    for (int day = 1; day <= 1000; day++) {
      state = update(state, decay, Sketch.of(Draws.pareto(700, 1.5, day)));
      early = day <= 200 ? Math.max(early, state.toBytes().length) : early;
    }

    assertThat(state.toBytes().length).isLessThan(early + 500).isLessThan(12_000);
    assertThat(state.count()).isEqualTo(Math.round(700 * (1 + decay) / (1 - decay)));
    Estimate fit = TailIndex.fit(state, AlphaOptions.DEFAULTS).estimate().orElseThrow();
    assertThat(fit.j1()).isOne();
    assertThat(1.5).isBetween(fit.low(), fit.high());
    // Pareto's own quantile is 100. The faster decay leaves only the last 700 rows.
    assertThat(TailRisk.of(state).quantile(0.999).orElseThrow()).isBetween(100 / 3.0, 250.0);
    assertThat(TailRisk.of(state).quantile(1 - 1e-9).orElseThrow()).isLessThan(1e8);
  }

  @Test
  void thetaFollowsTheWeights() {
    Sketch clustered = Sketch.of(take(new Simulation(1).maxAutoregressive(1.5, 0.8), 16_000));
    Sketch independent = Sketch.of(VALUES);
    assertThat(theta(update(independent, 1e-3, clustered)).theta())
        .isCloseTo(1 - Math.pow(0.8, 1.5), within(0.05));
    assertThat(theta(update(clustered, 1e-3, independent)).theta()).isGreaterThan(0.9);
  }

  @Test
  void aWeightOfZeroLeavesNoRows() {
    assertThat(merge(SketchMerger.anyOrder(), IN_ORDER, day -> day == 3 ? 1 : 0).toBytes())
        .isEqualTo(day(3).toBytes());
  }

  private static double[] answers(Sketch sketch) {
    Estimate fit = TailIndex.fit(sketch, AlphaOptions.DEFAULTS).estimate().orElseThrow();
    TailRisk risk = TailRisk.of(sketch);
    return new double[] {
      (double) sketch.count(),
      fit.alpha(),
      fit.low(),
      theta(sketch).theta(),
      risk.quantile(0.9).orElseThrow(),
      risk.returnLevelInterval(1e6, 0.95).orElseThrow().high()
    };
  }

  private static ThetaEstimate theta(Sketch sketch) {
    return ExtremalIndex.estimate(sketch, 0.95).orElseThrow();
  }

  private static Sketch day(int day) {
    return Sketch.of(Arrays.copyOfRange(VALUES, 512 * day, 512 * (day + 1)));
  }

  private static Sketch merge(SketchMerger merger, int[] days, IntToDoubleFunction weight) {
    Arrays.stream(days).forEach(day -> merger.add(day(day).weighted(weight.applyAsDouble(day))));
    return merger.build();
  }

  /** Goes through the bytes, as a stored state does. */
  private static Sketch update(Sketch state, double decay, Sketch day) {
    return Sample.fromBytes(
            SketchMerger.anyOrder().add(state.weighted(decay)).add(day).build().toBytes())
        .toSketch();
  }
}
