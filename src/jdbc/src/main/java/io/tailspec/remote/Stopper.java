package io.tailspec.remote;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.remote.read.StatementRunner;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Carries a cancel or a time-out to whichever attempt of an execution is running. */
final class Stopper {
  private static final long STOP_AGAIN_MILLIS = 200;
  private static final ScheduledThreadPoolExecutor TIMER = timer();

  private final List<Future<?>> timers = new ArrayList<>();
  private volatile @Nullable StatementRunner runner;
  private volatile @Nullable SQLException stoppedBy;
  private boolean ended;

  void watch(StatementRunner next) throws SQLException {
    runner = next;
    if (stoppedBy != null) {
      throw stoppedBy;
    }
  }

  Optional<SQLException> reason() {
    return Optional.ofNullable(stoppedBy);
  }

  synchronized void stopAfter(int seconds, SQLException reason) {
    Runnable stop =
        () -> {
          stoppedBy = requireNonNullElse(stoppedBy, reason);
          Optional.ofNullable(runner).ifPresent(StatementRunner::stop);
        };
    if (!ended) {
      timers.add(
          TIMER.scheduleWithFixedDelay(
              stop, seconds * 1000L, STOP_AGAIN_MILLIS, TimeUnit.MILLISECONDS));
    }
  }

  synchronized void end() {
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
