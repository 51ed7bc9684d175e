package io.tailspec.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import scala.runtime.BoxedUnit;

/**
 * Adds Tailspec's SQL functions to a Spark session, and {@code ORDER BY} inside their aggregates.
 * Enable it with {@code --conf spark.sql.extensions=io.tailspec.spark.TailspecExtensions}.
 */
public final class TailspecExtensions implements SparkSessionExtensionsProvider {
  /** Creates the extension. Spark calls this, having loaded the class by its name. */
  public TailspecExtensions() {}

  /**
   * Registers the functions for the sessions that are built with these extensions.
   *
   * @param extensions Spark's extension points
   * @return Scala's unit value
   * @throws RuntimeException if this jar is for another release of Spark or Scala; the message
   *     names the jar to use
   */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // First, since Spark would log a missing class as a warning and start without the functions.
    SparkRelease.LINE.checkRunningSpark();
    Registration.addTo(extensions);
    return BoxedUnit.UNIT;
  }
}
