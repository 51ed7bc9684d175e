package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** The five rules of docs/architecture.md, where a statement alone cannot show them. */
class ContractIT extends OnEachSource {
  /** The sum over the groups makes the driver read the rows and then run the statement. */
  private static final String NESTED =
      "SELECT SUM(n) FROM (SELECT " + COUNT + " AS n FROM t GROUP BY i % 7) q";

  private interface Check {
    void run() throws SQLException;
  }

  @SourceTest
  void framesOfTheSameValuesInAnotherOrderEachGetTheirOwnAnswer() throws SQLException {
    double[] flags = Arrays.stream(VALUES).map(x -> x < 1.6 ? 1 : 2).toArray();
    assertThat(
            series(
                "SELECT s FROM (SELECT i, tail_series(v) OVER (ROWS 5 PRECEDING) AS s FROM (SELECT i, CASE WHEN x < 1.6e0 THEN 1 ELSE 2 END AS v FROM t ORDER BY i) r) q ORDER BY i"))
        .containsExactlyElementsOf(
            IntStream.range(0, ROWS)
                .mapToObj(i -> Arrays.copyOfRange(flags, Math.max(0, i - 5), i + 1))
                .toList());
  }

  @SourceTest(except = Source.TRINO) // Its rows arrive in no fixed order.
  void equalKeysKeepTheirOrderOfArrival() throws SQLException {
    String rows = " FROM (SELECT * FROM t ORDER BY i LIMIT 999) r GROUP BY i % 2 ORDER BY i % 2";
    List<double[]> expected = series("SELECT tail_series(x ORDER BY g DESC, i)" + rows);
    assertThat(series("SELECT tail_series(x ORDER BY g DESC)" + rows))
        .containsExactlyElementsOf(expected);
    assertThat(series("SELECT tail_series(x ORDER BY g DESC), COUNT(*) * " + COUNT + rows))
        .containsExactlyElementsOf(expected);
  }

  /**
   * The writer changes values and no count. Each state has as many rows above 0 as its mirror
   * below.
   */
  @SourceTest(except = {Source.TRINO, Source.SQLITE}) // It has one writer, or no UPDATE.
  void oneResultComesFromOneStateOfTheData() throws Exception {
    String both = "tail_quantile(tail_series(x), 0.5) + tail_quantile(tail_series(-x), 0.5)";
    String pair =
        "tail_quantile(tail_series(x), 0.5) AS up, tail_quantile(tail_series(-x), 0.5) AS down";
    db.execute("DELETE FROM t WHERE i > 10");
    besideWriter(
        "UPDATE t SET x = x + 1",
        () -> {
          assertThat(db.number("SELECT MAX(ABS(up + down)) FROM (SELECT " + pair + " FROM t) q"))
              .isLessThan(1e-6);
          db.connection().setAutoCommit(false);
          if (source != Source.DUCKDB) {
            db.connection().setTransactionIsolation(Connection.TRANSACTION_READ_COMMITTED);
          }
          db.value("SELECT COUNT(*) FROM t");
          assertThat(Math.abs(db.number("SELECT " + both + " FROM t"))).isLessThan(1e-6);
          try {
            assertThat(db.number("SELECT MAX(ABS(up + down)) FROM (SELECT " + pair + " FROM t) q"))
                .isLessThan(1e-6);
          } catch (SQLException refused) {
            assertThat(refused.getSQLState()).isEqualTo("0AT01");
          }
          db.connection().setAutoCommit(true);
        });
  }

  @SourceTest(except = Source.SQLITE) // It runs the functions itself.
  void aRandomSampleIsNeverStoredUnchecked() throws SQLException {
    String sample =
        " FROM t WHERE "
            + (source.isMySqlOrMariaDb() ? "RAND()" : "random()")
            + " < 0.5 GROUP BY g";
    db.execute(
        "CREATE TABLE kept (n BIGINT)" + (source.isMySqlOrMariaDb() ? " ENGINE = MyISAM" : ""));
    assertThatThrownBy(() -> db.execute("INSERT INTO kept SELECT " + COUNT + sample))
        .hasMessageContaining("they differed");
    assertThat(db.rows("SELECT * FROM kept")).isEmpty();
    assertThat(db.number("SELECT SUM(n) FROM (SELECT " + COUNT + " AS n" + sample + ") q"))
        .isBetween(90.0, 210.0);
  }

