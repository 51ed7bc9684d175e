package io.tailspec.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.spark.SparkException;
import org.apache.spark.SparkThrowable;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A session of the one local[2] Spark that a test JVM has. */
public record LocalSpark(SparkSession session) implements Queries {
  /** Has its own views and settings. */
  public static LocalSpark newSession() {
    return new LocalSpark(
        SparkSession.builder()
            .master("local[2]")
            .config("spark.sql.extensions", "io.tailspec.spark.TailspecExtensions")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.warehouse.dir", "target/spark-warehouse/" + UUID.randomUUID())
            .getOrCreate()
            .newSession());
  }

  @Override
  public void execute(String... statements) {
    for (String sql : statements) {
      session.sql(sql).collect();
    }
  }

  @Override
  public List<Map<String, Object>> rows(String sql, Object... parameters) {
    Dataset<Row> result = session.sql(sql, parameters);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Row row : result.collectAsList()) {
      Map<String, Object> named = new LinkedHashMap<>();
      for (int i = 0; i < row.size(); i++) {
        named.put(result.columns()[i].toLowerCase(Locale.ROOT), row.get(i));
      }
      rows.add(named);
    }
    return rows;
  }

  @Override
  public List<List<String>> answers(String sql) {
    return answers(session.sql(sql).collectAsList());
  }

  public static List<List<String>> answers(List<Row> rows) {
    return Answers.of(rows.stream().map(LocalSpark::values).toList());
  }

  @Override
  public String error(String state, String sql, Object... parameters) {
    Throwable error = catchThrowable(() -> rows(sql, parameters));
    if (!isAtLeast("4.0") && error instanceof SparkException job) {
      error = job.getCause();
    }
    assertThat(error).as("the error from %s", sql).isInstanceOf(SparkThrowable.class);
    assertThat(((SparkThrowable) error).getSqlState()).as(error.getMessage()).isEqualTo(state);
    return error.getMessage();
  }

  public boolean isAtLeast(String release) {
    return session.version().compareTo(release) >= 0;
  }

  /** The bytes that running a query writes to the shuffle, as Spark's own listener counts them. */
  public long shuffledBytes(String sql) throws TimeoutException {
    AtomicLong bytes = new AtomicLong();
    SparkListener counter =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            bytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
          }
        };
    session.sparkContext().listenerBus().waitUntilEmpty();
    session.sparkContext().addSparkListener(counter);
    execute(sql);
    session.sparkContext().listenerBus().waitUntilEmpty();
    session.sparkContext().removeSparkListener(counter);
    return bytes.get();
  }

  private static List<Object> values(Row row) {
    return IntStream.range(0, row.size()).mapToObj(row::get).toList();
  }
}
