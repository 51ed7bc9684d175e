package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.ChildJvm.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher of a fresh copy of the project, through a link, from another folder. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the launcher is a Bash script")
@Tag("slow")
class LauncherIT {
  @TempDir static Path folder;
  private static Path checkout;

  @BeforeAll
  static void theFirstUseBuildsTheJar() throws Exception {
    checkout = Files.createDirectory(folder.resolve("a checkout"));
    for (String part : List.of("tailspec", "pom.xml", ".mvn", "src")) {
      try (Stream<Path> files = Files.walk(Path.of(part))) {
        for (Path file : files.filter(path -> !path.toString().contains("/target")).toList()) {
          Files.copy(file, checkout.resolve(file));
        }
      }
    }
    Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/tailspec"));
    Outcome first = run("", "--version");
    assertThat(first.err()).contains("Building");
    assertThat(first.out()).isEqualTo("tailspec " + System.getProperty("tailspec.version") + "\n");
  }

  @Test
  void aStaleJarIsBuiltAgainOnce() throws Exception {
    Files.setLastModifiedTime(checkout.resolve("target/tailspec-all.jar"), FileTime.fromMillis(0));
    assertThat(run("", "--version").err()).contains("Building");
    assertThat(run("", "--version").err()).isEmpty();
  }

  @Test
  void theLaunchersJarIsTheOneThatTheFullBuildMakes() throws Exception {
    String jar = "target/tailspec-all.jar";
    assertThat(contents(checkout.resolve(jar))).isEqualTo(contents(Path.of(jar)));
  }

  @Test
  void theLaunchersBuildResolvesNoSpark() throws Exception {
    ProcessBuilder build =
        new ProcessBuilder("mvn", "--batch-mode", "--debug", "-Dquick", "compile");
    assertThat(ChildJvm.run(build.directory(checkout.toFile()), "").out())
        .contains("calcite-core", "BUILD SUCCESS")
        .doesNotContain("org.apache.spark", "scala-library");
  }

  @Test
  void theDemoShowsTheQueryAndEstimatesNearTheTruth() throws Exception {
    Outcome demo = run("", "demo");
    assertThat(demo.exit()).as(demo.err()).isZero();
    assertThat(demo.out())
        .contains("SELECT ticker, tail_alpha(volume ORDER BY ts) FROM trades GROUP BY ticker, day");
    List<String[]> rows =
        demo.out()
            .lines()
            .filter(line -> line.contains("2026-"))
            .map(line -> line.split(" +", -1))
            .toList();
    assertThat(rows)
        .hasSize(6)
        .allSatisfy(
            row ->
                assertThat(Double.parseDouble(row[3]) / Double.parseDouble(row[2]))
                    .isBetween(0.9, 1.1));
  }

  @Test
  void sqlRunsEachStatementOnAFileInTheCallersFolder() throws Exception {
    String url = "jdbc:tailspec:h2:./mine";
    assertThat(
            run(
                    "",
                    "sql",
                    "--url",
                    url,
                    "CREATE TABLE t AS SELECT * FROM tail_simulate('pareto', 1500); SELECT ';' AS a")
                .out())
        .isEqualTo("A\n;\n");
    assertThat(folder.resolve("mine.mv.db")).exists();
    assertThat(
            run("", "sql", "--url", url, "SELECT tail_count(tail_sketch(x ORDER BY i)) AS n FROM t")
                .out())
        .isEqualTo("   N\n1500\n");
    assertThat(run("", "sql", "--url", url, "TABLE t").out()).hasLineCount(1501);
  }

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "uses script(1) of util-linux for a terminal")
  void onATerminalSqlLineOpens() throws Exception {
    ProcessBuilder terminal =
        new ProcessBuilder(
            "script",
            "-qec",
            "./link sql --demo --url 'jdbc:tailspec:h2:mem:a;USER=me;PASSWORD=hunter2'",
            "/dev/null");
    terminal.directory(folder.toFile()).environment().put("TERM", "dumb");
    terminal.environment().put("JAVA_OPTS", "-Duser.home=" + folder); // For its history file.
    Outcome shell =
        ChildJvm.run(
            terminal,
            "SELECT REPEAT('x', 300), tail_count(tail_sketch(volume ORDER BY ts)) FROM trades;\n!quit\n");
    assertThat(shell.exit()).as(shell.out()).isZero();
    assertThat(shell.out())
        .contains("sqlline version", "tailspec> ", "120000")
        .doesNotContain("hunter2");
  }

  @Test
  void pipedSqlStopsAtAnErrorAndLosesNoStatement() throws Exception {
    Outcome failed = run("SELECT nothing;\nSELECT 6 * 7;\n", "sql");
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.out()).doesNotContain("42");
    assertThat(run("SELECT 6 * 7 AS a", "sql").out()).isEqualTo(" A\n42\n");
    assertThat(run("SELECT 6 * 7 AS a;\n!quit\n", "sql").exit()).isZero();
  }

  @Test
  void aFailureIsOneLineWithNoPasswordAndANonZeroExit() throws Exception {
    for (Outcome failure :
        List.of(
            run("", "sql", "SELECT tail_alpha('a')"),
            run("", "sql", "CREATE USER me PASSWORD 'hunter2' nonsense"),
            run("", "sql", "--url", "jdbc:nothing://me:hunter2@db?password=hunter2"),
            run("", "sql", "--url", "jdbc:tailspec:h2:relative;PASSWORD=hunter2", "SELECT 1"))) {
      assertThat(failure.exit()).isEqualTo(1);
      assertThat(failure.err()).startsWith("tailspec: ").hasLineCount(1).doesNotContain("hunter2");
    }
    Outcome misuse = run("", "sql", "--password=hunter2");
    assertThat(misuse.exit()).isEqualTo(2);
    assertThat(misuse.err()).contains("Usage").doesNotContain("hunter2");
  }

  private static Outcome run(String input, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(folder.resolve("link").toString()));
    command.addAll(List.of(arguments));
    return ChildJvm.run(new ProcessBuilder(command).directory(folder.toFile()), input);
  }

  private static List<String> contents(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(entry -> entry.getName() + " " + entry.getCrc()).sorted().toList();
    }
  }
}
