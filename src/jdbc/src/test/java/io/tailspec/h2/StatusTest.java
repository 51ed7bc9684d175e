package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.hill.UpperTail;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusTest extends InMemoryH2 {
  @BeforeEach
  void load() throws SQLException {
    db.load("t", Draws.pareto(8192, 1.5, 2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      x ORDER BY i                                     | ok             | true  | tail_models
      CASE WHEN i <= 32 THEN x END ORDER BY i          | ok             | true  | heavy tail
      CASE WHEN i <= 31 THEN x END ORDER BY i          | too_few_rows   | false | has 31
      CASE WHEN i = 1 THEN x END                       | too_few_rows   | false | has 1
      CASE WHEN i > 2048 THEN x ELSE 0 END ORDER BY i  | too_few_scales | false | zero
      -x ORDER BY i                                    | too_few_scales | false | negative
      0.1e0                                            | flat           | false | equal
      0                                                | flat           | false | equal
      (1 + MOD(i, 2)) * 1e200 ORDER BY i               | flat           | false | no slope
      LEAST(x, 20) ORDER BY i                          | flat           | true  | capped
      x ORDER BY x                                     | sorted         | false | method=shuffled
      FLOOR(x) ORDER BY x DESC                         | sorted         | false | method=shuffled
      x ORDER BY x * (1 + 0.2 * SIN(i))                | sorted         | false | method=shuffled
      x ORDER BY x * (1 + 0.2 * SIN(i)) DESC           | sorted         | false | nearly sorted
      x + i ORDER BY i                                 | sorted         | false | trend
      LN(x) ORDER BY i                                 | light_tail     | true  | no evidence
      """)
  void theStatusSaysWhatWasSeen(String argument, String status, boolean hasAlpha, String message)
      throws SQLException {
    String sketch = "tail_sketch(" + argument + ")";
    for (String options : List.of("", "method=cutoff, j1=1")) {
      Map<String, Object> fit =
          db.row("SELECT * FROM tail_fit(?, ?)", "SELECT " + sketch + " FROM t", options);
      assertThat(fit.get("alpha") != null).as("%s", fit).isEqualTo(hasAlpha);
      if (options.isEmpty() || !hasAlpha) {
        assertThat(fit).containsEntry("status", status);
        assertThat((String) fit.get("message")).contains(message);
      }
    }
    assertThat(db.value("SELECT tail_status(" + sketch + ") FROM t")).isEqualTo(status);
    assertThat(
            db.value(
                "SELECT tail_alpha("
                    + argument
                    + ") IS NOT DISTINCT FROM tail_alpha_of("
                    + sketch
                    + ") FROM t"))
        .isEqualTo(true);
    assertThat(db.value("SELECT tail_theta(" + argument + ") FROM t"))
        .isEqualTo(db.value("SELECT theta FROM tail_fit(?)", "SELECT " + sketch + " FROM t"));
    assertThat(db.value("SELECT tail_json(" + sketch + ") IS JSON OBJECT WITH UNIQUE KEYS FROM t"))
        .isEqualTo(true);
    assertThat(db.rows("SELECT * FROM tail_spectrum(?)", "SELECT " + sketch + " FROM t").toString())
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void anIntervalWithNoUpperEndIsInfinite() throws SQLException {
    assertThat(
            db.number(
                "SELECT tail_alpha_high(tail_sketch(x ORDER BY i), 'method=cutoff, j1=12') FROM t"))
        .isInfinite();
    assertThat(
            (String)
                db.value(
                    "SELECT tail_json(tail_sketch(x ORDER BY i), 'method=cutoff, j1=12') FROM t"))
        .contains("\"alpha_high\":null");
  }

  @Test
  void javasJsonIsThatOfSqlAndHasTheColumnsOfTheFit() throws SQLException {
    byte[] bytes = db.bytes("SELECT tail_series(x ORDER BY i) FROM t");
    Series series = (Series) Sample.fromBytes(bytes);
    String json = TailIndex.toJson(series, AlphaOptions.DEFAULTS.withLevel(0.8));
    assertThat(json).isEqualTo(db.value("SELECT tail_json(?, 'level=0.8')", (Object) bytes));
    db.row("SELECT * FROM tail_fit(?, 'level=0.8')", (Object) bytes)
        .forEach(
            (column, value) ->
                assertThat(json)
                    .contains(
                        '"' + column + "\":" + (value instanceof String ? "\"" : "") + value));
    assertThat(TailIndex.toJson(series, new UpperTail(series).hill(50)))
        .contains("\"theta_high\":1.0,")
        .isEqualTo(db.value("SELECT tail_json(?, 'method=hill, k=50')", (Object) bytes));
  }

  @Test
  void scalesBeyondAGroupAreNoError() throws SQLException {
    assertThat(db.value("SELECT tail_status(tail_sketch(x), 'j1=30') FROM t"))
        .isEqualTo("too_few_scales");
    assertThat(db.value("SELECT j2 FROM tail_fit('SELECT tail_sketch(x) FROM t', ' J2 = 30 ,')"))
        .isEqualTo(13);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      metod=auto               | method, level, j1 and j2
      cutoff                   | method, level, j1 and j2
      p=0.1                    | with method=cutoff
      method=best              | auto, cutoff, shuffled
      method=cutoff, weights=x | gls, wls
      method=cutoff, b=0       | from 1 to 62
      method=cutoff, p=1       | between 0 and 1
      level=95                 | between 0 and 1
      level=NaN                | a number
      j1=2.5                   | whole number
      j1=1e999999999           | whole number
      j1=5, j2=5               | above j1
      j1=1, j1=2               | twice
      """)
  void aBadOptionIsAnErrorThatListsWhatIsValid(String options, String message) {
    assertThat(db.error("22023", "SELECT tail_alpha_of(tail_sketch(x), ?) FROM t", options))
        .contains(message);
  }

  @Test
  void aWrongNumberOfArgumentsShowsTheUsage() {
    assertThat(db.error("42000", "SELECT tail_alpha_of()"))
        .contains("tail_alpha_of(s [, options])");
    assertThat(db.error("42000", "SELECT tail_sketch_at(x) FROM t"))
        .contains("tail_sketch_at(x, position)");
    assertThat(db.error("42000", "SELECT * FROM tail_simulate('pareto')"))
        .contains("tail_simulate(process, n [, seed])");
  }
}
