package io.tailspec.accuracy;

import static io.tailspec.accuracy.LevelScore.AUTO;
import static io.tailspec.accuracy.LevelScore.GPD;
import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.opentest4j.TestAbortedException;

/** Prints the tables of levels in docs/accuracy.md. */
final class LevelStudy {
  private static final int PATHS = 1000;

  /** A profile interval takes hundreds of times as long. */
  private static final int GPD_PATHS = 200;

  private static final int PARTS = 20;

  private LevelStudy() {}

  static void print() throws IOException {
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
    try {
      realSeries();
    } catch (TestAbortedException e) {
      System.out.println("The table of real series needs their files.");
    }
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
    head("series", "rows in a twentieth", "`auto`", "`gpd`");
    double[] prices = RealData.column("wti_daily.csv", 1);
    twentieths("Danish fire losses", RealData.column("danish_fire.csv", 2));
    twentieths("daily rain", RealData.column("rain.csv", 1));
    twentieths(
        "Wooster's cold", Arrays.stream(RealData.column("wooster.csv", 1)).map(x -> -x).toArray());
    twentieths(
        "WTI's daily losses",
        IntStream.range(1, prices.length)
            .mapToDouble(i -> Math.log(prices[i - 1] / prices[i]))
            .filter(Double::isFinite)
            .toArray());
    twentieths("earthquake magnitudes", RealData.column("usgs_quakes_m5.csv", 1));
    twentieths("NASA's response sizes", RealData.column("nasa_http_19950801.csv", 3));
    for (String name : List.of("words", "cities", "flares", "terrorism")) {
      double[] values = RealData.clauset(name);
      // These come sorted.
      twentieths(
          name,
          Arrays.stream(Draws.permutation(values.length, 1)).mapToDouble(i -> values[i]).toArray());
    }
  }

  /** Each part takes every twentieth row, and predicts the third largest value of the whole. */
  private static void twentieths(String label, double[] values) {
    int rows = values.length / PARTS;
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int last = sorted.length - 1;
    row(
        "%s | %,d".formatted(label, rows),
        Stream.of(AUTO, GPD)
            .map(
                fit ->
                    LevelScore.ofQuantile(
                        IntStream.range(0, PARTS)
                            .mapToObj(
                                part ->
                                    IntStream.range(0, rows)
                                        .mapToDouble(i -> values[i * PARTS + part])
                                        .toArray())
                            .map(fit),
                        1 - 2.5 / sorted.length,
                        sorted[last - 2],
                        sorted[last / 2])));
  }

  static List<LevelScore> over(List<KnownTail> suite, Function<KnownTail, LevelScore> score) {
    return suite.stream().map(score).toList();
  }
}
