package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.function.IntUnaryOperator;

/** The in-memory tables that the H2 benchmarks read. */
final class Tables {
  private Tables() {}

  /** H2 would otherwise answer a repeated query from its cache. */
  static Db uncached() throws SQLException {
    return Db.open("jdbc:tailspec:h2:mem:;OPTIMIZE_REUSE_RESULTS=FALSE;QUERY_CACHE_SIZE=0");
  }

  /** A table t (g, ts, x). The rows are stored in time order, or shuffled. */
  static Db trades(int rows, IntUnaryOperator groupOfRow, boolean shuffled) throws SQLException {
    Db db = uncached();
    db.execute("CREATE TABLE t (g INTEGER, ts TIMESTAMP, x DOUBLE PRECISION)");
    double[] values = Draws.pareto(rows, 1.5, 1);
    int[] order = Draws.permutation(rows, 2);
    try (PreparedStatement insert =
        db.connection().prepareStatement("INSERT INTO t VALUES (?, ?, ?)")) {
      for (int i = 0; i < rows; i++) {
        int row = shuffled ? order[i] : i;
        insert.setInt(1, groupOfRow.applyAsInt(row));
        insert.setObject(2, LocalDateTime.of(2026, 1, 1, 0, 0).plusNanos(row * 1_234_567_000L));
        insert.setDouble(3, values[row]);
        insert.executeUpdate();
      }
    }
    return db;
  }

  /** The same table in PostgreSQL, with the groups interleaved. */
  static void fillPostgres(Db db, int rows, int groups, boolean shuffled) throws SQLException {
    db.execute(
        """
        CREATE TABLE t AS
        SELECT mod(i, %d) AS g, TIMESTAMP '2026-01-01' + i * INTERVAL '1.234567 seconds' AS ts,
               (1 - random()) ^ (-1 / 1.5) AS x
        FROM generate_series(1, %d) i ORDER BY %s
        """
            .formatted(groups, rows, shuffled ? "md5(i::text)" : "i"),
        "VACUUM ANALYZE t");
  }

  /** Runs a query, and reads every row of it. */
  static int drain(Db db, String query) throws SQLException {
    int hash = 0;
    try (Statement statement = db.connection().createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        hash += Objects.hashCode(rows.getObject(1));
      }
    }
    return hash;
  }
}
