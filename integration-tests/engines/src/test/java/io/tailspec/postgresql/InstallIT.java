package io.tailspec.postgresql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.entries.Catalogue;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Missing;
import io.tailspec.testing.Postgres;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The scripts through psql, as an ordinary user. */
class InstallIT {
  private static final Path UNINSTALL = Postgres.INSTALL.resolveSibling("uninstall.sql");
  private static final String OBJECTS =
      "SELECT (SELECT count(*) FROM pg_proc WHERE proname ~ '^tail') + (SELECT count(*) FROM pg_type WHERE typname ~ '^tail')";

  private record Run(int exit, String output) {}

  private String url;
  private Db db;

  @BeforeEach
  void connect() throws SQLException {
    url = Postgres.newDatabaseForAnalyst();
    db = Db.open(url);
    db.load("t", Draws.pareto(500, 1.5, 1));
  }

  @AfterEach
  void disconnect() throws SQLException {
    db.close();
  }

  @Test
  void theServerIsTheIntendedOneAndTheUserHasNoPowers() throws SQLException {
    assertThat((String) db.value("SHOW server_version")).startsWith(Postgres.VERSION + ".");
    assertThat(
            db.value(
                "SELECT rolsuper OR has_database_privilege(current_database(), 'CREATE') FROM pg_roles WHERE rolname = user"))
        .isEqualTo(false);
  }

  @Test
  void theScriptNamesEveryFileInOrder() throws IOException {
    try (Stream<Path> files = Files.list(Postgres.INSTALL.resolveSibling("src"))) {
      assertThat(Files.readAllLines(Postgres.INSTALL))
          .filteredOn(line -> line.startsWith("\\ir"))
          .isEqualTo(files.sorted().map(file -> "\\ir src/" + file.getFileName()).toList());
    }
  }

  @Test
  void aSecondInstallKeepsViewsAndAnUninstallWaitsForThem() throws Exception {
    assertThat(psql(Postgres.INSTALL))
        .isEqualTo(new Run(0, "Tailspec is installed in the schema public."));
    db.execute(
        "CREATE MATERIALIZED VIEW kept AS SELECT tail_sketch(x ORDER BY ts) AS s, tail_alpha(x ORDER BY ts) AS a FROM t",
        "CREATE VIEW fits AS SELECT a = alpha AND a = tail_alpha_of(s) AS same FROM kept, LATERAL tail_fit(s)",
        "CREATE TABLE saved AS TABLE kept");
    assertThat(db.value("TABLE fits")).isEqualTo(true);
    assertThat(psql(Postgres.INSTALL).exit()).isZero();
    db.execute("REFRESH MATERIALIZED VIEW kept");
    assertThat(db.value("TABLE fits")).isEqualTo(true);

    Run refused = psql(UNINSTALL);
    assertThat(refused.exit()).isNotZero();
    assertThat(refused.output()).contains("view fits depends on");
    assertThat(db.value("TABLE fits")).isEqualTo(true);

    db.execute("DROP MATERIALIZED VIEW kept CASCADE");
    assertThat(psql(UNINSTALL)).isEqualTo(new Run(0, ""));
    assertThat(db.number(OBJECTS)).isZero();
    assertThat(Sample.fromBytes(db.bytes("SELECT s FROM saved")).count()).isEqualTo(500);
    assertThat(psql(UNINSTALL).output()).contains("not installed");
  }

  @Test
  void aFailedInstallLeavesNothing() throws Exception {
    db.execute("CREATE FUNCTION tail_json(s bytea, options text) RETURNS int RETURN 1");
    assertThat(psql(Postgres.INSTALL).exit()).isNotZero();
    assertThat(db.number(OBJECTS)).isOne();
    assertThat(psql(Postgres.INSTALL, "-v", "schema=absent").output()).contains("no schema absent");
  }

  @Test
  void aChosenSchemaWorksWhateverTheSearchPath() throws Exception {
    assertThat(psql(Postgres.INSTALL, "-v", "schema=My Stats").exit()).isZero();
    db.execute(
        "CREATE FUNCTION public.ln(float8) RETURNS float8 RETURN 1",
        "CREATE FUNCTION public.tailspec_log_sum(float8[]) RETURNS float8 RETURN 1",
        "CREATE TEMP TABLE tailspec_spectrum (a int)");
    double alpha = TailIndex.alpha(Spectrum.of(Draws.pareto(500, 1.5, 1))).orElseThrow();
    for (String path : List.of("''", "public, pg_catalog")) {
      db.execute("SET search_path = " + path);
      assertThat(db.number("SELECT \"My Stats\".tail_alpha(x ORDER BY i) FROM public.t"))
          .isCloseTo(alpha, within(1e-9));
    }
    assertThat(
            db.column(
                "SELECT proname FROM pg_proc WHERE proname ~ '^tail(_|spec_final)' AND prokind = 'f' AND proconfig IS NULL"))
        .isEmpty();
    assertThat(psql(UNINSTALL, "-v", "schema=My Stats").exit()).isZero();
    assertThat(db.column("SELECT proname FROM pg_proc WHERE proname ~ '^tail'"))
        .containsExactly("tailspec_log_sum");
  }

  @Test
  void theSourcePassesTheServersOwnChecks() throws SQLException {
    db.execute("SET plpgsql.extra_errors = 'all'");
    Postgres.install(db);
    assertThat(db.value("SELECT status FROM tail_fit((SELECT tail_sketch(x ORDER BY i) FROM t))"))
        .isEqualTo("ok");
  }

