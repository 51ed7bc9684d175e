package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A series must hold the values in the order in which the database's own ORDER BY gives them. */
class OrderIT extends OnEachSource {
  @SourceTest
  void keysSortAsTheDatabaseSortsThem() throws SQLException {
    List<String> orders =
        new ArrayList<>(
            List.of(
                "i", "word, i", "word DESC, i DESC", "NULLIF(g, 1), -i", "NULLIF(g, 1) DESC, x"));
    orders.addAll(
        switch (source.dialect()) {
          case "postgresql" ->
              List.of(
                  "word COLLATE \"C\" DESC NULLS LAST, i",
                  "ARRAY[g, -i]",
                  "(i * 7 % 300) * INTERVAL '1 hour'",
                  "TIMESTAMP '2000-01-01' - (i - 150) * INTERVAL '1 microsecond'",
                  "CASE g WHEN 0 THEN DATE 'infinity' WHEN 1 THEN DATE '1999-01-01' - i END DESC, i::int2",
                  "CASE g WHEN 0 THEN NULL ELSE (150 - i) * 50000000000000000 END NULLS FIRST, i");
          case "mariadb", "mysql" ->
              List.of(
                  "word COLLATE utf8mb4_bin, i",
                  "FIELD(word, 'b', 'Z') DESC, i",
                  "CAST(~i AS UNSIGNED)");
          case "duckdb" -> List.of("word COLLATE NOCASE.NOACCENT, i", "{'a': g, 'b': -i}");
          case "sqlite" ->
              List.of("word COLLATE NOCASE, i", "CASE g WHEN 0 THEN word ELSE x END, i");
          default ->
              List.of(
                  "word NULLS FIRST, i", "from_unixtime(i, IF(g = 0, 'UTC', 'Asia/Tokyo')) DESC");
        });
    for (String order : orders) {
      double[] expected = db.numbers("SELECT x FROM t WHERE g < 3 ORDER BY " + order);
      assertThat(series("SELECT tail_series(x ORDER BY " + order + ") FROM t"))
          .as(order)
          .containsExactly(expected);
    }
  }

  @SourceTest
  void soDoTheyInEachGroupAndInACorrelatedSubquery() throws SQLException {
    List<double[]> expected = new ArrayList<>();
    for (int g = 0; g < 3; g++) {
      expected.add(db.numbers("SELECT x FROM t WHERE g = " + g + " ORDER BY word DESC, i"));
    }
    String call = "tail_series(x ORDER BY word DESC, i)";
    assertThat(series("SELECT " + call + " FROM t GROUP BY g ORDER BY g"))
        .containsExactlyElementsOf(expected);
    assertThat(
            series(
                "SELECT (SELECT "
                    + call
                    + " FROM t WHERE g = u.k) FROM (SELECT DISTINCT g AS k FROM t) u ORDER BY k"))
        .containsExactlyElementsOf(expected);
  }

  @SourceTest
  void groupsWithTheSameValuesInAnotherOrderKeepTheirOwn() throws SQLException {
    String both = "(SELECT 0 AS k, i, x FROM t UNION ALL SELECT 1, 299 - i, x FROM t)";
    double[] reversed = IntStream.range(0, ROWS).mapToDouble(i -> VALUES[ROWS - 1 - i]).toArray();
    for (String query :
        List.of(
            "SELECT tail_series(x ORDER BY i), COUNT(*) FROM " + both + " b GROUP BY k ORDER BY k",
            "SELECT tail_series(x) FROM (SELECT k, x FROM "
                + both
                + " b ORDER BY i) s GROUP BY k ORDER BY k",
            "SELECT (SELECT tail_series(x ORDER BY i) FROM "
                + both
                + " b WHERE k = u.i) FROM t u WHERE i < 2 ORDER BY i")) {
      assertThat(series(query)).as(query).containsExactly(VALUES, reversed);
    }
  }

  @SourceTest
  void aWindowTakesItsFrameInOrder() throws SQLException {
    List<double[]> frames =
        series(
            "SELECT tail_series(x) OVER (ORDER BY i ROWS BETWEEN 4 PRECEDING AND 1 FOLLOWING) FROM t ORDER BY i");
    assertThat(frames)
        .containsExactlyElementsOf(
            IntStream.range(0, ROWS)
                .mapToObj(
                    i -> Arrays.copyOfRange(VALUES, Math.max(0, i - 4), Math.min(ROWS, i + 2)))
                .toList());
  }
}
