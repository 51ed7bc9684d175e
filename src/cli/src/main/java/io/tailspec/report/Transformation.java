package io.tailspec.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How the rows become the sample whose upper tail is measured.
 *
 * @param returns null unless the values are prices
 * @param lower whether the values, or the returns, are negated
 * @param count the column that says how often each value occurs, if any
 * @param buckets null unless the values are the upper edges of a histogram
 * @param missing codes for no value
 */
public record Transformation(
    @Nullable Returns returns,
    boolean lower,
    boolean unordered,
    @Nullable String count,
    @Nullable Buckets buckets,
    List<String> missing) {
  static final Transformation NONE = new Transformation(null, false, false, null, null, List.of());

  /** Which log returns are large. */
  public enum Returns {
    LOSS,
    GAIN,
    ABS
  }

  /** What a bucket's count is. */
  public enum Buckets {
    /** The rows in the bucket. */
    UPPER,
    /** The rows up to its edge. */
    CUMULATIVE
  }

  /** Whether the rows have an order in time. */
  public boolean isOrdered() {
    return !unordered && count == null;
  }

  /** Takes a value to the sample, and a level back. */
  double signed(double value) {
    return lower ? 0 - value : value;
  }

  /** From two positive prices in time order. */
  double returnOf(double before, double after) {
    double gain = Math.log(after) - Math.log(before);
    return signed(
        returns == Returns.ABS ? Math.abs(gain) : returns == Returns.LOSS ? 0 - gain : gain);
  }

  /** What is measured, in words. */
  String describe(String column) {
    return returns == null
        ? column
        : switch (returns) {
              case LOSS -> "log losses of ";
              case GAIN -> "log gains of ";
              case ABS -> "absolute log returns of ";
            }
            + column;
  }
}
