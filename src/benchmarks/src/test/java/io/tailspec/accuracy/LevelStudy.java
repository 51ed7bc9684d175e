package io.tailspec.accuracy;

import static io.tailspec.accuracy.LevelScore.AUTO;
import static io.tailspec.accuracy.LevelScore.GPD;
import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.simulate.Simulation;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Prints the tables of levels in docs/accuracy.md. */
final class LevelStudy {
  private static final int PATHS = 1000;

  /** A profile interval takes hundreds of times as long. */
  private static final int GPD_PATHS = 200;

  private LevelStudy() {}

  static void print() throws IOException {
    try {
      realSeries();
    } catch (TestAbortedException e) {
      System.out.println("The table of real series needs their files.");
    }
    head("process", "`auto`, 2,048 rows", "`gpd`", "`auto`, 16,384 rows", "`gpd`");
    for (List<KnownTail> suite : List.of(KnownTail.SUITE, KnownTail.OTHERS)) {
      List<List<LevelScore>> columns =
          Stream.of(2048, 16_384)
              .flatMap(
                  rows ->
                      Stream.of(
                          over(suite, tail -> LevelScore.ofQuantile(tail, AUTO, rows, 0.1, PATHS)),
                          over(
                              suite,
                              tail -> LevelScore.ofQuantile(tail, GPD, rows, 0.1, GPD_PATHS))))
              .toList();
      for (int i = 0; i < suite.size(); i++) {
        int at = i;
        row(suite.get(i).label(), columns.stream().map(scores -> scores.get(at)));
      }
      row("**these " + suite.size() + "**", columns.stream().map(LevelScore::over));
    }
    otherQuestions();
    clusters();
  }

  private static void otherQuestions() {
    List<KnownTail> withMeans =
        KnownTail.SUITE.stream().filter(tail -> !tail.label().startsWith("Burr")).toList();
    head("rows", "expected exceedances", "quantile", "expected shortfall");
    for (double[] cell :
        new double[][] {{2048, 200}, {2048, 20}, {2048, 2}, {2048, 0.001}, {256, 0.1}, {64, 0.1}}) {
      int rows = (int) cell[0];
      row(
          "%,d | %s".formatted(rows, String.valueOf(cell[1]).replaceFirst("\\.0$", "")),
          Stream.of(
                  over(
                      KnownTail.SUITE,
                      tail -> LevelScore.ofQuantile(tail, AUTO, rows, cell[1], PATHS)),
                  over(withMeans, tail -> LevelScore.ofShortfall(tail, rows, cell[1], PATHS)))
              .map(LevelScore::over));
    }
  }

  private static void realSeries() throws IOException {
    Map<String, double[]> others = new LinkedHashMap<>();
    double[] prices = RealData.column("wti_daily.csv", 1);
    others.put("daily rain", RealData.column("rain.csv", 1));
    others.put(
        "WTI's daily losses",
        IntStream.range(1, prices.length)
            .mapToDouble(i -> Math.log(prices[i - 1] / prices[i]))
            .filter(Double::isFinite)
            .toArray());
    others.put("earthquake magnitudes", RealData.column("usgs_quakes_m5.csv", 1));
    others.put("NASA's response sizes", RealData.column("nasa_http_19950801.csv", 3));
    for (String name : List.of("words", "cities", "flares", "terrorism")) {
      double[] values = RealData.clauset(name);
      // These come sorted.
      others.put(
          name,
          Arrays.stream(Draws.permutation(values.length, 1)).mapToDouble(i -> values[i]).toArray());
    }
    for (Map<String, double[]> series : List.of(RealData.corpus(), others)) {
      List<LevelTask<double[]>> drawn = series.values().stream().map(LevelTask::drawn).toList();
      List<LevelTask<double[]>> inOrder = series.values().stream().map(LevelTask::inOrder).toList();
      List<String> names = List.copyOf(series.keySet());
      head("series", "rows", "drawn", "in order");
      for (int i = 0; i < names.size(); i++) {
        row(
            "%s | %,d".formatted(names.get(i), series.get(names.get(i)).length),
            Stream.of(drawn.get(i).score(AUTO), inOrder.get(i).score(AUTO)));
      }
      head("estimator", "drawn", "in order");
      row("`auto`", Stream.of(drawn, inOrder).map(tasks -> LevelTask.score(tasks, AUTO)));
      row(
          "the sample's largest value",
          Stream.of(drawn, inOrder)
              .map(
                  tasks ->
                      tasks.stream()
                          .mapToDouble(
                              task -> Math.log(task.error(values -> Arrays.stream(values).max())))
                          .average()
                          .orElseThrow())
              .map(log -> "%.3f".formatted(Math.exp(log))));
    }
  }

  /** The maximum of m rows of these processes is Fréchet with the scale √m. */
  private static void clusters() {
    int rows = 8192;
    head("θ", "return level for 5 times the rows");
    for (double theta : new double[] {0.5, 0.2, 0.05}) {
      row(
          String.valueOf(theta),
          Stream.of(
              LevelScore.ofReturnLevel(
                  IntStream.rangeClosed(1, PATHS)
                      .parallel()
                      .mapToObj(
                          seed ->
                              AUTO.apply(
                                  Draws.take(
                                      new Simulation(seed)
                                          .maxAutoregressive(2, Math.sqrt(1 - theta)),
                                      rows))),
                  5 * rows,
                  Math.sqrt(5 * rows),
                  1 / Math.sqrt(theta * Math.log(2)))));
    }
  }

  static List<LevelScore> over(List<KnownTail> suite, Function<KnownTail, LevelScore> score) {
    return suite.stream().map(score).toList();
  }
}
