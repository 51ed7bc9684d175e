package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** 5M rows in interleaved groups on H2. */
@State(Scope.Benchmark)
public class H2Benchmark {
  @Param({"ordered", "shuffled", "small"})
  public String layout;

  private Db db;

  @Setup
  public void load() throws SQLException {
    int groups = layout.equals("small") ? 50_000 : 100;
    db = Tables.trades(5_000_000, row -> row % groups, layout.equals("shuffled"));
  }

  @Benchmark
  public int max() throws SQLException {
    return Tables.drain(db, "SELECT MAX(x) FROM t GROUP BY g");
  }

  @Benchmark
  public int alpha() throws SQLException {
    return Tables.drain(db, "SELECT tail_alpha(x ORDER BY ts) FROM t GROUP BY g");
  }

  @Benchmark
  public int sketch() throws SQLException {
    return Tables.drain(db, "SELECT tail_sketch(x ORDER BY ts) FROM t GROUP BY g");
  }
}
