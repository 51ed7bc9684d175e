package io.tailspec.sql.catalogue;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/** What an aggregate does with the rows of one group. */
public interface Reducer {
  /** Whether a row does not count, although it has a value. */
  default boolean skips(Arguments row) {
    return false;
  }

  /** Takes a row that counts. */
  void add(Arguments row);

  /** Called after one row or more, and in a running window after every row. */
  Cell result();

  /** The same where the engine sorts the rows by any ORDER BY itself, and passes no keys. */
  default Cell resultOfSortedRows() {
    return result();
  }

  /** An estimate of the heap that the state takes, which errs on the high side. */
  long retainedBytes();

  /** Keeps a state that has no rows from growing with the number of states that it absorbs. */
  void compact();

  /** Whether the state grows with the rows, and remembers the order in which they came. */
  boolean keepsRows();

  /** Writes the state, for a reducer of the same call on another machine. */
  void write(DataOutput out) throws IOException;

  /** Takes the rows behind a written state, as if they came after ours. */
  void absorb(ByteBuffer in);
}
