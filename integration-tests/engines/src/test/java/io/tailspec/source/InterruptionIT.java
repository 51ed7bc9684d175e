package io.tailspec.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tailspec.testing.Cancelling;
import io.tailspec.testing.Db;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Failures, cancellations and time-outs. A test that hangs has failed to stop something. */
@Timeout(60)
class InterruptionIT extends OverPostgres {
  private static final String ENDLESS =
      "SELECT tail_alpha(x) FROM tail_simulate('pareto', 1000000000000000)";

  @BeforeEach
  void createSlowViews() throws SQLException {
    plain.execute(
        "CREATE VIEW slow_start AS SELECT 1.0 AS x FROM pg_sleep(600)",
        // Several batches of rows have been read by the time that these two act.
        "CREATE VIEW slow_later AS SELECT random() AS x FROM generate_series(1, 50000) i WHERE i <> 45000 OR pg_sleep(600 + 0 * i) IS NULL",
        "CREATE VIEW dying AS SELECT random() AS x FROM generate_series(1, 50000) i WHERE i <> 45000 OR pg_terminate_backend(pg_backend_pid() + 0 * i)",
        "CREATE VIEW failing AS SELECT 1.0 / (i - 45000) AS x FROM generate_series(1, 50000) i");
  }

  static Stream<String> slowQueries() {
    return Stream.of(
        "SELECT tail_alpha(x) FROM slow_start",
        "SELECT tail_alpha(x) FROM slow_later",
        "SELECT * FROM tail_fit('SELECT tail_sketch(x) FROM slow_later')",
        ENDLESS);
  }

  @Test
  void aSourceThatGoesAwayIsAnErrorAndNoEstimate() throws Exception {
    db.error("57P01", "SELECT tail_alpha(x) FROM dying");
    awaitSessions();
  }

  @Test
  void anErrorOfTheSourceKeepsItsStateAndTheConnectionStaysUsable() throws Exception {
    assertThat(db.error("22012", "SELECT tail_alpha(x) FROM failing"))
        .isEqualTo("ERROR: division by zero");
    assertUsable();
  }

  @Test
  void ourErrorInMidQueryEndsTheSourcesQuery() throws Exception {
    db.error(
        "22023",
        "SELECT tail_sketch_at(t.volume, 1) FROM trades t JOIN tail_simulate('pareto', 3) s ON t.i > s.i");
    assertUsable();
  }

  @ParameterizedTest
  @MethodSource("slowQueries")
  void aTimeOutStopsTheQuery(String query) throws Exception {
    try (Statement statement = db.connection().createStatement()) {
      statement.setQueryTimeout(1);
      assertThat(
              (Throwable)
                  catchThrowableOfType(SQLException.class, () -> statement.executeQuery(query)))
          .isInstanceOf(SQLTimeoutException.class);
    }
    assertUsable();
  }

  @ParameterizedTest
  @MethodSource("slowQueries")
  void cancelStopsTheQuery(String query) throws Exception {
    try (Statement statement = db.connection().createStatement()) {
      Cancelling.assertStops(statement, () -> statement.executeQuery(query));
    }
    assertUsable();
  }

  @Test
  void aPreparedStatementRunsAgainAfterACancel() throws Exception {
    try (PreparedStatement statement =
        db.connection().prepareStatement("SELECT COUNT(*) FROM tail_simulate('pareto', ?)")) {
      statement.setLong(1, Long.MAX_VALUE);
      Cancelling.assertStops(statement, statement::executeQuery);
      statement.setLong(1, 7);
      try (ResultSet rows = statement.executeQuery()) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.getInt(1)).isEqualTo(7);
      }
    }
  }

  @Test
  @Tag("slow")
  void aModelsConnectionsGoBackToTheirPool() throws Exception {
    db.close();
    awaitSessions();
    try (Db model =
            Db.open(
                "jdbc:tailspec:calcite:lex=JAVA;schemaType=JDBC;schema.jdbcUrl='"
                    + url
                    + "&ApplicationName=ours'");
        Statement statement = model.connection().createStatement()) {
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery("SELECT tail_alpha(x) FROM slow_later"))
          .isInstanceOf(SQLTimeoutException.class);
      for (int i = 0; i < 12; i++) { // Calcite's pool holds eight.
        model.error("22012", "SELECT tail_alpha(x) FROM failing");
        model
            .connection()
            .createStatement()
            .executeQuery("SELECT tail_count(NULL), i FROM trades")
            .close();
      }
      assertThat(sessions()).containsOnly("idle");
      model.error("57P01", "SELECT tail_alpha(x) FROM dying");
    }
  }

  @Test
  void closingTheConnectionEndsItsOnlySession() throws Exception {
    assertUsable();
    db.close();
    awaitSessions();
    db.error("08003", ENDLESS);
  }

  private void assertUsable() throws Exception {
    awaitSessions("idle");
    assertThat(db.connection().getAutoCommit()).isTrue();
    assertThat(db.number("SELECT tail_count(tail_sketch(volume)) FROM trades")).isEqualTo(3999);
  }
}
