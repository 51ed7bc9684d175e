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
 *
 * <p>Spark's streaming checkpoints store its bytes, which docs/format.md describes. A change to
 * them, or to what a {@link Reducer} writes, needs a new version.
 */
public final class PartialAggregate {
  private static final int VERSION = 2;

  /** Set in the byte that holds the version. Version 1 has no such byte, and never sets the bit. */
  private static final int VERSIONED = 0x80;

  private static final int HEAD_BYTES = Long.BYTES + Integer.BYTES + Long.BYTES + 1 + Integer.BYTES;
  private static final long NO_BATCH = -1;
  private static final AtomicLong STARTED = new AtomicLong();

  /**
   * Where a state's rows come among those of other states.
   *
   * @param batch a stream's batch, whose number goes on across a restart
   * @param serial tells apart the states that an engine short of memory starts in one partition
   */
  private record Place(long batch, int partition, long serial) {
    static final Comparator<Place> ORDER =
        Comparator.comparingLong(Place::batch)
            .thenComparingInt(Place::partition)
            .thenComparingLong(Place::serial);
  }

  /** A written state. */
  private record Part(Place place, boolean keepsRows, ByteBuffer state) {}

  private final AggregateFunction function;
  private final Place place;
  private final List<Part> waiting = new ArrayList<>();
  private long waitingBytes;
  private Accumulator own;

  /** Rows with equal keys are taken in the order of their partitions. */
  public PartialAggregate(AggregateFunction function, int partition) {
    this(function, NO_BATCH, partition);
  }

  /**
   * For one batch of a stream, whose rows come after those of earlier batches. A state that keeps
   * no rows then stays of one size, however many batches it has seen.
   */
  public PartialAggregate(AggregateFunction function, long batch, int partition) {
    this.function = function;
    place = new Place(batch, partition, STARTED.getAndIncrement());
    own = function.start();
  }

  /** Adds a row, unless it has no value. */
  public void add(Arguments row) throws SQLException {
    own.add(row);
  }

  /** The state, for {@link #absorb}. Rows that are added later are pooled with it. */
  public byte[] toBytes() throws SQLException {
    if (place.batch() != NO_BATCH && !own.isEmpty()) {
      own.compact();
    }
    setOwnAside();
    return function.signature().guard(this::writeParts);
  }

  /** Adds the rows behind another state of the same call. The array is not copied. */
  public void absorb(byte[] state) throws SQLException {
    ByteBuffer in = ByteBuffer.wrap(state);
    int version = state.length == 0 || state[0] >= 0 ? 1 : Byte.toUnsignedInt(in.get()) - VERSIONED;
    if (version > VERSION) {
      throw function
          .signature()
          .invalid(
              new IllegalArgumentException(
                  "the stream's checkpoint was written by a newer Tailspec (state version "
                      + version
                      + "). Upgrade to read it"));
    }
    for (int index = 0; in.hasRemaining(); index++) {
      Place written = new Place(version == 1 ? NO_BATCH : in.getLong(), in.getInt(), in.getLong());
      // Version 1 has no batches, and its serial numbers restart, but it lists earlier parts first.
      Place theirs = version == 1 ? new Place(NO_BATCH, 0, index) : written;
      Part part = new Part(theirs, in.get() != 0, Wire.slice(in));
      if (part.keepsRows()) {
        function.signature().run(() -> hold(part));
      } else {
        own.absorb(part.state());
      }
    }
  }

  /** The result so far, or NULL for no rows. */
  public Cell result() throws SQLException {
    if (!waiting.isEmpty()) {
      setOwnAside();
      waiting.sort(Comparator.comparing(Part::place, Place.ORDER.reversed()));
      while (!waiting.isEmpty()) {
        own.absorb(waiting.remove(waiting.size() - 1).state());
      }
      waitingBytes = 0;
    }
    return own.result();
  }

  /**
   * The same for a state that has seen every row itself, on an engine that sorts them by any ORDER
   * BY and passes no keys.
   */
  public Cell resultOfSortedRows() throws SQLException {
    return waiting.isEmpty() ? own.resultOfSortedRows() : result();
  }

  /** An estimate of the heap that the state takes, which errs on the high side. */
  public long retainedBytes() {
    return own.retainedBytes() + waitingBytes;
  }

  private void hold(Part part) {
    waiting.add(part);
    waitingBytes += HEAD_BYTES + part.state().remaining();
  }

  private void setOwnAside() throws SQLException {
    if (!own.isEmpty()) {
      hold(new Part(place, own.keepsRows(), ByteBuffer.wrap(own.toBytes())));
      own = function.start();
    }
  }

  private byte[] writeParts() {
    if (waitingBytes > Integer.MAX_VALUE - 9) {
      throw new OutOfMemoryError("more bytes than an array can hold");
    }
    byte[] bytes = new byte[1 + (int) waitingBytes];
    ByteBuffer out = ByteBuffer.wrap(bytes).put((byte) (VERSIONED + VERSION));
    for (Part part : waiting) {
      out.putLong(part.place().batch()).putInt(part.place().partition());
      out.putLong(part.place().serial()).put((byte) (part.keepsRows() ? 1 : 0));
      out.putInt(part.state().remaining()).put(part.state().duplicate());
    }
    return bytes;
  }
}
