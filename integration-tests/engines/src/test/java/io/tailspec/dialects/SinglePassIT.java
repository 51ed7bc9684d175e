package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import java.util.stream.IntStream;

/** The commonest queries read their rows once, on a known database and on an unknown one. */
class SinglePassIT extends OnEachSource {
  /** In each, # is our count of a group's rows, or the database's own. */
  private static final List<String> QUERIES =
      List.of(
          "SELECT g, # AS n, COUNT(*) AS c, MAX(x) AS top FROM t GROUP BY g ORDER BY g DESC",
          "SELECT i % 7 AS k, # AS n FROM t WHERE i > 20 GROUP BY i % 7 HAVING MIN(i) > 22 ORDER BY n DESC, k LIMIT 3",
          "SELECT # AS n, SUM(i) AS total FROM t WHERE i < 0",
          "SELECT * FROM (SELECT g, i % 2 AS odd, # AS n FROM t WHERE i < 290 GROUP BY g, i % 2) q WHERE g > 0 ORDER BY odd, g",
          "WITH q AS (SELECT g, # AS n FROM t GROUP BY g) SELECT q.n AS m, q.g FROM q WHERE q.g <> 1 ORDER BY 2 LIMIT 9");

  private static final List<String> WITH_FORMULAS =
      List.of(
          "SELECT i % 7 AS k, ROUND(# / 2, 0) AS half FROM t GROUP BY i % 7 HAVING # > 42 ORDER BY 1",
          "SELECT k, CASE WHEN n > 42 THEN 'many' ELSE 'few' END AS size FROM (SELECT i % 7 AS k, # AS n FROM t GROUP BY i % 7) q WHERE n < 99 AND k > 2 ORDER BY -n, k");

  private interface Getter {
    Object get(ResultSet row, int column) throws SQLException;
  }

  @SourceTest
  void thePlanIsOneQueryThatGivesTheRowsOfItsTwin() throws SQLException {
    for (List<String> queries : List.of(QUERIES, WITH_FORMULAS)) {
      for (String query : queries) {
        assertThat((String) db.value("EXPLAIN PLAN FOR " + query.replace("#", COUNT)))
            .doesNotContain(";\n");
        assertAsTwin(db, query);
      }
    }
  }

  @SourceTest(except = {Source.TRINO, Source.SQLITE}) // It cannot count evaluations.
  void theDatabaseComputesEachRowOnceAndAWrappersFilterSparesTheOthers() throws SQLException {
    String tick = source.isMySqlOrMariaDb() ? "tick(i)" : "nextval('ticks')";
    db.execute(
        source.isMySqlOrMariaDb()
            ? "CREATE FUNCTION tick(i INT) RETURNS INT DETERMINISTIC RETURN @ticks := COALESCE(@ticks, 0) + 1"
            : "CREATE SEQUENCE ticks");
    String ticks = source.isMySqlOrMariaDb() ? "SELECT @ticks" : "SELECT currval('ticks')";
    String query =
        "SELECT g, ROUND(tail_count(tail_sketch(x + 0 * "
            + tick
            + " ORDER BY i))) AS n FROM t GROUP BY g";
    assertThat(db.rows(query)).hasSize(3);
    assertThat(db.number(ticks)).isEqualTo(ROWS);
    assertThat(db.number("SELECT n FROM (" + query + ") q WHERE g = 1 AND n > 0")).isEqualTo(100);
    assertThat(db.number(ticks)).isEqualTo(ROWS + 100);
  }

  @SourceTest(except = Source.SQLITE) // It computes a subquery's column anew for each use.
  void allColumnsComeFromOneRandomSample() throws SQLException {
    String random = source.isMySqlOrMariaDb() ? "RAND()" : "random()";
    for (var row :
        db.rows(
            "SELECT g, COUNT(*) AS own, "
                + COUNT
                + " AS up, tail_count(tail_sketch(-x)) AS down FROM t WHERE "
                + random
                + " < 0.5 GROUP BY g")) {
      assertThat(List.of(row.get("up"), row.get("down"))).containsOnly(row.get("own"));
    }
  }

  @SourceTest
  void moreGroupsComeBackThanAStatementCouldList() throws SQLException {
    assertThat(
            db.numbers(
                "SELECT tail_count(tail_sketch(a.x ORDER BY a.i)) FROM t a, t b WHERE b.i < 200 GROUP BY a.i, b.i"))
        .hasSize(60_000)
        .containsOnly(1);
  }

