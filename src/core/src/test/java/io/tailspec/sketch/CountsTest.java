package io.tailspec.sketch;

import static io.tailspec.testing.Draws.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.risk.TailRisk;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import io.tailspec.theta.ExtremalIndex;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CountsTest {
  static Stream<double[]> samples() {
    double[] pareto = Draws.pareto(5000, 1.2, 1);
    return Stream.of(
        map(pareto, Math::floor), map(pareto, x -> Math.rint(100 * x) / 100 - 2), pareto);
  }

  @ParameterizedTest
  @MethodSource("samples")
  void countsEqualTheShuffledMethodOnTheExpandedRows(double[] values) {
    CountedSketchBuilder builder = new CountedSketchBuilder().add(1e9, 0);
    Arrays.stream(values)
        .boxed()
        .collect(Collectors.groupingBy(x -> x, Collectors.counting()))
        .forEach(builder::add);
    Sketch counted = builder.build();
    Sketch expanded = Sketch.of(values);

    assertThat(TailIndex.fit(counted, AlphaOptions.DEFAULTS))
        .isEqualTo(
            TailIndex.fit(
                expanded, AlphaOptions.DEFAULTS.withMethod(AlphaOptions.Method.SHUFFLED)));
    assertThat(TailRisk.of(counted).quantile(0.3))
        .isPresent()
        .isEqualTo(TailRisk.of(expanded).quantile(0.3));
    assertThat(ExtremalIndex.estimate(counted, 0.95)).isEmpty();
    // Pareto's own return level is 14,678.
    assertThat(TailRisk.of(counted).returnLevel(1e5).orElseThrow()).isBetween(7000.0, 30_000.0);
  }

  @Test
  void trillionsOfRowsTakeNoLonger() {
    // The counts fall like x^-3, so α is 2.
    CountedSketchBuilder builder = new CountedSketchBuilder();
    IntStream.rangeClosed(1, 5000).forEach(x -> builder.add(x, (long) (1e13 / Math.pow(x, 3))));
    AlphaFit fit = TailIndex.fit(builder.build(), AlphaOptions.DEFAULTS.withJ1(10).withJ2(18));
    assertThat(fit.count()).isGreaterThan(12_000_000_000_000L);
    assertThat(fit.estimate().orElseThrow().alpha()).isCloseTo(2, within(0.05));
  }

  @Test
  void theWebsLinksHaveTheirPublishedAlpha() throws IOException {
    CountedSketchBuilder builder = new CountedSketchBuilder();
    RealData.webLinks().forEach(builder::add);
    Sketch links = builder.build();
    assertThat(links.count()).isBetween(276_000_000L, 278_000_000L);
    assertThat(TailIndex.alpha(links)).hasValueCloseTo(1.34, within(0.1));
  }
}