  @Test
  void eachFunctionIsCommentedAndListedInTheManual() throws IOException, SQLException {
    Postgres.install(db);
    assertThat(
            db.column(
                "SELECT proname FROM pg_proc WHERE proname ~ '^tail' AND obj_description(oid, 'pg_proc') IS NULL"))
        .isEmpty();
    List<String> table =
        Files.readAllLines(Path.of("docs/postgresql.md")).stream()
            .filter(line -> line.matches("\\| `tail_.* \\| (yes|no).*"))
            .toList();
    for (SqlFunction function : Catalogue.functions()) {
      String row =
          table.stream()
              .filter(line -> line.contains("`" + function.name() + "`"))
              .findFirst()
              .orElseThrow();
      assertThat(
              db.column(
                  "SELECT DISTINCT obj_description(oid, 'pg_proc') FROM pg_proc WHERE proname = ?",
                  function.name()))
          .containsExactly("Tailspec: " + function.signature().help());
      if (!row.contains("` | yes")) {
        String nulls =
            String.join(", ", Collections.nCopies(function.signature().required().size(), "NULL"));
        assertThat(db.error("0AT01", "SELECT " + function.name() + "(" + nulls + ")"))
            .contains(function.name(), "jdbc:tailspec:postgresql:");
      }
    }
  }

  @Test
  void anUpgradeAndAnUninstallNeedNoComments() throws Exception {
    String dropComments =
        """
        DO $$ DECLARE target text; BEGIN
          FOR target IN SELECT 'ROUTINE ' || oid::regprocedure FROM pg_proc WHERE proname ~ '^tail'
            UNION ALL SELECT 'TYPE ' || reltype::regtype FROM pg_class WHERE relname ~ '^tailspec'
          LOOP EXECUTE 'COMMENT ON ' || target || ' IS NULL'; END LOOP;
        END $$""";
    Postgres.install(db);
    db.execute(dropComments);
    assertThat(psql(Postgres.INSTALL).exit()).isZero();
    db.execute(dropComments, "CREATE FUNCTION tail_of_mine() RETURNS int RETURN 1");

    assertThat(psql(UNINSTALL)).isEqualTo(new Run(0, ""));
    assertThat(db.column("SELECT proname FROM pg_proc WHERE proname ~ '^tail'"))
        .containsExactly("tail_of_mine");
    assertThat(db.number(OBJECTS)).isOne();
  }

  /** Its meaning would depend on standard_conforming_strings. */
  @Test
  void noPlainLiteralHasABackslash() throws SQLException {
    Postgres.install(db);
    assertThat(
            db.column(
                "SELECT proname FROM pg_proc WHERE proname ~ '^tail' AND strpos(regexp_replace(prosrc, ?, '', 'g'), chr(92)) > 0",
                "E'[^']*'"))
        .isEmpty();
  }

  @Test
  void theFunctionsRunInParallelWorkersAndIgnoreSettings() throws SQLException {
    Postgres.install(db);
    assertThat(
            db.column(
                "SELECT proname FROM pg_proc WHERE proname ~ '^tail' AND (provolatile, proparallel) <> ('i', 's')"))
        .isEmpty();
    String query =
        "SELECT tail_json(tail_merge(s ORDER BY g)), tail_theta(a) FROM (SELECT i / 200 AS g, tail_sketch(x ORDER BY i) AS s, tail_alpha(x ORDER BY i) AS a FROM t GROUP BY 1) k";
    Map<String, Object> alone = db.row(query);
    db.execute(
        "SET "
            + (Postgres.VERSION.equals("14") ? "force_parallel_mode" : "debug_parallel_query")
            + " = on",
        "SET extra_float_digits = -5",
        "SET bytea_output = escape");
    assertThat(db.column("EXPLAIN (ANALYZE) " + query).toString()).contains("Workers Launched: 1");
    assertThat(db.row(query)).isEqualTo(alone);
  }

  @Test
  void everyNumericTypeIsTakenAndTextNeedsACast() throws SQLException {
    Postgres.install(db);
    Object expected = db.value("SELECT tail_sketch(floor(x) ORDER BY i) FROM t");
    for (String type : List.of("smallint", "integer", "bigint", "real", "numeric(9, 2)")) {
      assertThat(db.value("SELECT tail_sketch(floor(x)::" + type + " ORDER BY i) FROM t"))
          .isEqualTo(expected);
    }
    assertThat(db.error("42883", "SELECT tail_alpha(x::text) FROM t"))
        .contains("explicit type casts");
  }

  @Test
  void whatNeedsJavaPointsToTheDriverAndWorksThere() throws SQLException {
    Postgres.install(db);
    try (Db driver = Db.open(Postgres.throughTailspec(url))) {
      for (String call :
          List.of(
              "tail_alpha_of(#, 'method=hill')",
              "tail_alpha_of(#, 'method=scan, r=3')",
              "tail_alpha_low(#, 'method=cutoff, interval=permutation')",
              "tail_theta_of(#, 'method=runs')",
              "tail_theta_of(#, 'n_out=50')")) {
        String query = "SELECT " + call.replace("#", "tail_series(x ORDER BY i)") + " FROM t";
        assertThat(db.error("0AT01", query)).contains("jdbc:tailspec:postgresql:");
        assertThat(driver.number(query)).isBetween(0.3, 3.0);
      }
    }
    assertThat(db.error("22023", "SELECT * FROM tail_fit('SELECT tail_sketch(x) FROM t')"))
        .contains("LATERAL tail_fit");
  }

  private Run psql(Path script, String... more) throws InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of("psql", "-X", "-d", url.substring("jdbc:".length()), "-f", script.toString()));
    command.addAll(List.of(more));
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return new Run(process.waitFor(), output.strip());
    } catch (IOException e) {
      return Missing.skipOrFail("psql is not installed: " + e.getMessage());
    }
  }
}
