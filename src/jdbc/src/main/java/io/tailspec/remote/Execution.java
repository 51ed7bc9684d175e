package io.tailspec.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tailspec.calcite.PostgresDriver;
import io.tailspec.compute.Cancellation;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.SqlText;
import io.tailspec.sql.text.TokenEditor;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of a statement that calls our functions. */
public final class Execution {
  private static final Pattern PLAN = Pattern.compile("(?i)\\s*EXPLAIN\\s+PLAN\\s+FOR\\b");
  private static final String CANCELLED = "57014";
  private static final long STOP_AGAIN_MILLIS = 200;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Remote remote;
  private final Vendor vendor;
  private final Caller caller;
  private final String sql;
  private final boolean onlyPlans;
  private final List<Future<?>> timers = new ArrayList<>();
  private volatile @Nullable Link link;
  private volatile @Nullable SQLException stoppedBy;
  private boolean ended;
  private Optional<Boolean> readAhead = Optional.empty();
  private UnaryOperator<SQLException> meaning = error -> error;
  private boolean readsFirst;

  Execution(Remote remote, String sql, Caller caller) {
    this.remote = remote;
    this.caller = caller;
    vendor = remote.vendor;
    Matcher plan = PLAN.matcher(sql);
    onlyPlans = plan.lookingAt();
    this.sql = onlyPlans ? sql.substring(plan.end()) : sql;
  }

  /** Runs the statement, within a number of seconds unless that is 0. */
  public void run(int seconds) throws SQLException {
    if (seconds > 0) {
      stopAfter(
          seconds,
          new SQLTimeoutException("The query took more than " + seconds + " s", CANCELLED));
    }
    try {
      readAhead = inSomeWay();
    } catch (SQLException e) {
      throw requireNonNullElse(stoppedBy, e);
    } catch (CancellationException e) {
      throw requireNonNullElse(stoppedBy, new SQLException(e.getMessage(), CANCELLED));
    } catch (OutOfMemoryError e) {
      throw new SQLException(
          "The groups and their results do not fit in the Java heap. Ask for fewer at a time, or give the JVM more memory with -Xmx",
          "53200");
    } finally {
      end();
    }
  }

  /**
   * What the result's first {@code next} gave, if the run had to make that call. It is told once.
   */
  public Optional<Boolean> takeFirstNext() {
    Optional<Boolean> found = readAhead;
    readAhead = Optional.empty();
    return found;
  }

  /** The error that one from a later row of the result stands for. */
  public SQLException explain(SQLException error) {
    SQLException meant = meaning.apply(error);
    return meant instanceof Setback setback ? setback.error : meant;
  }

  /** Stops the run, from any thread. */
  public void cancel() {
    stopAfter(0, new SQLException("The query was cancelled", CANCELLED));
  }

  /** Text with the same columns and parameters as the statement, and none of our functions. */
  public String draft() throws SQLException {
    try {
      return Link.withMarks(
          attempt(Attempt.Way.STREAMED, attempt -> rewriting(attempt, true).statement()));
    } catch (Setback setback) {
      throw setback.error;
    }
  }

  private Optional<Boolean> inSomeWay() throws SQLException {
    Dialect dialect = remote.dialectOf(sql);
    TokenEditor tokens = new TokenEditor(sql, dialect);
    if (new SqlText(sql, dialect).statements().size() > 1) {
      throw new Unsupported("A statement that calls Tailspec's functions must be sent on its own");
    }
    if (IntStream.range(0, tokens.size())
        .anyMatch(i -> tokens.is(i - 1, "(") && Remote.startsChange(tokens, i))) {
      throw new Unsupported(
          "Tailspec reads the rows twice on this database, so a WITH query of the statement cannot change data");
    }
    boolean isQuery = Remote.isOneQuery(sql, dialect);
    boolean untouched =
        isQuery
            && !readsFirst
            && !remote.database.getAutoCommit()
            && !PostgresDriver.isInTransaction(remote.database).orElse(true);
    Setback worst = null;
    for (Attempt.Way way : Attempt.Way.values()) {
      try {
        return attempt(way, this::finish);
      } catch (Setback setback) {
        if (untouched && setback.kind == Setback.Kind.CHANGED) {
          remote.database.rollback();
          readsFirst = true;
          return inSomeWay();
        }
        if (worst == null && setback.kind == Setback.Kind.REJECTED && isQuery) {
          declineIfInvalid();
        }
        if (worst == null && setback.kind == Setback.Kind.TOO_LARGE) {
          throw isQuery ? new Declined(setback.error) : setback.error;
        }
        worst = worst == null || setback.kind == Setback.Kind.CHANGED ? setback : worst;
      } catch (SQLException e) {
        // DuckDB has no savepoints, so the last attempt may have ended the user's transaction.
        if (worst != null && String.valueOf(e.getMessage()).contains("transaction is aborted")) {
          throw worst.error;
        }
        if (way != Attempt.Way.COLLECTED || !String.valueOf(e.getSQLState()).matches("5[34].*")) {
          throw e;
        }
      } catch (OutOfMemoryError e) {
        if (way != Attempt.Way.COLLECTED) {
          throw e;
        }
      }
    }
    SQLException error = requireNonNull(worst).error;
    throw worst.kind == Setback.Kind.REJECTED && isQuery
        ? new Unsupported(
            "The database refused the SQL by which Tailspec reads the rows of this query. Move the call to a simpler subquery. The database said: "
                + error.getMessage(),
            error)
        : error;
  }

