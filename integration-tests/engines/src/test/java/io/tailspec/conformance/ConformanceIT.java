package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.sql.entries.Catalogue;
import io.tailspec.testing.Db;
import java.io.IOException;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Runs every case on every engine, against its written answer and against H2's. */
class ConformanceIT {
  private static final Map<Engine, Db> OPEN = new EnumMap<>(Engine.class);

  private static final List<Engine> ENGINES = Engine.chosen();

  @BeforeAll
  static void openEngines() throws SQLException {
    assertThat(ZoneId.systemDefault()).hasToString("America/New_York");
    for (Engine engine : ENGINES) {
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
                ENGINES.stream()
                    .filter(engine -> engine.canRun(example))
                    .filter(engine -> !engine.isSampled() || example.isSampled(engine.name()))
                    .map(
                        engine ->
                            DynamicTest.dynamicTest(
                                engine + ": " + example.name(),
                                () ->
                                    example.check(
                                        engine.name(),
                                        engine.asking(OPEN.get(engine)),
                                        OPEN.get(Engine.H2),
                                        engine::respell))));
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
}
