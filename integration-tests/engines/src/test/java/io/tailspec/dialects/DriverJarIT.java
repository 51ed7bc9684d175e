package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Spectrum;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Postgres;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.io.TempDir;

/** The driver's own jar, beside a database's driver and nothing else, as a BI tool loads it. */
class DriverJarIT extends OnEachSource {
  private static final Path JAR = Path.of("target/tailspec-jdbc.jar");

  @SourceTest
  void itIsSmallAndBringsNoForeignClass() throws IOException {
    assertThat(Files.size(JAR)).isLessThan(5_000_000);
    try (ZipFile zip = new ZipFile(JAR.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName).filter(name -> !name.endsWith("/")))
          .contains("META-INF/LICENSE.txt", "META-INF/NOTICE.txt")
          .allMatch(name -> name.startsWith("io/tailspec/") || name.startsWith("META-INF/"));
    }
  }

  @SourceTest
  void itNeedsNoCalcite(@TempDir Path folder) throws Exception {
    db.close(); // DuckDB lets one process open a file.
    Path program =
        Files.writeString(
            folder.resolve("App.java"),
            """
            class App { public static void main(String[] a) throws Exception {
              var db = java.sql.DriverManager.getConnection(a[0]);
              var rows = db.createStatement().executeQuery("SELECT alpha FROM tail_fit('SELECT tail_sketch(x ORDER BY i) FROM t')");
              System.out.println(rows.next() ? rows.getDouble(1) : 0);
              System.out.println(db.getMetaData().getFunctions(null, null, "tail_alpha").next());
              try { db.createStatement().executeQuery("SELECT tail_alpha(x) FROM absent"); }
              catch (java.sql.SQLException e) { System.out.println(e.getMessage().contains("absent")); }
              System.exit(0);
            }}
            """);
    Class<?> driver = DriverManager.getDriver(url).getClass();
    String classPath =
        JAR
            + File.pathSeparator
            + Path.of(driver.getProtectionDomain().getCodeSource().getLocation().toURI());
    ChildJvm.Outcome outcome =
        ChildJvm.run(
            new ProcessBuilder(
                ChildJvm.java(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath,
                program.toString(),
                Postgres.throughTailspec(url)),
            "");
    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).as(outcome.err()).hasSize(3).endsWith("true", "true");
    assertThat(Double.parseDouble(lines.get(0)))
        .isCloseTo(TailIndex.alpha(Spectrum.of(VALUES)).orElseThrow(), within(1e-9));
  }
}
