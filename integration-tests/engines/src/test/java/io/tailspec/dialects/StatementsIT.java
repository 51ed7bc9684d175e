package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Cancelling;
import io.tailspec.testing.Db;
import io.tailspec.testing.Source;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;

/** Statements that call our functions behave as the database's own do. */
class StatementsIT extends OnEachSource {
  private static final double ALPHA = TailIndex.alpha(Spectrum.of(VALUES)).orElseThrow();

  @SourceTest
  void parametersKeepTheirPlacesAndAStatementRunsAgain() throws SQLException {
    String sql =
        "SELECT g + ?, tail_count(tail_sketch(x * ? ORDER BY i) FILTER (WHERE i >= ?), ?) FROM t WHERE g < ? GROUP BY g ORDER BY 1 LIMIT ?";
    assertThat(Answers.of(db, sql, 10, 2.5, 150, "level=0.9", 3, 2L))
        .containsExactly(List.of("10", "50"), List.of("11", "50"));
    try (PreparedStatement statement =
        db.connection().prepareStatement("SELECT " + COUNT + " FROM t WHERE i < ?")) {
      assertThatThrownBy(statement::executeQuery).isInstanceOf(SQLException.class);
      for (long limit : List.of(7L, 70L)) {
        statement.setLong(1, limit);
        ResultSet rows = statement.executeQuery();
        assertThat(rows.next()).isTrue();
        assertThat(rows.getLong(1)).isEqualTo(limit);
        assertThat(rows.getStatement()).isSameAs(statement);
        assertThat(rows.next()).isFalse();
      }
    }
  }

  @SourceTest(only = {Source.SQLITE, Source.DUCKDB})
  void namedAndNumberedParametersAreCountedAsTheDatabaseCountsThem() throws SQLException {
    for (String condition :
        source == Source.SQLITE
            ? List.of("i < :hi AND i > @lo AND g < :hi", "i < $2 AND i > $1", "i < ?1 AND i > ?")
            : List.of("i > $2 AND i < $1", "i < $hi AND i > $lo")) {
      assertThat(db.number("SELECT " + COUNT + " FROM t WHERE " + condition, 50, 5))
          .as(condition)
          .isEqualTo(44);
    }
  }

  @SourceTest
  void whatWouldBeMisreadIsRefused() {
    assertThat(db.error("42000", "SELECT tail_series(x ORDER BY (1), i) FROM t"))
        .contains("constant");
    db.error("42000", "SELECT tail_series(x ORDER BY ?, i) FROM t", 1);
    if (source.isMySqlOrMariaDb()) {
      db.error("0AT01", "SELECT " + COUNT + " FROM t /*! WHERE i < 50 */");
    }
  }

  @SourceTest
  void usersTextStaysText() throws SQLException {
    String hostile = "'); DROP TABLE t; -- \\' $1 ? \"`{0}東京";
    assertThat(db.value("SELECT " + COUNT + " FROM t WHERE COALESCE(word, '') <> ?", hostile))
        .hasToString("300");
    assertThat(db.error("22023", "SELECT tail_alpha_of(tail_sketch(x), ?) FROM t", hostile))
        .startsWith("tail_alpha_of: ");
    assertThat(
            db.rows(
                "SELECT " + COUNT + " FROM t GROUP BY CASE WHEN g = 0 THEN ? ELSE 'b' END",
                hostile))
        .hasSize(2);
    for (String text :
        List.of(
            "SELECT 1) q; DROP TABLE t; --",
            "SELECT 1) q CROSS JOIN (SELECT 1",
            "WITH d AS (DELETE FROM t RETURNING x) SELECT * FROM d")) {
      assertThat(db.error("22023", "SELECT * FROM tail_fit(?)", text)).contains("one query");
    }
    assertThat(db.number("SELECT COUNT(*) FROM t")).isEqualTo(ROWS);
  }

  @SourceTest
  void aSketchCanBeAParameter() throws SQLException {
    byte[] sketch = Sketch.of(VALUES).toBytes();
    assertThat(db.number("SELECT tail_alpha_of(?)", (Object) sketch)).isEqualTo(ALPHA);
    assertThat(db.number("SELECT n FROM tail_fit(?)", (Object) sketch)).isEqualTo(ROWS);
  }

  @SourceTest(
      except = {
        Source.MARIADB_BY_MYSQLS_DRIVER,
        Source.MYSQL_8,
        Source.MYSQL_9
      }) // That driver wants the parameters first.
  void columnsAreDescribedBeforeTheQueryRuns() throws SQLException {
    try (PreparedStatement statement =
        db.connection()
            .prepareStatement(
                "SELECT g, tail_alpha(x ORDER BY i) AS a FROM t WHERE i > ? GROUP BY g")) {
      assertThat(statement.getMetaData().getColumnLabel(2)).isEqualTo("a");
      assertThat(statement.getParameterMetaData().getParameterCount()).isEqualTo(1);
      statement.setInt(1, 0);
      assertThat(statement.executeQuery().getMetaData().getColumnType(2))
          .isIn(Types.DOUBLE, Types.FLOAT);
    }
  }

