package io.tailspec.calcite;

import io.tailspec.sql.drivers.PostgresDriver;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * Stops a source's statement when ours is cancelled or out of time, while our thread waits on it.
 */
final class CancellationRelay implements AutoCloseable {
  private static final int PERIOD_MILLIS = 50;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final Execution execution;
  private final Connection connection;
  private final Statement statement;
  private final ScheduledFuture<?> polling;
  private boolean closed;

  CancellationRelay(Execution execution, Connection connection, Statement statement) {
    this.execution = execution;
    this.connection = connection;
    this.statement = statement;
    polling =
        TIMER.scheduleWithFixedDelay(
            this::poll, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Waits for a cancellation that is under way, which must not hit the next statement. */
  @Override
  public synchronized void close() {
    closed = true;
    polling.cancel(false);
  }

  private synchronized void poll() {
    if (!closed && execution.mustStop()) {
      try {
        statement.cancel();
        PostgresDriver.cancelFetch(connection);
      } catch (SQLException ignored) {
        // This driver cannot cancel, so the query stops at its next row.
      }
    }
  }

  private static ScheduledThreadPoolExecutor timer() {
    ScheduledThreadPoolExecutor timer =
        new ScheduledThreadPoolExecutor(
            2,
            work -> {
              Thread thread = new Thread(work, "tailspec-cancel");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(5, TimeUnit.SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return timer;
  }
}
