package io.tailspec.accuracy;

import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Naive;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Samples of one series or process, and the quantile that each of them is to find. */
public record LevelTask<S>(List<S> samples, double p, double truth, double median) {
  private static final int DRAWS = 100;

  /** Samples of a fortieth of the rows, drawn with replacement, for what 10 of all rows exceed. */
  public static LevelTask<double[]> drawn(double[] series) {
    SplittableRandom random = new SplittableRandom(series.length);
    return of(
        series,
        10,
        IntStream.range(0, DRAWS)
            .mapToObj(
                draw ->
                    random
                        .ints(series.length / 40, 0, series.length)
                        .mapToDouble(i -> series[i])
                        .toArray())
            .toList());
  }

  /** Each tenth of the rows, in their order, for what 5 of all rows exceed. */
  public static LevelTask<double[]> inOrder(double[] series) {
    int rows = series.length / 10;
    return of(
        series,
        5,
        IntStream.range(0, 10)
            .mapToObj(part -> Arrays.copyOfRange(series, part * rows, (part + 1) * rows))
            .toList());
  }

  /** The main suite's sketches, for the quantile ten times beyond them. */
  public static List<LevelTask<Sketch>> suite(int rows, int paths, int firstSeed) {
    return KnownTail.SUITE.stream()
        .map(
            tail ->
                new LevelTask<>(
                    IntStream.range(firstSeed, firstSeed + paths)
                        .parallel()
                        .mapToObj(seed -> Sketch.of(tail.draw(rows, seed)))
                        .toList(),
                    1 - 0.1 / rows,
                    tail.level().applyAsDouble(0.1 / rows),
                    tail.level().applyAsDouble(0.5)))
        .toList();
  }

  public <T> LevelTask<T> map(Function<S, T> change) {
    return new LevelTask<>(samples.stream().map(change).toList(), p, truth, median);
  }

  public LevelScore score(Function<S, TailModel> fit) {
    return LevelScore.ofQuantile(samples.parallelStream().map(fit), p, truth, median);
  }

  static <S> LevelScore score(List<LevelTask<S>> tasks, Function<S, TailModel> fit) {
    return LevelScore.over(tasks.stream().map(task -> task.score(fit)).toList());
  }

  /** The median error of estimates that have no interval. */
  public double error(Function<S, OptionalDouble> estimate) {
    return samples.parallelStream()
        .mapToDouble(sample -> LevelScore.error(estimate.apply(sample), truth, median))
        .sorted()
        .toArray()[samples.size() / 2];
  }

  private static LevelTask<double[]> of(double[] series, double above, List<double[]> samples) {
    double p = 1 - above / series.length;
    return new LevelTask<>(samples, p, Naive.quantile(series, p), Naive.quantile(series, 0.5));
  }
}
