package io.tailspec.benchmark;

import io.tailspec.cli.Main;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * The driver's two ways to a sketch, on each database that has both: time, and bytes on the wire.
 */
final class ReduceBenchmark {
  private static final String QUERY = "SELECT g, tail_alpha(x ORDER BY ts) FROM t GROUP BY g";

  private record Layout(Source source, int rows, int groups) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout(Source.TRINO, 5_000_000, 3),
          new Layout(Source.TRINO, 5_000_000, 100),
          new Layout(Source.TRINO, 2_000_000, 10_000),
          new Layout(Source.TRINO, 1_000_000, 3),
          new Layout(Source.TRINO, 1_000, 3),
          new Layout(Source.DUCKDB, 1_000_000, 3),
          new Layout(Source.DUCKDB, 5_000_000, 100),
          new Layout(Source.POSTGRESQL, 1_000_000, 3),
          new Layout(Source.MARIADB, 1_000_000, 3));

  private ReduceBenchmark() {}

  static void print() throws Exception {
    System.setProperty("tailspec.trino.megabytes", "12000");
    System.setProperty("tailspec.trino.measured", "true");
    System.out.println(
        "\n| database | rows | groups | streamed, s | reduced, s | auto against the faster | bytes against streamed |\n|---|---|---|---|---|---|---|");
    for (Layout layout : LAYOUTS) {
      Source source = layout.source();
      String url = load(layout);
      try (Db never = source.open(url, "never");
          Db always = source.open(url, "always");
          Db auto = source.open(url, "auto")) {
        // MariaDB takes most of a minute to reduce.
        int rounds = source == Source.MARIADB ? 1 : layout.rows() < 1_000_000 ? 21 : 3;
        double[] seconds =
            Turns.seconds(
                (rounds + 1) / 2,
                rounds,
                Stream.of(never, always, auto).<Turns.Work>map(db -> () -> run(db)).toList());
        System.out.printf(
            "| %s | %,d | %,d | %.2f | %.2f | %.2f | %s |%n",
            source,
            layout.rows(),
            layout.groups(),
            seconds[0],
            seconds[1],
            seconds[2] / Math.min(seconds[0], seconds[1]),
            layout.rows() == 1_000_000 && source != Source.DUCKDB ? wire(source, url) : "");
        auto.execute("DROP TABLE t");
      }
    }
    printSmallHeap();
  }

  private static void printSmallHeap() throws Exception {
    String url = Postgres.throughTailspec(load(new Layout(Source.TRINO, 50_000_000, 3)));
    long start = System.nanoTime();
    ChildJvm.Outcome outcome = ChildJvm.run("128m", Main.class, "sql", "--url", url, QUERY);
    System.out.printf(
        "%n50M rows of Trino with a 128 MB heap, in %.0f s:%n%s%s",
        (System.nanoTime() - start) / 1e9, outcome.out(), outcome.exit() == 0 ? "" : outcome.err());
  }

  private static String wire(Source source, String url) throws IOException, SQLException {
    long reduced = bytes(source, url, "always");
    return "%,d KB, or %.1f%%"
        .formatted(reduced / 1000, 100.0 * (double) reduced / (double) bytes(source, url, "never"));
  }

  private static long bytes(Source source, String url, String reduce)
      throws IOException, SQLException {
    try (CountingRelay relay = new CountingRelay(url);
        Db db = source.open(relay.url(), reduce)) {
      run(db);
      return relay.bytes();
    }
  }

  private static void run(Db db) throws SQLException {
    Tables.drain(db, QUERY);
  }

  /** Pareto values in interleaved groups. */
  private static String load(Layout layout) throws SQLException {
    String numbers =
        switch (layout.source()) {
          case TRINO ->
              "(SELECT 1000 * a + b AS i FROM UNNEST(sequence(0, 999)) u(b), (SELECT 10000 * c + d AS a FROM UNNEST(sequence(0, 9)) v(c), UNNEST(sequence(0, 9999)) w(d)) WHERE a < %d / 1000)";
          case MARIADB -> "(SELECT seq AS i FROM seq_1_to_%d) AS s";
          default -> "generate_series(1, %d) AS s(i)";
        };
    String time =
        layout.source() == Source.MARIADB ? "INTERVAL i SECOND" : "i * INTERVAL '1' SECOND";
    String uniform = layout.source() == Source.MARIADB ? "RAND()" : "random()";
    String url = layout.source().newDatabase();
    try (Db db = Db.open(url)) {
      db.execute(
          "CREATE TABLE t AS SELECT CAST(i %% %d AS INTEGER) AS g, TIMESTAMP '2026-01-01 00:00:00' + %s AS ts, POWER(1 - %s, -1 / 1.5e0) AS x FROM %s"
              .formatted(layout.groups(), time, uniform, numbers.formatted(layout.rows())));
      if (layout.source() == Source.POSTGRESQL) {
        db.execute("VACUUM ANALYZE t");
      }
    }
    return url;
  }
}
