package io.tailspec.trino;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Our driver on a Trino that has the plugin. */
class PluginDriverCheck extends OnCluster {
  @Test
  void aCallGoesToThePluginWithItsKeysAsArguments() throws SQLException {
    String sql = "EXPLAIN PLAN FOR SELECT g, tail_alpha(x ORDER BY i DESC) FROM t GROUP BY g";
    try (Db db = ours("");
        Db client = ours("&tailspecReduce=never")) {
      assertThat((String) db.value(sql))
          .contains("tail_alpha((x), (i), 'tailspec:desc nulls last')");
      assertThat((String) client.value(sql)).doesNotContain("tail_alpha(");
    }
  }

  @Test
  void whatKeysAsArgumentsCannotDoIsLeftToTrinosSort() throws SQLException {
    double[] expected = h2.numbers("SELECT x FROM t ORDER BY g, i");
    try (Db db = ours("")) {
      for (String keys : List.of("ROW(g, i)", "ARRAY[g, i]", "-g DESC, -g DESC, -g DESC, i")) {
        assertThat(values(db.value("SELECT tail_series(x ORDER BY " + keys + ") FROM t")))
            .isEqualTo(expected);
      }
    }
  }

  @Test
  void aViewIsThereForEveryClientAndFollowsItsTable() throws SQLException {
    try (Db db = ours("")) {
      db.execute(
          "CREATE TABLE u AS SELECT * FROM t WHERE i <= 100",
          "CREATE VIEW fit AS SELECT * FROM tail_fit('SELECT tail_sketch(x ORDER BY i) FROM u')",
          "INSERT INTO u SELECT * FROM t WHERE i > 100");
      Answers.assertAgree(
          trino.answers("SELECT n, alpha FROM fit"),
          h2.answers("SELECT COUNT(*), tail_alpha(x ORDER BY i) FROM t"));
      String unordered = "CREATE VIEW v AS SELECT tail_alpha(x) FROM (SELECT x FROM t ORDER BY i)";
      assertThat(db.error("0AT01", unordered)).contains("each call must have its own");
      assertThat(
              db.number("SELECT f.n FROM (SELECT tail_sketch(x) s FROM u), UNNEST(tail_fit(s)) f"))
          .isEqualTo(ROWS);
    }
  }

  @Test
  void thePluginAndTheClientReadEachOthersSketches() throws SQLException {
    try (Db client = ours("&tailspecReduce=never")) {
      String sketches = " AS SELECT g, tail_sketch(x ORDER BY i) AS s FROM t GROUP BY g";
      client.execute("CREATE TABLE by_client" + sketches);
      trino.execute("CREATE TABLE by_plugin" + sketches);
      h2.execute("CREATE TABLE by_h2" + sketches);
      String read = "SELECT s, tail_json(s) FROM %s ORDER BY g";
      List<List<String>> expected = h2.answers(read.formatted("by_h2"));
      Answers.assertAgree(trino.answers(read.formatted("by_client")), expected);
      Answers.assertAgree(client.answers(read.formatted("by_plugin")), expected);
    }
  }

  @Test
  void parametersReachThePlugin() throws SQLException {
    String sql = "SELECT tail_quantile(tail_sketch(x * ? ORDER BY i * ?), ?, ?) FROM t WHERE g = ?";
    Object[] values = {2.5, -1, 0.99999, "model=power", 1};
    try (Db db = ours("")) {
      Answers.assertAgree(Answers.of(db, sql, values), Answers.of(h2, sql, values));
    }
  }

  private Db ours(String settings) throws SQLException {
    return Db.open(Postgres.throughTailspec(url) + settings);
  }
}
