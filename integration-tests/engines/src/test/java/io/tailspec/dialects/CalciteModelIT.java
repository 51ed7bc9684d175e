package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Source;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Over a model, what Calcite and the database would read differently is right or is refused. */
@SourceTest(only = {Source.POSTGRESQL, Source.DUCKDB, Source.MARIADB})
class CalciteModelIT extends OnEachSource {
  private Db model;

  @BeforeEach
  void openModel() throws SQLException {
    model =
        Db.open(
            "jdbc:tailspec:calcite:unquotedCasing=TO_LOWER;schemaType=JDBC;schema.jdbcUrl='"
                + url
                + "'"
                + (source.isMySqlOrMariaDb()
                    ? ";schema.jdbcCatalog=" + db.connection().getCatalog()
                    : ""));
  }

  @AfterEach
  void closeModel() throws SQLException {
    model.close();
  }

  @SourceTest
  void theseAgreeWithTheDatabase() throws SQLException {
    db.execute(
        "CREATE TABLE r AS SELECT i, x, CAST(0.3 AS "
            + (source.isMySqlOrMariaDb() ? "FLOAT" : "REAL")
            + ") AS r FROM t");
    if (source == Source.POSTGRESQL) {
      db.execute(
          "CREATE TYPE letter AS ENUM ('b', 'a')",
          "CREATE TABLE e AS SELECT i, x, 'a'::letter AS word FROM t");
      agree("SELECT # FROM e WHERE word >= 'b' AND word <= 'a'");
      agree("SELECT # FROM t GROUP BY ROUND((i - 150) / 1e9 * x)");
    }
    if (source != Source.DUCKDB) {
      agree("SELECT # FROM r WHERE r > 0.3");
    }
    agree(
        "SELECT STDDEV_SAMP(i + 1e9) > 86.7 AND STDDEV_SAMP(i + 1e9) < 86.8, VAR_POP(x), # FROM t");
    agree("SELECT NULLIF(g, 1) AS k, # FROM t GROUP BY NULLIF(g, 1) ORDER BY k DESC");
    agree(
        "SELECT # FROM (SELECT * FROM t WHERE word = 'b') s WHERE word = '"
            + (source.isMySqlOrMariaDb() ? "B'" : "b'"));
  }

  @SourceTest
  void theseAreRefusedWithARemedy() throws SQLException {
    List<String> queries =
        switch (source) {
          case POSTGRESQL -> {
            db.execute(
                "CREATE EXTENSION citext",
                "CREATE TABLE c AS SELECT i, x, (ARRAY['a', 'A'])[1 + i % 2]::citext AS word FROM t");
            yield List.of(
                "SELECT # ^ 2 FROM t",
                "SELECT # FROM t TABLESAMPLE BERNOULLI (9) REPEATABLE (1)",
                "SELECT # FROM c GROUP BY word");
          }
          case DUCKDB ->
              List.of("SELECT # FROM t WHERE i > 9 // 2", "SELECT # FROM t WHERE i / 100 > 1.5");
          default -> {
            db.execute(
                "CREATE TABLE m AS SELECT i, x, SEC_TO_TIME(g * 86400) AS span FROM t",
                "ALTER TABLE m ADD tier TINYINT(1)");
            yield List.of(
                "SELECT # / COUNT(*) FROM t",
                "SELECT #, STDDEV(x) FROM t",
                "SELECT # FROM t GROUP BY word",
                "SELECT # FROM t GROUP BY CAST(i AS CHAR)",
                "SELECT # FROM m WHERE tier = 2",
                "SELECT # FROM m GROUP BY span");
          }
        };
    for (String query : queries) {
      assertThat(model.error("0AT01", query.replace("#", COUNT))).contains("jdbc:tailspec:");
    }
  }

  private void agree(String query) throws SQLException {
    Answers.assertAgree(
        model.answers(query.replace("#", COUNT)), db.answers(query.replace("#", "COUNT(x)")));
  }
}
