package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** 5M rows on H2, in 50,000 small groups, interleaved unless together. */
@State(Scope.Benchmark)
public class H2Benchmark {
  @Param({"small", "smallTogether"})
  public String layout;

  private Db db;

  @Setup
  public void load() throws SQLException {
    db =
        Tables.trades(
            5_000_000, layout.equals("small") ? row -> row % 50_000 : row -> row / 100, false);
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
  public int theta() throws SQLException {
    return Tables.drain(db, "SELECT tail_theta(x ORDER BY ts) FROM t GROUP BY g");
  }

  @Benchmark
  public int sketch() throws SQLException {
    return Tables.drain(db, "SELECT tail_sketch(x ORDER BY ts) FROM t GROUP BY g");
  }
}
