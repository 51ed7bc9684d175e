package io.tailspec.sql.order;

import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Wire;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The order keys of a group's rows, which are numbered as they arrive. It remembers what it has
 * handed out, so that a running window whose rows arrive in order costs the same for every row.
 */
public final class RowOrder {
  /**
   * Rows to be fed to a state, in order.
   *
   * @param restart whether these are all the rows, for a fresh state, or follow those fed before
   * @param row maps 0 to {@code length - 1} to the rows' numbers
   */
  public record Replay(boolean restart, int length, IntUnaryOperator row) {}

  private record Key(int argument, boolean marked, Direction direction, KeyColumn column) {
    Key(int argument, boolean marked, Direction direction) {
      this(argument, marked, direction, new KeyColumn(direction));
    }

    IllegalArgumentException changedDirection() {
      return new IllegalArgumentException(
          "argument "
              + (argument + 2)
              + " began as the direction '"
              + direction.marker
              + "', so it must be the same in every row");
    }
  }

  private final Key[] keys;
  private int size;
  private int replayed;
  private int lastReplayed;

  /**
   * Learns from one row which of the arguments after the values are keys, and which are markers.
   */
  public RowOrder(Arguments row, int values) {
    List<Key> found = new ArrayList<>();
    for (int argument = values; argument < row.size(); argument++) {
      Optional<Direction> marker = markerAt(row, argument + 1);
      Direction direction = marker.orElse(Direction.ASC);
      found.add(new Key(argument, marker.isPresent(), direction));
      if (marker.isPresent()) {
        argument++;
      }
    }
    keys = found.toArray(new Key[0]);
  }

  private RowOrder(Key[] keys) {
    this.keys = keys;
  }

  /** An estimate of the heap that the keys of a call take, which is null if it has none. */
  public static long retainedBytes(@Nullable RowOrder order) {
    return order == null
        ? 0
        : Arrays.stream(order.keys).mapToLong(key -> key.column().retainedBytes()).sum();
  }

  /** Writes the keys of a call, which is null if it has none. */
  public static void write(@Nullable RowOrder order, DataOutput out) throws IOException {
    out.writeInt(order == null ? 0 : order.keys.length);
    if (order == null) {
      return;
    }
    out.writeInt(order.size);
    for (Key key : order.keys) {
      out.writeInt(key.argument());
      out.writeBoolean(key.marked());
      Wire.write(key.direction().name(), out);
    }
    for (Key key : order.keys) {
      key.column().write(out);
    }
  }

  /** Appends written rows to an order, or to a new one if it is null and they have keys. */
  public static @Nullable RowOrder absorb(@Nullable RowOrder order, ByteBuffer in) {
    Key[] theirs = new Key[in.getInt()];
    if (theirs.length == 0) {
      return order;
    }
    int rows = in.getInt();
    Arrays.setAll(
        theirs, i -> new Key(in.getInt(), in.get() != 0, Direction.valueOf(Wire.text(in))));
    RowOrder joined = order == null ? new RowOrder(theirs) : order;
    for (int i = 0; i < joined.keys.length; i++) {
      Key key = joined.keys[i];
      if (key.marked() != theirs[i].marked() || key.direction() != theirs[i].direction()) {
        throw key.changedDirection();
      }
      key.column().absorb(in);
    }
    joined.size += rows;
    return joined;
  }

  public void add(Arguments row) {
    for (Key key : keys) {
      int next = key.argument() + 1;
      if (key.marked() && !(row.isText(next) && row.text(next).equals(key.direction().marker))) {
        throw key.changedDirection();
      }
      KeyTypes.copy(row, key.argument(), key.column());
    }
    size++;
  }

  /**
   * The rows that have come since the last call, or all if one of those sorts before an older row.
   */
  public Replay replay() {
    for (Key key : keys) {
      key.column().checkOneKind();
    }
    Replay replay = sortedFrom(replayed);
    if (replayed > 0
        && replay.length() > 0
        && compare(lastReplayed, replay.row().applyAsInt(0)) > 0) {
      replay = sortedFrom(0);
    }
    if (replay.length() > 0) {
      lastReplayed = replay.row().applyAsInt(replay.length() - 1);
    }
    replayed = size;
    return replay;
  }

  /** All rows, whatever has been handed out. */
  public Replay all() {
    replayed = 0;
    return replay();
  }

  private Replay sortedFrom(int from) {
    for (int row = from + 1; row < size; row++) {
      if (compare(row - 1, row) > 0) {
        int[] sorted = StableSort.of(from, size, keys[0].column()::rank, this::compare);
        return new Replay(from == 0, sorted.length, i -> sorted[i]);
      }
    }
    return new Replay(from == 0, size - from, i -> from + i);
  }

  private int compare(int left, int right) {
    for (Key key : keys) {
      int order = key.column().compare(left, right);
      if (order != 0) {
        return order;
      }
    }
    return 0;
  }

  private static Optional<Direction> markerAt(Arguments row, int argument) {
    return argument < row.size() && row.isText(argument)
        ? Direction.ofArgument(row.text(argument))
        : Optional.empty();
  }
}
