package io.tailspec.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Db;
import io.tailspec.testing.Manual;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the manual's examples on the demo's tables. */
class ManualTest {
  static List<Path> pages() throws IOException {
    List<Path> pages = new ArrayList<>();
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page : Stream.concat(Stream.of(Path.of("README.md")), docs).toList()) {
        if (page.toString().endsWith(".md")
            && !List.of(
                    Manual.POSTGRESQL, Manual.LATENCY, Manual.DRIVER, Manual.SPARK, Manual.TRINO)
                .contains(page)
            && Files.readString(page).contains("```sql")) {
          pages.add(page);
        }
      }
    }
    return pages;
  }

  @ParameterizedTest
  @MethodSource("pages")
  void theExamplesGiveTheirPrintedAnswers(Path page) throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      DemoData.load(db.connection());
      Manual.check(page, db);
    }
  }

  @Test
  @Tag("slow")
  void theValueAtRiskIsBreachedOnTheNikkeiAsOftenAsTheGuideSays() throws IOException, SQLException {
    String guide = Files.readString(Path.of("docs/finance.md"));
    try (Db db = Db.inMemory()) {
      db.load("nikkei", RealData.corpus().get("losses_nikkei"));
      db.execute(
          "CREATE TABLE losses AS SELECT ROW_NUMBER() OVER (ORDER BY ts) AS t, x AS loss FROM nikkei",
          guide.replaceFirst("(?s).*(CREATE TABLE forecasts.*?)```.*", "$1"));
      String breaches =
          "SELECT COUNT(*) FROM forecasts WHERE t > (SELECT MAX(t) FROM losses) - 3900 AND loss > ";

      assertThat(guide)
          .contains(
              "breached %s times, and the scaled one %s times"
                  .formatted(db.value(breaches + "unscaled"), db.value(breaches + "scaled")));
    }
  }
}
