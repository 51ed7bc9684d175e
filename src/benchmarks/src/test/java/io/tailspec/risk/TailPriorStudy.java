package io.tailspec.risk;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.accuracy.LevelScore;
import io.tailspec.accuracy.LevelTask;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the default model's constants: the candidate with the least product of four errors, on
 * the real series drawn and in order, and on the simulated suite at two sizes. It then repeats that
 * choice with each kind of series left out, and scores the series that were left out. It is in this
 * package because the model takes another prior only from here.
 */
public final class TailPriorStudy {
  private static final int PATHS = 600;

  /** Other paths than those of the accuracy study. */
  private static final int FIRST_SEED = 10_001;

  /** The logarithms of a prior's errors: on each real series, and in all on the suite. */
  private record Candidate(
      TailPrior prior, List<Double> drawn, List<Double> inOrder, double simulated) {
    double loss(IntPredicate series) {
      return simulated
          + IntStream.range(0, drawn.size())
              .filter(series)
              .mapToDouble(i -> drawn.get(i) + inOrder.get(i))
              .average()
              .orElseThrow();
    }
  }

  private TailPriorStudy() {}

  public static void print() throws IOException {
    SortedMap<String, double[]> corpus = RealData.corpus();
    List<String> kinds =
        corpus.keySet().stream().map(name -> name.replaceFirst("_.*", "")).toList();
    List<LevelTask<Sketch>> drawn =
        corpus.values().stream().map(series -> LevelTask.drawn(series).map(Sketch::of)).toList();
    List<LevelTask<Sketch>> inOrder =
        corpus.values().stream().map(series -> LevelTask.inOrder(series).map(Sketch::of)).toList();
    List<LevelTask<Sketch>> shortSuite = LevelTask.suite(2048, PATHS, FIRST_SEED);
    List<LevelTask<Sketch>> longSuite = LevelTask.suite(16_384, PATHS, FIRST_SEED);
    List<Candidate> candidates =
        priors().stream()
            .map(
                prior ->
                    new Candidate(
                        prior,
                        logErrors(drawn, prior),
                        logErrors(inOrder, prior),
                        mean(logErrors(shortSuite, prior)) + mean(logErrors(longSuite, prior))))
            .toList();
    TailPrior chosen = best(candidates, series -> true);
    List<TailPrior> withoutOwnKind =
        kinds.stream()
            .map(kind -> best(candidates, series -> !kinds.get(series).equals(kind)))
            .toList();
    System.out.printf(
        "%nThe best of %d is %s. Leaving a kind out gives %d different choices.%n",
        candidates.size(), chosen, withoutOwnKind.stream().distinct().count());
    head("constants chosen on", "drawn", "in order");
    row("all series", Stream.of(drawn, inOrder).map(tasks -> score(tasks, series -> chosen)));
    row(
        "the series of other kinds",
        Stream.of(drawn, inOrder).map(tasks -> score(tasks, withoutOwnKind::get)));
  }

  private static List<TailPrior> priors() {
    List<TailPrior> priors = new ArrayList<>();
    for (double shapeScale : new double[] {0.08, 0.125, 0.2}) {
      for (double powerWeight : new double[] {0.03125, 0.0625, 0.125}) {
        for (double reward : new double[] {1.75, 2.25, 3}) {
          for (double tempering : new double[] {0.5, 0.75, 1}) {
            priors.add(new TailPrior(shapeScale, powerWeight, reward, tempering));
          }
        }
      }
    }
    return priors;
  }

  private static TailPrior best(List<Candidate> candidates, IntPredicate series) {
    return Collections.min(
            candidates, Comparator.comparingDouble(candidate -> candidate.loss(series)))
        .prior;
  }

  private static List<Double> logErrors(List<LevelTask<Sketch>> tasks, TailPrior prior) {
    return tasks.stream()
        .map(task -> Math.log(task.error(sketch -> TailRisk.of(sketch, prior).quantile(task.p()))))
        .toList();
  }

  private static double mean(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }

  private static LevelScore score(List<LevelTask<Sketch>> tasks, IntFunction<TailPrior> priors) {
    return LevelScore.over(
        IntStream.range(0, tasks.size())
            .mapToObj(i -> tasks.get(i).score(sketch -> TailRisk.of(sketch, priors.apply(i))))
            .toList());
  }
}
