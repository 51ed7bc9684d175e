package io.tailspec.remote;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.TextPattern;
import io.tailspec.remote.plan.StatementText;
import io.tailspec.remote.read.Caller;
import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.read.Transaction.Owner;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.RetryableFailure.Kind;
import io.tailspec.remote.substitute.StoredRows;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.drivers.PostgresDriver;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One run of a statement that calls our functions: it tries each strategy until one works. */
public final class Execution {
  private static final String CANCELLED = "57014";

  /** How often a write is begun again because another wrote the same rows. */
  private static final int MOST_CONFLICTS = 50;

  private static final long LONGEST_PAUSE_MILLIS = 200;

  private final Remote remote;
  private final Route route;
  private final Caller caller;
  private final StatementText text;
  private final DatabaseDialect dialect;
  private final Stopper stopper = new Stopper();
  private @Nullable StatementRunner runner;

  /** Whether the user's transaction had not begun, so that one of ours can go before it. */
  private boolean mayReadFirst;

  private boolean readsFirst;

  Execution(Remote remote, Route route, StatementText text, Caller caller) {
    this.remote = remote;
    this.route = route;
    this.text = text;
    this.caller = caller;
    dialect = text.query().dialect;
  }

  /**
   * Runs the statement, within a number of seconds unless that is 0.
   *
   * @return empty if it has run, or else why a query is left for Calcite to try
   */
  public Optional<RetryableFailure> run(int seconds) throws SQLException {
    if (seconds > 0) {
      stopper.stopAfter(
          seconds,
          new SQLTimeoutException("The query took more than " + seconds + " s", CANCELLED));
    }
    try {
      return firstStrategyThatWorks();
    } catch (SQLException e) {
      throw stopper.reason().orElse(e);
    } catch (CancellationException e) {
      throw stopper.reason().orElse(new SQLException(e.getMessage(), CANCELLED));
    } finally {
      stopper.end();
    }
  }

  /** What the result's first {@code next} gave, if the run had to make that call. Told once. */
  public Optional<Boolean> takeFirstNext() {
    return Optional.ofNullable(runner).flatMap(StatementRunner::takeFirstNext);
  }

  /** The error that one from a later row of the result stands for. */
  public SQLException explain(SQLException error) {
    SQLException meant = route.explain(runner == null ? error : runner.errors.explain(error));
    return meant instanceof RetryableFailure failure ? failure.error : meant;
  }

  /** Stops the run, from any thread. */
  public void cancel() {
    stopper.stopAfter(0, new SQLException("The query was cancelled", CANCELLED));
  }

  /** Text with the same columns and parameters as the statement, and none of our functions. */
  public String draft() throws SQLException {
    List<String> draft = new ArrayList<>();
    Optional<RetryableFailure> failure =
        attempt(Strategy.always(own -> draft.add(route.draft(own))));
    if (failure.isPresent()) {
      throw failure.get().error;
    }
    return text.settings() + StatementRunner.withMarks(draft.get(0));
  }

  private Optional<RetryableFailure> firstStrategyThatWorks() throws SQLException {
    mayReadFirst = text.isQuery() && remote.transactions.isAboutToBegin();
    TreeMap<Kind, RetryableFailure> failures = new TreeMap<>();
    for (Strategy strategy : route.strategies()) {
      if (!strategy.isWorthTrying().test(failures.keySet())) {
        continue;
      }
      Optional<RetryableFailure> outcome = attemptUntilAlone(strategy);
      if (outcome.isEmpty()) {
        return outcome;
      }
      RetryableFailure failure = outcome.get();
      boolean isFirst = failures.putIfAbsent(failure.kind, failure) == null;
      Optional<RetryableFailure> mistake =
          isFirst && failure.kind == Kind.REJECTED ? mistake() : Optional.empty();
      if (mistake.isPresent()) {
        return leftForCalcite(mistake.get());
      }
    }
    RetryableFailure worst = failures.lastEntry().getValue();
    if ((worst.kind == Kind.REJECTED || worst.kind == Kind.CHANGED)
        && text.query().callsOursOnConflict()) {
      throw new Unsupported(
          "The driver cannot read the rows that an upsert's ON CONFLICT or ON DUPLICATE KEY will meet, so nothing was done. In one transaction, first INSERT each missing key with a NULL sketch, and then run UPDATE hourly SET s = tail_append(s, (SELECT n.s FROM new_sketches n WHERE n.hour = hourly.hour)) WHERE hour IN (SELECT hour FROM new_sketches)",
          worst.error);
    } else if (worst.kind == Kind.REJECTED && route.knowsTypes() && text.isExplainable()) {
      throw new Unsupported(
          "The database refused the SQL by which Tailspec reads the rows of this statement. Move the call to a simpler subquery. The database said: "
              + worst.getMessage(),
          worst.error);
    } else if (worst.kind == Kind.EXHAUSTED || worst.kind == Kind.CHANGED) {
      throw worst.error;
    }
    return leftForCalcite(worst);
  }

