package io.tailspec.spark;

import io.tailspec.internal.compute.Cancellation;
import java.sql.SQLException;
import java.util.Map;
import org.apache.spark.SparkThrowable;
import org.apache.spark.TaskContext;

/** One of our errors with its SQLState. PySpark prints this superclass without a Java trace. */
final class SparkFailure extends IllegalArgumentException implements SparkThrowable {
  private static final long serialVersionUID = 1;

  private final String state;

  SparkFailure(SQLException error) {
    super(
        String.valueOf(error.getMessage())
            .replace("AS DOUBLE PRECISION", "AS DOUBLE")
            .replace(
                "the JVM more memory with -Xmx", "Spark more memory with spark.executor.memory"));
    state = String.valueOf(error.getSQLState());
  }

  /** Runs work, and turns its error into one that Spark shows as it is. */
  static <T> T reporting(Cancellation.Work<T, SQLException> work) {
    try {
      return work.run();
    } catch (SQLException e) {
      throw new SparkFailure(e);
    }
  }

  /** Likewise for long work, which stops when its task is killed. */
  static <T> T watching(Cancellation.Work<T, SQLException> work) {
    TaskContext task = TaskContext.get();
    return reporting(
        task == null ? work : () -> Cancellation.watching(task::killTaskIfInterrupted, work));
  }

  // Spark 3.5 asks for the error class, and Spark 4 for the condition.
  @SuppressWarnings({"MissingOverride", "deprecation"})
  public String getErrorClass() {
    return getCondition();
  }

  @SuppressWarnings("MissingOverride")
  public String getCondition() {
    return "TAILSPEC";
  }

  @Override
  public String getSqlState() {
    return state;
  }

  @Override
  public Map<String, String> getMessageParameters() {
    return Map.of("message", String.valueOf(getMessage()));
  }

  @SuppressWarnings("MissingOverride") // From Spark 4.1 on.
  public String getDefaultMessageTemplate() {
    return "<message>";
  }
}
