package io.tailspec.internal.changepoint;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.simulate.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ChangePointTest {
  private static final int PATHS = 50;
  private static final List<Function<Simulation, DoubleSupplier>> STEADY =
      List.of(
          random -> random.pareto(1.5),
          random -> random.lomax(2),
          random -> random.studentT(3),
          random -> random.maxAutoregressive(1.5, 0.9),
          random -> random.autoregressive(random.normal(), 0.8));

  @Test
  @Tag("slow")
  void steadySeriesAreRarelySaidToShift() {
    for (int rows : new int[] {2000, 16_000}) {
      long alarms =
          STEADY.stream()
              .mapToLong(
                  process ->
                      count(
                          process,
                          rows,
                          x -> ChangePoint.ofLevel(x).or(() -> ChangePoint.ofAlpha(x)).isPresent()))
              .sum();
      assertThat((double) alarms / (PATHS * STEADY.size())).as("%d rows", rows).isLessThan(0.05);
    }
  }

  @Test
  void aStepInTheLevelIsFoundNearItsPlace() {
    assertThat(
            count(
                random -> random.pareto(1.5),
                4000,
                x -> {
                  Arrays.setAll(x, i -> x[i] * (i < 3000 ? 1 : 2));
                  return ChangePoint.ofLevel(x)
                      .filter(
                          shift ->
                              Math.abs(shift.row() - 3000) < 300 && shift.after() > shift.before())
                      .isPresent();
                }))
        .isGreaterThan(PATHS * 8 / 10);
  }

  @Test
  void aFallOfAlphaIsFound() {
    assertThat(
            count(
                random -> random.pareto(2.5),
                16_000,
                x -> {
                  Arrays.setAll(x, i -> Math.pow(x[i], i < 8000 ? 1 : 2.5 / 1.2));
                  return ChangePoint.ofAlpha(x)
                      .filter(shift -> shift.before() > 2 && shift.after() < 1.5)
                      .isPresent();
                }))
        .isGreaterThan(PATHS * 8 / 10);
  }

  private static long count(
      Function<Simulation, DoubleSupplier> process, int rows, Predicate<double[]> test) {
    return IntStream.rangeClosed(1, PATHS)
        .mapToObj(
            seed ->
                DoubleStream.generate(process.apply(new Simulation(seed))).limit(rows).toArray())
        .filter(test)
        .count();
  }
}
