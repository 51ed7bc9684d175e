package io.tailspec.trino;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.entries.Catalogue;
import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Manual;
import io.tailspec.testing.Trino;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The ways to call the plugin, and the types that only Trino has. */
class PluginSyntaxCheck extends OnCluster {
  @Test
  void theManualGivesItsPrintedAnswers() throws IOException, SQLException {
    try (Db db = Db.open(Trino.cluster().newSchema())) {
      Manual.check(Manual.TRINO, db);
    }
  }

  @Test
  void showFunctionsGivesTheHelpOfEach() throws SQLException {
    List<Map<String, Object>> shown = trino.rows("SHOW FUNCTIONS LIKE 'tail%'");
    for (SqlFunction function : Catalogue.functions()) {
      assertThat(shown)
          .filteredOn(row -> row.get("function").equals(function.name()))
          .isNotEmpty()
          .allMatch(row -> row.get("description").toString().endsWith(function.signature().help()));
    }
  }

  /** Trino's own sort is the oracle. The keys are distinct, and often only in their last digit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "CAST(k AS TINYINT)",
        "CAST(k AS REAL) / 7",
        "CASE k WHEN 3 THEN nan() WHEN 4 THEN -infinity() ELSE k * 1e-310 END",
        "CAST(k AS DECIMAL(9, 2))",
        "DECIMAL '12345678901234567890123456789012.345678' + k * 0.000001",
        "date_add('day', k, DATE '1970-01-01')",
        "date_add('millisecond', k, TIME '12:00:00')",
        "CAST(format('23:59:59.9999999999%02d', k + 50) AS TIME(12))",
        "CAST(format('%02d:00:00.%03d +%02d:00', MOD(k + 50, 24), k + 50, MOD(k + 50, 13)) AS TIME(3) WITH TIME ZONE)",
        "CAST(format('%02d:00:00.0000000000%02d -%02d:30', MOD(k + 50, 24), k + 50, MOD(k + 50, 13)) AS TIME(12) WITH TIME ZONE)",
        "CAST(format('1969-12-31 23:59:59.9999%02d', k + 50) AS TIMESTAMP(6))",
        "CAST(format('2026-01-01 00:00:00.0000000%02d', k + 50) AS TIMESTAMP(9))",
        "CAST(format('%d-01-01 00:00:00.00000000%02d00', 2262 + MOD(k, 2) * 600, k + 50) AS TIMESTAMP(12))",
        "CAST(format('2026-11-01 01:00:00.%03d +%02d:00', k + 50, MOD(k + 50, 13)) AS TIMESTAMP(3) WITH TIME ZONE)",
        "CAST(format('1960-11-01 01:00:00.0000000000%02d -0%d:00', k + 50, MOD(k + 50, 3)) AS TIMESTAMP(12) WITH TIME ZONE)",
        "k * INTERVAL '1' SECOND",
        "k * INTERVAL '1' MONTH",
        "chr(IF(k < 0, 128512, 65313) + k)",
        "CAST('a' || chr(k + 49) AS CHAR(3))",
        "xxhash64(to_big_endian_64(k))",
        "CAST(md5(to_big_endian_64(k)) AS UUID)",
        "CAST(md5(to_big_endian_64(k)) AS IPADDRESS)",
        "k > 0, NULLIF(k, 7)",
        "CAST(k AS NUMBER) / 3"
      })
  void keysAsArgumentsSortAsTrinoSortsThem(String keys) throws SQLException {
    if (Trino.isOldest()) {
      keys = keys.replace("NUMBER", "DOUBLE");
    }
    Map<String, Object> row =
        trino.row(
            """
            SELECT tail_series(k, %1$s) AS ours, tail_series(k ORDER BY %1$s) AS theirs
            FROM UNNEST(shuffle(sequence(-40, 40))) t(k)
            """
                .formatted(keys));
    assertThat(values(row.get("ours"))).hasSize(81).containsExactly(values(row.get("theirs")));
  }

  @Test
  void everyNumericTypeIsAValueAndAnArgument() throws SQLException {
    List<String> types =
        new ArrayList<>(
            List.of("TINYINT", "SMALLINT", "INTEGER", "REAL", "DECIMAL(5, 1)", "DECIMAL(38, 9)"));
    if (!Trino.isOldest()) {
      types.add("NUMBER");
    }
    for (String type : types) {
      Map<String, Object> row =
          trino.row(
              """
              SELECT tail_series(k, k) AS s, tail_count(tail_sketch_counts(k, abs(k))) AS n,
                     tail_probability(tail_series(k), CAST(0 AS %1$s), 'model=empirical') AS p
              FROM (SELECT CAST(k AS %1$s) AS k FROM UNNEST(sequence(-49, 50)) t(k))
              """
                  .formatted(type));
      assertThat(values(row.get("s"))).as(type).startsWith(-49, -48).endsWith(50);
      assertThat(row.get("n")).isEqualTo(2500L);
      assertThat((Double) row.get("p")).isCloseTo(0.5, within(0.011));
    }
  }

  @Test
  void groupingSetsAndViewsGiveTheAnswersOfPlainGroups() throws SQLException {
    trino.execute(
        """
        CREATE VIEW v AS
        SELECT g, tail_alpha(x ORDER BY i) AS a, tail_theta(x, i, 'tailspec:desc') FILTER (WHERE many > 9) AS b
        FROM t GROUP BY ROLLUP (g)
        """);
    String calls =
        ", tail_alpha(x ORDER BY i), tail_theta(x ORDER BY i DESC) FILTER (WHERE many > 9)";
    Answers.assertAgree(
        trino.answers("SELECT * FROM v ORDER BY g"),
        h2.answers(
            "(SELECT g"
                + calls
                + " FROM t GROUP BY g ORDER BY g) UNION ALL SELECT NULL"
                + calls
                + " FROM t"));
  }

  /** Each row asks for a result, before and after the rows have outgrown their buffer. */
  @ParameterizedTest
  @ValueSource(
      strings = {"tail_alpha(x)", "tail_alpha(x, many)", "tail_alpha_of(tail_sketch_at(x, i)"})
  void aRunningWindowAgreesWithH2(String call) throws SQLException {
    String sql =
        "SELECT i, "
            + call
            + " OVER (ORDER BY i)"
            + (call.contains("_of") ? ")" : "")
            + " FROM t WHERE i < 700 ORDER BY i";
    Answers.assertAgree(trino.answers(sql), h2.answers(sql));
  }

