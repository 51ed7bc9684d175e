package io.tailspec.dialects;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.nio.ByteBuffer;
import java.sql.Blob;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** What a database reduces in plain SQL must be the sketch that its streamed rows give. */
@SourceTest(except = {Source.SQLITE, Source.MARIADB_BY_MYSQLS_DRIVER, Source.MYSQL_8})
@Timeout(value = 180, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReduceIT {
  /** Values, from the row's number i and the uniform u and v. */
  private static final List<String> SHAPES =
      List.of(
          "POWER(u, -0.7)",
          "SIGN(v - 0.5) * (POWER(u, -0.5) - 1)",
          "CASE WHEN v < 0.8 THEN 0 ELSE -LN(u) END",
          "FLOOR(POWER(u, -1.2))",
          "CASE WHEN v < 0.7 THEN 100 ELSE 50 * POWER(u, -0.7) END",
          "-20 - LN(u)",
          "CASE WHEN i = 5 THEN 1e-30 ELSE 1000 + u END",
          "SIGN(v - 0.2) * POWER(2, 2090 * u - 1070)",
          "POWER(2, FLOOR(60 * u) - 30) * (1 + SIGN(v - 0.5) * POWER(2, FLOOR(-53 * v)))",
          "FLOOR(i / 3e0) - 7",
          "1e0 / (i + 1)",
          "CASE WHEN i = 64 THEN 62 ELSE i END",
          "0.1",
          "CASE WHEN v < 0.1 THEN NULL ELSE LEAST(POWER(u, -0.7), 20) END");

  /** Trino sends smaller groups as they are. */
  private static final int LARGE = 4096;

  /** The tables take long to make, so the tests share them. */
  private static final Map<Source, String> URLS = new EnumMap<>(Source.class);

  private Source source;
  private String url;
  private Db streamed;
  private Db reduced;

  @BeforeEach
  void connect(Source chosen) throws SQLException {
    source = chosen;
    boolean isNew = !URLS.containsKey(source);
    url = isNew ? source.newDatabase() : URLS.get(source);
    streamed = source.open(url, "never");
    reduced = source.open(url, "always");
    if (isNew) {
      createTables();
      URLS.put(source, url);
    }
  }

  /** Groups of 2^j - 1, 2^j and 2^j + 1 rows. Each shape has a large group, and some small ones. */
  private void createTables() throws SQLException {
    Random random = new Random(20);
    StringJoiner groups = new StringJoiner(", ");
    int g = 0;
    for (int size = 2; size < LARGE; size *= 2) {
      for (int n = size - 1; n <= size + 1; n++) {
        for (int repeat = size > 128 ? 1 : 4; repeat > 0; repeat--) {
          groups.add("(%d, %d, %d)".formatted(g++, n, random.nextInt(SHAPES.size())));
        }
      }
    }
    for (int shape = 0; shape < SHAPES.size(); shape++) {
      int n = shape < 3 ? 2 * LARGE - 1 + shape : LARGE + shape % 3;
      groups.add("(%d, %d, %d)".formatted(g++, n, shape));
    }
    String draw =
        "(CAST(((i * i + g * 7919) %% 1000003 * (i + %d)) %% 1000003 AS %s) + 0.5) / 1000003";
    String real = source.isMySqlOrMariaDb() ? "DOUBLE" : "DOUBLE PRECISION";
    streamed.execute(
        "CREATE TABLE sizes (g INTEGER, n INTEGER, shape INTEGER)",
        "INSERT INTO sizes VALUES " + groups,
        "CREATE TABLE digits (d BIGINT)",
        IntStream.range(0, 100)
            .mapToObj(d -> "(" + d + ")")
            .collect(joining(", ", "INSERT INTO digits VALUES ", "")),
        "CREATE TABLE t (g INTEGER, n INTEGER, i BIGINT, k BIGINT, x DOUBLE PRECISION)",
        """
        INSERT INTO t SELECT g, n, i, FLOOR(4 * v * v), CASE shape %s END
        FROM (SELECT g, n, i, shape, %s AS u, %s AS v
              FROM sizes JOIN (SELECT 100 * a.d + b.d AS i FROM digits a, digits b) AS numbers ON i < n) AS drawn
        ORDER BY v
        """
            .formatted(
                IntStream.range(0, SHAPES.size())
                    .mapToObj(i -> "WHEN " + i + " THEN " + SHAPES.get(i))
                    .collect(joining(" ")),
                draw.formatted(104729, real),
                draw.formatted(611953, real)),
        "CREATE TABLE few AS SELECT * FROM t WHERE n BETWEEN 63 AND 65");
  }

  @AfterEach
  void disconnect() throws SQLException {
    streamed.close();
    reduced.close();
  }

  @SourceTest
  void orderedRowsGiveTheSameSketchAndAnswers() throws SQLException {
    assertSame(
        """
        SELECT tail_sketch(x ORDER BY i), tail_alpha(x ORDER BY i), tail_theta(x ORDER BY i),
               tail_quantile(tail_sketch(x ORDER BY i), 0.9999), tail_status(tail_sketch(x ORDER BY i)), COUNT(x)
        FROM t GROUP BY g ORDER BY g
        """);
  }

  @SourceTest(only = Source.TRINO) // Only there does it spare the histogram.
  void alphaAloneIsTheSame() throws SQLException {
    assertSame("SELECT tail_alpha(x ORDER BY i) FROM t GROUP BY g ORDER BY g");
  }

  @SourceTest
  void positionsMayStartAnywhereAndLeaveGaps() throws SQLException {
    assertSame(
        """
        SELECT tail_sketch_at(x, i + 1 + g * g + CASE WHEN g % 3 = 0 THEN 4611686018427000000 ELSE 0 END)
        FROM t WHERE (i + g) % 1777 NOT IN (40, 42, 45) AND (n < 300 OR n > 8000 OR g % 4 = 0) GROUP BY g ORDER BY g
        """);
  }

  @SourceTest
  void countsMayBeZeroHugeOrDecimal() throws SQLException {
    assertSame(
        """
        SELECT tail_sketch_counts(x, CAST(k * CASE WHEN i = 9 THEN 1000000000000 ELSE 1 END AS DECIMAL(18, 1)))
        FROM t WHERE n < 300 OR n > 8000 OR g % 4 = 1 GROUP BY g ORDER BY g
        """);
  }

  @SourceTest
  void theOrderIsTheDatabasesOwn() throws SQLException {
    assertSame(
        """
        SELECT tail_sketch(x ORDER BY NULLIF(k, 1) DESC NULLS FIRST, CASE WHEN i % 2 = 0 THEN 'a' ELSE 'B' END, i DESC)
               FILTER (WHERE i <> 3)
        FROM few GROUP BY g ORDER BY g
        """);
    assertSame(
        "SELECT tail_sketch(x) FROM (SELECT * FROM few ORDER BY i DESC) AS s GROUP BY g ORDER BY g");
    if (source != Source.TRINO) {
      // Its rows arrive in no fixed order.
      assertSame("SELECT tail_sketch(x) FROM few GROUP BY g ORDER BY g");
    }
  }

  @SourceTest(except = Source.TRINO) // Its rows arrive in no fixed order.
  void equalKeysKeepTheOrderOfArrival() throws SQLException {
    String query =
        "SELECT tail_sketch(x ORDER BY %s) FROM (SELECT * FROM few ORDER BY i LIMIT 9999) AS s GROUP BY g ORDER BY g";
    assertSame(query.formatted("k"), query.formatted("k, i"));
  }

  @SourceTest
  void groupingSetsNamedQueriesAndParametersWork() throws SQLException {
    String sets = source.isMySqlOrMariaDb() ? "k WITH ROLLUP" : "GROUPING SETS ((k), (n - 63), ())";
    String query =
        "WITH tailspec_coded AS (SELECT * FROM few WHERE i >= ? AND '{rows} $1' <> '') SELECT * FROM (SELECT tail_sketch(x ORDER BY g, i) AS s, "
            + "COUNT(*) AS c, SUM(i) AS o FROM tailspec_coded GROUP BY "
            + sets
            + ") AS q ORDER BY c, o";
    assertThat(reduces(reduced, query.replace("?", "2"))).isTrue();
    assertSame(query, query, 2);
    assertSame("SELECT tail_sketch(x ORDER BY i) FROM few WHERE i < 0");
  }

  @SourceTest
  void storedSketchesMergeIntoTheWhole() throws SQLException {
    String rows = " FROM t WHERE n = 8192";
    reduced.execute(
        "CREATE TABLE pieces AS SELECT tail_sketch_at(x, i + 1) AS s"
            + rows
            + " GROUP BY i < 5003");
    assertSameValue(
        read(streamed, "SELECT tail_merge(s) FROM pieces").get(0).get(0),
        read(streamed, "SELECT tail_sketch_at(x, i + 1)" + rows).get(0).get(0),
        "the merge");
  }

  @SourceTest
  void badRowsGiveTheErrorsThatStreamingGives() throws SQLException {
    List<String> calls =
        new ArrayList<>(
            List.of(
                "tail_sketch_at(x, CASE WHEN i = 7 THEN 20 ELSE i + 1 END)",
                "tail_sketch_at(x, i)",
                "tail_sketch_at(x, NULLIF(i + 1, 9))",
                "tail_sketch_counts(x, CASE WHEN i = 7 THEN -0.5 ELSE 1 END)",
                "tail_sketch_counts(x, i - 1)",
                "tail_sketch_counts(x, 10000000000000)"));
    for (String value :
        source.isMySqlOrMariaDb() ? List.<String>of() : List.of("NaN", "-Infinity")) {
      calls.add(
          "tail_alpha(CASE WHEN i = 7 THEN CAST('"
              + value
              + "' AS DOUBLE PRECISION) ELSE x END ORDER BY i)");
    }
    for (String call : calls) {
      String query = "SELECT " + call + " FROM t WHERE n = 8191";
      assertThat(reduced.error("22023", query)).isEqualTo(streamed.error("22023", query));
    }
  }

  @SourceTest
  void whatNeedsASeriesStreams() throws SQLException {
    String query = "SELECT tail_series(x ORDER BY g, i), tail_alpha(x ORDER BY g, i) FROM few";
    assertThat(reduces(reduced, query)).isFalse();
    assertThat(reduced.answers(query)).isEqualTo(streamed.answers(query));
  }

  @SourceTest
  void autoReducesOnlyLargeInputsOnTrino() throws SQLException {
    try (Db auto = Db.open(Postgres.throughTailspec(url))) {
      assertThat(reduces(auto, "SELECT tail_alpha(x ORDER BY i) FROM few WHERE x > 1")).isFalse();
      String large = "SELECT tail_alpha(x ORDER BY i) FROM t, digits";
      assertThat(reduces(auto, large)).isEqualTo(source == Source.TRINO);
      assertThat(reduces(streamed, large)).isFalse();
    }
  }

  @SourceTest(only = Source.TRINO) // Only there does auto reduce.
  void autoStreamsWhatTrinoLacksTheMemoryToReduce() throws SQLException {
    String tight = url + "&sessionProperties=query_max_memory_per_node:3MB";
    String query = "SELECT tail_count(tail_sketch(x)) FROM t, (VALUES 1, 2, 3)";
    try (Db auto = source.open(tight, "auto");
        Db always = source.open(tight, "always")) {
      assertThatThrownBy(() -> always.value(query)).hasMessageContaining("memory limit");
      assertThat(reduces(auto, query)).isTrue();
      assertThat(auto.number(query)).isEqualTo(3 * streamed.number("SELECT COUNT(x) FROM t"));
    }
  }

  @SourceTest
  void aLargeGroupComesBackInFewRows() throws SQLException {
    String query = "SELECT tail_sketch(x ORDER BY g, i) FROM t WHERE n > 8000";
    assertSame(query);
    String plan = (String) reduced.value("EXPLAIN PLAN FOR " + query);
    String[] statements = plan.split(";\n", -1);
    assertThat(statements).hasSize(2);
    // For each sign 576 buckets and 64 values; zero; and for each scale its sums and a tile.
    assertThat(streamed.rows(statements[0]))
        .hasSizeBetween(2 * 64, 2 * (576 + 64) + 1 + 2 * 15 + 15);
  }

  @SourceTest(except = {Source.TRINO, Source.MYSQL_9}) // It has no sequences.
  void theReductionScansTheRowsOnce() throws SQLException {
    String next = source == Source.MARIADB ? "nextval(scanned)" : "nextval('scanned')";
    reduced.execute("CREATE SEQUENCE scanned");
    reduced.value("SELECT tail_sketch(x ORDER BY g, i) FROM few WHERE " + next + " > -i");
    // The query itself is the other scan.
    assertThat(reduced.number("SELECT " + next))
        .isEqualTo(2 * reduced.number("SELECT COUNT(*) FROM few") + 1);
  }

  @SourceTest
  void theSettingMayBeAPropertyAndIsChecked() throws SQLException {
    Properties settings = new Properties();
    settings.setProperty("tailspecReduce", "ALWAYS");
    try (Db db = new Db(DriverManager.getConnection(Postgres.throughTailspec(url), settings))) {
      assertThat(reduces(db, "SELECT tail_theta(x ORDER BY i) FROM few")).isTrue();
    }
    assertThat(settings).containsKey("tailspecReduce");
    assertThatThrownBy(() -> source.open(url, "yes"))
        .hasMessage("tailspecReduce must be auto, always or never");
  }

  private static boolean reduces(Db db, String query) throws SQLException {
    return ((String) db.value("EXPLAIN PLAN FOR " + query)).contains("AS offsets");
  }

  private void assertSame(String query) throws SQLException {
    assertSame(query, query);
  }

  private void assertSame(String query, String twin, Object... parameters) throws SQLException {
    if (parameters.length == 0) {
      assertThat(reduces(reduced, query)).isTrue();
    }
    List<List<Object>> expected = read(streamed, twin, parameters);
    List<List<Object>> actual = read(reduced, query, parameters);
    assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
    for (int row = 0; row < expected.size(); row++) {
      for (int column = 0; column < expected.get(row).size(); column++) {
        assertSameValue(
            actual.get(row).get(column),
            expected.get(row).get(column),
            "row " + row + ", column " + column);
      }
    }
  }

  private static void assertSameValue(Object actual, Object expected, String place) {
    if (expected instanceof byte[] wanted && actual instanceof byte[] found) {
      assertThat(found).as(place).hasSameSizeAs(wanted);
      // Only the sums of logarithms may differ, by rounding. See docs/format.md.
      int sums = wanted[5] == 1 ? 21 : 29;
      ByteBuffer mended = ByteBuffer.wrap(found);
      for (int j = 0; wanted[4] != 4 && j < wanted[sums - 1]; j++) {
        double sum = ByteBuffer.wrap(wanted).getDouble(sums + 8 * j);
        assertThat(mended.getDouble(sums + 8 * j))
            .as(place)
            .isCloseTo(sum, within(1e-9 + 1e-13 * Math.abs(sum)));
        mended.putDouble(sums + 8 * j, sum);
      }
      assertThat(Arrays.mismatch(found, 0, found.length - 8, wanted, 0, wanted.length - 8))
          .as(place)
          .isEqualTo(-1);
    } else if (expected instanceof Double wanted
        && actual instanceof Double found
        && Double.isFinite(wanted)) {
      assertThat(found).as(place).isCloseTo(wanted, within(1e-9 * Math.abs(wanted)));
    } else {
      assertThat(actual).as(place).isEqualTo(expected);
    }
  }

  private static List<List<Object>> read(Db db, String query, Object... parameters)
      throws SQLException {
    List<List<Object>> rows = new ArrayList<>();
    try (PreparedStatement statement = db.connection().prepareStatement(query)) {
      for (int i = 0; i < parameters.length; i++) {
        statement.setObject(i + 1, parameters[i]);
      }
      try (ResultSet result = statement.executeQuery()) {
        while (result.next()) {
          List<Object> row = new ArrayList<>();
          for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
            Object value = result.getObject(i);
            row.add(value instanceof Blob ? result.getBytes(i) : value);
          }
          rows.add(row);
        }
      }
    }
    return rows;
  }
}
