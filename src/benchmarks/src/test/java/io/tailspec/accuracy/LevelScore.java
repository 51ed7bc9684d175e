package io.tailspec.accuracy;

import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How estimates of a level compare with the truth. Levels are measured from the process's median,
 * on a log scale. A missing estimate has an infinite error and is not covered.
 *
 * @param error the median absolute error
 * @param width the median width of the 95% interval
 */
public record LevelScore(double error, double coverage, double width) {
  static final Function<double[], TailModel> AUTO = values -> TailRisk.of(Sketch.of(values));
  static final Function<double[], TailModel> GPD =
      values -> GpdFit.of(Peaks.aboveQuantile(Series.of(values), 0.95, 0));

  /** Of the quantile that so many of the rows are expected to exceed. */
  static LevelScore ofQuantile(
      KnownTail tail, Function<double[], TailModel> fit, int rows, double above, int paths) {
    double exceedance = above / rows;
    return ofQuantile(
        paths(tail, rows, paths).map(fit),
        1 - exceedance,
        tail.level().applyAsDouble(exceedance),
        tail.level().applyAsDouble(0.5));
  }

  static LevelScore ofQuantile(Stream<TailModel> fits, double p, double truth, double median) {
    return medians(
        fits.map(fit -> of(fit.quantile(p), fit.quantileInterval(p, 0.95), truth, median))
            .toList());
  }

  static LevelScore ofReturnLevel(Stream<TailModel> fits, double m, double truth, double median) {
    return medians(
        fits.map(fit -> of(fit.returnLevel(m), fit.returnLevelInterval(m, 0.95), truth, median))
            .toList());
  }

  /** Of the default model's shortfall there. */
  static LevelScore ofShortfall(KnownTail tail, int rows, double above, int paths) {
    double p = 1 - above / rows;
    double truth = tail.shortfall(1 - p);
    double median = tail.level().applyAsDouble(0.5);
    return medians(
        paths(tail, rows, paths)
            .map(AUTO)
            .map(fit -> of(fit.shortfall(p), fit.shortfallInterval(p, 0.95), truth, median))
            .toList());
  }

  /** Errors and widths combine by geometric mean. */
  public static LevelScore over(List<LevelScore> scores) {
    return new LevelScore(
        Math.exp(mean(scores, score -> Math.log(score.error))),
        mean(scores, LevelScore::coverage),
        Math.exp(mean(scores, score -> Math.log(score.width))));
  }

  @Override
  public String toString() {
    return "%.3f, %.0f%%, %.2f".formatted(error, 100 * coverage, width).replace("Infinity", "∞");
  }

  static double error(OptionalDouble estimate, double truth, double median) {
    return Math.abs(Math.log(Math.max(0, estimate.orElse(median) - median) / (truth - median)));
  }

  private static Stream<double[]> paths(KnownTail tail, int rows, int paths) {
    return IntStream.rangeClosed(1, paths).parallel().mapToObj(seed -> tail.draw(rows, seed));
  }

  private static LevelScore of(
      OptionalDouble estimate, Optional<Interval> interval, double truth, double median) {
    if (estimate.isEmpty() || interval.isEmpty()) {
      return new LevelScore(Double.POSITIVE_INFINITY, 0, Double.POSITIVE_INFINITY);
    }
    Interval limits = interval.get();
    return new LevelScore(
        error(estimate, truth, median),
        limits.low() <= truth && truth <= limits.high() ? 1 : 0,
        Math.log((limits.high() - median) / Math.max(0, limits.low() - median)));
  }

  private static LevelScore medians(List<LevelScore> paths) {
    return new LevelScore(
        paths.stream().mapToDouble(LevelScore::error).sorted().toArray()[paths.size() / 2],
        mean(paths, LevelScore::coverage),
        paths.stream().mapToDouble(LevelScore::width).sorted().toArray()[paths.size() / 2]);
  }

  private static double mean(List<LevelScore> scores, ToDoubleFunction<LevelScore> part) {
    return scores.stream().mapToDouble(part).average().orElseThrow();
  }
}
