package io.tailspec.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tailspec.testing.Db;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;

/** Parameters and results are those of PostgreSQL's own driver. The JVM is in New York. */
class ParametersIT extends OverPostgres {
  private static final String OURS = "tail_count(tail_sketch(volume ORDER BY ts))";

  private interface Binder {
    void bind(PreparedStatement statement) throws SQLException;
  }

  private interface Getter {
    Object get(ResultSet row) throws SQLException;
  }

  @Test
  void parametersMeanWhatTheyMeanWithoutUs() throws SQLException {
    plain.execute("CREATE TYPE side AS ENUM ('B', 'A')");
    agree("WHERE share * 9 > CAST(? AS integer)", statement -> statement.setDouble(1, 2.4));
    agree("GROUP BY i % 7 ORDER BY i % 7 LIMIT ?", statement -> statement.setLong(1, 3));
    agree("WHERE lower(ticker) = lower(?)", statement -> statement.setString(1, "a"));
    agree(
        "WHERE i = ANY(?)",
        statement ->
            statement.setArray(
                1, statement.getConnection().createArrayOf("int4", new Integer[] {1, 5})));
    agree("WHERE CAST(? AS varchar) IS NULL", statement -> statement.setNull(1, Types.VARCHAR));
    agree("WHERE ticker::side > ?", statement -> statement.setObject(1, "B", Types.OTHER));
    agree(
        "WHERE convert_to(ticker, 'UTF8') = ?",
        statement ->
            statement.setBinaryStream(1, new ByteArrayInputStream(new byte[] {'A', 'B'}), 1));
    agree("WHERE ticker = ?", statement -> statement.setCharacterStream(1, new StringReader("B")));
    agree(
        "WHERE ts <= ?",
        statement ->
            statement.setTimestamp(
                1, Timestamp.from(Instant.parse("2026-01-01T00:00:00.000082Z")), utc()));
    agree(
        "WHERE jsonb_build_object(ticker, 1) ?? ? AND note <> '?'",
        statement -> statement.setString(1, "A"));
  }

  @Test
  void resultsAreReadAsWithoutUs() throws SQLException {
    String sql =
        "SELECT MIN(ts) AT TIME ZONE 'UTC', MIN(ts), CAST(MAX(share) AS float(53)), MAX(share), ARRAY[1], '{}'::jsonb, # FROM trades";
    List<Getter> getters =
        List.of(
            row -> row.getTimestamp(1, utc()),
            row -> row.getObject(1, OffsetDateTime.class),
            row -> row.getTimestamp(2, utc()),
            row -> row.getTimestamp(2).getNanos(),
            row -> row.getObject(3, Double.class),
            row -> row.getBigDecimal(4),
            row -> row.getObject(7, Long.class));
    try (ResultSet expected =
            plain.connection().createStatement().executeQuery(sql.replace("#", "COUNT(*)"));
        ResultSet actual = db.connection().createStatement().executeQuery(sql.replace("#", OURS))) {
      assertThat(actual.next() && expected.next()).isTrue();
      for (Getter getter : getters) {
        assertThat(getter.get(actual)).isEqualTo(getter.get(expected));
      }
      for (int i = 1; i <= 7; i++) {
        assertThat(actual.getMetaData().getColumnTypeName(i))
            .isEqualTo(expected.getMetaData().getColumnTypeName(i));
      }
    }
  }

  @Test
  void aResultScrollsAndAnInsertReturnsItsKeys() throws SQLException {
    try (PreparedStatement statement =
        db.connection()
            .prepareStatement(
                "SELECT " + OURS + " FROM trades GROUP BY ticker ORDER BY 1",
                ResultSet.TYPE_SCROLL_INSENSITIVE,
                ResultSet.CONCUR_READ_ONLY)) {
      ResultSet rows = statement.executeQuery();
      assertThat(rows.last() && rows.previous()).isTrue();
      assertThat(rows.getInt(1)).isEqualTo(1999);
    }
    plain.execute("CREATE TABLE counts (id int GENERATED ALWAYS AS IDENTITY (START 7), n bigint)");
    try (PreparedStatement insert =
        db.connection()
            .prepareStatement(
                "INSERT INTO counts (n) SELECT " + OURS + " FROM trades", new String[] {"id"})) {
      assertThat(insert.executeUpdate()).isEqualTo(1);
      assertThat(insert.getGeneratedKeys().next()).isTrue();
      assertThat(insert.getGeneratedKeys().getInt(1)).isEqualTo(7);
    }
  }