  /** Why the database would refuse the statement without our functions too, if it would. */
  private Optional<RetryableFailure> mistake() throws SQLException {
    return text.isExplainable()
        ? attempt(Strategy.always(own -> own.check(route.draft(own))))
            .filter(failure -> failure.kind == Kind.REJECTED)
        : Optional.empty();
  }

  /** Calcite's own queries would be cut by a limit of the session. */
  private Optional<RetryableFailure> leftForCalcite(RetryableFailure failure) throws SQLException {
    if ((!text.isQuery() && failure.kind != Kind.INAPPLICABLE)
        || newRunner(Owner.NOBODY).sessionRowLimit() < Long.MAX_VALUE) {
      throw failure.error;
    }
    return Optional.of(failure);
  }

  /** Tries again where only another writer was in the way, and nothing of the user's is lost. */
  private Optional<RetryableFailure> attemptUntilAlone(Strategy strategy) throws SQLException {
    for (int conflicts = 0; ; conflicts++) {
      boolean isOurs = remote.transactions.owner() == Owner.WE;
      try {
        Optional<RetryableFailure> outcome = attempt(strategy);
        if (!mayReadFirst
            || readsFirst
            || outcome.filter(one -> one.kind == Kind.CHANGED).isEmpty()) {
          return outcome;
        }
        PostgresDriver.end(remote.database, false);
        readsFirst = true;
      } catch (SQLException e) {
        if (!isOurs || !dialect.matches(TextPattern.CONFLICT, e) || conflicts == MOST_CONFLICTS) {
          throw e;
        }
        long longest = Math.min(LONGEST_PAUSE_MILLIS, 4L << Math.min(conflicts, 10));
        LockSupport.parkNanos(
            TimeUnit.MILLISECONDS.toNanos(ThreadLocalRandom.current().nextLong(longest)));
      }
    }
  }

  /** Empty if the strategy has run the statement. */
  private Optional<RetryableFailure> attempt(Strategy strategy) throws SQLException {
    Owner owner = readsFirst ? Owner.WE_READ_FIRST : remote.transactions.owner();
    boolean needsNone = strategy.readsOnce() && !dialect.has(Feature.STREAMS_IN_TRANSACTION);
    StatementRunner own = newRunner(owner == Owner.WE && needsNone ? Owner.NOBODY : owner);
    runner = own;
    stopper.watch(own);
    boolean succeeded = false;
    try {
      if (!strategy.readsOnce()) {
        own.wantSnapshot();
      }
      var unused =
          Cancellation.watching(
              own::checkStopped,
              () -> {
                strategy.body().run(own);
                return true;
              });
      own.commit();
      succeeded = true;
      if (text.onlyPlans() && !own.plan.isEmpty()) {
        List<@Nullable Object> row = List.of(String.join(";\n", own.plan));
        caller.deliver(StoredRows.of(List.of("PLAN"), label -> false, List.of(row)), null);
      }
      return Optional.empty();
    } catch (SQLException e) {
      SQLException meant = route.explain(e);
      if (meant instanceof RetryableFailure failure
          && (failure.kind == Kind.REJECTED || own.mayTryAgain())) {
        return Optional.of(failure);
      }
      throw meant instanceof RetryableFailure failure ? failure.error : meant;
    } catch (OutOfMemoryError e) {
      return Optional.of(RetryableFailure.outOfMemory());
    } finally {
      own.end(succeeded);
    }
  }

  private StatementRunner newRunner(Owner owner) {
    return new StatementRunner(remote.database, text, caller, owner, remote.preparesInHeader);
  }
}