  @Test
  void aPatternsRowsAreTakenInTheirOrder() throws SQLException {
    Answers.assertAgree(
        trino.answers(
            """
            SELECT a FROM (SELECT * FROM t WHERE i <= 2000)
            MATCH_RECOGNIZE (ORDER BY i MEASURES tail_alpha(x) AS a PATTERN (r+) DEFINE r AS TRUE)
            """),
        h2.answers("SELECT tail_alpha(x ORDER BY i) FROM t WHERE i <= 2000"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      textBlock =
          """
          SELECT tail_alpha(x, ARRAY[i]) FROM t                    | 7  | cannot be ordered here
          SELECT tail_alpha(INTERVAL '1' DAY * i) FROM t           | 7  | CAST(x AS DOUBLE).
          SELECT tail_alpha(x, i, 'tailspec:down') FROM t          | 7  | a direction must be one of
          SELECT tail_sketch_at(x, DATE '2026-01-01') FROM t       | 7  | must be a whole number
          SELECT * FROM UNNEST(tail_fit('SELECT s FROM t'))        | 13 | CROSS JOIN UNNEST(tail_fit(s))
          SELECT cardinality(tail_simulate('pareto', 1e12))        | 13 | at most 2,000,000 rows
          """)
  void aWrongCallIsAUserErrorThatSaysWhy(String sql, int code, String message) {
    SQLException error = catchThrowableOfType(SQLException.class, () -> trino.rows(sql));
    assertThat(error.getMessage()).contains(message);
    assertThat(error.getErrorCode()).isEqualTo(code);
  }
}
