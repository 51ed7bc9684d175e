package io.tailspec.sql.catalogue;

import io.tailspec.internal.compute.Cancellation;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** The state of one group of one aggregate. */
public final class Accumulator {
  private static final int ROWS_PER_CHECK = 64;

  private final Signature signature;
  private final int valueArguments;
  private @Nullable Reducer reducer;
  private boolean empty = true;

  // Starts at random, so that many groups that grow in step do not all go unchecked together.
  private int ticks = ThreadLocalRandom.current().nextInt();

  Accumulator(Signature signature, int valueArguments, Reducer reducer) {
    this.valueArguments = valueArguments;
    this.signature = signature;
    this.reducer = reducer;
  }

  /** Adds a row, unless it has no value. */
  public void add(Arguments row) throws SQLException {
    try {
      if (++ticks % ROWS_PER_CHECK == 0) {
        HeapGuard.check();
        Cancellation.askEngines(); // Reaches the query inside a table function.
      }
      boolean hasValue = !row.isNull(0) || !row.isNull(valueArguments - 1);
      if (hasValue && !live().skips(row)) {
        live().add(row);
        empty = false;
      }
    } catch (IllegalArgumentException e) {
      throw signature.invalid(e);
    } catch (OutOfMemoryError e) {
      reducer = null; // Frees the rows, so that there is room to report this.
      throw signature.outOfMemory();
    }
  }

  /** The result so far, or NULL for no rows. More rows may follow. */
  public Cell result() throws SQLException {
    return empty ? Cell.NULL : signature.guard(live()::result);
  }

  Cell resultOfSortedRows() throws SQLException {
    return empty ? Cell.NULL : signature.guard(live()::resultOfSortedRows);
  }

  long retainedBytes() {
    return reducer == null ? 0 : reducer.retainedBytes();
  }

  void compact() throws SQLException {
    signature.run(live()::compact);
  }

  boolean isEmpty() {
    return empty;
  }

  boolean keepsRows() throws SQLException {
    return live().keepsRows();
  }

  byte[] toBytes() throws SQLException {
    Reducer state = live();
    return signature.guard(
        () -> {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          try {
            state.write(new DataOutputStream(bytes));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          return bytes.toByteArray();
        });
  }

  /** Takes the bytes of an accumulator that is not empty. */
  void absorb(ByteBuffer state) throws SQLException {
    Reducer own = live();
    empty = false;
    signature.run(() -> own.absorb(state));
  }

  private Reducer live() throws SQLException {
    if (reducer == null) {
      throw signature.outOfMemory();
    }
    return reducer;
  }
}
