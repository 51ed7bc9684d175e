package io.tailspec.accuracy;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.percent;
import static io.tailspec.accuracy.Markdown.row;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Prints the tables of docs/accuracy.md. */
public final class Accuracy {
  private static final int PATHS = 400;
  private static final int LONG_PATHS = 100;
  private static final int LONG = 1_000_000;
  private static final int POOLED_ROWS = 30_000;

  private Accuracy() {}

  public static void main(String[] arguments) throws IOException {
    alpha();
    sizes();
    statuses();
    theta();
    pooling();
    LevelStudy.print();
    ChangeStudy.print();
    MonitoringStudy.print();
    FitStudy.print();
  }

  private static void alpha() {
    head("process", "α", "error", "coverage", "width", "`ok`", "covered or not `ok`", "`cutoff`");
    for (List<Model> suite : List.of(Model.ALPHA, Model.MORE_ALPHA)) {
      List<Score> auto = alphaScores(suite, 32_768, "");
      List<Score> cutoff = alphaScores(suite, 32_768, "method=cutoff");
      for (int i = 0; i < suite.size(); i++) {
        alphaRow(suite.get(i).label() + " | " + suite.get(i).truth(), auto.get(i), cutoff.get(i));
      }
      alphaRow("**these " + suite.size() + "** |", Score.overAlpha(auto), Score.overAlpha(cutoff));
    }
  }

  private static void alphaRow(String label, Score auto, Score cutoff) {
    row(
        label,
        Stream.of(
            "%.3f".formatted(auto.error()),
            percent(auto.coverage()),
            "%.2f".formatted(auto.width()),
            percent(auto.ok()),
            percent(auto.honest()),
            brief(cutoff)));
  }

  private static void sizes() {
    head("process", "256 rows", "2,048 rows", "1,000,000 rows");
    List<List<Score>> sizes =
        Stream.of(256, 2048, LONG).map(rows -> alphaScores(Model.ALPHA, rows, "")).toList();
    for (int i = 0; i < Model.ALPHA.size(); i++) {
      int at = i;
      row(Model.ALPHA.get(i).label(), sizes.stream().map(scores -> withStatus(scores.get(at))));
    }
    row("**all**", sizes.stream().map(Score::overAlpha).map(Accuracy::withStatus));
    row("width", sizes.stream().map(scores -> "%.2f".formatted(Score.overAlpha(scores).width())));
  }

  private static void statuses() {
    head("process", "256 rows", "2,048 rows", "32,768 rows");
    for (Model model : Model.NOT_POWER) {
      row(
          model.label(),
          Stream.of(256, 2048, 32_768)
              .map(
                  rows ->
                      percent(Score.ofAlpha(model, model.withRows(rows).fits(PATHS, "")).ok())));
    }
  }

  private static void theta() {
    head("process", "rows", "θ", "error", "coverage", "width", "512 rows", "sketch against series");
    for (List<Model> suite : List.of(Model.THETA, Model.MORE_THETA)) {
      List<Score> full = new ArrayList<>();
      List<Score> small = new ArrayList<>();
      for (Model model : suite) {
        Score own = Score.ofTheta(model, model.fits(PATHS, ""));
        Score few = Score.ofTheta(model, model.withRows(512).fits(PATHS, ""));
        full.add(own);
        small.add(few);
        thetaRow(
            "%s | %,d | %.2f".formatted(model.label(), model.rows(), model.truth()),
            own,
            few,
            "%.4f".formatted(sketchAgainstSeries(model, PATHS)));
      }
      thetaRow(
          "**these " + suite.size() + "** | |", Score.overTheta(full), Score.overTheta(small), "");
    }
  }

  private static void thetaRow(String label, Score full, Score small, String gap) {
    row(
        label,
        Stream.of(
            "%.3f".formatted(full.error()),
            percent(full.coverage()),
            "%.2f".formatted(full.width()),
            brief(small),
            gap));
  }

  private static void pooling() {
    head("estimate", "pooled over single pass", "worst process");
    double[] alpha = pooledOverSingle(Model.ALPHA, Score::ofAlpha, PATHS);
    double[] theta = pooledOverSingle(Model.THETA, Score::ofTheta, PATHS);
    for (double[] ratios : List.of(alpha, theta)) {
      DoubleSummaryStatistics all = Arrays.stream(ratios).summaryStatistics();
      row(
          Arrays.equals(ratios, alpha) ? "α" : "θ",
          Stream.of(all.getAverage(), all.getMax()).map("%.2f"::formatted));
    }
  }

  private static List<Score> alphaScores(List<Model> suite, int rows, String options) {
    int paths = rows == LONG ? LONG_PATHS : PATHS;
    return suite.stream()
        .map(model -> Score.ofAlpha(model, model.withRows(rows).fits(paths, options)))
        .toList();
  }

  /** The largest difference in θ over the paths. */
  static double sketchAgainstSeries(Model model, int paths) {
    return model
        .ask(paths, "SELECT ABS(tail_theta(v) - tail_theta_of(tail_series(v))) AS gap FROM %s")
        .stream()
        .mapToDouble(row -> Score.number(row, "gap"))
        .max()
        .orElseThrow();
  }

  /** Each process's error from 30 pooled sketches, over that of one pass through the same rows. */
  static double[] pooledOverSingle(
      List<Model> suite, BiFunction<Model, List<Map<String, Object>>, Score> score, int paths) {
    return suite.stream()
        .map(model -> model.withRows(POOLED_ROWS))
        .mapToDouble(
            model ->
                score.apply(model, model.pooledFits(paths)).error()
                    / score.apply(model, model.fits(paths, "")).error())
        .toArray();
  }

  private static String brief(Score score) {
    return "%.3f, %s".formatted(score.error(), percent(score.coverage()));
  }

  private static String withStatus(Score score) {
    return brief(score) + ", " + percent(score.honest());
  }
}
