package io.tailspec.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Draws;
import io.tailspec.testing.Naive;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ShuffledSpectrumTest {
  @Test
  void itIsTheMeanOverEveryPossibleBlock() {
    double[] values = {3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5};
    for (int j = 1; j <= 3; j++) {
      int size = 1 << j;
      double expected =
          IntStream.range(0, 1 << values.length)
              .filter(set -> Integer.bitCount(set) == size)
              .mapToDouble(
                  set ->
                      IntStream.range(0, values.length)
                          .filter(i -> (set >> i & 1) == 1)
                          .mapToDouble(i -> values[i])
                          .max()
                          .orElseThrow())
              .map(Naive::log2)
              .average()
              .orElseThrow();
      assertThat(Series.of(values).shuffledSpectrum().y(j)).isCloseTo(expected, within(1e-13));
      assertThat(Sketch.of(values).shuffledSpectrum().y(j)).isCloseTo(expected, within(1e-13));
    }
  }

  @Test
  @Tag("slow")
  void aSketchIsCloseOnHeavyTails() {
    for (double alpha : new double[] {0.5, 1.5, 4}) {
      assertSketchWithin(0.002, Draws.pareto(200_000, alpha, 1));
      assertSketchWithin(0.002, Draws.frechet(200_000, alpha, 2));
    }
  }

  @Test
  void tiesLoseNothing() {
    assertSketchWithin(
        2e-5, Arrays.stream(Draws.pareto(100_000, 2.5, 3)).map(x -> 100 * Math.floor(x)).toArray());
    assertSketchWithin(
        2e-5,
        Arrays.stream(Draws.pareto(100_000, 1.5, 4))
            .map(x -> Math.min(Math.floor(x), 20))
            .toArray());
  }

  @Test
  void valuesUpToZeroAreCountedAndVoidOnlyTheLowScales() {
    double[] values = Draws.pareto(4096, 1.5, 5);
    for (int i = 0; i < values.length; i += 2) {
      values[i] = i % 4 == 0 ? 0 : -values[i];
    }
    Sketch sketch = Sketch.of(values);
    assertThat(sketch.histogram().zeros()).isEqualTo(1024);
    assertThat(sketch.histogram().negatives()).isEqualTo(1024);
    // A shuffle expects 512 / 2^8 = 2 blocks of 8 with nothing positive, and 256 / 2^16 of 16.
    assertThat(sketch.shuffledSpectrum().firstScale()).isEqualTo(4);
    assertSketchWithin(0.002, values);
  }

  @Test
  void aSketchStaysSmall() {
    assertThat(Sketch.of(Draws.pareto(10, 1.5, 1)).toBytes()).hasSizeLessThanOrEqualTo(300);
    assertThat(Sketch.of(1e-300, 1e300, 5, 0, -1, 1e-100, 1e100, 2, 3, 4).toBytes())
        .hasSizeLessThanOrEqualTo(300);
    assertThat(Sketch.of(Draws.pareto(1_000_000, 0.5, 1)).toBytes()).hasSizeLessThanOrEqualTo(8000);
    Random random = new Random(1);
    double[] wide =
        DoubleStream.generate(() -> Math.pow(10, random.nextDouble(-300, 300)))
            .limit(500_000)
            .toArray();
    assertThat(Sketch.of(wide).toBytes()).hasSizeLessThanOrEqualTo(8000);
    assertSketchWithin(2, wide); // Half a bucket of four octaves, on a scale of 2,000.
  }

  private static void assertSketchWithin(double tolerance, double[] values) {
    Spectrum sketch = Samples.throughBytes(Sketch.of(values)).shuffledSpectrum();
    Spectrum series = Series.of(values).shuffledSpectrum();
    assertThat(sketch.firstScale()).isEqualTo(series.firstScale()).isLessThan(5);
    for (int j = sketch.firstScale(); j <= sketch.lastScale(); j++) {
      double exact = Naive.shuffledY(values, j);
      assertThat(series.y(j)).as("series at %s", j).isCloseTo(exact, within(1e-9));
      assertThat(sketch.y(j)).as("sketch at %s", j).isCloseTo(exact, within(tolerance));
    }
  }
}
