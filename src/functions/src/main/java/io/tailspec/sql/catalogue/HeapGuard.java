package io.tailspec.sql.catalogue;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;

/**
 * Makes sure that the heap runs out in our code, where that fails one query, and not in the
 * engine's: H2 closes the database when it meets an {@link OutOfMemoryError}.
 *
 * <p>Once the heap is half full, a reserve is held softly. The JVM gives it up before it lets any
 * allocation fail, which carries the engine to our next check, and there we try to take it back.
 */
public final class HeapGuard {
  private static final long MAX_HEAP = Runtime.getRuntime().maxMemory();
  private static final int PIECE_BYTES = 64 << 10;
  private static final int PIECES =
      (int) (Math.min(Math.max(MAX_HEAP / 32, 3 << 20), 256 << 20) / PIECE_BYTES);

  private static volatile SoftReference<byte[][]> reserve = new SoftReference<>(null);

  private static volatile boolean isOff;

  private HeapGuard() {}

  /** For an engine that limits memory by what states report, and exits if the heap runs out. */
  public static void turnOff() {
    isOff = true;
  }

  /** Throws {@link OutOfMemoryError} if the heap is nearly full of live objects. */
  public static void check() {
    if (isOff) {
      return;
    }
    Runtime runtime = Runtime.getRuntime();
    if (reserve.get() == null && runtime.totalMemory() - runtime.freeMemory() > MAX_HEAP / 2) {
      renew();
    }
  }

  private static synchronized void renew() {
    if (reserve.get() == null) {
      // Without room beyond the reserve, the query would crawl from one full collection to the
      // next.
      byte[][] room = new byte[PIECES][PIECE_BYTES];
      try {
        reserve = new SoftReference<>(new byte[PIECES][PIECE_BYTES]);
      } finally {
        Reference.reachabilityFence(room);
      }
    }
  }
}
