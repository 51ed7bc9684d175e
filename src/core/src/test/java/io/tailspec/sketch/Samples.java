package io.tailspec.sketch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Awkward series for the property tests, and what must hold of their spectra. */
final class Samples {
  private Samples() {}

  static double[] any(Random random, int maxRows) {
    int[] step = {0};
    List<DoubleSupplier> kinds =
        List.of(
            () -> 1 / (1 - random.nextDouble()),
            random::nextGaussian,
            () -> 100 * Math.floor(1 / (1 - random.nextDouble())),
            () -> random.nextInt(4) == 0 ? random.nextDouble() : random.nextBoolean() ? 0.0 : -0.0,
            () -> Math.pow(10, random.nextDouble(-323, 308)),
            () -> Math.scalb(1 + random.nextDouble(), (random.nextInt(999) == 0 ? 120 : 119)),
            () -> Math.scalb(1 + random.nextDouble(), (random.nextInt(9) == 0 ? -121 : -120)),
            () -> Double.MIN_VALUE * random.nextInt(1, 5000),
            () -> Double.MAX_VALUE * (random.nextBoolean() ? 1 : random.nextDouble(-1, 1)),
            () -> ++step[0] / 3.0,
            () -> 7);
    int rows = 1 + random.nextInt(random.nextBoolean() ? 70 : maxRows);
    return DoubleStream.generate(kinds.get(random.nextInt(kinds.size()))).limit(rows).toArray();
  }

  /** The ends of non-empty pieces, from 0 to the length. */
  static int[] cuts(Random random, int length) {
    IntStream inner = random.ints(random.nextInt(12), 0, length);
    return IntStream.concat(inner, IntStream.of(0, length)).distinct().sorted().toArray();
  }

  static Sketch throughBytes(Sketch sketch) {
    return Sample.fromBytes(sketch.toBytes()).toSketch();
  }

  static void assertIsSpectrumOf(Spectrum spectrum, double[] values) {
    assertThat(spectrum.count()).isEqualTo(values.length);
    assertThat(values.length >> spectrum.lastScale()).isEqualTo(1);
    for (int j = 1; j <= spectrum.lastScale(); j++) {
      double expected = Naive.y(values, j);
      assertThat(spectrum.blocks(j)).isEqualTo(values.length / (1 << j));
      assertThat(j < spectrum.firstScale())
          .as("scale %s is void", j)
          .isEqualTo(Double.isNaN(expected));
      if (j >= spectrum.firstScale()) {
        assertThat(spectrum.y(j))
            .isCloseTo(expected, within(1e-12 * Math.max(1, Math.abs(expected))));
      }
    }
    boolean rises = IntStream.range(1, values.length).anyMatch(i -> values[i] > values[i - 1]);
    boolean falls = IntStream.range(1, values.length).anyMatch(i -> values[i] < values[i - 1]);
    assertThat(spectrum.isSorted()).isEqualTo(rises != falls);
    assertThat(spectrum.isConstant())
        .isEqualTo(Arrays.stream(values).allMatch(v -> v == values[0]));
  }
}