  @SourceTest
  void aToolThatAsksForTheColumnsReadsNoRows() throws SQLException {
    String failing = "SELECT * FROM (SELECT g, tail_sketch_at(x, 1) AS s FROM t GROUP BY g) q ";
    db.error("22023", failing);
    assertThat(db.rows(failing + "LIMIT 0")).isEmpty();
    assertThat(db.rows(failing + "WHERE 1 = 0")).isEmpty();
  }

  @SourceTest
  void anUnnamedColumnHasItsFunctionsName() throws SQLException {
    assertThat(db.row("SELECT tail_alpha(x) FROM t")).containsOnlyKeys("tail_alpha");
    assertThat(
            db.answers("SELECT * FROM (SELECT tail_alpha(x), tail_alpha(x + 1) FROM t) q").get(0))
        .hasSize(2);
    assertThat(db.row("SELECT tail_alpha(x) + 1 FROM t"))
        .containsOnlyKeys(
            source == Source.POSTGRESQL
                ? "?column?"
                : source == Source.TRINO ? "_col0" : "tail_alpha(x) + 1");
  }

  @SourceTest
  void dailySketchesAreKeptInTheDatabase() throws SQLException {
    db.execute(
        "CREATE TABLE kept AS SELECT g, tail_sketch_at(x, i + 1) AS s FROM t WHERE g = 0 GROUP BY g");
    try (PreparedStatement insert =
        db.connection()
            .prepareStatement(
                "INSERT INTO kept SELECT g, tail_sketch_at(x, i + 1) FROM t WHERE g = ? GROUP BY g")) {
      for (int g : List.of(1, 2, 3)) {
        insert.setInt(1, g);
        insert.addBatch();
      }
      assertThat(insert.executeBatch()).containsExactly(1, 1, 0);
    }
    assertThat(db.number("SELECT tail_alpha_of(tail_merge(s)) FROM kept"))
        .isCloseTo(ALPHA, within(1e-9));
  }

  @SourceTest(except = Source.TRINO) // Its catalog in memory writes in auto-commit only.
  void aWriteBelongsToTheCallersTransaction() throws SQLException {
    String insert = "INSERT INTO t (i, g) SELECT " + COUNT + ", 9 FROM t";
    db.connection().setAutoCommit(false);
    db.execute("DELETE FROM t WHERE i >= 100", insert);
    assertThat(db.number("SELECT i FROM t WHERE g = 9")).isEqualTo(100);
    db.connection().rollback();
    db.connection().setAutoCommit(true);
    db.execute("BEGIN", insert, "ROLLBACK");
    if (source.isMySqlOrMariaDb()) {
      db.execute("SET autocommit = 0", insert, "ROLLBACK", "SET autocommit = 1");
    }
    assertThat(db.number("SELECT COUNT(*) FROM t")).isEqualTo(ROWS);
    db.execute(insert);
    try (Db other = Db.open(url)) {
      assertThat(other.number("SELECT i FROM t WHERE g = 9")).isEqualTo(ROWS);
    }
  }

  @SourceTest(except = Source.TRINO) // Its catalog in memory writes in auto-commit only.
  void aSecondWayAndCalcitesDialectLeaveTheTransactionAlone() throws SQLException {
    String equalButUnalike =
        switch (source.dialect()) {
          case "postgresql" -> "CASE WHEN g = 0 THEN 1.0 ELSE 1.00 END";
          case "mariadb", "mysql" ->
              "CASE WHEN g = 0 THEN 'a' ELSE 'a ' END COLLATE utf8mb4_general_ci";
          default -> "(CASE WHEN g = 0 THEN 'a' ELSE 'A' END) COLLATE NOCASE";
        };
    db.connection().setAutoCommit(false);
    db.execute("DELETE FROM t WHERE i >= 100");
    assertThat(db.number("SELECT " + COUNT + " FROM t GROUP BY " + equalButUnalike)).isEqualTo(100);
    assertThat(db.number("SELECT " + COUNT + " + CARDINALITY(MULTISET[1, 2]) FROM t"))
        .isEqualTo(102);
    db.error("22023", "SELECT tail_alpha_of(tail_sketch(x), 'mistyped=1') FROM t");
    db.connection().commit();
    assertThat(db.number("SELECT COUNT(*) FROM t")).isEqualTo(100);
  }

