package io.tailspec.h2;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchMerger;
import io.tailspec.testing.Draws;
import io.tailspec.testing.InMemoryH2;
import io.tailspec.testing.Naive;
import io.tailspec.testing.Vectors;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RollUpTest extends InMemoryH2 {
  private static final double[] VALUES = Draws.pareto(6000, 1.5, 5);
  private static final List<String> MERGES = List.of("tail_merge(s)", "tail_merge(s ORDER BY day)");

  @BeforeEach
  void load() throws SQLException {
    db.load("t", VALUES);
    db.execute(
        "CREATE VIEW rows_by_day AS SELECT i, x, (i - 1) / 500 AS day FROM t",
        "CREATE TABLE daily AS SELECT day, tail_sketch(x ORDER BY i) AS s FROM rows_by_day GROUP BY day",
        "CREATE TABLE placed AS SELECT day, tail_sketch_at(x, i) AS s FROM rows_by_day GROUP BY day");
  }

  @Test
  void aRollUpOverNothingIsNull() throws SQLException {
    db.execute("CREATE TABLE blank AS SELECT day, CAST(NULL AS VARBINARY) AS s FROM daily");
    for (String merge : MERGES) {
      assertThat(db.value("SELECT " + merge + " FROM blank")).isNull();
      assertThat(db.value("SELECT " + merge + " FROM daily WHERE day < 0")).isNull();
      assertThat(db.value("SELECT " + merge + " FILTER (WHERE day < 0) FROM daily")).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"daily", "placed"})
  void nullAndEmptySketchesAmongGoodOnesChangeNothing(String table) throws SQLException {
    byte[] empty = Vectors.read("empty");
    for (String merge : MERGES) {
      String padded =
          "SELECT "
              + merge
              + " FROM (TABLE "
              + table
              + " UNION ALL SELECT -1, CAST(? AS VARBINARY) UNION ALL SELECT 3, NULL)";
      assertThat(db.bytes(padded, (Object) empty))
          .isEqualTo(db.bytes("SELECT " + merge + " FROM " + table));
    }
    assertThat(
            db.row("SELECT n, status FROM tail_fit((SELECT tail_merge(?)))", (Object) empty)
                .values())
        .containsExactly(0L, "too_few_rows");
  }

  @Test
  void positionedSketchesMergeToTheSinglePass() throws SQLException {
    assertIsSinglePass("SELECT tail_merge(s) FROM placed");
    assertIsSinglePass(
        "SELECT tail_merge(s ORDER BY day DESC) FROM (SELECT MOD(day, 5) AS day, tail_merge(s) AS s FROM placed GROUP BY MOD(day, 5))");
    assertIsSinglePass(
        "SELECT tail_merge(s) FROM (SELECT tail_sketch_at(x, i) AS s FROM t GROUP BY i)");
    assertIsSinglePass("SELECT tail_sketch_at(x, CAST(i AS NUMERIC(9, 2)) ORDER BY x) FROM t");
  }

  @Test
  void addingTodaysRowsToAStoredSketchEqualsRecomputing() throws SQLException {
    db.execute(
        "CREATE TABLE total AS SELECT tail_sketch_at(x, i) AS s FROM rows_by_day WHERE day = 0");
    for (int day = 1; day < 12; day++) {
      db.execute(
          "UPDATE total SET s = (SELECT tail_merge(s) FROM (SELECT s FROM total UNION ALL SELECT tail_sketch_at(x, i) FROM rows_by_day WHERE day = "
              + day
              + "))");
    }
    assertIsSinglePass("SELECT s FROM total");
  }

  @Test
  void aPositionMustBeNewWholeAndPositive() {
    assertThat(
            db.error(
                "22023",
                "SELECT tail_merge(s) FROM (TABLE placed UNION ALL SELECT * FROM placed WHERE day = 3)"))
        .contains("position 1501 was seen twice");
    assertThat(db.error("22023", "SELECT tail_sketch_at(x, LEAST(i, 5999)) FROM t"))
        .contains("position 5999 was seen twice");
    assertThat(db.error("22023", "SELECT tail_sketch_at(x, i - 1) FROM t")).contains("from 1");
    assertThat(db.error("22023", "SELECT tail_sketch_at(x, NULLIF(i, 9)) FROM t")).contains("NULL");
    assertThat(db.error("22023", "SELECT tail_sketch_at(x, i + 0.5) FROM t"))
        .contains("whole number");
    assertThat(db.error("22023", "SELECT tail_sketch_at(x, ts) FROM t")).contains("whole number");
  }

  @Test
  void aLateRowThatMakesPeriodsOverlapIsPooled() throws SQLException {
    db.execute(
        "CREATE TABLE late AS SELECT d AS day, tail_sketch(x ORDER BY i) AS s FROM (SELECT i, x, CASE i WHEN 250 THEN 7 ELSE day END AS d FROM rows_by_day) GROUP BY d");
    for (String merge : MERGES) {
      assertIsPooled("SELECT " + merge + " FROM late");
    }
  }

  @Test
  void oneRowSketchesInOrderAreTheSinglePass() throws SQLException {
    String singles = " FROM (SELECT i, tail_sketch(x) AS s FROM t GROUP BY i)";
    assertIsSinglePass("SELECT tail_merge(s ORDER BY i)" + singles);
    assertIsPooled("SELECT tail_merge(s)" + singles);
  }

  @Test
  void aMergeOfMergesIsPooled() throws SQLException {
    for (String merge : MERGES) {
      assertIsPooled(
          "SELECT "
              + merge
              + " FROM (SELECT MIN(day) AS day, "
              + merge
              + " AS s FROM daily GROUP BY daily.day / 5)");
    }
  }

  @Test
  void bothKindsOfSketchAndSeriesPoolInOneMerge() throws SQLException {
    db.execute(
        "CREATE TABLE mixed AS SELECT * FROM daily WHERE day < 4 UNION ALL SELECT * FROM placed WHERE day BETWEEN 4 AND 9"
            + " UNION ALL SELECT day, tail_series(x ORDER BY i) FROM rows_by_day WHERE day > 9 GROUP BY day");
    for (String merge : MERGES) {
      assertIsPooled("SELECT " + merge + " FROM mixed");
      assertThat((String) db.value("SELECT tail_json(" + merge + ") FROM mixed"))
          .contains("\"kind\":\"sketch\"");
    }
  }

  @Test
  void withoutOrderByTheOrderOfArrivalDoesNotMatter() throws SQLException {
    db.execute(
        "CREATE TABLE backwards AS SELECT day, CAST(s AS BLOB) AS s FROM daily ORDER BY day DESC");
    assertThat(db.column("SELECT day FROM backwards")).startsWith(11L);
    for (String merge : MERGES) {
      assertThat(db.bytes("SELECT " + merge + " FROM backwards"))
          .isEqualTo(db.bytes("SELECT " + merge + " FROM daily"));
    }
  }

  @Test
  void theJsonHoldsTheStateAndItsFit() throws SQLException {
    assertThat((String) db.value("SELECT tail_json(?)", (Object) Vectors.read("positioned")))
        .startsWith(
            "{\"state\":{\"kind\":\"positioned_sketch\",\"version\":1,\"n\":7,\"spectrum\":[{\"j\":1,\"blocks\":3,\"y\":3.0,")
        .contains(
            "{\"from\":9,\"to\":10,\"blocks\":[{\"j\":1,\"max\":16.0}]}",
            "\"zeros\":1,\"largest\":[16.0,8.0,4.0,2.0,1.0,0.5]",
            "\"status\":\"too_few_rows\"");
    Map<String, Object> row =
        db.row(
            "SELECT tail_alpha_of(s) a, tail_json(s) j, tail_json(s) IS JSON ok FROM (SELECT tail_series(x) s FROM t)");
    assertThat((String) row.get("j"))
        .contains("\"kind\":\"series\"", "\"alpha\":" + row.get("a") + ",");
    assertThat(row).containsEntry("ok", true);
  }

  @Test
  void aMergeOfCountsWithOtherSketchesHasAllTheRowsAndNoOrder() throws SQLException {
    assertThat(
            db.bytes(
                "SELECT tail_merge(s) FROM (SELECT tail_sketch_counts(x, 1) AS s FROM t WHERE i <= 1000 UNION ALL SELECT tail_sketch(x ORDER BY i) FROM t WHERE i BETWEEN 1001 AND 2000 UNION ALL SELECT tail_sketch_at(x, i) FROM t WHERE i > 2000)"))
        .isEqualTo(db.bytes("SELECT tail_sketch_counts(x, 1) FROM t"));
  }

  @Test
  void countsOfNoRowsGiveNullAndEqualValuesAreFlat() throws SQLException {
    assertThat(db.value("SELECT tail_sketch_counts(x, 0) FROM SYSTEM_RANGE(1, 3)")).isNull();
    assertThat(db.value("SELECT tail_status(tail_sketch_counts(0.1, x)) FROM SYSTEM_RANGE(1, 99)"))
        .isEqualTo("flat");
  }

  @Test
  void countsSkipNullsAndHaveNoTheta() throws SQLException {
    db.execute(
        "CREATE TABLE counted AS SELECT tail_sketch_counts(v, c) AS s FROM (SELECT FLOOR(x) AS v, COUNT(*) AS c FROM t GROUP BY v UNION ALL VALUES (1e9, 0), (NULL, 7))");
    assertThat(db.bytes("TABLE counted"))
        .isEqualTo(db.bytes("SELECT tail_sketch_counts(FLOOR(x), 1) FROM t"));
    assertThat(db.value("SELECT tail_theta_of(s) FROM counted")).isNull();
    assertThat(db.column("SELECT theta_j FROM tail_spectrum('TABLE counted')")).containsOnlyNulls();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "ORDER BY day", "ORDER BY MOD(day * 7, 12)"})
  void weightedSketchesMergeAsInJavaWhateverTheirOrder(String order) throws SQLException {
    SketchMerger merger = SketchMerger.anyOrder();
    for (int day = 0; day < 12; day++) {
      merger.add(
          Sketch.of(Arrays.copyOfRange(VALUES, 500 * day, 500 * (day + 1))).weighted(day / 4.0));
    }
    assertThat(db.bytes("SELECT tail_merge(tail_weight(s, day / 4.0) " + order + ") FROM daily"))
        .isEqualTo(merger.build().toBytes());
  }

  private void assertIsSinglePass(String query) throws SQLException {
    List<Object> ys = db.column("SELECT y FROM tail_spectrum(?)", query);
    assertThat(ys).hasSize(12);
    for (int j = 1; j <= 12; j++) {
      assertThat((Double) ys.get(j - 1)).isCloseTo(Naive.y(VALUES, j), withinPercentage(1e-10));
    }
  }

  /** Other block boundaries, but all the rows, and a spectrum within the noise of any order's. */
  private void assertIsPooled(String query) throws SQLException {
    assertThat(db.row("SELECT n, status FROM tail_fit(?)", query).values())
        .containsExactly(6000L, "ok");
    for (Map<String, Object> row : db.rows("SELECT * FROM tail_spectrum(?)", query)) {
      int j = (Integer) row.get("j");
      double expected = Naive.shuffledY(VALUES, j);
      assertThat((Double) row.get("y_shuffled")).isCloseTo(expected, within(0.002));
      assertThat((Double) row.get("y"))
          .isCloseTo(expected, within(3 * Math.sqrt(3.42 / (6000 >> j)) / 1.5));
    }
  }
}
