package io.tailspec.dialects;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import io.tailspec.testing.Source;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Blob;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each query of integration-tests/dialects must give the rows of its native twin. A case starts
 * with {@code -- NAME}. A name that starts with ! is only run, and one that ends in [refused] must
 * be refused.
 *
 * <p><code>{{x|ts}}</code> is {@code tail_count(tail_sketch(x ORDER BY ts))} through Tailspec, and
 * {@code NULLIF(COUNT(x), 0)} natively. {@code [[a|||b]]} is a through Tailspec, and b natively. A
 * count does not show the order of the rows, so {@code OrderIT} compares whole series.
 */
class DialectsIT {
  private static final Path FOLDER = Path.of("integration-tests/dialects");
  private static final Pattern COUNT = Pattern.compile("(?s)\\{\\{(.*?)\\|([^|]*?)}}");
  private static final Pattern EITHER = Pattern.compile("(?s)\\[\\[(.*?)\\|\\|\\|(.*?)]]");
  private static final String REFUSED = " [refused]";
  private static final String ON_CALCITE = " [Calcite on ";

  @TempDir static Path files;

  @TestFactory
  Stream<DynamicNode> everyQueryAgreesWithItsTwin() {
    // The hard cases change the session, so they get one of their own.
    return Source.chosen().stream()
        .flatMap(
            source ->
                Stream.of(
                    cases(
                        source,
                        source.dialect().equals("mysql") ? "mariadb-everyday" : "%s-corners",
                        "%s-everyday",
                        "common",
                        "%s-manual"),
                    cases(source, "%s-hard")));
  }

  private static DynamicNode cases(Source source, String... names) {
    try {
      String url = source.newDatabase();
      Db db = Db.open(Postgres.throughTailspec(url));
      String database = url.replaceFirst(".*/(\\w+)\\?.*", "$1");
      UnaryOperator<String> localize =
          sql ->
              sql.replace("'trades.", "'" + files + "/trades.")
                  .replace("'[[o|||n]].csv", "'" + files + "/[[o|||n]].csv")
                  .replace("'trades*", "'" + files + "/trades*")
                  .replace("\"postgres\".", "")
                  .replace("`market`", database)
                  .replace("memory.default", "memory." + database);
      db.execute(
          localize
              .apply(Files.readString(FOLDER.resolve(source.dialect() + "-setup.sql")))
              .split(";\\s*\n"));
      List<DynamicTest> tests = new ArrayList<>();
      for (String name : names) {
        Path file = FOLDER.resolve(name.formatted(source.dialect()) + ".sql");
        String text = Files.exists(file) ? localize.apply(Files.readString(file)) : "";
        Stream.of(text.split("(?m)^-- ", -1))
            .skip(1)
            .map(one -> one.split("\n", 2))
            .filter(
                one ->
                    !(one[0].endsWith(" [since PostgreSQL 15]") && Postgres.VERSION.equals("14")))
            .forEach(
                one ->
                    tests.add(
                        DynamicTest.dynamicTest(
                            one[0], () -> check(source, db, one[0], one[1].strip()))));
      }
      return DynamicContainer.dynamicContainer(
          source.name(), tests.stream().onClose(() -> close(db)));
    } catch (IOException | SQLException e) {
      throw new IllegalStateException(source.name(), e);
    }
  }

  private static void check(Source source, Db db, String name, String sql) throws SQLException {
    String label = source + ", " + name;
    String ours =
        EITHER
            .matcher(COUNT.matcher(sql).replaceAll("tail_count(tail_sketch($1 ORDER BY $2))"))
            .replaceAll("$1");
    String twin =
        EITHER.matcher(COUNT.matcher(sql).replaceAll("NULLIF(COUNT($1), 0)")).replaceAll("$2");
    if (name.startsWith("!")) {
      db.execute(sql);
    } else if (name.endsWith(REFUSED) && source != Source.TRINO_WITH_PLUGIN) {
      assertThat(db.error("0AT01", ours)).contains("Tailspec reads the rows");
    } else {
      List<String> expected = rows(db, twin, false);
      try {
        assertThat(rows(db, ours, name.endsWith(ON_CALCITE + source + "]")))
            .as(label)
            .isEqualTo(expected);
      } catch (SQLException e) {
        throw new AssertionError(label + ": " + e.getMessage(), e);
      }
    }
  }

  /** The rows as sorted text, or the count of those that were changed. */
  private static List<String> rows(Db db, String sql, boolean onCalcite) throws SQLException {
    try (Statement statement = db.connection().createStatement()) {
      if (!statement.execute(sql)) {
        return List.of(
            sql.matches("(?s)(INSERT|DELETE).*") ? statement.getUpdateCount() + " rows" : "done");
      }
      List<String> rows = new ArrayList<>();
      ResultSet result = statement.getResultSet();
      assertThat(result.getMetaData().getClass().getName().contains("calcite"))
          .as("Calcite ran " + sql)
          .isEqualTo(onCalcite);
      while (result.next()) {
        StringJoiner row = new StringJoiner(" | ");
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          row.add(text(value instanceof Blob ? result.getBytes(i) : value));
        }
        rows.add(row.toString());
      }
      Collections.sort(rows);
      return rows;
    }
  }

  private static String text(Object value) {
    if (value instanceof Number number) {
      BigDecimal exact = new BigDecimal(number.toString()).stripTrailingZeros();
      return (exact.scale() > 0 ? exact.round(new MathContext(7)).stripTrailingZeros() : exact)
          .toPlainString();
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value instanceof Boolean flag ? (flag ? "1" : "0") : String.valueOf(value);
  }

  private static void close(Db db) {
    try {
      db.close();
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }
}
