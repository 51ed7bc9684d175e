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
