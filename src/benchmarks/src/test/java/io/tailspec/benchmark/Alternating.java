package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.util.List;
import java.util.stream.Stream;

/**
 * Queries that take turns with their baseline. A shared machine drifts between JMH's forks by more
 * than these ratios lie from their targets.
 */
final class Alternating {
  private static final List<String> CALLS =
      List.of("tail_alpha(x ORDER BY ts)", "tail_sketch(x ORDER BY ts)");

  private Alternating() {}

  static void printH2() throws Exception {
    for (boolean shuffled : List.of(false, true)) {
      try (Db db = Tables.trades(5_000_000, row -> row % 100, shuffled)) {
        print("H2, 5M rows in 100 groups" + (shuffled ? ", shuffled" : ""), db, "MAX(x)", 15);
      }
    }
  }

  static void printPostgres() throws Exception {
    try (Db db = Postgres.installed()) {
      Tables.fillPostgres(db, 2_000_000, 10_000, false);
      print(
          "PostgreSQL, 2M rows in 10,000 groups",
          db,
          "percentile_cont(0.99) WITHIN GROUP (ORDER BY x)",
          5);
    }
  }

  /** What a dashboard's panel asks of stored sketches. */
  static void printPanel() throws Exception {
    List<String> calls =
        List.of(
            "tail_alpha_of(s)",
            "tail_count(s)",
            "tail_quantile(s, 0.9)",
            "tail_quantiles(s, 'probabilities=0.99 0.999')");
    try (Db db = Postgres.installed()) {
      Tables.fillPostgres(db, 600 * 200, 200, false);
      db.execute("CREATE TABLE hourly AS SELECT tail_sketch(x ORDER BY ts) AS s FROM t GROUP BY g");
      double[] seconds =
          Turns.seconds(
              1,
              7,
              calls.stream()
                  .<Turns.Work>map(
                      call -> () -> Tables.drain(db, "SELECT " + call + " FROM hourly"))
                  .toList());
      System.out.printf(
          "%n| PostgreSQL, sketches of 600 rows | ms each | ratio |%n|---|---|---|%n");
      for (int i = 0; i < calls.size(); i++) {
        System.out.printf(
            "| `%s` | %.2f | %.2f |%n", calls.get(i), 5 * seconds[i], seconds[i] / seconds[0]);
      }
    }
  }

  private static void print(String title, Db db, String baseline, int rounds) throws Exception {
    List<Turns.Work> queries =
        Stream.concat(Stream.of(baseline), CALLS.stream())
            .<Turns.Work>map(
                call -> () -> Tables.drain(db, "SELECT " + call + " FROM t GROUP BY g"))
            .toList();
    double[] seconds = Turns.seconds(rounds / 5, rounds, queries);
    System.out.printf("%n| %s | against `%s` |%n|---|---|%n", title, baseline);
    for (int i = 0; i < CALLS.size(); i++) {
      System.out.printf("| `%s` | %.2f |%n", CALLS.get(i), seconds[i + 1] / seconds[0]);
    }
  }
}
