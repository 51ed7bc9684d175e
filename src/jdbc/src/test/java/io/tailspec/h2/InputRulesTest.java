package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import io.tailspec.testing.Naive;
import io.tailspec.testing.Vectors;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every engine must do with each kind of value. */
class InputRulesTest extends InMemoryH2 {
  private static final double[] VALUES = Draws.pareto(3000, 1.5, 1);
  private static final List<String> AGGREGATES =
      List.of(
          "tail_alpha(%s)",
          "tail_sketch(%s ORDER BY i)", "tail_series(%s)", "tail_sketch_at(%s, i)");

  @BeforeEach
  void load() throws SQLException {
    db.load("t", VALUES);
  }

  @Test
  void theHeadlineQueryRunsAsWritten() throws SQLException {
    db.execute(
        "CREATE TABLE trades AS SELECT CASE WHEN i <= 2000 THEN 'A' ELSE 'B' END AS ticker, DATE '2026-01-01' + CAST(MOD((i - 1) / 1000, 2) AS INT) AS day, ts, x AS volume FROM t");
    double[] alphas =
        db
            .rows("SELECT ticker, tail_alpha(volume ORDER BY ts) FROM trades GROUP BY ticker, day")
            .stream()
            .mapToDouble(row -> (Double) List.copyOf(row.values()).get(1))
            .toArray();
    assertThat(alphas).hasSize(3);
    for (int group = 0; group < 3; group++) {
      byte[] sketch =
          Sketch.of(Arrays.copyOfRange(VALUES, 1000 * group, 1000 * (group + 1))).toBytes();
      assertThat(alphas[group])
          .isEqualTo(db.number("SELECT tail_alpha_of(?)", (Object) sketch))
          .isCloseTo(1.5, within(0.4));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TINYINT",
        "SMALLINT",
        "INTEGER",
        "BIGINT",
        "NUMERIC(20, 4)",
        "DECFLOAT",
        "REAL",
        "DOUBLE PRECISION"
      })
  void anyNumericTypeBecomesADouble(String type) throws SQLException {
    double[] expected = Arrays.stream(VALUES).map(x -> Math.min(Math.floor(x), 127)).toArray();
    assertThat(
            db.bytes(
                "SELECT tail_series(CAST(LEAST(FLOOR(x), 127) AS " + type + ") ORDER BY i) FROM t"))
        .isEqualTo(Series.of(expected).toBytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"CAST(x AS VARCHAR)", "ts", "x > 1", "ARRAY[x, x]"})
  void anyOtherTypeIsAnErrorThatSuggestsCastEvenWithNoRows(String value) {
    for (String aggregate : AGGREGATES) {
      assertThat(db.error("22023", "SELECT " + aggregate.formatted(value) + " FROM t WHERE i < 0"))
          .startsWith("tail_")
          .contains("CAST");
    }
    assertThat(db.error("22023", "SELECT tail_alpha(?) FROM t", "1.5")).contains("CAST");
  }

  @Test
  void nullsAreSkippedAndNoRowsGiveNull() throws SQLException {
    double[] even = IntStream.range(0, 1500).mapToDouble(i -> VALUES[2 * i + 1]).toArray();
    assertThat(db.bytes("SELECT tail_series(CASE WHEN MOD(i, 2) = 0 THEN x END ORDER BY i) FROM t"))
        .isEqualTo(Series.of(even).toBytes());
    for (String aggregate : AGGREGATES) {
      assertThat(db.value("SELECT " + aggregate.formatted("NULL") + " FROM t")).isNull();
      assertThat(db.value("SELECT " + aggregate.formatted("x") + " FROM t WHERE i < 0")).isNull();
      assertThat(db.value("SELECT " + aggregate.formatted("x") + " FILTER (WHERE x < 0) FROM t"))
          .isNull();
    }
  }

  @Test
  void scalarsPassNullThroughAndTableFunctionsGiveNoRows() throws SQLException {
    for (String scalar :
        List.of(
            "tail_alpha_of",
            "tail_alpha_low",
            "tail_alpha_high",
            "tail_count",
            "tail_status",
            "tail_json")) {
      assertThat(db.value("SELECT " + scalar + "(NULL)")).isNull();
      assertThat(db.value("SELECT " + scalar + "(tail_sketch(x), NULL) FROM t")).isNull();
    }
    for (String call :
        List.of(
            "tail_fit(NULL)",
            "tail_spectrum(NULL)",
            "tail_simulate(NULL, 5)",
            "tail_fit('SELECT 1, NULL')")) {
      assertThat(db.rows("SELECT * FROM " + call)).isEmpty();
    }
  }

