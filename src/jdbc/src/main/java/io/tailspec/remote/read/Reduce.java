package io.tailspec.remote.read;

/** When the database itself reduces rows to the parts of a sketch. */
public enum Reduce {
  /** Where that is faster. */
  AUTO,
  /** Wherever it can. */
  ALWAYS,
  NEVER
}
