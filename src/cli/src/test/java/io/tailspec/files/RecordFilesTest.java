package io.tailspec.files;

import static io.tailspec.cli.ReportFlags.CASES;
import static io.tailspec.cli.ReportFlags.analyse;
import static io.tailspec.testing.Reports.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.tailspec.testing.Db;
import io.tailspec.testing.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet and JSON keep the types and the names that they state. */
class RecordFilesTest {
  private static final Path FILES = Path.of("src/cli/src/test/resources/files");

  @TempDir Path folder;

  @Test
  void parquetsStringsThatLookLikeOneNumberAreTwoGroups() throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      assertThat(Reports.load(CASES.resolve("versions.parquet"), Reports.DETECT, db))
          .singleElement()
          .asString()
          .contains("stays text");
      assertThat(
              db.answers(
                  "SELECT version, ROUND(tail_alpha(x), 2) FROM t GROUP BY version ORDER BY 1"))
          .containsExactly(List.of("1.1", "1.26"), List.of("1.10", "3.25"));
    }
    assertThat(Reports.answers(analyse(CASES.resolve("versions.parquet"), "--by version")))
        .hasSize(2);
    assertThat(number(analyse(CASES.resolve("versions.parquet"), ""), "n")).isEqualTo(6000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {"a": "1.1"} {"a": "1.10"} {"a": "1e3"}          | a~1.1~1.10~1e3
          {"a": "1/2/2024"} {"a": "13/2/2024"}             | a~1/2/2024~13/2/2024
          {"a": "5%"} {"a": "NA"} {"a": "7%"}              | a~5%~NA~7%
          {"a": "2024-03-04T10:00"}                        | a~2024-03-04 10:00:00.0
          {"a": 1.10} {"a": "NA"} {"a": 2}                 | a~1.1~NULL~2.0
          {"a_b": 1, "a": {"b": 2}}                        | a_b,a.b~1,2
          {"a": {"b": 2}} {"A_b": 1}                       | a.b,a_b~2,NULL~NULL,1
          {"a": {"b_c": 1}, "a_b": {"c": 2, "d": 3}}       | a.b_c,a_b.c,a_b_d~1,2,3
          """)
  void jsonKeepsItsStringsAndEachField(String json, String table) throws IOException, SQLException {
    assertThat(Reports.table(Files.writeString(folder.resolve("a.json"), json), Reports.DETECT))
        .isEqualTo(table);
  }

  @Test
  void aStringIsStillReadWhereANumberOrATimeIsAskedFor() throws IOException, SQLException {
    Path file =
        Files.writeString(
            folder.resolve("a.json"),
            "{\"d\": \"13/2/2024\", \"x\": \"1\"} {\"d\": \"2/2/2024\", \"x\": \"10\"} {\"d\": \"1/3/2024\", \"x\": \"2\"}");

    assertThat(
            number(
                analyse(file, "--returns loss --model empirical --quantile 0.5"), "quantile_0.5"))
        .isCloseTo((Math.log(10) - Math.log(2)) / 2, within(1e-9));
  }

  @Test
  void aFieldThatComesTwiceIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "{\"a\": 1, \"a\": 2}");

    assertThatThrownBy(() -> Reports.table(file, Reports.DETECT))
        .hasMessageContaining("Duplicate field 'a'");
  }

  @Test
  void aFolderIsItsFilesInNaturalOrderWithTheirPartitions() throws IOException, SQLException {
    for (String part :
        List.of(
            "site=a%2Fb+c/month=10/0",
            "site=a%2Fb+c/month=2/0",
            "site=__HIVE_DEFAULT_PARTITION__/month=1/0",
            "_temporary/0")) {
      Files.createDirectories(folder.resolve(part).getParent());
      Files.copy(FILES.resolve("zstd.parquet"), folder.resolve(part));
    }
    Files.copy(CASES.resolve("versions.parquet"), folder.resolve("z.parquet"));
    Files.writeString(folder.resolve("_SUCCESS"), "");
    Files.writeString(folder.resolve("README.md"), "Peaks");

    try (Db db = Db.inMemory()) {
      assertThat(Reports.load(folder, Reports.DETECT, db))
          .anyMatch(note -> note.contains("\"README.md\": 1 in all"));
      assertThat(
              db.answers(
                  "SELECT site, \"month\", COUNT(flow), COUNT(version) FROM t GROUP BY site, \"month\" ORDER BY MIN(_ROWID_)"))
          .containsExactly(
              List.of("NULL", "1", "120", "0"),
              List.of("a/b+c", "2", "120", "0"),
              List.of("a/b+c", "10", "120", "0"),
              List.of("NULL", "NULL", "0", "6000"));
    }
    assertThat(Reports.answers(analyse(folder, "--value flow --by site")))
        .extracting(row -> row.get(1))
        .containsExactly("240", "120");
    Files.createDirectory(folder.resolve("_delta_log"));
    assertThatThrownBy(() -> analyse(folder, "--value flow"))
        .hasMessageContaining("may hold deleted rows");
  }

  @Test
  void aFolderWithNoParquetAndGhcnsFixedLayoutAreNamed() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.dly"),
            ("USC00000001199101PRCP" + "   52  X".repeat(30) + "-9999   \n").repeat(40));

    assertThatThrownBy(() -> analyse(file, "")).hasMessageContaining("GHCN-Daily");
    assertThatThrownBy(() -> analyse(folder, ""))
        .hasMessageContaining("folder with no Parquet file");
  }
}
