package io.tailspec.internal.compute;

import java.util.Locale;

/** Refuses options that are out of range, or that ask for absurd work. */
public final class Bounds {
  /** The most permutations, or scans, of one series. */
  public static final int MAX_PASSES = 100_000;

  /** Some ten minutes of permuting, and twice what any default asks of the longest series. */
  private static final double MAX_STEPS = 2e11;

  private Bounds() {}

  /** The value, if it is within these limits. */
  public static int between(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new IllegalArgumentException(
          name + " must be from " + least + " to " + most + ", but is " + value);
    }
    return value;
  }

  /** The value, if it is a probability that is clear of 0 and 1. */
  public static double probability(String name, double value) {
    if (!(value >= 1e-9 && value <= 1 - 1e-9)) {
      throw new IllegalArgumentException(
          name + " must be between 0 and 1, and at least 1e-9 from both, but is " + value);
    }
    return value;
  }

  /** The scale, if a series of a long's length could have it. */
  public static int scale(String name, int value) {
    return between(name, value, 1, 62);
  }

  /** Refuses so many passes over so many rows, and names the options that would lessen them. */
  public static void work(long passes, long rows, String options) {
    if ((double) passes * rows > MAX_STEPS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%,d passes over %,d rows are too much work; the most is %,d. Lower %s",
              passes,
              rows,
              (long) (MAX_STEPS / rows),
              options));
    }
  }
}
