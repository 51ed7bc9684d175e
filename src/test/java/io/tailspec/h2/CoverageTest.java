package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The row for φ = 0.9 and 95% of Table 1 in Stoev and Michailidis. */
class CoverageTest extends InMemoryH2 {
  private static final int PATHS = 400;

  @Test
  void theCutoffIntervalCoversAsOftenAsPublished() throws SQLException {
    db.execute("CREATE TABLE paths (s VARBINARY)");
    try (PreparedStatement insert =
        db.connection().prepareStatement("INSERT INTO paths VALUES (?)")) {
      for (int seed = 0; seed < PATHS; seed++) {
        double[] x = Draws.frechet(32_768 + 200, 1.5, seed);
        for (int i = 1; i < x.length; i++) {
          x[i] = Math.max(0.9 * x[i - 1], x[i]);
        }
        insert.setBytes(1, Sketch.of(Arrays.copyOfRange(x, 200, x.length)).toBytes());
        insert.executeUpdate();
      }
    }
    Map<Integer, Double> published = Map.of(5, 0.123, 6, 0.738, 7, 0.911, 8, 0.941);
    for (Map.Entry<Integer, Double> row : published.entrySet()) {
      double covered =
          db.number(
              "SELECT COUNT(*) FROM paths WHERE 1.5 BETWEEN tail_alpha_low(s, ?1) AND tail_alpha_high(s, ?1)",
              "method=cutoff, j1=" + row.getKey());
      double p = row.getValue();
      double standardError = Math.sqrt(p * (1 - p) * (1.0 / PATHS + 1.0 / 1000));
      assertThat(covered / PATHS)
          .as("j1 = %s", row.getKey())
          .isCloseTo(p, within(3 * standardError));
    }
  }
}