  @SourceTest
  void aLimitOnRowsCutsTheResultAndNoReading() throws SQLException {
    String groups = "SELECT " + COUNT + " FROM t GROUP BY g";
    try (Statement statement = db.connection().createStatement()) {
      statement.setMaxRows(2);
      var rows = statement.executeQuery(groups);
      // DuckDB's driver has no such limit.
      boolean hasThird = statement.getMaxRows() == 0;
      assertThat(List.of(rows.next(), rows.getInt(1), rows.next(), rows.next()))
          .containsExactly(true, 100, true, hasThird);
    }
    if (source.isMySqlOrMariaDb()) {
      db.execute("SET sql_select_limit = 2");
      assertThat(db.numbers(groups)).containsExactly(100, 100);
      assertThat(db.numbers(groups + " LIMIT 5")).containsExactly(100, 100, 100);
      assertThat(db.number(NESTED)).isEqualTo(ROWS);
      assertThatThrownBy(() -> db.value("SELECT " + COUNT + " + CARDINALITY(MULTISET[1]) FROM t"))
          .isInstanceOf(SQLException.class);
      assertThat(db.number("SELECT @@sql_select_limit")).isEqualTo(2);
    }
    if (url.startsWith("jdbc:mysql")) {
      try (Db limited = Db.open(Postgres.throughTailspec(url) + "&maxRows=2")) {
        assertThat(limited.numbers(groups)).containsExactly(100, 100);
        assertThat(limited.number(NESTED)).isEqualTo(ROWS);
      }
    }
  }

  @SourceTest(
      only = {Source.MARIADB, Source.MARIADB_BY_MYSQLS_DRIVER, Source.MYSQL_8, Source.MYSQL_9})
  void theSessionIsLeftAsItWas() throws SQLException {
    String correlated =
        "SELECT (SELECT "
            + COUNT
            + " FROM t WHERE g = u.g) + LENGTH(GROUP_CONCAT(i)) FROM t u GROUP BY g";
    db.execute("SET timestamp = 1000000000, group_concat_max_len = 20, @n = 0");
    assertThat(db.numbers(correlated)).containsExactly(120, 120, 120);
    assertThat(
            db.number(
                NESTED.replace(
                    "FROM t", "FROM (SELECT i, x, @n := @n + 1 AS n FROM t) r WHERE n <= 50")))
        .isEqualTo(50);
    assertThat(db.answers("SELECT UNIX_TIMESTAMP(), @@group_concat_max_len, @n"))
        .containsExactly(List.of("1000000000", "20", "300"));
    db.execute("SET timestamp = DEFAULT");
    db.value(NESTED);
    assertThat(db.value("SELECT NOW(6)")).isNotEqualTo(db.value("SELECT NOW(6)"));
  }

  @SourceTest(except = Source.TRINO) // It has no UPDATE.
  void anUpsertAppendsOrIsRefusedWithAFormThatDoes() throws SQLException {
    String columns =
        " (hour INTEGER PRIMARY KEY, s " + (source == Source.POSTGRESQL ? "BYTEA)" : "BLOB)");
    db.execute(
        "CREATE TABLE hourly" + columns,
        "CREATE TABLE new_sketches" + columns,
        "INSERT INTO hourly SELECT g, tail_sketch(x ORDER BY i) FROM t WHERE g < 2 GROUP BY g",
        "INSERT INTO new_sketches SELECT g, tail_sketch(x ORDER BY i) FROM t WHERE g > 0 GROUP BY g");
    try {
      db.execute(
          "INSERT INTO hourly SELECT * FROM new_sketches WHERE true ON "
              + (source.isMySqlOrMariaDb()
                  ? "DUPLICATE KEY UPDATE s = tail_append(hourly.s, VALUES(s))"
                  : "CONFLICT (hour) DO UPDATE SET s = tail_append(hourly.s, excluded.s)"));
    } catch (SQLException refused) {
      assertThat(refused.getSQLState()).isEqualTo("0AT01");
      db.execute(
          "INSERT INTO hourly VALUES (2, NULL)",
          refused.getMessage().substring(refused.getMessage().indexOf("UPDATE hourly")));
    }
    assertThat(db.numbers("SELECT tail_count(s) FROM hourly ORDER BY hour"))
        .containsExactly(100, 200, 100);
  }

