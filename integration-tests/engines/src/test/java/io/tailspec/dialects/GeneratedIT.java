package io.tailspec.dialects;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.math.BigDecimal;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded statements must do through the driver what their twins do on a plain connection. On
 * PostgreSQL the twin is the same text with the functions installed, and elsewhere it has the
 * database's own ordered aggregate. For a long run, set -Dtailspec.statements and -Dtailspec.seed.
 */
@Tag("slow")
class GeneratedIT {
  private static final Pattern EITHER = Pattern.compile("\\[\\[(.*?)\\|\\|\\|(.*?)]]");
  private static final long SEED = Long.getLong("tailspec.seed", 25);

  @ParameterizedTest
  @MethodSource("io.tailspec.testing.Source#chosen")
  void noStatementIsSilentlyDifferent(Source source) throws SQLException {
    String url = source.newDatabase();
    try (Db plain = Db.open(url);
        Db ours = Db.open(Postgres.throughTailspec(url))) {
      if (source == Source.POSTGRESQL) {
        Postgres.install(plain);
      }
      int statements = Integer.getInteger("tailspec.statements", source == Source.TRINO ? 12 : 120);
      List<String> refused = compare(source.dialect(), plain, ours, SEED, statements);
      System.out.println(source + ": refused " + refused.size() + " of " + statements);
      assertThat(refused).hasSizeLessThanOrEqualTo(statements / 20);
    }
  }

  /** Returns the statements that were refused, each with its reason. */
  static List<String> compare(String dialect, Db plain, Db ours, long seed, int statements)
      throws SQLException {
    createTables(dialect, plain, seed);
    if (dialect.equals("mariadb")) {
      // It loses rows when it moves a condition on GROUP_CONCAT into a subquery.
      plain.execute("SET optimizer_switch = 'condition_pushdown_for_derived=off'");
    }
    StatementGenerator generator = new StatementGenerator(dialect, seed);
    List<String> refused = new ArrayList<>();
    for (int done = 0, invalid = 0; done < statements; ) {
      StatementGenerator.Drawn drawn = generator.next();
      String sql = EITHER.matcher(drawn.sql()).replaceAll("$1");
      if (drawn.writes()) {
        resetTargets(dialect, plain);
      }
      List<String> before = rows(plain, "SELECT * FROM kept", false);
      List<String> expected;
      try {
        expected = outcome(plain, EITHER.matcher(drawn.sql()).replaceAll("$2"), drawn, "twin");
      } catch (SQLException refusedNatively) {
        assertThat(++invalid).as(sql + ": " + refusedNatively).isLessThan(10 + statements / 4);
        continue;
      }
      done++;
      try {
        assertThat(outcome(ours, sql, drawn, "kept")).as(sql).isEqualTo(expected);
      } catch (SQLException refusal) {
        assertThat(refusal.getSQLState()).as(sql + ": " + refusal).isEqualTo("0AT01");
        assertThat(rows(plain, "SELECT * FROM kept", false)).as(sql).isEqualTo(before);
        refused.add(sql + ": " + refusal.getMessage());
      }
    }
    return refused;
  }

  /** The rows are stored shuffled, and have NULLs, ties and few distinct values. */
  private static void createTables(String dialect, Db db, long seed) throws SQLException {
    Random random = new Random(seed);
    List<String> rows = new ArrayList<>();
    for (int id = 1; id <= 60; id++) {
      rows.add(
          "(%d, %s, '%c', %d, %s)"
              .formatted(
                  id,
                  id % 13 == 0 ? "NULL" : random.nextInt(4),
                  'a' + random.nextInt(3),
                  random.nextInt(7),
                  id % 11 == 0 ? "NULL" : 1 + random.nextInt(9)));
    }
    Collections.shuffle(rows, random);
    db.execute(
        "CREATE TABLE t (id INTEGER, g INTEGER, h VARCHAR(1), k INTEGER, x INTEGER)",
        "INSERT INTO t VALUES " + String.join(", ", rows),
        "CREATE TABLE u (g INTEGER, w INTEGER)",
        "INSERT INTO u VALUES (0, 3), (1, 1), (3, 5), (7, 2)");
    resetTargets(dialect, db);
  }

  private static void resetTargets(String dialect, Db db) throws SQLException {
    String bytes =
        dialect.equals("postgresql") ? "BYTEA" : dialect.equals("trino") ? "VARBINARY" : "BLOB";
    String text = dialect.equals("postgresql") ? bytes : "VARCHAR(999)";
    for (String table : List.of("kept", "twin")) {
      db.execute(
          "DROP TABLE IF EXISTS " + table,
          "CREATE TABLE %s (a BIGINT, b VARCHAR(9), n BIGINT, s %s)"
              .formatted(table, table.equals("kept") ? bytes : text),
          IntStream.range(0, 5)
              .mapToObj(a -> "(" + a + ", 0)")
              .collect(joining(", ", "INSERT INTO " + table + " (a, n) VALUES ", "")));
    }
  }

  private static List<String> outcome(
      Db db, String sql, StatementGenerator.Drawn drawn, String target) throws SQLException {
    if (drawn.writes()) {
      db.execute(sql);
    }
    return rows(db, drawn.writes() ? "SELECT * FROM " + target : sql, drawn.isOrdered());
  }

  private static List<String> rows(Db db, String sql, boolean isOrdered) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Statement statement = db.connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      StringJoiner labels = new StringJoiner(" ");
      for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
        labels.add(result.getMetaData().getColumnLabel(i));
      }
      while (result.next()) {
        StringJoiner row = new StringJoiner(" | ");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          row.add(text(value instanceof Blob ? result.getBytes(i) : value));
        }
        rows.add(row.toString());
      }
      if (!isOrdered) {
        Collections.sort(rows);
      }
      rows.add(labels.toString());
    }
    return rows;
  }

  private static String text(Object value) {
    if (value instanceof byte[] bytes) {
      return Arrays.stream(((Series) Sample.fromBytes(bytes)).toArray())
          .mapToObj(GeneratedIT::text)
          .collect(joining(","));
    }
    return value instanceof Number number
        ? new BigDecimal(number.toString()).stripTrailingZeros().toPlainString()
        : String.valueOf(value);
  }
}
