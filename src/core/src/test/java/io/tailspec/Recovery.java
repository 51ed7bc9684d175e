package io.tailspec;

import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Holds an estimator to a known α, in the mean over 20 simulated paths of 5,000 rows. */
public final class Recovery {
  private Recovery() {}

  public static void assertRecovers(
      Function<Series, SeriesFit> estimator,
      Function<Simulation, DoubleSupplier> process,
      double alpha,
      double error) {
    double mean =
        IntStream.rangeClosed(1, 20)
            .mapToObj(seed -> Series.of(take(process.apply(new Simulation(seed)), 5000)))
            .flatMapToDouble(path -> estimator.apply(path).alpha().stream())
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(alpha, within(error));
  }

  public static Series normalSeries() {
    return Series.of(take(new Simulation(1).normal(), 50_000));
  }
}