  @SourceTest(except = Source.SQLITE) // Its results are always its own.
  void eachGetterGivesWhatTheDatabasesOwnDriverDoes() throws SQLException {
    String time = source.isMySqlOrMariaDb() ? "DATETIME(6)" : "TIMESTAMP(6)";
    db.execute(
        "CREATE TABLE v (n BIGINT, d DECIMAL(9, 3), f DOUBLE PRECISION, word VARCHAR(9), day DATE, ts "
            + time
            + ", x INTEGER)",
        "INSERT INTO v VALUES (70000, 12.500, 2.25e0, '12', DATE '2024-03-10', TIMESTAMP '2024-11-03 03:30:00.123456', 1),"
            + " (NULL, NULL, NULL, NULL, NULL, NULL, 1)");
    String query =
        "SELECT n, d, f, word, day, ts, # AS c, # * 1.5e0 AS e FROM v GROUP BY 1, 2, 3, 4, 5, 6 ORDER BY 1";
    Calendar tokyo = Calendar.getInstance(TimeZone.getTimeZone("Asia/Tokyo"), Locale.ROOT);
    List<Getter> any = List.of(ResultSet::getObject, ResultSet::getString);
    List<Getter> numbers =
        List.of(
            ResultSet::getLong, SinglePassIT::real, ResultSet::getInt, (row, i) -> row.wasNull());
    List<Getter> days = List.of(ResultSet::getDate, (row, i) -> row.getObject(i, LocalDate.class));
    List<Getter> times =
        List.of(
            ResultSet::getTimestamp,
            (row, i) ->
                source == Source.TRINO ? "Its driver gives no time of a timestamp" : row.getTime(i),
            (row, i) -> row.getTimestamp(i, tokyo),
            (row, i) -> row.getObject(i, LocalDateTime.class));
    List<List<Getter>> getters =
        List.of(
            numbers,
            List.of(ResultSet::getBigDecimal, SinglePassIT::real),
            List.of(SinglePassIT::real),
            List.of(),
            days,
            times,
            numbers);
    try (Statement own = db.connection().createStatement();
        Statement ours = db.connection().createStatement()) {
      ResultSet actual = ours.executeQuery(query.replace("#", "tail_count(tail_sketch(x))"));
      ResultSet expected = own.executeQuery(query.replace("#", "COUNT(x)"));
      assertThat(shape(actual.getMetaData())).isEqualTo(shape(expected.getMetaData()));
      while (expected.next()) {
        assertThat(actual.next()).isTrue();
        for (int i = 1; i <= getters.size(); i++) {
          for (List<Getter> some : List.of(any, getters.get(i - 1))) {
            for (Getter getter : some) {
              assertThat(getter.get(actual, i))
                  .as("column %d, getter %d", i, some.indexOf(getter))
                  .isEqualTo(getter.get(expected, i));
            }
          }
        }
      }
      assertThat(actual.next()).isFalse();
      assertThatThrownBy(() -> actual.getObject(1)).isInstanceOf(SQLException.class);
    }
  }

  @SourceTest
  void anUnknownDatabaseGetsStandardSqlAndKeepsItsOwnMeaning() throws SQLException {
    try (Db unknown = Db.open(DisguisedDriver.throughTailspec(url))) {
      for (String query : QUERIES) {
        assertAsTwin(unknown, query);
      }
      if (!source.isMySqlOrMariaDb() && source != Source.SQLITE) {
        assertAsTwin(unknown, WITH_FORMULAS.get(1));
      }
      double[] first = IntStream.range(0, 100).mapToDouble(i -> VALUES[ROWS - 3 - 3 * i]).toArray();
      String query =
          "SELECT tail_series(x ORDER BY i DESC), tail_alpha(x ORDER BY i) FROM t GROUP BY g ORDER BY g";
      db.close();
      db = unknown;
      assertThat(series(query).get(0)).containsExactly(first);
      assertThat(db.number("SELECT tail_alpha_of(tail_sketch(x ORDER BY i), 'level=0.9') FROM t"))
          .isEqualTo(TailIndex.alpha(Spectrum.of(VALUES)).orElseThrow());
      if (source.isMySqlOrMariaDb()) {
        db.execute("SET sql_select_limit = 50");
        assertThat(db.error("0AT01", query)).contains("sent 50 of 300 rows");
      }
    }
  }

  @SourceTest(only = Source.POSTGRESQL)
  void aDatabaseThatOnlyReportsAKnownNameIsUnknown() throws SQLException {
    db.execute(
        "CREATE FUNCTION public.version() RETURNS text LANGUAGE sql AS $$SELECT 'CockroachDB CCL v26'$$");
    try (Db other = Db.open(Postgres.throughTailspec(url) + "&currentSchema=public,pg_catalog")) {
      String query = "SELECT " + COUNT + " FROM t GROUP BY g";
      assertThat((String) db.value("EXPLAIN PLAN FOR " + query)).contains("array_send");
      assertThat((String) other.value("EXPLAIN PLAN FOR " + query)).doesNotContain("array_send");
      assertThat(other.numbers(query)).containsExactly(100, 100, 100);
    }
  }

  private static void assertAsTwin(Db on, String query) throws SQLException {
    assertThat(on.answers(query.replace("#", COUNT)))
        .as(query)
        .isNotEmpty()
        .isEqualTo(on.answers(query.replace("#", "NULLIF(COUNT(x), 0)")));
    try (Statement statement = on.connection().createStatement()) {
      statement.execute(query.replace("#", COUNT));
      assertThat(String.valueOf(statement.getWarnings())).as(query).doesNotContain("Calcite");
    }
  }

  /** DuckDB's driver gives NaN for NULL, where JDBC says 0. */
  private static Object real(ResultSet row, int column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? null : value;
  }

  private static List<String> shape(ResultSetMetaData columns) throws SQLException {
    List<String> shape = new ArrayList<>();
    for (int i = 1; i <= columns.getColumnCount(); i++) {
      shape.add(
          columns.getColumnLabel(i)
              + " "
              + columns.getColumnName(i)
              + " "
              + columns.getColumnType(i)
              + " "
              + columns.getColumnClassName(i));
    }
    return shape;
  }
}
