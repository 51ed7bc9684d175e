import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;

/** Adds two batches of 100 rows to the checkpoint of a query. SparkStreamIT goes on from there. */
final class MakeCheckpoint {
  public static void main(String[] arguments) throws Exception {
    SparkSession spark =
        SparkSession.builder()
            .master("local[1]")
            .config("spark.sql.extensions", "io.tailspec.spark.TailspecExtensions")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 1)
            .getOrCreate();
    spark
        .readStream()
        .format("rate-micro-batch")
        .option("rowsPerBatch", 100)
        .option("numPartitions", 1)
        .load()
        .createOrReplaceTempView("source");
    for (int batch = 0; batch < 2; batch++) {
      spark
          .sql(Files.readString(Path.of(arguments[0])))
          .writeStream()
          .format("noop")
          .outputMode("complete")
          .option("checkpointLocation", arguments[1])
          .trigger(Trigger.Once())
          .start()
          .awaitTermination();
    }
    spark.stop();
  }
}
