package io.tailspec.jdbc;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import io.tailspec.testing.Db;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a BI tool asks before it runs a query. */
class MetaDataTest {
  private static final String H2 = "jdbc:tailspec:h2:mem:";
  private static final String CALCITE = "jdbc:tailspec:calcite:";
  private static final String SQLITE = "jdbc:tailspec:sqlite::memory:";

  @ParameterizedTest
  @ValueSource(strings = {H2, CALCITE, SQLITE})
  void everyFunctionIsListedOnceWithItsHelp(String url) throws SQLException {
    try (Db db = Db.open(url)) {
      DatabaseMetaData meta = db.connection().getMetaData();
      List<String> listed =
          lines(meta.getFunctions(null, null, "%"), "FUNCTION_NAME", "FUNCTION_TYPE", "REMARKS");
      assertThat(listed)
          .filteredOn(line -> line.startsWith("tail_"))
          .hasSameSizeAs(Catalogue.functions())
          .isSortedAccordingTo(
              Comparator.comparing(
                  line -> url.equals(SQLITE) ? line : line.toUpperCase(Locale.ROOT)));
      assertThat(listed)
          .contains("tail_json 1 tail_json(s [, options]): a sketch and its fit as json.")
          .anyMatch(
              line -> line.startsWith("tail_alpha 1 tail_alpha(x [order by ...]): the tail index"))
          .anyMatch(line -> line.startsWith("tail_fit 2 "));
      Connection connection = db.connection();
      assertThat(
              lines(
                  meta.getFunctions(
                      connection.getCatalog(), connection.getSchema(), "tail\\_s_etch%"),
                  "FUNCTION_NAME"))
          .containsExactly(
              "tail_sketch", "tail_sketch_at", "tail_sketch_buckets", "tail_sketch_counts");
      assertThat(lines(meta.getFunctions(null, "elsewhere", "%"), "FUNCTION_NAME")).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {H2, CALCITE, SQLITE})
  void argumentsAndResultsAreListed(String url) throws SQLException {
    try (Db db = Db.open(url)) {
      DatabaseMetaData meta = db.connection().getMetaData();
      String[] wanted = {"COLUMN_NAME", "COLUMN_TYPE", "TYPE_NAME", "ORDINAL_POSITION"};
      assertThat(lines(meta.getFunctionColumns(null, null, "tail_quantile", null), wanted))
          .containsExactly(" 4 double 0", "s 1 varbinary 1", "p 1 double 2", "options 1 varchar 3");
      assertThat(lines(meta.getFunctionColumns(null, null, "tail_fit", "j%"), wanted))
          .containsExactly("j1 5 integer 5", "j2 5 integer 6");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {H2, CALCITE, SQLITE})
  void resultTypesAreKnownBeforeAQueryRuns(String url) throws SQLException {
    String rows = " FROM tail_simulate('pareto', 100)";
    try (Db db = Db.open(url)) {
      assertThat(
              types(
                  db,
                  "SELECT tail_alpha(x ORDER BY i), tail_sketch(x), tail_count(tail_series(x)), tail_status(tail_sketch(x))"
                      + rows))
          .containsExactly(Types.DOUBLE, Types.VARBINARY, Types.BIGINT, Types.VARCHAR);
      // Running this one would fail, on the repeated position.
      assertThat(
              types(
                  db,
                  "SELECT i, j1, p_value, selected FROM tail_theta_ranges('SELECT MIN(i) AS i, tail_sketch_at(x, 1)"
                      + rows.replace("'", "''")
                      + "')"))
          .containsExactly(Types.BIGINT, Types.INTEGER, Types.DOUBLE, Types.BOOLEAN);
    }
  }

  @Test
  void aViewOverEachTableFunctionHasItsColumnsAndRows() throws SQLException {
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE t AS SELECT MOD(i, 2) AS g, i, x FROM tail_simulate('pareto', 600)");
      for (SqlFunction function : Catalogue.functions()) {
        if (function instanceof TableFunction table && table.takesQuery()) {
          String call =
              table.name() + "('SELECT g, tail_pairs(x, i ORDER BY i) FROM t GROUP BY g')";
          db.execute("DROP VIEW IF EXISTS v", "CREATE VIEW v AS SELECT * FROM " + call);
          assertThat(
                  lines(
                      db.connection().getMetaData().getColumns(null, "PUBLIC", "V", null),
                      "COLUMN_NAME"))
              .isEqualTo(
                  Stream.concat(
                          Stream.of("g"), table.columns().stream().map(TableFunction.Column::name))
                      .toList());
          assertThat(db.answers("SELECT * FROM v WHERE g = 1"))
              .isNotEmpty()
              .isEqualTo(db.answers("SELECT * FROM " + call + " WHERE g = 1"));
        }
      }
    }
  }

  private static List<Integer> types(Db db, String sql) throws SQLException {
    try (PreparedStatement statement = db.connection().prepareStatement(sql)) {
      List<Integer> types = new ArrayList<>();
      for (int i = 1; i <= statement.getMetaData().getColumnCount(); i++) {
        types.add(statement.getMetaData().getColumnType(i));
      }
      return types;
    }
  }

  private static List<String> lines(ResultSet rows, String... columns) throws SQLException {
    List<String> lines = new ArrayList<>();
    try (rows) {
      while (rows.next()) {
        StringJoiner line = new StringJoiner(" ");
        for (String column : columns) {
          line.add(rows.getString(column));
        }
        lines.add(line.toString().toLowerCase(Locale.ROOT));
      }
    }
    assertThat(rows.isClosed()).isTrue();
    return lines;
  }
}
