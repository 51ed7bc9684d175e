package io.tailspec.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Postgres;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to each release, by what integration-tests/released/make kept of it. */
class ReleasedIT {
  private static final Path CURRENT = Postgres.INSTALL.resolveSibling("src");
  private static final String INTERNALS =
      """
      SELECT pg_get_functiondef(oid) FROM pg_proc WHERE proname ~ '^tail' AND prokind = 'f'
      UNION ALL SELECT concat_ws(' ', relname, attnum, attname, atttypid::regtype)
      FROM pg_class c JOIN pg_attribute ON attrelid = c.oid WHERE relname ~ '^tailspec' ORDER BY 1
      """;

  static List<Path> releases() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("integration-tests/released"))) {
      return files.filter(Files::isDirectory).toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyPromisedClassAndMemberIsInTheJar(Path release) throws IOException {
    List<String> promised = Files.readAllLines(release.resolve("api.txt"));
    String jar = "target/tailspec-" + System.getProperty("tailspec.version") + ".jar";
    List<String> command = new ArrayList<>(List.of("-protected", "-constants", "-classpath", jar));
    promised.stream()
        .filter(line -> line.endsWith("{"))
        .map(ReleasedIT::className)
        .forEach(command::add);
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("javap").orElseThrow().run(out, out, command.toArray(String[]::new));

    List<String> now = withOwners(listing.toString().lines().toList());
    List<String> then = withOwners(promised);
    assertThat(then).hasSizeGreaterThan(300);
    assertThat(then.stream().filter(member -> !now.contains(member))).as("missing").isEmpty();
    assertThat(now)
        .as("what implementers would have to add")
        .filteredOn(member -> member.contains(": public abstract "))
        .isSubsetOf(then);
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsH2FileOpensWholeWithOrWithoutTheDriver(Path release, @TempDir Path folder)
      throws IOException, SQLException {
    try (FileSystem zip = FileSystems.newFileSystem(release.resolve("h2.zip"))) {
      Files.copy(zip.getPath("database.mv.db"), folder.resolve("database.mv.db"));
    }
    String file = "h2:" + folder.resolve("database") + ";IFEXISTS=TRUE";
    for (String url :
        List.of("jdbc:" + file, "jdbc:tailspec:" + file, "jdbc:" + file + ";SCHEMA=APP")) {
      try (Db db = Db.open(url)) {
        List<Object> views =
            db.column(
                "SELECT LOWER(table_name) FROM information_schema.views WHERE table_schema = 'PUBLIC'");
        assertThat(views).contains("aggregates", "scalars", "merged", "fits");
        for (Object view : views) {
          List<List<String>> then = db.answers("TABLE public.then_" + view + " ORDER BY 1");
          assertThat(then).isNotEmpty().noneMatch(row -> row.contains("NULL"));
          Answers.assertAgree(db.answers("TABLE public." + view + " ORDER BY 1"), then);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void itsPostgresInstallationBecomesLikeANewOneAndKeepsWhatUsersBuilt(Path release)
      throws IOException, SQLException {
    String url = Postgres.newDatabaseForAnalyst();
    try (FileSystem zip = FileSystems.newFileSystem(release.resolve("postgresql.zip"));
        Db db = Db.open(url);
        Db bystander = Db.open(url);
        Db fresh = Postgres.installed()) {
      Postgres.install(db, zip.getPath("sql/postgresql/src"), UnaryOperator.identity());
      db.load("t", Draws.pareto(900, 1.5, 1));
      db.execute(
          "CREATE MATERIALIZED VIEW daily AS SELECT i / 300 AS day, tail_sketch(x ORDER BY i) AS s, tail_series(x ORDER BY i) AS v FROM t GROUP BY 1",
          "CREATE INDEX ON daily (tail_count(s))",
          "CREATE VIEW fits AS SELECT n, alpha, theta, tail_alpha_of(v) FROM (SELECT tail_merge(s ORDER BY day) AS s, tail_merge(v ORDER BY day) AS v FROM daily) m, LATERAL tail_fit(s)",
          "REVOKE ALL ON ALL ROUTINES IN SCHEMA public FROM PUBLIC",
          "GRANT EXECUTE ON ALL ROUTINES IN SCHEMA public TO pg_monitor");
      String grants =
          "SELECT DISTINCT proacl::text FROM pg_proc WHERE proname IN ('tail_fit', 'tail_alpha', 'tailspec_read')";
      Object granted = db.value(grants);
      List<List<String>> then = bystander.answers("TABLE fits");

      Postgres.install(db);

      assertThat(db.value("SELECT tailspec_version()")).isEqualTo(6);
      assertThat(db.column(INTERNALS)).isEqualTo(fresh.column(INTERNALS));
      assertThat(db.value(grants)).isEqualTo(granted);
      Answers.assertAgree(bystander.answers("TABLE fits"), then);
      db.execute("REFRESH MATERIALIZED VIEW daily");
      Answers.assertAgree(db.answers("TABLE fits"), then);
    }
  }

  @Test
  void aLaterReleaseCanAddAndChangeTypesAndIsNotReplacedByThisOne() throws SQLException {
    try (Db db = Postgres.installed()) {
      db.execute("CREATE VIEW v AS SELECT tail_count(tail_sketch(i)) FROM generate_series(1, 9) i");
      Postgres.install(
          db,
          CURRENT,
          sql ->
              sql.replaceFirst("CONSTANT int := \\d+", "CONSTANT int := 999")
                  .replace(
                      "CREATE TYPE tailspec_line AS (",
                      "CREATE TYPE tailspec_new AS (a int); CREATE TYPE tailspec_line AS (added tailspec_new, "));
      assertThat(db.column(INTERNALS)).contains("tailspec_line 1 added tailspec_new");
      assertThat(db.number("TABLE v")).isEqualTo(9);
      assertThatThrownBy(() -> Postgres.install(db))
          .hasMessageContainingAll("version 999", "uninstall first");
    }
  }

  /** Each member with its class's name, and each class's declaration. */
  private static List<String> withOwners(List<String> listing) {
    List<String> members = new ArrayList<>();
    String owner = "";
    for (String line : listing) {
      owner = line.endsWith("{") ? className(line) : owner;
      // A class may gain interfaces.
      String[] parts = line.strip().replace(" {", "").split(" implements ", 2);
      members.add(owner + ": " + parts[0]);
      for (String type : parts.length > 1 ? List.of(parts[1].split(",\\s*")) : List.<String>of()) {
        members.add(owner + " implements " + type);
      }
    }
    return members;
  }

  private static String className(String declaration) {
    return declaration.replaceFirst(".*? (?:class|interface) ([\\w.$]+).*", "$1");
  }
}