  /**
   * A query that the database would refuse without our functions too may be in Calcite's dialect.
   */
  private void declineIfInvalid() throws SQLException {
    try {
      var unused =
          attempt(
              Attempt.Way.STREAMED,
              attempt -> {
                attempt.link.check(rewriting(attempt, true).statement());
                return true;
              });
    } catch (Setback invalid) {
      throw new Declined(invalid.error);
    }
  }

  private Optional<Boolean> finish(Attempt attempt) throws SQLException {
    if (!onlyPlans) {
      Query query = attempt.parse(sql, caller.isPrepared());
      return attempt.link.finish(
          new Rewriting(attempt, query, false, query.asksForColumnsOnly()).statement());
    }
    List<String> statements = new ArrayList<>();
    attempt.link.plan = Optional.of(statements);
    statements.add(Link.withMarks(rewriting(attempt, false).statement()));
    String plan =
        Lookup.literal(vendor, SqlType.VARCHAR, new Cell.Text(String.join(";\n", statements)));
    return attempt.link.finish("SELECT " + plan + " AS " + vendor.quoted("PLAN"));
  }

  private Rewriting rewriting(Attempt attempt, boolean isDraft) throws SQLException {
    return new Rewriting(attempt, attempt.parse(sql, caller.isPrepared()), false, isDraft);
  }

  private interface Work<T> {
    T in(Attempt attempt) throws SQLException;
  }

  private <T> T attempt(Attempt.Way way, Work<T> work) throws SQLException {
    Transaction transaction =
        new Transaction(
            remote.database, vendor, readsFirst ? Transaction.Owner.WE_READ_FIRST : remote.owner());
    Link opened = new Link(remote.database, vendor, caller, transaction, remote.longest());
    Attempt attempt = new Attempt(opened, vendor, remote.dialectOf(sql), way, remote.reduce);
    link = opened;
    meaning = attempt.errors::explain;
    if (stoppedBy != null) {
      throw stoppedBy;
    }
    try {
      transaction.begin();
      T result = Cancellation.watching(opened::checkStopped, () -> work.in(attempt));
      transaction.commit();
      return result;
    } catch (SQLException e) {
      // Under the user's own isolation this write would not have failed.
      boolean ourFault = transaction.isOwn() && "40001".equals(e.getSQLState());
      throw ourFault
          ? new Setback(Setback.Kind.CHANGED, e)
          : attempt.errors.explain(remote.explain(e, Optional.empty()));
    } finally {
      transaction.abandon();
    }
  }

  private synchronized void stopAfter(int seconds, SQLException reason) {
    Runnable stop =
        () -> {
          stoppedBy = requireNonNullElse(stoppedBy, reason);
          Optional.ofNullable(link).ifPresent(Link::stop);
        };
    if (!ended) {
      timers.add(
          TIMER.scheduleWithFixedDelay(
              stop, seconds * 1000L, STOP_AGAIN_MILLIS, TimeUnit.MILLISECONDS));
    }
  }

  private synchronized void end() {
    ended = true;
    timers.forEach(timer -> timer.cancel(false));
  }

  /** Its thread ends when it is idle, so that an application can be unloaded. */
  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            2,
            work -> {
              Thread thread = new Thread(work, "tailspec-timer");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
