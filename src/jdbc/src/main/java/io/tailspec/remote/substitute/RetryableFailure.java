package io.tailspec.remote.substitute;

import io.tailspec.sql.catalogue.Unsupported;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Why a strategy came to nothing. It has changed nothing, and another strategy may still work. */
public final class RetryableFailure extends SQLException {
  private static final long serialVersionUID = 1;

  /** If no strategy works, the user is told of the last kind in this order that was met. */
  public enum Kind {
    /** The strategy is not for this statement or this database. */
    INAPPLICABLE,
    /** The database refused a statement's text. */
    REJECTED,
    /** The database or the client lacked the memory. */
    EXHAUSTED,
    /** The answers do not fit in a statement. */
    TOO_LARGE,
    /** The statement met values that no pass had seen. */
    CHANGED
  }

  public final Kind kind;

  /** What the user is told. */
  public final SQLException error;

  public RetryableFailure(Kind kind, SQLException error) {
    super(error.getMessage(), error.getSQLState(), error);
    this.kind = kind;
    this.error = error;
  }

  public static RetryableFailure inapplicable() {
    return new RetryableFailure(
        Kind.INAPPLICABLE,
        new Unsupported(
            "On this database Tailspec's functions must stand in the outermost select list of a query"));
  }

  public static RetryableFailure changed(@Nullable SQLException cause) {
    return new RetryableFailure(
        Kind.CHANGED,
        new Unsupported(
            "Tailspec reads the rows twice for this statement, and they differed, so nothing was done. Other writers cannot cause that in a query or an INSERT that runs in auto-commit, except on Trino. Give a sample a seed, or put random values in a table first. Add a key to a window's ORDER BY that has ties. If the rows cannot differ, compute the call's input in a subquery first",
            cause));
  }

  public static RetryableFailure tooLarge(String remedy) {
    return new RetryableFailure(
        Kind.TOO_LARGE,
        new Unsupported(
            "The results of Tailspec's functions do not fit in one statement of this database. Ask for fewer groups or rows at a time"
                + remedy));
  }

  public static RetryableFailure outOfMemory() {
    return new RetryableFailure(
        Kind.EXHAUSTED,
        new SQLException(
            "The groups and their results do not fit in the Java heap. Ask for fewer at a time, or give the JVM more memory with -Xmx",
            "53200"));
  }
}
