package io.tailspec.internal.compute;

import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Lets long work stop. It asks the engine that called it, or else whether it was interrupted. */
public final class Cancellation {
  /** Work that may fail in one checked way. */
  @FunctionalInterface
  public interface Work<T, E extends Exception> {
    /** Does the work. */
    T run() throws E;
  }

  private static final ThreadLocal<@Nullable Cancellation> INNERMOST = new ThreadLocal<>();

  private final Runnable engine;
  private final @Nullable Cancellation outer;

  private Cancellation(Runnable engine) {
    this.engine = engine;
    outer = INNERMOST.get();
  }

  /** Runs work that asks an engine, which throws its own exception to stop it. */
  public static <T, E extends Exception> T watching(Runnable engine, Work<T, E> work) throws E {
    Cancellation watch = new Cancellation(engine);
    INNERMOST.set(watch);
    try {
      return work.run();
    } finally {
      INNERMOST.set(watch.outer);
    }
  }

  /** For long work to call once per pass over its data. */
  public static void check() {
    if (INNERMOST.get() == null && Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The thread was interrupted");
    }
    askEngines();
  }

  /** Asks on behalf of this statement and of each that it runs within. */
  public static void askEngines() {
    for (Cancellation watch = INNERMOST.get(); watch != null; watch = watch.outer) {
      watch.engine.run();
    }
  }
}
