package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Db;
import io.tailspec.testing.LocalSpark;
import java.io.IOException;
import java.sql.SQLException;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The suite on Spark, which has a class path and so a JVM of its own. */
class SparkConformanceIT {
  private static Db h2;
  private static LocalSpark spark;

  @BeforeAll
  static void openEngines() throws SQLException {
    assertThat(ZoneId.systemDefault()).hasToString("America/New_York");
    h2 = Fixture.loadAll(Db.inMemory(), sql -> sql);
    spark = LocalSpark.newSession();
    Fixture.all().forEach(SparkConformanceIT::load);
  }

  @AfterAll
  static void closeH2() throws SQLException {
    h2.close();
  }

  @TestFactory
  Stream<DynamicTest> sparkGivesTheWrittenAnswers() throws IOException {
    return Case.all().stream()
        .filter(
            example ->
                !System.getProperty("tailspec.spark").startsWith("3") || example.isSampled("SPARK"))
        .map(example -> DynamicTest.dynamicTest(example.name(), () -> check(example)));
  }

  private static void check(Case example) throws SQLException {
    // The one word of the suite that Spark spells differently.
    String sql = example.sql().replace("AS DOUBLE PRECISION", "AS DOUBLE");
    new Case(example.name(), example.needs(), sql, example.kind(), example.expected())
        .check("SPARK", spark, h2);
  }

  private static void load(Fixture table) {
    StructType schema = new StructType();
    for (int i = 0; i < table.columns().size(); i++) {
      String type =
          switch (table.types().get(i)) {
            case DECIMAL -> "DECIMAL(12, 2)";
            case TIMESTAMP -> "TIMESTAMP_NTZ";
            case TIMESTAMP_WITH_TIMEZONE -> "TIMESTAMP";
            case VARBINARY -> "BINARY";
            case VARCHAR -> "STRING";
            default -> table.types().get(i).getName();
          };
      schema = schema.add(table.columns().get(i), type);
    }
    List<Row> rows =
        table.rows().stream()
            .map(row -> row.stream().map(v -> v instanceof OffsetDateTime t ? t.toInstant() : v))
            .map(values -> RowFactory.create(values.toArray()))
            .toList();
    // A checkpoint has two partitions, and keeps the optimizer from evaluating the rows itself.
    spark
        .session()
        .createDataFrame(rows, schema)
        .localCheckpoint()
        .createOrReplaceTempView(table.name());
  }
}
