package io.tailspec.benchmark;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The PL/pgSQL functions on a real PostgreSQL with its default settings. */
@State(Scope.Benchmark)
public class NativeBenchmark {
  /**
   * Rows and groups. The groups are interleaved, and the rows stored in time order unless shuffled.
   */
  @Param({"2000000/100", "2000000/1", "200000/100", "200000/1", "2000000/1/shuffled"})
  public String layout;

  private Db db;
  private String grouping;

  @Setup
  public void load() throws SQLException {
    String[] sizes = layout.split("/", -1);
    grouping = sizes[1].equals("1") ? "" : " GROUP BY g";
    db = Postgres.installed();
    Tables.fillPostgres(
        db, Integer.parseInt(sizes[0]), Integer.parseInt(sizes[1]), sizes.length > 2);
  }

  @Benchmark
  public int percentile() throws SQLException {
    return run("percentile_cont(0.99) WITHIN GROUP (ORDER BY x)");
  }

  @Benchmark
  public int nativeAlpha() throws SQLException {
    return run("tail_alpha(x ORDER BY ts)");
  }

  @Benchmark
  public int nativeSketch() throws SQLException {
    return run("tail_sketch(x ORDER BY ts)");
  }

  private int run(String aggregate) throws SQLException {
    return Tables.drain(db, "SELECT " + aggregate + " FROM t" + grouping);
  }
}
