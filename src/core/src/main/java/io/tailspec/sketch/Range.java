package io.tailspec.sketch;

import java.util.Comparator;

/**
 * Rows that are known only to lie above {@code low} and at or under {@code high}, or that have one
 * value if the two are equal. An open end is the largest double of its sign.
 *
 * @param units the rows in fixed point, so that sums do not depend on the order of their terms
 */
record Range(double low, double high, long units) {
  static final int FRACTION_BITS = 19;
  static final long ROW = 1L << FRACTION_BITS;
  static final double OPEN = Double.MAX_VALUE;

  /** From the highest down. */
  static final Comparator<Range> ORDER =
      Comparator.comparingDouble(Range::high).thenComparingDouble(Range::low).reversed();

  static long unitsOf(double rows) {
    return (long) Math.floor(rows * ROW + 0.5);
  }

  double rows() {
    return (double) units / ROW;
  }

  /** The least range that holds the rows of both. */
  Range plus(Range other) {
    return new Range(Math.min(low, other.low), Math.max(high, other.high), units + other.units);
  }
}
