package io.tailspec.postgresql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Db;
import io.tailspec.testing.Manual;
import io.tailspec.testing.Postgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;

class ManualIT {
  @Test
  void theWorkedExampleGivesItsPrintedAnswers() throws IOException, SQLException {
    try (Db db = Postgres.installed()) {
      Manual.check(Manual.POSTGRESQL, db);
      db.execute(
          Files.readString(Path.of("docs/bi.md"))
              .replaceFirst("(?s).*(CREATE VIEW tails.*?);.*", "$1"));
      assertThat(db.number("SELECT alpha FROM tails WHERE ticker = 'ACME'"))
          .isCloseTo(1.2, within(0.1));
    }
  }

  @Test
  void theGuideToLatenciesGivesItsPrintedAnswers() throws IOException, SQLException {
    try (Db db = Postgres.installed()) {
      Manual.check(Manual.LATENCY, db);
    }
  }
}