  @Test
  void zerosAndNegativesTakeUpTimeAndVoidOnlyTheirScales() throws SQLException {
    db.execute("UPDATE t SET x = -MOD(i, 2) WHERE i BETWEEN 9 AND 16");
    String sketch = "('SELECT tail_sketch(x ORDER BY i) FROM t')";
    assertThat(db.column("SELECT j FROM tail_spectrum" + sketch + " WHERE y IS NULL"))
        .containsExactly(1, 2, 3);
    assertThat(db.number("SELECT y FROM tail_spectrum" + sketch + " WHERE j = 4"))
        .isCloseTo(Naive.y(db.numbers("SELECT x FROM t ORDER BY i"), 4), within(1e-12));
    assertThat(db.row("SELECT * FROM tail_fit" + sketch))
        .containsEntry("n", 3000L)
        .containsEntry("j1", 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"NaN", "Infinity", "-Infinity"})
  void aValueThatIsNotFiniteNamesTheFunctionAndAFilterThatWorks(String value) throws SQLException {
    db.execute("UPDATE t SET x = '" + value + "' WHERE i = 7");
    for (String aggregate : AGGREGATES) {
      String query = "SELECT " + aggregate.formatted("x") + " FROM t ";
      String message = db.error("22023", query);
      assertThat(message)
          .startsWith(aggregate.substring(0, aggregate.indexOf('(')) + ":")
          .contains(value);
      assertThat(db.value(query + message.substring(message.indexOf("WHERE")))).isNotNull();
    }
  }

  @Test
  void withoutOrderByRowsAreTakenAsTheyArrive() throws SQLException {
    double[] stored = db.numbers("SELECT x FROM t");
    assertThat(db.bytes("SELECT tail_sketch(x) FROM t")).isEqualTo(Sketch.of(stored).toBytes());
    assertThat(db.bytes("SELECT tail_series(x) FROM t")).isEqualTo(Series.of(stored).toBytes());
  }

  @Test
  void distinctIsRefusedAlsoWhereH2WouldDropIt() {
    assertThat(db.error("0AT01", "SELECT tail_alpha(DISTINCT x ORDER BY i) FROM t"))
        .contains("DISTINCT");
    assertThat(db.error("0AT01", "SELECT * FROM (SELECT tail_sketch(DISTINCT x) FROM t)"))
        .contains("DISTINCT");
    assertThat(db.error("0AT01", "SELECT * FROM tail_fit('SELECT tail_sketch(DISTINCT x) FROM t')"))
        .contains("DISTINCT");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void aChangeOfUnitsKeepsAlpha(double factor) throws SQLException {
    for (String query :
        List.of(
            "SELECT tail_alpha(x * ? ORDER BY i) FROM t",
            "SELECT tail_alpha_of(tail_sketch(x * ? ORDER BY i), 'method=cutoff') FROM t",
            "SELECT tail_alpha_of(tail_series(x * ?), 'method=shuffled') FROM t",
            "SELECT tail_alpha_of(tail_merge(s)) FROM (SELECT tail_sketch(x * ? ORDER BY i) s FROM t GROUP BY i / 77)")) {
      assertThat(db.number(query, factor)).as(query).isCloseTo(db.number(query, 1.0), within(1e-9));
    }
    // A histogram's buckets do not move with the units.
    String fromBuckets = "SELECT tail_alpha_of(tail_sketch(x * ?), 'method=shuffled') FROM t";
    assertThat(db.number(fromBuckets, factor))
        .isCloseTo(db.number(fromBuckets, 1.0), within(0.002));
  }

  @Test
  void foreignDamagedAndNewerBytesAreToldApart() {
    byte[] damaged = Vectors.read("sketch");
    damaged[30] ^= 1;
    byte[] newer = Vectors.forge("sketch", bytes -> bytes.put(5, (byte) 4));
    for (String query :
        List.of(
            "SELECT tail_alpha_of(?)",
            "SELECT * FROM tail_fit(?)",
            "SELECT tail_merge(?)",
            "SELECT tail_merge(? ORDER BY x) FROM (VALUES 1) v(x)")) {
      assertThat(db.error("22023", query, (Object) new byte[] {1, 2, 3}))
          .contains("not a Tailspec sketch");
      assertThat(db.error("22023", query, (Object) damaged)).contains("damaged");
      assertThat(db.error("22023", query, (Object) newer)).contains("newer");
    }
    assertThat(db.error("22023", "SELECT tail_alpha(?)", (Object) newer)).contains("tail_alpha_of");
    assertThat(db.error("22023", "SELECT tail_alpha_of(x) FROM t"))
        .contains("must be a sketch", "tail_sketch");
  }

  @Test
  void theSameQueryGivesTheSameAnswer() throws SQLException {
    String query = "SELECT tail_json(tail_sketch(x ORDER BY i)) FROM tail_simulate('max_ar', 5000)";
    try (Db other = Db.inMemory()) {
      assertThat(db.value(query)).isEqualTo(db.value(query)).isEqualTo(other.value(query));
    }
  }

  @Test
  void aQuotientInADerivedTableHasNoEndlessDigits() throws SQLException {
    for (String quotient : List.of("x / 3e0", "x * 1e3 / 3000", "x / (.3E+1)", "1e-0 / 3 * x")) {
      String query =
          "SELECT CAST(q AS VARCHAR), tail_count(s) FROM (SELECT MIN(%1$s) q, tail_sketch(%1$s) s FROM SYSTEM_RANGE(1, 2))";
      assertThat(db.answers(query.formatted(quotient)).get(0).get(0)).matches("0\\.3{15,40}");
    }
  }
}