  @Test
  void aPreparedStatementAnswersAndRefusesAsTheDriversOwnDoes() throws SQLException {
    List<List<Object>> outcomes = new ArrayList<>();
    for (String count : List.of("COUNT(*)", OURS)) {
      PreparedStatement statement =
          db.connection()
              .prepareStatement(
                  "SELECT " + count + " FROM trades WHERE ts <= ?",
                  ResultSet.TYPE_SCROLL_INSENSITIVE,
                  ResultSet.CONCUR_READ_ONLY,
                  ResultSet.HOLD_CURSORS_OVER_COMMIT);
      List<Object> outcome =
          new ArrayList<>(
              List.of(
                  statement.getResultSetType(),
                  statement.getResultSetHoldability(),
                  statement.isWrapperFor(PreparedStatement.class),
                  catchThrowableOfType(SQLException.class, () -> statement.setInt(2, 1))
                      .getSQLState(),
                  catchThrowableOfType(SQLException.class, () -> statement.setInt(0, 1))
                      .getSQLState()));
      Calendar reused = utc();
      statement.setTimestamp(
          1, Timestamp.from(Instant.parse("2026-01-01T00:00:00.000082Z")), reused);
      reused.setTimeZone(TimeZone.getTimeZone("Asia/Tokyo"));
      assertThat(statement.execute()).isTrue();
      ResultSet rows = statement.getResultSet();
      outcome.addAll(
          List.of(rows.next(), rows.getInt(1), rows.getType(), statement.getUpdateCount()));
      outcome.addAll(List.of(statement.getMoreResults(), rows.isClosed()));
      statement.close();
      outcome.add(
          catchThrowableOfType(SQLException.class, () -> statement.setInt(1, 1)).getSQLState());
      outcomes.add(outcome);
    }
    assertThat(outcomes.get(1)).isEqualTo(outcomes.get(0)).contains(82);
  }

  @Test
  void aTimeIsNeitherAPositionNorACount() {
    for (String call : List.of("tail_sketch_at(volume, ts)", "tail_sketch_counts(volume, day)")) {
      assertThat(db.error("22023", "SELECT " + call + " FROM trades"))
          .containsPattern("argument 2 must be a (whole )?number");
    }
  }

  @Test
  void aBatchReturnsAllItsKeys() throws SQLException {
    plain.execute("CREATE TABLE counts (id int GENERATED ALWAYS AS IDENTITY (START 7), n bigint)");
    try (PreparedStatement insert =
        db.connection()
            .prepareStatement(
                "INSERT INTO counts (n) SELECT " + OURS + " FROM trades WHERE i < ?",
                new String[] {"id"})) {
      for (int limit = 10; limit <= 30; limit += 10) {
        insert.setInt(1, limit);
        insert.addBatch();
      }
      insert.executeBatch();
      List<Integer> keys = new ArrayList<>();
      for (ResultSet rows = insert.getGeneratedKeys(); rows.next(); ) {
        keys.add(rows.getInt("id"));
      }
      assertThat(keys).containsExactly(7, 8, 9);
    }
  }

  private void agree(String clauses, Binder binder) throws SQLException {
    List<Long> expected = counts(plain, "SELECT COUNT(*) FROM trades " + clauses, binder);
    assertThat(expected).as(clauses).isNotEmpty().doesNotContain(0L);
    assertThat(counts(db, "SELECT " + OURS + " FROM trades " + clauses, binder))
        .as(clauses)
        .isEqualTo(expected);
  }

  private static List<Long> counts(Db on, String sql, Binder binder) throws SQLException {
    try (PreparedStatement statement = on.connection().prepareStatement(sql)) {
      binder.bind(statement);
      List<Long> counts = new ArrayList<>();
      for (ResultSet rows = statement.executeQuery(); rows.next(); ) {
        counts.add(rows.getLong(1));
      }
      return counts;
    }
  }

  private static Calendar utc() {
    return Calendar.getInstance(TimeZone.getTimeZone("UTC"), Locale.ROOT);
  }
}
