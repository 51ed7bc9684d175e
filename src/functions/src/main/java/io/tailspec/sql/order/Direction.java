package io.tailspec.sql.order;

import java.util.Arrays;
import java.util.Optional;

/**
 * Which way an order key runs. Where keys are arguments, a key that does not run the default way is
 * followed by its marker: {@code f(x, ts, 'tailspec:desc', id)}. Views store the markers, so they
 * must never change.
 */
public enum Direction {
  ASC("tailspec:asc", false, false),
  ASC_NULLS_FIRST("tailspec:asc nulls first", false, true),
  DESC("tailspec:desc", true, true),
  DESC_NULLS_LAST("tailspec:desc nulls last", true, false);

  /** Trino's functions have a fixed number of arguments. This many may be keys and markers. */
  public static final int MOST_ARGUMENTS_IN_TRINO = 6;

  /** The argument that follows the key. */
  public final String marker;

  public final boolean descending;
  public final boolean nullsFirst;

  Direction(String marker, boolean descending, boolean nullsFirst) {
    this.marker = marker;
    this.descending = descending;
    this.nullsFirst = nullsFirst;
  }

  /** The one direction with these two properties. */
  public static Direction of(boolean descending, boolean nullsFirst) {
    if (descending) {
      return nullsFirst ? DESC : DESC_NULLS_LAST;
    }
    return nullsFirst ? ASC_NULLS_FIRST : ASC;
  }

  /**
   * Like {@link #ofMarker}, but refuses a misspelt marker, which would otherwise pass for a key.
   */
  public static Optional<Direction> ofArgument(String text) {
    Optional<Direction> direction = ofMarker(text);
    if (direction.isEmpty() && text.startsWith("tailspec:")) {
      throw new IllegalArgumentException(
          "a direction must be one of " + Arrays.stream(values()).map(d -> d.marker).toList());
    }
    return direction;
  }

  public static Optional<Direction> ofMarker(String text) {
    for (Direction direction : values()) {
      if (direction.marker.equals(text)) {
        return Optional.of(direction);
      }
    }
    return Optional.empty();
  }
}
