package io.tailspec.it;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tailspec.alpha.TailIndex;
import io.tailspec.calcite.TailspecCalcite;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Postgres;
import java.nio.file.Path;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.adapter.jdbc.JdbcSchema;
import org.apache.calcite.avatica.util.Casing;
import org.apache.calcite.jdbc.CalciteConnection;
import org.apache.calcite.schema.SchemaPlus;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models, and applications that embed Calcite. */
class CalciteIT {
  private static final String H2 = "jdbc:h2:mem:embedded";

  @Test
  @Tag("slow")
  void theExampleModelRunsFromTheBundledJar(@TempDir Path folder) throws Exception {
    String model =
        "jdbc:tailspec:calcite:model=" + Path.of("sql/calcite/model.json").toAbsolutePath();
    String fromRows =
        "SELECT ticker, tail_alpha(volume ORDER BY ts) AS a FROM trades WHERE day = DATE '2026-01-05' GROUP BY ticker ORDER BY 1";
    String onH2 = sql(folder, "--demo", "--url", "jdbc:tailspec:h2:./demo", fromRows);
    assertThat(onH2).contains("ACME", "1.185");
    assertThat(sql(folder, "--url", model, fromRows)).isEqualTo(onH2);
    assertThat(
            sql(
                folder,
                "--url",
                model,
                "SELECT ticker, tail_alpha_of(s) AS a FROM risk.daily WHERE day = DATE '2026-01-05' ORDER BY 1"))
        .isEqualTo(onH2);
  }

  @Test
  void theBundledJarHasPostgresqlsDriver(@TempDir Path folder) throws Exception {
    String script =
        "CREATE TABLE t AS SELECT generate_series(1, 77) x; SELECT tail_count(tail_sketch(x ORDER BY x)) FROM t";
    assertThat(sql(folder, "--url", Postgres.throughTailspec(Postgres.newDatabase()), script))
        .containsIgnoringWhitespaces("tail_count 77");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "| tail_alpha(x, ts)",
        "parserFactory=io.tailspec.calcite.TailspecCalcite#PARSER | tail_alpha(x ORDER BY ts)"
      })
  void anApplicationsOwnConnectionGetsTheFunctionsAndTheTrueOrder(String settings, String call)
      throws SQLException {
    double[] values = Draws.pareto(2000, 1.5, 1);
    try (Db source = Db.open(H2);
        Db own = Db.open("jdbc:calcite:" + requireNonNullElse(settings, ""))) {
      source.load("t", values);
      source.execute("UPDATE t SET ts = DATEADD(NANOSECOND, i, TIMESTAMP '2026-03-08 02:30:00')");
      SchemaPlus root = own.connection().unwrap(CalciteConnection.class).getRootSchema();
      root.add(
          "SALES",
          JdbcSchema.create(
              root, "SALES", JdbcSchema.dataSource(H2, null, null, null), null, null));
      TailspecCalcite.addFunctions(root, Casing.TO_UPPER);
      TailspecCalcite.addFunctions(root, Casing.TO_UPPER);
      double expected = TailIndex.alpha(Spectrum.of(values)).orElseThrow();
      assertThat(own.number("SELECT " + call + " FROM sales.t WHERE i > ?", 0)).isEqualTo(expected);
      assertThat(
              own.number(
                  "SELECT alpha FROM TABLE(tail_fit('SELECT tail_sketch(x ORDER BY ts) FROM sales.t'))"))
          .isEqualTo(expected);
      assertThat(own.number("SELECT COUNT(*) FROM sales.t")).isEqualTo(2000);
      source.execute("DROP TABLE t");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ORACLE", "MYSQL", "JAVA", "SQL_SERVER", "BIG_QUERY"})
  void theFunctionsAreFoundUnderAnyLexicalPolicy(String lex) throws SQLException {
    try (Db db = Db.open("jdbc:tailspec:calcite:lex=" + lex)) {
      assertThat(
              db.number(
                  "SELECT tail_count(tail_sketch(x ORDER BY i)) FROM tail_simulate('pareto', 70)"))
          .isEqualTo(70);
    }
  }

  @Test
  void sqliteHasNoSchemasAndIgnoresCase() throws SQLException {
    double[] values = Draws.pareto(500, 1.5, 1);
    try (Db db = Db.open("jdbc:tailspec:sqlite::memory:")) {
      db.load("Trades", values);
      db.execute(
          "UPDATE trades SET i = i + 10000000000", "CREATE TABLE kept (Part INTEGER, S BLOB)");
      db.execute("UPDATE trades SET ts = i - 10000000000");
      assertThat(db.number("SELECT tail_alpha(x ORDER BY ts) FROM trades"))
          .isEqualTo(TailIndex.alpha(Spectrum.of(values)).orElseThrow());
      db.execute("UPDATE trades SET ts = ts / 2.0");
      assertThat(db.number("SELECT tail_alpha(x ORDER BY ts) FROM trades"))
          .as("keys of which some are integers and some are not")
          .isEqualTo(TailIndex.alpha(Spectrum.of(values)).orElseThrow());
      try (PreparedStatement insert =
          db.connection().prepareStatement("INSERT INTO kept VALUES (10000000000, ?)")) {
        insert.setBytes(
            1,
            db.bytes(
                "SELECT Tail_Sketch(X ORDER BY I) FROM TRADES WHERE CAST(i AS VARCHAR(20)) <> 'ü'"));
        insert.executeUpdate();
      }
      assertThat(
              db.row(
                      "SELECT part, alpha FROM tail_fit('SELECT part, tail_merge(s) FROM kept GROUP BY part')")
                  .values())
          .containsExactly(10_000_000_000L, TailIndex.alpha(Spectrum.of(values)).orElseThrow());
    }
  }

  @Test
  void aBadModelIsOneLineWithoutItsPassword() {
    for (String model :
        List.of(
            "model=inline:{version: '1.0', schemas: [{name: 'a', type: 'jdbc', jdbcUrl: 'jdbc:absent:x?password=hunter2'}]}",
            "model=inline:{version: '1.0', schemas: [{jdbcPassword: 'hunter2', oops",
            "model=absent.json")) {
      SQLException error =
          catchThrowableOfType(SQLException.class, () -> Db.open("jdbc:tailspec:calcite:" + model));
      assertThat(error.getMessage()).doesNotContain("hunter2").hasLineCount(1);
      assertThat(error.getSQLState()).startsWith("08");
    }
  }

  private static String sql(Path folder, String... arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                ChildJvm.java(),
                "-jar",
                Path.of("target/tailspec-all.jar").toAbsolutePath().toString(),
                "sql"));
    command.addAll(List.of(arguments));
    ChildJvm.Outcome outcome =
        ChildJvm.run(new ProcessBuilder(command).directory(folder.toFile()), "");
    assertThat(outcome.err()).isEmpty();
    return outcome.out();
  }
}
