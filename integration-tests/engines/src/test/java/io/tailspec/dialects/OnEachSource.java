package io.tailspec.dialects;

import static java.util.stream.Collectors.joining;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/**
 * Gives each {@link SourceTest} a new database of each kind, through our driver, with a small
 * table.
 */
@Timeout(value = 90, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class OnEachSource {
  static final int ROWS = 300;
  static final double[] VALUES = Draws.pareto(ROWS, 1.5, 3);
  static final String COUNT = "tail_count(tail_sketch(x ORDER BY i))";

  Source source;
  String url;
  Db db;

  /** Row i, from 0, has VALUES[i]. The rows are stored shuffled. */
  @BeforeEach
  void createTable(Source chosen) throws SQLException {
    source = chosen;
    url = source.newDatabase();
    db = Db.open(Postgres.throughTailspec(url));
    List<String> words = List.of("'apple'", "'Banana'", "'ápple'", "'b'", "NULL", "'Z'", "'_'");
    db.execute(
        "CREATE TABLE t (i INTEGER, g INTEGER, word VARCHAR(9), x DOUBLE PRECISION)",
        Arrays.stream(Draws.permutation(ROWS, 4))
            .mapToObj(
                i -> "(" + i + ", " + i % 3 + ", " + words.get(i % 7) + ", " + VALUES[i] + "e0)")
            .collect(joining(", ", "INSERT INTO t VALUES ", "")));
  }

  @AfterEach
  @Timeout(value = 10, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void disconnect() throws SQLException {
    db.close();
  }

  /** The values of the series in the first column of each row. */
  List<double[]> series(String sql) throws SQLException {
    List<double[]> all = new ArrayList<>();
    try (Statement statement = db.connection().createStatement();
        ResultSet rows = statement.executeQuery(sql)) {
      while (rows.next()) {
        all.add(((Series) Sample.fromBytes(rows.getBytes(1))).toArray());
      }
    }
    return all;
  }
}
