package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.sql.Catalogue;
import io.tailspec.testing.Db;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs every case on every engine, against its written answer and against H2's. */
class ConformanceIT {
  private static final double AGREEMENT = 1e-9;
  private static final Map<Engine, Db> OPEN = new EnumMap<>(Engine.class);

  @BeforeAll
  static void openEngines() throws SQLException {
    assertThat(ZoneId.systemDefault()).hasToString("America/New_York");
    for (Engine engine : Engine.values()) {
      OPEN.put(engine, engine.open());
    }
  }

  @AfterAll
  static void closeEngines() throws SQLException {
    for (Db db : OPEN.values()) {
      db.close();
    }
  }

  @TestFactory
  Stream<DynamicTest> everyEngineGivesTheWrittenAnswers() throws IOException {
    return Case.all().stream()
        .flatMap(
            example ->
                Stream.of(Engine.values())
                    .filter(engine -> engine.canRun(example))
                    .map(
                        engine ->
                            DynamicTest.dynamicTest(
                                engine + ": " + example.name(), () -> check(example, engine))));
  }

  @Test
  void everyFunctionOfTheCatalogueHasACase() throws IOException {
    String suite =
        Case.all().stream()
            .filter(c -> !c.kind().equals("error"))
            .map(Case::sql)
            .collect(Collectors.joining());
    assertThat(suite)
        .contains(Catalogue.functions().stream().map(function -> function.name() + "(").toList());
  }

  private static void check(Case example, Engine engine) {
    Db db = OPEN.get(engine);
    try {
      if (example.kind().equals("error")) {
        String[] expected = example.expected().split(" ", 2);
        assertThat(db.error(expected[0], example.sql()))
            .contains(expected[1])
            .doesNotContain("Error while");
        return;
      }
      List<List<String>> rows = answer(db, example.sql());
      if (example.kind().equals("rows")) {
        assertAgree(rows, example.printedRows());
      } else {
        assertThat(rows).isNotEmpty().anyMatch(row -> !row.contains("NULL"));
        assertAgree(rows, answer(db, example.expected()));
      }
      if (Engine.H2.canRun(example)) {
        assertAgree(rows, answer(OPEN.get(Engine.H2), example.sql()));
      }
    } catch (AssertionError | SQLException e) {
      throw new AssertionError(engine + ", " + example.name() + ": " + e.getMessage(), e);
    }
  }

  private static List<List<String>> answer(Db db, String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    try (Statement statement = db.connection().createStatement();
        ResultSet result = statement.executeQuery(sql)) {
      while (result.next()) {
        List<String> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          Object value = result.getObject(i);
          row.add(
              value instanceof byte[] bytes
                  ? "x" + HexFormat.of().formatHex(bytes)
                  : Objects.toString(value, "NULL"));
        }
        rows.add(row);
      }
    }
    return rows;
  }

  private static void assertAgree(List<List<String>> actual, List<List<String>> expected) {
    assertThat(actual).hasSameSizeAs(expected);
    for (int row = 0; row < actual.size(); row++) {
      assertThat(actual.get(row)).hasSameSizeAs(expected.get(row));
      for (int i = 0; i < actual.get(row).size(); i++) {
        String got = actual.get(row).get(i);
        String wanted = expected.get(row).get(i);
        if (isNumber(got) && isNumber(wanted)) {
          assertThat(Double.parseDouble(got))
              .as("row %d, column %d", row + 1, i + 1)
              .isCloseTo(Double.parseDouble(wanted), withinPercentage(100 * AGREEMENT));
        } else {
          assertThat(got).as("row %d, column %d", row + 1, i + 1).isEqualTo(wanted);
        }
      }
    }
  }

  private static boolean isNumber(String text) {
    return text.matches("-?[\\d.]+([eE][-+]?\\d+)?");
  }
}
