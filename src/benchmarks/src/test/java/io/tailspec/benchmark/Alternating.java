package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import java.util.List;

/**
 * 5M rows on H2, in 100 groups, with each query and its baseline taking turns. A shared machine
 * drifts between JMH's forks by more than these ratios lie from their targets.
 */
final class Alternating {
  private static final int WARM_UP = 3;
  private static final int ROUNDS = 15;
  private static final List<String> CALLS =
      List.of("MAX(x)", "tail_alpha(x ORDER BY ts)", "tail_sketch(x ORDER BY ts)");

  private Alternating() {}

  static void print() throws Exception {
    System.out.println("\n| call | stored | against `MAX` |\n|---|---|---|");
    for (boolean shuffled : List.of(false, true)) {
      try (Db db = Tables.trades(5_000_000, row -> row % 100, shuffled)) {
        double[] seconds =
            Turns.seconds(
                WARM_UP,
                ROUNDS,
                CALLS.stream()
                    .<Turns.Work>map(
                        call -> () -> Tables.drain(db, "SELECT " + call + " FROM t GROUP BY g"))
                    .toList());
        for (int i = 1; i < CALLS.size(); i++) {
          System.out.printf(
              "| `%s` | %s | %.2f |%n",
              CALLS.get(i), shuffled ? "shuffled" : "in order", seconds[i] / seconds[0]);
        }
      }
    }
  }
}
