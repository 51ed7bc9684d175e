package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Trino;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The plugin on a coordinator and two workers, against Trino's own {@code approx_percentile}. */
final class TrinoBenchmark {
  private static final String BASELINE = "approx_percentile(x, 0.99)";
  private static final List<String> CALLS =
      List.of(
          BASELINE, "max(x)", "tail_alpha(x)", "tail_alpha(x, ts)", "tail_alpha(x ORDER BY ts)");

  private TrinoBenchmark() {}

  static void print() throws Exception {
    String url = newSchema(5000);
    System.out.printf(
        "%n| rows | groups | `approx_percentile`, s | `max` | no order | key as an argument | ORDER BY | through our driver |%n|---|---|---|---|---|---|---|---|%n");
    try (Db trino = Db.open(url);
        Db ours = Db.open(Postgres.throughTailspec(url))) {
      for (int[] layout : new int[][] {{5, 100}, {20, 100}, {5, 100_000}}) {
        trino.execute(
            """
            CREATE TABLE t AS
            SELECT CAST(MOD(n, %d) AS INTEGER) AS g, TIMESTAMP '2026-01-01 00:00:00' + n * INTERVAL '1' SECOND AS ts, x
            FROM (SELECT 10000 * part + i AS n, x FROM UNNEST(sequence(0, %d)) p(part), UNNEST(tail_simulate('pareto', 10000, part)))
            """
                .formatted(layout[1], 100 * layout[0] - 1));
        List<Turns.Work> works = new ArrayList<>();
        CALLS.forEach(call -> works.add(() -> run(trino, call)));
        works.add(() -> run(ours, "tail_alpha(x ORDER BY ts)"));
        boolean isFirst = layout[0] == 5 && layout[1] == 100;
        double[] seconds = Turns.seconds(isFirst ? 20 : 0, isFirst ? 15 : 3, works);
        System.out.printf("| %dM | %,d | %.2f |", layout[0], layout[1], seconds[0]);
        Arrays.stream(seconds)
            .skip(1)
            .forEach(one -> System.out.printf(" %.2f |", one / seconds[0]));
        System.out.println();
        trino.execute("DROP TABLE t");
      }
    }
  }

  /** One sketch for each period of a million generated rows, merged in order. */
  static void printBillion() throws Exception {
    System.out.printf("%n| rows | s | α |%n|---|---|---|%n");
    try (Db trino = Db.open(newSchema(1000))) {
      trino.execute("CREATE TABLE periods AS SELECT * FROM UNNEST(sequence(1, 1000)) p(period)");
      for (int periods : new int[] {20, 100, 1000}) {
        long start = System.nanoTime();
        Map<String, Object> row =
            trino.row(
                """
                SELECT tail_count(s) AS n, tail_alpha_of(s) AS alpha FROM (
                  SELECT tail_merge(s ORDER BY period) AS s FROM (
                    SELECT period, tail_sketch(POWER(1 - random(), -1 / 1.5e0)) AS s
                    FROM periods, UNNEST(sequence(1, 1000)) a(i), UNNEST(sequence(1, 1000)) b(j)
                    WHERE period <= %d GROUP BY period))
                """
                    .formatted(periods));
        System.out.printf(
            "| %,d | %.1f | %.4f |%n",
            (Long) row.get("n"), (System.nanoTime() - start) / 1e9, (Double) row.get("alpha"));
      }
    }
  }

  private static String newSchema(int megabytes) throws SQLException {
    System.setProperty("tailspec.trino.measured", "true");
    return Trino.startCluster(megabytes).newSchema();
  }

  /** Only one row reaches the client. */
  private static void run(Db db, String call) throws SQLException {
    Tables.drain(db, "SELECT AVG(a) FROM (SELECT " + call + " AS a FROM t GROUP BY g)");
  }
}
