package io.tailspec.benchmark;

import io.tailspec.accuracy.ReqStudy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/**
 * Runs the benchmarks whose names match a pattern, and prints the ratios behind
 * docs/performance.md.
 */
public final class Report {
  private record Ratio(String work, String measured, String baseline, String target) {}

  private static final List<Ratio> RATIOS =
      List.of(
          new Ratio(
              "2^24 doubles into a spectrum, against a summing loop", "spectrum", "sum", "≤ 1.6"),
          new Ratio("2^24 doubles into a sketch, against a summing loop", "sketch", "sum", "≤ 3.5"),
          new Ratio("the same into a REQ sketch, against ours", "req", "sketch", "none"),
          new Ratio("the same, against ours one value at a time", "req", "sketchSingly", "none"),
          new Ratio(
              "`tail_alpha`, 50,000 interleaved groups, against `MAX`",
              "alpha small",
              "max small",
              "≤ 3"),
          new Ratio(
              "`tail_alpha`, 50,000 consecutive groups, against `MAX`",
              "alpha smallTogether",
              "max smallTogether",
              "≤ 3"),
          new Ratio(
              "`tail_sketch`, 50,000 interleaved groups, against `MAX`",
              "sketch small",
              "max small",
              "none"),
          new Ratio(
              "`tail_sketch`, 50,000 consecutive groups, against `MAX`",
              "sketch smallTogether",
              "max smallTogether",
              "none"),
          new Ratio(
              "`tail_theta`, 50,000 interleaved groups, against `MAX`",
              "theta small",
              "max small",
              "none"),
          new Ratio(
              "`tail_theta`, 50,000 consecutive groups, against `MAX`",
              "theta smallTogether",
              "max smallTogether",
              "none"),
          new Ratio(
              "α from 3.65M rows, against α from their 365 daily sketches",
              "rows",
              "sketches",
              "≥ 30"),
          new Ratio(
              "`tail_alpha` over 2M rows of PostgreSQL in 10 groups, against a plain JDBC read",
              "throughDriver 10",
              "plainRead 10",
              "≤ 1.2"),
          new Ratio(
              "`tail_alpha` over 2M rows of PostgreSQL in 100,000 groups, against a plain JDBC read",
              "throughDriver 100000",
              "plainRead 100000",
              "≤ 2.2"),
          new Ratio(
              "`tail_theta_boxplot` of 100,000 rows, against its 200 shuffles alone",
              "boxplotInSql",
              "shuffles",
              "≤ 1.5"),
          new Ratio(
              "the same on H2, against one call in Java",
              "boxplotInSql",
              "boxplotInJava",
              "about 1"),
          new Ratio(
              "1,000 return levels with their intervals in Java, against 1,000 fits of α",
              "levels",
              "alphas",
              "under 1,000 ms"));

  /** Those that JMH does not run. */
  private static final List<Map.Entry<String, Turns.Work>> OWN_TABLES =
      List.of(
          Map.entry("TurnsOnH2", Alternating::printH2),
          Map.entry("TurnsInPostgres", Alternating::printPostgres),
          Map.entry("Panel", Alternating::printPanel),
          Map.entry("Csv", CsvBenchmark::print),
          Map.entry("Export", ExportBenchmark::print),
          Map.entry("Footprint", Footprint::print),
          Map.entry("Reduce", ReduceBenchmark::print),
          Map.entry("Trino", TrinoBenchmark::print),
          Map.entry("Billion", TrinoBenchmark::printBillion),
          Map.entry("Req", ReqStudy::print));

  private Report() {}

  public static void main(String[] arguments) throws Exception {
    Map<String, Double> times = medianTimes(arguments[0]);
    System.out.println("\n| work | ms | baseline, ms | ratio | target |\n|---|---|---|---|---|");
    List<Ratio> ratios = new ArrayList<>(RATIOS);
    for (int i = 0; i < GrowthBenchmark.CALLS.size(); i++) {
      ratios.add(
          new Ratio(
              "`" + GrowthBenchmark.CALLS.get(i) + "`, 1M rows against 100,000",
              "longSeries " + i,
              "shortSeries " + i,
              "≤ 15"));
    }
    ratios.addAll(insidePostgresql("`tail_alpha`", "nativeAlpha", "≤ 2.5"));
    ratios.addAll(insidePostgresql("`tail_sketch`", "nativeSketch", "≤ 4"));
    for (Ratio ratio : ratios) {
      Double measured = times.get(ratio.measured());
      Double baseline = times.get(ratio.baseline());
      if (measured != null && baseline != null) {
        System.out.printf(
            "| %s | %.0f | %.1f | %.2f | %s |%n",
            ratio.work(), measured, baseline, measured / baseline, ratio.target());
      }
    }
    for (Map.Entry<String, Turns.Work> table : OWN_TABLES) {
      if (Pattern.compile(arguments[0]).matcher(table.getKey()).find()) {
        table.getValue().run();
      }
    }
  }

  private static List<Ratio> insidePostgresql(String function, String name, String target) {
    List<Ratio> ratios = new ArrayList<>();
    for (int groups : new int[] {100, 1}) {
      String work = "%s, %,d %s, ".formatted(function, groups, groups == 1 ? "group" : "groups");
      String measured = name + " 2000000/" + groups;
      ratios.add(
          new Ratio(
              work + "against `percentile_cont`",
              measured,
              "percentile 2000000/" + groups,
              target));
      ratios.add(
          new Ratio(
              work + "2M rows against 200,000", measured, name + " 200000/" + groups, "≤ 13"));
    }
    ratios.add(
        new Ratio(
            function + ", 1 group, stored shuffled, against `percentile_cont`",
            name + " 2000000/1/shuffled",
            "percentile 2000000/1/shuffled",
            target));
    return ratios;
  }

  private static Map<String, Double> medianTimes(String pattern) throws RunnerException {
    Runner runner =
        new Runner(
            new OptionsBuilder()
                .include(pattern)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(2)
                .jvmArgs("-Xms4g", "-Xmx4g", "-XX:+AlwaysPreTouch")
                .warmupIterations(5)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(7)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .build());
    Map<String, Double> times = new HashMap<>();
    try {
      for (RunResult result : runner.run()) {
        String name = result.getParams().getBenchmark().replaceFirst(".*\\.", "");
        String layout =
            result
                .getParams()
                .getParam(result.getParams().getParam("groups") == null ? "layout" : "groups");
        times.put(
            layout == null ? name : name + " " + layout,
            result.getPrimaryResult().getStatistics().getPercentile(50));
      }
    } catch (NoBenchmarksException e) {
      System.out.println("No timed benchmark matches " + pattern);
    }
    return times;
  }
}