  @SourceTest(except = {Source.TRINO, Source.SQLITE}) // It has one writer, or no UPDATE.
  void writersThatFoldRowsIntoOneSketchLoseNone() throws Exception {
    String both =
        "(SELECT s FROM total UNION ALL SELECT tail_sketch(x ORDER BY i) FROM t WHERE i < 10) q";
    db.execute(
        "CREATE TABLE total (k INTEGER PRIMARY KEY, s "
            + (source == Source.POSTGRESQL ? "BYTEA)" : "BLOB)"),
        "INSERT INTO total VALUES (1, NULL)");
    List<String> forms =
        List.of(
            "UPDATE total SET s = (SELECT tail_merge(s) FROM " + both + ")",
            "INSERT INTO total SELECT 1, tail_merge(s) FROM "
                + both
                + (source.isMySqlOrMariaDb()
                    ? " ON DUPLICATE KEY UPDATE s = VALUES(s)"
                    : " WHERE true ON CONFLICT (k) DO UPDATE SET s = excluded.s"));
    Callable<Boolean> writer =
        () -> {
          try (Db own = Db.open(Postgres.throughTailspec(url))) {
            for (int i = 0; i < 10; i++) {
              own.execute(forms.get(i % 2));
            }
          }
          return true;
        };
    ExecutorService writers = Executors.newFixedThreadPool(4);
    for (Future<Boolean> done : writers.invokeAll(Collections.nCopies(4, writer))) {
      assertThat(done.get()).isTrue();
    }
    writers.shutdown();
    assertThat(db.number("SELECT tail_count(s) FROM total")).isEqualTo(4 * 10 * 10);
  }

  @SourceTest(except = {Source.TRINO, Source.SQLITE}) // It has one writer, or no snapshot.
  void aWriteBesideAnotherStoresCountsThatAgree() throws Exception {
    db.execute("CREATE TABLE kept (ours BIGINT, own BIGINT)");
    besideWriter(
        "INSERT INTO t (i, g, x) VALUES (1, 1, 1)",
        () -> db.execute("INSERT INTO kept SELECT " + COUNT + ", COUNT(x) FROM t"));
    assertThat(db.numbers("SELECT ours - own FROM kept")).hasSize(15).containsOnly(0);
  }

  @SourceTest(only = Source.POSTGRESQL)
  void aCallOnTheRowOfAConflictIsRefusedInWords() throws SQLException {
    db.execute("CREATE TABLE total (k INTEGER PRIMARY KEY, s BYTEA)");
    assertThatThrownBy(
            () ->
                db.execute(
                    "INSERT INTO total SELECT 1, tail_sketch(x) FROM t ON CONFLICT (k) DO UPDATE SET s = (SELECT tail_merge(v) FROM (VALUES (total.s), (excluded.s)) q(v))"))
        .hasMessageContaining("and then run UPDATE")
        .extracting(error -> ((SQLException) error).getSQLState())
        .isEqualTo("0AT01");
  }

  @SourceTest(only = Source.POSTGRESQL)
  void aCorrelatedCallIsReadOnceForEachOuterGroup() throws SQLException {
    db.execute("CREATE SEQUENCE scans");
    assertThat(
            db.numbers(
                "SELECT (SELECT "
                    + COUNT
                    + " FROM t WHERE nextval('scans') > 0 AND g = u.g) FROM t u GROUP BY g"))
        .containsExactly(100, 100, 100);
    assertThat(db.number("SELECT currval('scans')")).isEqualTo(2 * 3 * 100);
  }

  private void besideWriter(String write, Check check) throws Exception {
    AtomicBoolean done = new AtomicBoolean();
    FutureTask<Boolean> writer =
        new FutureTask<>(
            () -> {
              try (Db other = Db.open(url)) {
                while (!done.get()) {
                  other.execute(write);
                }
              }
              return true;
            });
    new Thread(writer).start();
    try {
      for (int run = 0; run < 15; run++) {
        check.run();
      }
    } finally {
      done.set(true);
    }
    assertThat(writer.get()).isTrue();
  }
}
