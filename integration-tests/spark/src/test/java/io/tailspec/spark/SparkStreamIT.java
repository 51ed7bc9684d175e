package io.tailspec.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.tailspec.sketch.Series;
import io.tailspec.testing.Answers;
import io.tailspec.testing.LocalSpark;
import io.tailspec.testing.Manual;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.spark.api.java.function.VoidFunction2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Structured Streaming. Each batch is a run of its own, which starts from the checkpoint. */
class SparkStreamIT {
  /** Two tickers in turn, ten seconds apart, whose rows come up to five minutes late. */
  private static final String TRADES =
      """
      SELECT MOD(value, 2) AS ticker, place DIV 2 + 1 AS i, timestamp_seconds(1800000000 + 10 * place) AS ts,
        POWER(65537e0 / MOD((place + 1) * 48271, 65537), 0.6) AS volume
      FROM (SELECT value, value + 30 - 4 * (MOD(value, 32) DIV 2) AS place FROM source)
      """;

  private final LocalSpark stream = LocalSpark.newSession();
  private final LocalSpark batch = LocalSpark.newSession();
  @TempDir Path checkpoint;

  @Test
  void theManualsWindowsAreThoseOfTheBatchQuery() throws Exception {
    manualsViews(500, 4);
    List<Row> closed = new ArrayList<>();
    for (int run = 0; run < 4; run++) {
      closed.addAll(runBatch("TABLE by_window", "append"));
    }
    // The watermark is that of the first three batches, and 360 rows make an hour.
    String expected = "SELECT * FROM by_window WHERE start < timestamp_seconds(1800014400)";
    assertThat(closed)
        .hasSize(8)
        .allMatch(row -> !row.isNullAt(2))
        .containsExactlyInAnyOrderElementsOf(batch.session().sql(expected).collectAsList());
  }

  @Test
  void theManualsRunningSketchIsThatOfTheBatchQuery() throws Exception {
    manualsViews(400, 4);
    List<Row> last = List.of();
    for (int run = 0; run < 4; run++) {
      last = runBatch("TABLE running", "update");
    }
    Answers.assertAgree(
        LocalSpark.answers(
            last.stream().sorted(Comparator.comparing(row -> row.getLong(0))).toList()),
        batch.answers("SELECT * FROM running ORDER BY ticker"));
  }

  @Test
  void rowsWithoutDistinctKeysFollowTheBatches() throws Exception {
    source(3, 3, 4);
    List<Row> last = List.of();
    for (int run = 0; run < 4; run++) {
      last =
          runBatch(
              "SELECT tail_series(value), tail_series(value, value * 0) FROM source", "complete");
    }
    byte[] expected = Series.of(IntStream.range(0, 12).asDoubleStream().toArray()).toBytes();
    assertThat(List.of(last.get(0).get(0), last.get(0).get(1))).containsOnly(expected);
  }

  /** Both checkpoints have four batches, from two JVMs. ../released/make says how they are made. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "integration-tests/released/67358e7/checkpoint.zip",
        "integration-tests/spark/src/test/resources/checkpoint-v2.zip"
      })
  void aStoredCheckpointGoesOn(String archive) throws Exception {
    assumeTrue(stream.isAtLeast("4.3"), "Spark opens no checkpoint of a later Spark");
    try (ZipFile zip = new ZipFile(archive)) {
      for (ZipEntry entry : zip.stream().filter(one -> !one.isDirectory()).toList()) {
        Path file = checkpoint.resolve(entry.getName());
        Files.createDirectories(file.getParent());
        Files.copy(zip.getInputStream(entry), file);
      }
    }
    source(100, 1, 5);
    String query = Files.readString(Path.of("integration-tests/released/stream.sql"));
    String readable = query.replace("tail_sketch_at(x, i)", "tail_json(tail_sketch_at(x, i))");
    Answers.assertAgree(
        LocalSpark.answers(runBatch(readable, "complete")), batch.answers(readable));
  }

  private void manualsViews(int rowsPerBatch, int batches) throws IOException {
    source(rowsPerBatch, 2, batches);
    stream
        .session()
        .sql(TRADES)
        .withWatermark("ts", "10 minutes")
        .createOrReplaceTempView("trades");
    batch.session().sql(TRADES).createOrReplaceTempView("trades");
    String section = Files.readString(Manual.SPARK).replaceFirst("(?s).*## Streams", "");
    Pattern.compile("(?s)```sql\n(.*?)```")
        .matcher(section)
        .results()
        .forEach(block -> List.of(stream, batch).forEach(one -> one.execute(block.group(1))));
  }

  /** The numbers from 0, as a stream and as a table of so many batches. */
  private void source(int rowsPerBatch, int partitions, int batches) {
    stream
        .session()
        .readStream()
        .format("rate-micro-batch")
        .option("rowsPerBatch", rowsPerBatch)
        .option("numPartitions", partitions)
        .load()
        .createOrReplaceTempView("source");
    batch.execute(
        "CREATE TEMP VIEW source AS SELECT id AS value FROM range(" + rowsPerBatch * batches + ")");
  }

  @SuppressWarnings("deprecation") // No other trigger runs just one batch on every release.
  private List<Row> runBatch(String sql, String mode) throws Exception {
    List<Row> written = new ArrayList<>();
    VoidFunction2<Dataset<Row>, Long> sink = (rows, id) -> written.addAll(rows.collectAsList());
    // The writer's own option method has another signature in each major release.
    stream
        .session()
        .conf()
        .set("spark.sql.streaming.checkpointLocation", checkpoint.getParent().toString());
    StreamingQuery query =
        stream
            .session()
            .sql(sql)
            .writeStream()
            .foreachBatch(sink)
            .outputMode(mode)
            .queryName(checkpoint.getFileName().toString())
            .trigger(Trigger.Once())
            .start();
    query.awaitTermination();
    return written;
  }
}