  @SourceTest
  void calcitesDialectComesWithAWarning() throws SQLException {
    try (Statement statement = db.connection().createStatement()) {
      statement.execute("SELECT " + COUNT + " + CARDINALITY(MULTISET[1, 2]) FROM t");
      assertThat((Throwable) statement.getWarnings())
          .hasMessageStartingWith("Calcite ran this query");
      statement.execute("SELECT " + COUNT + " FROM t");
      assertThat((Throwable) statement.getWarnings()).isNull();
    }
  }

  @SourceTest(only = Source.TRINO)
  void aLongPreparedStatementDoesNotHangOnTrino() throws SQLException {
    String query =
        "SELECT SUM(n) FROM (SELECT tail_count(tail_sketch(a.x)) AS n FROM t a, t b WHERE b.i < ? GROUP BY a.i, b.i) q";
    try (Db streamed = source.open(url, "never");
        Db immediate = source.open(url + "&explicitPrepare=false", "never")) {
      assertThat(streamed.number(query, 50)).isEqualTo(15_000);
      assertThat(immediate.number(query, 50)).isEqualTo(15_000);
    }
  }

  @SourceTest
  void aMistakeGetsTheDatabasesOwnError() {
    for (String rest :
        List.of(" FROM absent", " FROM t WHERE absent = 1", ", absent FROM t", " FROM t WHERE")) {
      SQLException own =
          catchThrowableOfType(SQLException.class, () -> db.rows("SELECT COUNT(x)" + rest));
      SQLException ours =
          catchThrowableOfType(SQLException.class, () -> db.rows("SELECT " + COUNT + rest));
      assertThat(ours.getClass()).as(ours.getMessage()).isEqualTo(own.getClass());
      assertThat(ours.getSQLState()).isEqualTo(own.getSQLState());
      assertThat(ours.getErrorCode()).isEqualTo(own.getErrorCode());
    }
  }

  @SourceTest
  void thePlanShowsEachStatementAndRunsNone() throws SQLException {
    String plan =
        (String)
            db.value(
                "EXPLAIN PLAN FOR INSERT INTO t (i) SELECT "
                    + COUNT
                    + " FROM t WHERE word <> 'it''s'");
    assertThat(plan.split(";\n", -1))
        .hasSize(source == Source.SQLITE ? 1 : 2)
        .allMatch(sql -> sql.contains("word <> 'it''s'"));
    assertThat(db.number("SELECT COUNT(*) FROM t")).isEqualTo(ROWS);
  }

  @SourceTest
  void aCancelAndATimeOutGiveAnErrorAndLeaveTheConnectionUsable() throws Exception {
    String endless = "SELECT tail_alpha(a.x + b.x + c.x + d.x + e.x) FROM t a, t b, t c, t d, t e";
    try (Statement statement = db.connection().createStatement()) {
      // DuckDB would fill the memory with the rows, and give none before the last.
      String sql =
          source == Source.DUCKDB ? endless + " WHERE a.x + b.x + c.x + d.x + e.x < 0" : endless;
      Cancelling.assertStops(statement, () -> statement.executeQuery(sql));
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery(sql)).isInstanceOf(SQLTimeoutException.class);
    }
    assertThat(db.connection().getAutoCommit()).isTrue();
    assertThat(db.number("SELECT tail_alpha(x ORDER BY i) FROM t")).isEqualTo(ALPHA);
  }

  @SourceTest(except = Source.DUCKDB) // It gives no row before the last.
  void ourErrorDoesNotWaitForTheRestOfTheRows() throws SQLException {
    db.close();
    db = source.open(url, "never");
    if (source.dialect().equals("mysql")) {
      db.execute(
          "SET optimizer_switch = 'block_nested_loop=off'"); // A hash join would build first.
    }
    db.error("22023", "SELECT tail_sketch_at(a.x, 1) FROM t a, t b, t c, t d, t e");
    assertThat(db.number("SELECT " + COUNT + " FROM t")).isEqualTo(ROWS);
  }

  @SourceTest
  void manyGroupsEachGetTheirOwnAnswer() throws SQLException {
    int groups = source == Source.TRINO ? 15_000 : 30_000;
    String counts =
        "SELECT "
            + COUNT
            + " AS ours, COUNT(*) AS own FROM (SELECT a.x, a.i, a.i + 300 * b.i AS k FROM t a, t b, t c WHERE b.i < "
            + groups / ROWS
            + " AND c.i < 3 AND c.i <= a.g) r GROUP BY k";
    assertThat(db.number("SELECT COUNT(*) FROM (" + counts + ") q WHERE ours = own"))
        .isEqualTo(groups);
  }
}
