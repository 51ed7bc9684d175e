package io.tailspec.remote.read;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An array of one dimension, as {@code array_send} writes it. */
final class PostgresArray {
  /** The types that this reads, and that the client sorts as PostgreSQL does. */
  static final Pattern SORTABLE =
      Pattern.compile("int[248]|(big|small)?serial|float8|date|timestamp(tz)?");

  private static final int BYTEA = 17;
  private static final int FLOAT8 = 701;

  final int length;

  private final ByteBuffer bytes;
  private final int type;

  /** Where each element's size stands, with the element after it. */
  private final int[] starts;

  PostgresArray(byte[] sent) {
    bytes = ByteBuffer.wrap(sent);
    type = bytes.getInt(8);
    length = bytes.getInt(12);
    starts = new int[length];
    for (int i = 0, at = 20; i < length; at += Integer.BYTES + Math.max(0, bytes.getInt(at))) {
      starts[i++] = at;
    }
  }

  /** A date or a time is its count of days or microseconds. */
  @Nullable Object get(int index) {
    int size = bytes.getInt(starts[index]);
    int at = starts[index] + Integer.BYTES;
    if (size < 0) {
      return null;
    } else if (type == BYTEA) {
      return Arrays.copyOfRange(bytes.array(), at, at + size);
    } else if (type == FLOAT8) {
      return bytes.getDouble(at);
    }
    return size == Long.BYTES
        ? bytes.getLong(at)
        : size == Integer.BYTES ? bytes.getInt(at) : bytes.getShort(at);
  }

  /** The indexes of an array of row numbers, from that of the least. */
  int[] ranking() {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(length);
    long[] marked = new long[length];
    Arrays.setAll(marked, i -> bytes.getLong(starts[i] + Integer.BYTES) << bits | i);
    Arrays.sort(marked);
    int[] indexes = new int[length];
    Arrays.setAll(indexes, i -> (int) (marked[i] & ((1L << bits) - 1)));
    return indexes;
  }
}
