package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Forgeries;
import io.tailspec.testing.Vectors;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each scenario runs over JDBC in a JVM of its own, with the heap that it names. */
@Tag("slow")
public class SmallHeapIT {
  @ParameterizedTest
  @CsvSource({"damage, 64m", "unordered, 64m", "compact, 64m", "tooLarge, 64m", "seriesLimit, 3g"})
  void theScenarioHolds(String scenario, String heap) throws Exception {
    ChildJvm.Outcome outcome = ChildJvm.run(heap, SmallHeapIT.class, scenario);
    assertThat(outcome.exit()).as(outcome.err()).isZero();
  }

  public static void main(String[] arguments) throws SQLException {
    try (Db db = Db.inMemory()) {
      switch (arguments[0]) {
        case "damage" -> damagedValuesAreRefused(db);
        case "unordered" -> withoutOrderByMemoryDoesNotGrow(db);
        case "compact" -> aRowWithATimeKeyTakesAboutSixteenBytes(db);
        case "tooLarge" -> aGroupTooLargeFailsAndTheDatabaseStaysOpen(db);
        case "seriesLimit" -> aSeriesStopsAtOneHundredMillion(db);
        default -> throw new IllegalArgumentException(arguments[0]);
      }
    }
  }

  private static void damagedValuesAreRefused(Db db) throws SQLException {
    String query = "SELECT tail_count(?)";
    for (String name : Vectors.NAMES) {
      byte[] valid = Vectors.read(name);
      assertThat(db.value(query, (Object) valid)).isNotNull();
      for (int at = 0; at < valid.length; at += at < 4000 ? 1 : 23) {
        db.error("22023", query, (Object) Arrays.copyOf(valid, at));
        // Every other value of each byte of the header, and 5 of each byte beyond it.
        for (int flip = 1; flip < 256; flip += at >= 10 ? 63 : 1) {
          byte[] changed = valid.clone();
          changed[at] ^= (byte) flip;
          db.error("22023", query, (Object) changed);
        }
      }
    }
    for (Forgeries.Forgery forgery : Forgeries.all()) {
      assertThat(db.error("22023", query, (Object) forgery.bytes()))
          .as(forgery.what())
          .contains(forgery.error());
    }
  }

  private static void withoutOrderByMemoryDoesNotGrow(Db db) throws SQLException {
    // The values alone would take 120 MB.
    assertThat(
            db.row(
                    "SELECT ROUND(tail_alpha(x), 1) a, tail_count(tail_sketch(x)) n, tail_count(tail_sketch_at(x, i)) m FROM tail_simulate('pareto', 15000000)")
                .values())
        .containsExactly(1.5, 15_000_000L, 15_000_000L);
  }

  private static void aRowWithATimeKeyTakesAboutSixteenBytes(Db db) throws SQLException {
    // 40 MB at 16 bytes each; at 24 they would not fit.
    assertThat(
            db.number(
                "SELECT tail_alpha(x ORDER BY DATEADD(SECOND, i, TIMESTAMP '2026-01-01 00:00:00')) FROM tail_simulate('pareto', 2500000)"))
        .isBetween(1.4, 1.6);
  }

  private static void aGroupTooLargeFailsAndTheDatabaseStaysOpen(Db db) throws SQLException {
    db.load("kept", 1, 2, 3);
    String endless = " FROM SYSTEM_RANGE(1, 1000000000)";
    for (String query :
        List.of(
            "SELECT tail_alpha(x ORDER BY x)" + endless,
            "SELECT tail_sketch(x ORDER BY 'key' || x)" + endless + " GROUP BY MOD(x, 500)",
            // By x itself H2 would finish each group in turn, and run out of room for its result.
            "SELECT tail_alpha(x)" + endless + " GROUP BY -x",
            "SELECT tail_series(x)" + endless,
            "SELECT tail_sketch_at(x, 2 * x)" + endless,
            "SELECT tail_merge(X'"
                + HexFormat.of().formatHex(Vectors.read("buckets"))
                + "' ORDER BY x)"
                + endless,
            "SELECT tail_alpha(x ORDER BY -x) FROM SYSTEM_RANGE(1, 2800000)",
            "SELECT * FROM tail_fit('SELECT tail_sketch(x ORDER BY x)" + endless + "')")) {
      assertThat(db.error("53200", query)).contains("sketch per period");
      assertThat(db.number("SELECT tail_count(tail_sketch(x ORDER BY i)) FROM kept")).isEqualTo(3);
    }
  }

  private static void aSeriesStopsAtOneHundredMillion(Db db) throws SQLException {
    assertThat(db.error("22023", "SELECT tail_series(x) FROM SYSTEM_RANGE(1, 100000001)"))
        .contains("at most 100,000,000", "sketch");
    assertThat(db.number("SELECT OCTET_LENGTH(tail_series(x)) FROM SYSTEM_RANGE(1, 100000000)"))
        .isEqualTo(800_000_026);
  }
}
