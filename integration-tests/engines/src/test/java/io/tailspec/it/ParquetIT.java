package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.files.ColumnChoice;
import io.tailspec.files.FileSettings;
import io.tailspec.files.TableFile;
import io.tailspec.files.TemporaryTable;
import io.tailspec.testing.Db;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Parquet files as DuckDB writes them. */
class ParquetIT {
  private static final FileSettings DETECT =
      new FileSettings(null, null, null, null, null, List.of(), null, List.of());
  private static final String ROWS =
      """
      SELECT i, CASE WHEN i % 3 > 0 THEN i / 8 END AS x, CAST(i / 4 AS FLOAT) AS f, CAST(-1.25 * i AS DECIMAL(9, 2)) AS small,
        CAST(1.125 * i AS DECIMAL(30, 3)) AS wide, CAST(4000000000 + i AS UINTEGER) AS unsigned, DATE '1899-12-30' + CAST(i AS INT) AS d,
        TIMESTAMP '1969-12-31 23:59:59.999998' + to_microseconds(i) AS ts, TIMESTAMPTZ '2024-01-01 10:00:00+02' AS zoned,
        TIMESTAMP_NS '2024-01-01 10:00:00.123456789' AS ns, TIME '10:15:01' AS clock, {'id': i % 2, 'name': 'Zü,"r' || chr(10) || 'ich'} AS site, [i] AS list
      FROM range(1, 5001) r (i)
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {"uncompressed", "snappy", "gzip", "zstd, PARQUET_VERSION v2", "lz4_raw", "brotli"})
  void eachCodecAndTypeIsRead(String codec) throws IOException, SQLException {
    try (Db db = Db.inMemory();
        TableFile file = TableFile.open(write(codec), DETECT, ColumnChoice.ALL);
        TemporaryTable unused = TemporaryTable.load(file, "t", db.connection(), line -> {})) {
      assertThat(db.answers("SELECT * FROM t WHERE i = 1").get(0))
          .containsExactly(
              "1",
              "0.125",
              "0.25",
              "-1.25",
              "1.125",
              "4000000001",
              "1899-12-31",
              "1969-12-31 23:59:59.999999",
              "2024-01-01T08:00Z",
              "2024-01-01 10:00:00.123456789",
              "10:15:01",
              "1",
              "Zü,\"r\nich");
      assertThat(
              db.answers(
                  "SELECT COUNT(*), COUNT(x) FROM t WHERE wide = 1.125 * i AND COALESCE(x * 8, i) = i"))
          .hasToString("[[5000, 3334]]");
    }
  }

  @Test
  void onlyTheNamedColumnsAreRead() throws IOException, SQLException {
    try (TableFile file =
        TableFile.open(
            write("snappy"), DETECT, new ColumnChoice(List.of("X", "site.id,d"), true))) {
      assertThat(file.columns().names()).containsExactly("x", "d", "site_id");
    }
  }

  private Path write(String codec) throws SQLException {
    Path file = folder.resolve("a.parquet");
    try (Db duck = Db.open("jdbc:duckdb:")) {
      duck.execute(
          "COPY ("
              + ROWS
              + ") TO '"
              + file
              + "' (FORMAT parquet, ROW_GROUP_SIZE 2048, COMPRESSION "
              + codec
              + ")");
    }
    return file;
  }
}
