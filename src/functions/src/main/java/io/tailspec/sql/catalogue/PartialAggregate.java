package io.tailspec.sql.catalogue;

import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The state of one group on an engine that splits its rows among partitions. The result does not
 * depend on the order in which the partitions' states arrive.
 */
public final class PartialAggregate {
  private static final AtomicLong STARTED = new AtomicLong();
  private static final int HEAD_BYTES = Integer.BYTES + Long.BYTES + 1 + Integer.BYTES;

  /** A written state. An engine short of memory may start several in one partition. */
  private record Part(int partition, long serial, boolean keepsRows, ByteBuffer state) {}

  private final AggregateFunction function;
  private final int partition;
  private final long serial = STARTED.getAndIncrement();
  private final List<Part> waiting = new ArrayList<>();
  private Accumulator own;

  /** Rows with equal keys are taken in the order of their partitions. */
  public PartialAggregate(AggregateFunction function, int partition) {
    this.function = function;
    this.partition = partition;
    own = function.start();
  }

  /** Adds a row, unless its first argument is NULL. */
  public void add(Arguments row) throws SQLException {
    own.add(row);
  }

  /**
   * The state, for {@link #absorb}. Spark's streaming checkpoints store it. The last use of this
   * object.
   */
  public byte[] toBytes() throws SQLException {
    setOwnAside();
    return function.signature().guard(this::writeParts);
  }

  /** Adds the rows behind another state of the same call. The array is not copied. */
  public void absorb(byte[] state) throws SQLException {
    for (ByteBuffer in = ByteBuffer.wrap(state); in.hasRemaining(); ) {
      Part part = new Part(in.getInt(), in.getLong(), in.get() != 0, Wire.slice(in));
      if (part.keepsRows()) {
        function.signature().run(() -> waiting.add(part));
      } else {
        own.absorb(part.state());
      }
    }
  }

  /** The result so far, or NULL for no rows. */
  public Cell result() throws SQLException {
    if (!waiting.isEmpty()) {
      setOwnAside();
      waiting.sort(
          Comparator.comparingInt(Part::partition).thenComparingLong(Part::serial).reversed());
      while (!waiting.isEmpty()) {
        own.absorb(waiting.remove(waiting.size() - 1).state());
      }
    }
    return own.result();
  }

  private void setOwnAside() throws SQLException {
    if (!own.isEmpty()) {
      waiting.add(new Part(partition, serial, own.keepsRows(), ByteBuffer.wrap(own.toBytes())));
      own = function.start();
    }
  }

  private byte[] writeParts() {
    long size = waiting.stream().mapToLong(part -> HEAD_BYTES + part.state().remaining()).sum();
    if (size > Integer.MAX_VALUE - 8) {
      throw new OutOfMemoryError("more bytes than an array can hold");
    }
    byte[] bytes = new byte[(int) size];
    ByteBuffer out = ByteBuffer.wrap(bytes);
    for (Part part : waiting) {
      out.putInt(part.partition()).putLong(part.serial()).put((byte) (part.keepsRows() ? 1 : 0));
      out.putInt(part.state().remaining()).put(part.state().duplicate());
    }
    return bytes;
  }
}
