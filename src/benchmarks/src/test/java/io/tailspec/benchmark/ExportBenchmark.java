package io.tailspec.benchmark;

import io.tailspec.cli.Main;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * α for 100 groups of a 10M-row PostgreSQL table, by us and by exporting to NumPy. Each way is a
 * whole process. It needs GNU time, psql, and Debian's python3-pandas and python3-psycopg2.
 */
final class ExportBenchmark {
  private static final String SCRIPT = "src/benchmarks/src/test/python/export.py";
  private static final String QUERY = "SELECT tail_alpha(x ORDER BY ts) FROM t GROUP BY g";

  private ExportBenchmark() {}

  static void print() throws Exception {
    String url = Postgres.newDatabase();
    try (Db db = Db.open(url)) {
      Postgres.install(db);
      Tables.fillPostgres(db, 10_000_000, 100, false);
    }
    String address = url.replaceFirst("jdbc:", "");
    Map<String, List<String>> ways = new LinkedHashMap<>();
    ways.put("the driver", driver(url, QUERY));
    ways.put("the driver, without `ORDER BY`", driver(url, QUERY.replace(" ORDER BY ts", "")));
    ways.put("inside PostgreSQL", List.of("psql", "-XAt", address, "-c", QUERY));
    ways.put(
        "`pandas.read_sql`, then Hill", List.of("/usr/bin/python3", SCRIPT, address, "read_sql"));
    ways.put(
        "`COPY` and `pandas.read_csv`, then Hill",
        List.of("/usr/bin/python3", SCRIPT, address, "copy"));

    Map<List<String>, ChildJvm.Outcome> last = new HashMap<>();
    double[] seconds =
        Turns.seconds(
            1,
            3,
            ways.values().stream().<Turns.Work>map(way -> () -> last.put(way, run(way))).toList());
    System.out.println(
        "\n| approach | s | the client's peak memory, MB | RMSE of α |\n|---|---|---|---|");
    int i = 0;
    for (Map.Entry<String, List<String>> way : ways.entrySet()) {
      ChildJvm.Outcome outcome = last.get(way.getValue());
      double squares =
          Pattern.compile("\\d\\.\\d+")
              .matcher(outcome.out())
              .results()
              .mapToDouble(alpha -> Math.pow(Double.parseDouble(alpha.group()) - 1.5, 2))
              .average()
              .orElseThrow();
      long kilobytes = Long.parseLong(outcome.err().strip().replaceFirst("(?s).*\\s", ""));
      System.out.printf(
          "| %s | %.1f | %,d | %.3f |%n",
          way.getKey(), seconds[i++], kilobytes / 1000, Math.sqrt(squares));
    }
  }

  private static List<String> driver(String url, String query) {
    String classes = System.getProperty("java.class.path");
    return List.of(
        ChildJvm.java(),
        "-cp",
        classes,
        Main.class.getName(),
        "sql",
        "--url",
        Postgres.throughTailspec(url),
        query);
  }

  private static ChildJvm.Outcome run(List<String> command)
      throws IOException, InterruptedException {
    List<String> timed = new ArrayList<>(List.of("/usr/bin/time", "-f", "%M"));
    timed.addAll(command);
    ChildJvm.Outcome outcome = ChildJvm.run(new ProcessBuilder(timed), "");
    if (outcome.exit() != 0) {
      throw new IOException(outcome.err());
    }
    return outcome;
  }
}
