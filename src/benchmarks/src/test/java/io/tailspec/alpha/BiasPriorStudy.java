package io.tailspec.alpha;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.percent;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.internal.compute.BiasPrior;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Scores the prior on the spectrum's bias against its neighbours, with one constant changed at a
 * time. It is in this package because the estimator takes another prior only from here.
 */
public final class BiasPriorStudy {
  private record KnownProcess(double alpha, Function<Simulation, DoubleSupplier> draw) {}

  /** The spectra of one process at one size. */
  public record Cell(double alpha, List<Spectrum> spectra) {}

  /**
   * Errors are those of ln α. The cells combine by geometric mean, and their coverage by its mean.
   *
   * @param intervalScore the width, plus 40 times the distance by which the 95% interval misses
   */
  public record Score(double error, double coverage, double intervalScore) {}

  private static final List<KnownProcess> PROCESSES =
      List.of(
          new KnownProcess(1.5, random -> random.frechet(1.5)),
          new KnownProcess(1.5, random -> random.pareto(1.5)),
          new KnownProcess(2, random -> random.lomax(2)),
          new KnownProcess(1.5, random -> random.stable(1.5)),
          new KnownProcess(1.8, random -> random.stable(1.8)),
          new KnownProcess(3, random -> random.studentT(3)),
          new KnownProcess(4, random -> random.studentT(4)),
          new KnownProcess(1.5, random -> random.maxAutoregressive(1.5, 0.5)),
          new KnownProcess(1.5, random -> random.maxAutoregressive(1.5, 0.9)),
          new KnownProcess(1.5, random -> random.autoregressive(1.5, 0.9)),
          new KnownProcess(2, random -> random.autoregressive(random.studentT(2), 0.7)),
          new KnownProcess(1, random -> random.mixture(1)));

  private BiasPriorStudy() {}

  public static void print(int paths) {
    List<Cell> cells = cells(paths);
    head("prior on the bias", "error", "coverage", "interval score");
    print("as tuned", score(cells, BiasPrior.TUNED));
    neighbours().forEach((label, prior) -> print(label, score(cells, prior)));
  }

  private static void print(String label, Score score) {
    row(
        label,
        Stream.of(
            "%.4f".formatted(score.error),
            percent(score.coverage),
            "%.3f".formatted(score.intervalScore)));
  }

  public static Map<String, BiasPrior> neighbours() {
    double[] taus = {0.125, 0.5, 2, 8};
    double[] rhos = {0.45, 0.9};
    Map<String, BiasPrior> priors = new LinkedHashMap<>();
    priors.put("τ halved", new BiasPrior(times(taus, 0.5), rhos, 0.95, 0.125));
    priors.put("τ doubled", new BiasPrior(times(taus, 2), rhos, 0.95, 0.125));
    priors.put("ρ = 0.3 and 0.6", new BiasPrior(taus, times(rhos, 2 / 3.0), 0.95, 0.125));
    priors.put("ρ = 0.6 and 1.2", new BiasPrior(taus, times(rhos, 4 / 3.0), 0.95, 0.125));
    priors.put("correlation 0.85", new BiasPrior(taus, rhos, 0.85, 0.125));
    priors.put("correlation 0.99", new BiasPrior(taus, rhos, 0.99, 0.125));
    priors.put("smoothing variance 1/32", new BiasPrior(taus, rhos, 0.95, 0.03125));
    priors.put("smoothing variance 1/2", new BiasPrior(taus, rhos, 0.95, 0.5));
    priors.put("no bias", new BiasPrior(new double[0], rhos, 0.95, 0.125));
    return priors;
  }

  public static List<Cell> cells(int paths) {
    List<Cell> cells = new ArrayList<>();
    for (KnownProcess process : PROCESSES) {
      for (int rows : new int[] {2048, 32_768}) {
        cells.add(
            new Cell(
                process.alpha,
                IntStream.rangeClosed(1, paths)
                    .parallel()
                    .mapToObj(seed -> process.draw.apply(new Simulation(seed)))
                    .map(next -> Spectrum.of(DoubleStream.generate(next).limit(rows).toArray()))
                    .filter(spectrum -> spectrum.lastScale() - spectrum.firstScale() >= 2)
                    .toList()));
      }
    }
    return cells;
  }

  public static Score score(List<Cell> cells, BiasPrior prior) {
    List<Score> scores = cells.parallelStream().map(cell -> score(cell, prior)).toList();
    return new Score(
        Math.exp(mean(scores, score -> Math.log(score.error))),
        mean(scores, Score::coverage),
        Math.exp(mean(scores, score -> Math.log(score.intervalScore))));
  }

  private static Score score(Cell cell, BiasPrior prior) {
    List<Estimate> fits =
        cell.spectra.stream()
            .map(
                spectrum ->
                    new SlopeLimit(spectrum, spectrum.firstScale(), spectrum.lastScale(), prior))
            .flatMap(limit -> limit.fit(0.95).estimate().stream())
            .toList();
    ToDoubleFunction<Estimate> miss =
        fit -> Math.log(Math.max(1, Math.max(fit.low() / cell.alpha, cell.alpha / fit.high())));
    return new Score(
        Math.sqrt(mean(fits, fit -> Math.pow(Math.log(fit.alpha() / cell.alpha), 2))),
        mean(fits, fit -> miss.applyAsDouble(fit) == 0 ? 1 : 0),
        mean(fits, fit -> Math.log(fit.high() / fit.low()) + 40 * miss.applyAsDouble(fit)));
  }

  private static double[] times(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> part) {
    return items.stream().mapToDouble(part).average().orElseThrow();
  }
}
