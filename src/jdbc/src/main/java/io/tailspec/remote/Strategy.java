package io.tailspec.remote;

import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.substitute.RetryableFailure;
import java.sql.SQLException;
import java.util.Set;
import java.util.function.Predicate;

/**
 * One way to run a statement. It gives the result, or a {@link RetryableFailure} with the reason.
 *
 * @param isWorthTrying judges by the kinds of failure so far
 * @param readsOnce whether it needs no snapshot, since the rows are read by one query
 */
public record Strategy(
    Predicate<Set<RetryableFailure.Kind>> isWorthTrying, boolean readsOnce, Body body) {
  @FunctionalInterface
  public interface Body {
    void run(StatementRunner runner) throws SQLException;
  }

  public static Strategy always(Body body) {
    return new Strategy(failures -> true, true, body);
  }
}
