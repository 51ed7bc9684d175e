package io.tailspec.sql.catalogue;

import io.tailspec.sketch.Sample;
import java.util.function.Function;

/**
 * How an aggregate's result follows from a sketch that was made elsewhere.
 *
 * @param rows what the sketch must be made of
 * @param needsHistogram false if the 64 largest values will do in its place
 * @param answer the result, for a sketch with rows
 */
public record Sketching(Rows rows, boolean needsHistogram, Function<Sample, Cell> answer) {
  /** What comes with each value. */
  public enum Rows {
    IN_ORDER,
    WITH_POSITIONS,
    WITH_COUNTS
  }
}
