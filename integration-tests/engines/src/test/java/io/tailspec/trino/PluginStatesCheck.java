package io.tailspec.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The aggregates' states on their way between nodes and to the disk, and their memory. */
class PluginStatesCheck extends OnCluster {
  /** None of these depends on how the rows are shared out. */
  private static final String CALLS =
      """
      tail_alpha(x, i), tail_theta(x, g, 'tailspec:desc', i), tail_alpha_of(tail_series(x, i)),
      tail_alpha_of(tail_sketch_at(x, i)), tail_quantile(tail_sketch(x), 0.9, 'model=empirical'),
      tail_alpha_of(tail_sketch_counts(x, g))
      """;

  private static final String MILLIONS =
      "(SELECT 60000 * copy + i AS i, copy, x FROM t CROSS JOIN UNNEST(sequence(0, %d)) c(copy))";

  @Test
  void bothWorkersHoldRows() throws SQLException {
    assertThat(analysis(trino, "SELECT tail_alpha(x, i) FROM t"))
        .containsPattern("\\[SOURCE]\n.*per task: avg.: 30000.00");
  }

  @ParameterizedTest
  @CsvSource({
    "g, task_concurrency=2",
    "many, task_concurrency=2",
    "g, prefer_partial_aggregation=false",
    "many, adaptive_partial_aggregation_unique_rows_ratio_threshold=0"
  })
  void anyPlanGivesTheAnswersOfH2(String key, String setting) throws SQLException {
    String sql = "SELECT %s, %s FROM t GROUP BY %1$s ORDER BY 1 LIMIT 20".formatted(key, CALLS);
    try (Db db = with(setting)) {
      Answers.assertAgree(db.answers(sql), h2.answers(sql));
    }
  }

  @Test
  void soDoesAnAggregationThatSpills() throws SQLException {
    String sql = "SELECT g, " + CALLS + " FROM t GROUP BY g ORDER BY g";
    try (Db db = with("spill_enabled=true", "aggregation_operator_unspill_memory_limit=1kB")) {
      assertThat(analysis(db, sql)).contains("Spilled");
      Answers.assertAgree(db.answers(sql), h2.answers(sql));
    }
  }

  /** A merge with ORDER BY looks to the plugin like one without, but must pool in that order. */
  @Test
  void sketchesMergeAsOnH2WithAndWithoutAnOrder() throws SQLException {
    String parts = " FROM (SELECT many, tail_sketch(x ORDER BY i) AS s FROM t GROUP BY many) p";
    for (String call : List.of("s", "s ORDER BY many DESC", "s, many")) {
      String sql = "SELECT tail_json(tail_merge(" + call + "))" + parts;
      Answers.assertAgree(trino.answers(sql), h2.answers(sql));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tail_alpha(x)", "tail_sketch(x)", "tail_sketch_counts(x, g)"})
  void onlySmallStatesCrossTheNetwork(String call) throws SQLException {
    assertThat(bytesSent("SELECT " + call + " FROM t")).isLessThan(ROWS);
    assertThat(bytesSent("SELECT tail_series(x) FROM t")).isGreaterThan(8 * ROWS);
  }

  @Test
  void soTheyDoWithPositionsAndForAMerge() throws SQLException {
    assertThat(bytesSent("SELECT tail_sketch_at(x, i) FROM t")).isLessThan(ROWS);
    trino.execute("CREATE TABLE kept AS SELECT many, tail_sketch(x) AS s FROM t GROUP BY many");
    double stored = trino.number("SELECT SUM(length(s)) FROM kept");
    assertThat(bytesSent("SELECT tail_merge(s) FROM kept")).isLessThan(stored / 8);
  }

  /** The nodes exit if their heap runs out, so the next query shows that none did. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "tail_alpha(x, i)",
        "tail_alpha(x, CAST(i AS VARCHAR))",
        "tail_series(x)",
        "tail_sketch_at(x, 2 * i)"
      })
  void aGroupThatIsTooLargeFailsItsQueryAlone(String call) throws SQLException {
    String sql = "SELECT " + call + " IS NULL FROM " + MILLIONS.formatted(9999);
    assertThat(catchThrowable(() -> trino.rows(sql))).hasMessageContaining("memory limit");
    assertThat(trino.number("SELECT tail_count(tail_sketch(x)) FROM t")).isEqualTo(ROWS);
  }

  @Test
  void aCancelStopsAFunctionThatIsAtWork() throws Exception {
    String sql =
        "SELECT tail_alpha_low(tail_series(x), 'method=cutoff, interval=permutation, n_out=100000')"
            + " FROM "
            + MILLIONS.formatted(9);
    try (Db db = with("query_max_execution_time=3s")) {
      assertThat(catchThrowable(() -> db.rows(sql))).hasMessageContaining("time limit");
    }
    String running =
        "SELECT COUNT(*) FROM system.runtime.tasks WHERE state LIKE '%ING' AND created < now() - INTERVAL '2' SECOND";
    for (int tries = 0; tries < 50 && trino.number(running) > 0; tries++) {
      Thread.sleep(200);
    }
    assertThat(trino.number(running)).isZero();
  }

  /** What the last stage, which merges the states, got from the others. */
  private double bytesSent(String sql) throws SQLException {
    Matcher input =
        Pattern.compile("Input: \\d+ rows? \\(([\\d.]+)(k|M|)B\\)").matcher(analysis(trino, sql));
    assertThat(input.find()).isTrue();
    return Double.parseDouble(input.group(1))
        * Map.of("", 1, "k", 1 << 10, "M", 1 << 20).get(input.group(2));
  }

  private static String analysis(Db db, String sql) throws SQLException {
    return (String) db.value("EXPLAIN ANALYZE " + sql);
  }
}
