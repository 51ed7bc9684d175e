package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.simulate.Simulation;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Missing;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report and sql commands on files, from the jar alone and outside the checkout. */
@Tag("slow")
class ReportCommandIT {
  private static final double[] VALUES =
      DoubleStream.generate(new Simulation(1).frechet(1.5)).limit(2000).toArray();

  @TempDir static Path folder;
  private static Jar jar;
  private static String csv;
  private static String alpha;

  @BeforeAll
  static void exportRows() throws IOException, SQLException {
    jar = Jar.copyInto(folder);
    try (Db db = Db.inMemory()) {
      db.load("t", VALUES);
      db.execute(
          "CALL CSVWRITE('" + folder.resolve("a.csv") + "', 'SELECT ts, x AS \"value\" FROM t')");
      alpha = db.value("SELECT tail_alpha(x ORDER BY ts) FROM t").toString();
    }
    csv = Files.readString(folder.resolve("a.csv"));
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void theDemoAndAReportRunOnEachJava(int release) throws Exception {
    String java = javaOf(release);
    ChildJvm.Outcome demo = ChildJvm.run(jar.command(java, "demo", "-o", "demo.html"), "");
    assertThat(demo.err()).isEmpty();
    assertThat(folder.resolve("demo.html"))
        .content(StandardCharsets.UTF_8)
        .contains("ACME · 2026-01-05");
    ChildJvm.Outcome report =
        ChildJvm.run(
            jar.command(
                java,
                "report",
                "-",
                "--value",
                "value",
                "--order",
                "ts",
                "--format",
                "csv",
                "-o",
                "a.html"),
            csv);
    assertThat(report.err()).isEmpty();
    assertThat(report.out()).contains("\n2000," + alpha + ",");
    assertThat(folder.resolve("a.html")).content(StandardCharsets.UTF_8).contains(alpha);
  }

  @Test
  void aFileIsATableForSqlAndForAReportsQuery() throws Exception {
    assertThat(
            jar.run(
                    "sql",
                    "--csv",
                    "t=a.csv",
                    "SELECT tail_alpha(value ORDER BY ts + INTERVAL '1' HOUR) FROM t")
                .out())
        .contains(alpha);
    assertThat(
            jar.run(
                    "report",
                    "--csv",
                    "t=a.csv",
                    "--query",
                    "TABLE t",
                    "--value",
                    "value",
                    "--order",
                    "ts",
                    "--format",
                    "json")
                .out())
        .contains(alpha);
  }

  @Test
  void theGuideToFloodsPrintsTheColumnsThatItShows() throws Exception {
    Files.copy(RealData.find("rain.csv"), folder.resolve("rain.csv"));
    List<MatchResult> steps =
        Pattern.compile("(?s)```sh\n\\./tailspec(.*?)```\n```text\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/floods.md")))
            .results()
            .toList();
    assertThat(steps).hasSize(3);
    for (MatchResult step : steps) {
      String command = "'" + ChildJvm.java() + "' -jar tailspec-all.jar" + step.group(1);
      assertThat(
              ChildJvm.run(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()), "")
                  .out()
                  .lines()
                  .limit(2))
          .zipSatisfy(
              step.group(2).lines().toList(),
              (printed, shown) -> assertThat(printed).startsWith(shown));
    }
  }

  @Test
  void theJarReadsWorkbooksAndParquet() throws Exception {
    Path files = Path.of("src/cli/src/test/resources/files").toAbsolutePath();
    ChildJvm.Outcome sums =
        jar.run(
            "sql",
            "--sheet",
            "Peaks",
            "--csv",
            "a=" + files.resolve("book.xlsx"),
            "--csv",
            "b=" + files.resolve("zstd.parquet"),
            "SELECT COUNT(*) FROM a NATURAL JOIN b");
    assertThat(sums.err()).isEmpty();
    assertThat(sums.out()).contains("120");
  }

  @Test
  void aHeaderIsTheCallAsItWasWritten() throws Exception {
    assertThat(jar.run("sql", "SELECT tail_alpha(x) FROM SYSTEM_RANGE(1, 2)").out())
        .startsWith("TAIL_ALPHA(X)");
  }

  @Test
  void veryDeepNestingIsOneLine() throws Exception {
    ChildJvm.Outcome deep =
        jar.run("sql", "SELECT tail_alpha(" + "(".repeat(20_000) + "1" + ")".repeat(20_001));
    assertThat(deep.exit()).isOne();
    assertThat(deep.err()).hasLineCount(1).contains("nested too deeply");
  }

  @Test
  void aQueryOfPostgresqlIsOrderedByItsTimes() throws Exception {
    String url = Postgres.newDatabase();
    try (Db db = Db.open(url)) {
      db.load("t", VALUES);
    }
    ChildJvm.Outcome report =
        jar.run(
            "report",
            "--url",
            url,
            "--query",
            "SELECT x, ts::date AS d, ts AT TIME ZONE 'UTC' AS zoned FROM t",
            "--value",
            "x",
            "--order",
            "d",
            "zoned",
            "--format",
            "csv");
    assertThat(report.out()).as(report.err()).contains(alpha);
  }

  @Test
  void aFailureIsOneLineAndLeavesAnOldReportAlone() throws Exception {
    Files.writeString(folder.resolve("bad.csv"), csv + "2030-01-01 00:00:00,\"o\nops\"\n");
    Path old =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("old.html"), "old");
    int closedPort;
    try (ServerSocket ours = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closedPort = ours.getLocalPort();
    }
    Map<String, String> failures =
        Map.of(
            "nothing.csv --value x -o out/new.html",
            "cannot read nothing.csv: no such file",
            "a.csv --value x -o out/new.html",
            "The columns are \"TS\", \"value\"",
            "bad.csv --value value -o out/old.html",
            "line 2002, column \"value\"",
            "a.csv --value value -o a.csv",
            "would overwrite a.csv",
            "a.csv --value value -o a.csv/new.html",
            "its folder does not exist",
            "--url jdbc:tailspec:postgresql://127.0.0.1:"
                + closedPort
                + "/a?password=hunter2 --query q --value x -o out/new.html",
            "refused");
    for (Map.Entry<String, String> failure : failures.entrySet()) {
      ChildJvm.Outcome outcome = jar.run(("report " + failure.getKey()).split(" "));
      assertThat(outcome.exit()).isEqualTo(1);
      assertThat(outcome.out()).isEmpty();
      assertThat(outcome.err())
          .startsWith("tailspec: ")
          .hasLineCount(1)
          .contains(failure.getValue())
          .doesNotContain("hunter2");
    }
    assertThat(old.getParent().toFile().list()).containsExactly("old.html");
    assertThat(old).hasContent("old");
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "uses script(1) of util-linux for a terminal")
  void longWorkShowsProgressOnATerminalOnly() throws Exception {
    String slow =
        "(sleep 2; cat a.csv) | '"
            + ChildJvm.java()
            + "' -jar tailspec-all.jar report - --value value > summary.txt";
    ProcessBuilder terminal =
        new ProcessBuilder("script", "-qec", slow, "/dev/null").directory(folder.toFile());
    assertThat(ChildJvm.run(terminal, "").out())
        .containsPattern("\rStarting \\(\\d+ s\\)")
        .endsWith(" \r");
    assertThat(folder.resolve("summary.txt")).content().contains("2000").doesNotContain("\r");
    assertThat(
            ChildJvm.run(new ProcessBuilder("sh", "-c", slow).directory(folder.toFile()), "").err())
        .isEmpty();
  }

  /** Looks among the JDKs that are installed beside this one. */
  private static String javaOf(int release) throws IOException {
    try (DirectoryStream<Path> homes =
        Files.newDirectoryStream(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : homes) {
        Path facts = home.resolve("release");
        if (Files.exists(facts) && Files.readString(facts).contains("JAVA_VERSION=\"" + release)) {
          return home.resolve("bin/java").toString();
        }
      }
    }
    return Missing.skipOrFail("no Java " + release + " is installed beside this one");
  }
}
