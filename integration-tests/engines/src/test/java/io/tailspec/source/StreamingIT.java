package io.tailspec.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.sql.SQLException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Reads PostgreSQL from a JVM whose heap could not hold the rows. */
@Tag("slow")
public class StreamingIT {
  @Test
  void rowsAreStreamedAndAGroupTooLargeFailsCleanly() throws Exception {
    ChildJvm.Outcome outcome =
        ChildJvm.run("96m", StreamingIT.class, Postgres.throughTailspec(Postgres.newDatabase()));
    assertThat(outcome.exit()).as(outcome.err()).isZero();
  }

  public static void main(String[] arguments) throws SQLException {
    try (Db db = Db.open(arguments[0])) {
      db.execute(
          "CREATE VIEW many AS SELECT generate_series(1, 4000000) AS x",
          "CREATE VIEW endless AS SELECT generate_series(1, 2000000000) AS x");
      assertThat(db.error("53200", "SELECT tail_series(x) FROM endless"))
          .contains("sketch per period");
      assertThat(db.number("SELECT tail_count(tail_sketch(x)) FROM many")).isEqualTo(4_000_000);
      // The keys alone would fill the heap, so the database must sort.
      assertThat(db.number("SELECT tail_count(tail_sketch(x ORDER BY x % 2, x % 3, -x)) FROM many"))
          .isEqualTo(4_000_000);
    }
  }
}
