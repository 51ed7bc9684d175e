package io.tailspec.sql;

import java.util.Optional;

/**
 * Which way an order key runs. Where keys are arguments, a key that does not run the default way is
 * followed by its marker: {@code f(x, ts, 'tailspec:desc', id)}. Views store the markers, so they
 * must never change.
 */
enum Direction {
  ASC("tailspec:asc", false, false),
  ASC_NULLS_FIRST("tailspec:asc nulls first", false, true),
  DESC("tailspec:desc", true, true),
  DESC_NULLS_LAST("tailspec:desc nulls last", true, false);

  final String marker;
  final boolean descending;
  final boolean nullsFirst;

  Direction(String marker, boolean descending, boolean nullsFirst) {
    this.marker = marker;
    this.descending = descending;
    this.nullsFirst = nullsFirst;
  }

  static Direction of(boolean descending, boolean nullsFirst) {
    if (descending) {
      return nullsFirst ? DESC : DESC_NULLS_LAST;
    }
    return nullsFirst ? ASC_NULLS_FIRST : ASC;
  }

  static Optional<Direction> ofMarker(String text) {
    for (Direction direction : values()) {
      if (direction.marker.equals(text)) {
        return Optional.of(direction);
      }
    }
    return Optional.empty();
  }
}
