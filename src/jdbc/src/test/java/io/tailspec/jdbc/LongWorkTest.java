package io.tailspec.jdbc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.tailspec.testing.Cancelling;
import io.tailspec.testing.Db;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The estimators that take long can be stopped, on H2 and on Calcite. */
@Timeout(120)
@ParameterizedClass
@ValueSource(strings = {"jdbc:tailspec:h2:mem:", "jdbc:tailspec:calcite:"})
@Tag("slow")
class LongWorkTest {
  @Parameter String url;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT tail_theta_of(tail_series(x), 'n_out=100000') FROM #",
        "SELECT tail_alpha_of(tail_series(x), 'method=scan, scans=100000') FROM #",
        "SELECT tail_alpha_low(tail_series(x), 'method=cutoff, interval=permutation, n_out=100000') FROM #",
        "SELECT * FROM tail_theta_boxplot('SELECT tail_series(x) FROM @', 'n_out=100000')",
        "SELECT * FROM tail_fit('SELECT tail_sketch(x) FROM tail_simulate(''pareto'', 1e15)')",
        "SELECT tail_rate(tail_series(x), 'scans=100000') FROM tail_fit('SELECT tail_sketch(1)') f, #"
      })
  void longWorkStopsOnCancelAndOnTimeOut(String template) throws Exception {
    String rows = "tail_simulate('pareto', 500000)";
    String query = template.replace("#", rows).replace("@", rows.replace("'", "''"));
    try (Db db = Db.open(url);
        Statement statement = db.connection().createStatement()) {
      Cancelling.assertStops(statement, () -> statement.executeQuery(query));
      statement.setQueryTimeout(1);
      assertThatThrownBy(() -> statement.executeQuery(query))
          .isInstanceOf(SQLTimeoutException.class);
      assertThat(db.number("SELECT tail_count(tail_sketch(x)) FROM tail_simulate('pareto', 120)"))
          .isEqualTo(120);
    }
  }
}
