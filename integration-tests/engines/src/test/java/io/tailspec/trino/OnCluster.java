package io.tailspec.trino;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Db;
import io.tailspec.testing.Trino;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** A coordinator and two workers with the plugin, and a table that both workers hold parts of. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnCluster {
  static final int ROWS = 60_000;
  static final String PROCESS = "max_ar, alpha=1.5, phi=0.7";

  String url;

  /** Through Trino's own driver. */
  Db trino;

  /** Has the same table. */
  Db h2;

  @BeforeAll
  void createTable() throws SQLException {
    url = Trino.cluster().newSchema();
    trino = Db.open(url);
    h2 = Db.inMemory();
    String rows = "SELECT i, MOD(i, 3) AS g, MOD(i, 997) AS many, x FROM ";
    String simulation = "tail_simulate('" + PROCESS + "', " + ROWS + ")";
    h2.execute("CREATE TABLE t AS " + rows + simulation);
    trino.execute(
        "SET SESSION scale_writers = false",
        "CREATE TABLE t AS " + rows + "UNNEST(" + simulation + ")",
        "RESET SESSION scale_writers");
  }

  @AfterAll
  void close() throws SQLException {
    trino.execute("DROP TABLE t");
    trino.close();
    h2.close();
  }

  /** A connection with these settings of the session. */
  Db with(String... settings) throws SQLException {
    return Db.open(url + "&sessionProperties=" + String.join(";", settings).replace('=', ':'));
  }

  static double[] values(Object series) {
    return ((Series) Sample.fromBytes((byte[]) series)).toArray();
  }
}
