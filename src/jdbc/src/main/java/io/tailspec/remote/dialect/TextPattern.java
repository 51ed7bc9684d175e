package io.tailspec.remote.dialect;

/** A regular expression that differs between databases. An error is "SQLState code message". */
public enum TextPattern {
  /** An error for SQL that is refused before it runs. */
  REJECTED,
  /** An error for a want of memory, or for a value that is too long. */
  EXHAUSTED,
  /** An error that ends a transaction because another wrote the same rows. */
  CONFLICT,
  NUMBERED_PARAMETER,
  NAMED_PARAMETER,
  /** The names of types that are numbers, although the driver gives them as none. */
  NUMBER_TYPE,
  /** An expression for the present time, where no transaction or setting can stop the clock. */
  CLOCK,
  /** A count of rows in {@link Template#ESTIMATE}, as its first group. */
  ESTIMATED_ROWS
}
