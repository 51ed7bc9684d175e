package io.tailspec.trino;

import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Wire;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of rows, packed into bytes that cross the network as they are. */
final class RowBuffer {
  /** Takes each row. */
  @FunctionalInterface
  interface Reader {
    void add(Arguments row) throws SQLException;
  }

  /** Rows are gathered in chunks of about this size. */
  static final int CHUNK_BYTES = 4000;

  /** The objects around a chunk's bytes. */
  private static final int CHUNK_OVERHEAD = 64;

  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private static final byte NULL = 0;
  private static final byte DOUBLE = 1;
  private static final byte LONG = 2;
  private static final byte DECIMAL = 3;
  private static final byte TEXT = 4;
  private static final byte BYTES = 5;
  private static final byte OTHER = 6;

  // Each chunk holds whole rows. The last one, which still grows, is not in the list.
  private final List<byte[]> chunks = new ArrayList<>();
  private long chunkBytes;
  private byte[] last = new byte[32];
  private int used;

  void addDouble(double value) {
    add(DOUBLE, Double.doubleToRawLongBits(value));
  }

  void addLong(long value) {
    add(LONG, value);
  }

  /** Takes what {@link TrinoValues} gives. */
  void add(@Nullable Object value) {
    if (value instanceof Double real) {
      addDouble(real);
    } else if (value instanceof Long whole) {
      addLong(whole);
    } else if (value instanceof BigDecimal decimal) {
      add(DECIMAL, decimal.unscaledValue().toByteArray());
      extend(Integer.BYTES).putInt(decimal.scale());
    } else if (value instanceof String text) {
      add(TEXT, text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof byte[] bytes) {
      add(BYTES, bytes);
    } else {
      extend(1).put(value == null ? NULL : OTHER);
    }
  }

  /** Returns whether the row has completed a chunk. */
  boolean endRow() {
    if (used < CHUNK_BYTES) {
      return false;
    }
    endChunk();
    return true;
  }

  /** Appends the rows that another buffer wrote. */
  void addRows(ByteBuffer rows) {
    if (rows.remaining() < CHUNK_BYTES) {
      extend(rows.remaining()).put(rows);
      var unused = endRow();
    } else {
      endChunk();
      byte[] chunk = new byte[rows.remaining()];
      rows.get(chunk);
      addChunk(chunk);
    }
  }

  long size() {
    return chunkBytes + used;
  }

  int capacity() {
    return last.length;
  }

  long retainedBytes() {
    return chunkBytes + last.length + (long) CHUNK_OVERHEAD * (chunks.size() + 1);
  }

  void writeTo(ByteBuffer out) {
    chunks.forEach(out::put);
    out.put(last, 0, used);
  }

  void read(int arguments, Reader reader) throws SQLException {
    for (byte[] chunk : chunks) {
      read(chunk, chunk.length, arguments, reader);
    }
    read(last, used, arguments, reader);
  }

  void clear() {
    chunks.clear();
    chunkBytes = 0;
    used = 0;
  }

  private static void read(byte[] chunk, int length, int arguments, Reader reader)
      throws SQLException {
    @Nullable Object[] values = new Object[arguments];
    Arguments row = new Arguments(values, Comparator.naturalOrder());
    ByteBuffer in = ByteBuffer.wrap(chunk);
    int at = 0;
    while (at < length) {
      for (int i = 0; i < arguments; i++) {
        byte tag = chunk[at++];
        if (tag == DOUBLE || tag == LONG) {
          long bits = (long) LONGS.get(chunk, at);
          values[i] = tag == LONG ? (Object) bits : (Object) Double.longBitsToDouble(bits);
          at += Long.BYTES;
        } else {
          values[i] = other(tag, in.position(at));
          at = in.position();
        }
      }
      reader.add(row);
    }
  }

  private static @Nullable Object other(byte tag, ByteBuffer in) {
    return switch (tag) {
      case NULL -> null;
      case DECIMAL -> new BigDecimal(new BigInteger(Wire.bytes(in)), in.getInt());
      case TEXT -> Wire.text(in);
      case BYTES -> Wire.bytes(in);
      default -> TrinoValues.OTHER;
    };
  }

  private void add(byte tag, long bits) {
    int at = reserve(1 + Long.BYTES);
    last[at] = tag;
    LONGS.set(last, at + 1, bits);
  }

  private void add(byte tag, byte[] bytes) {
    extend(1 + Integer.BYTES + bytes.length).put(tag).putInt(bytes.length).put(bytes);
  }

  private void endChunk() {
    if (used > 0) {
      addChunk(Arrays.copyOf(last, used));
      used = 0;
    }
  }

  private void addChunk(byte[] chunk) {
    chunks.add(chunk);
    chunkBytes += chunk.length;
  }

  private ByteBuffer extend(int bytes) {
    int at = reserve(bytes);
    return ByteBuffer.wrap(last, at, bytes);
  }

  /** Returns where the new bytes start. */
  private int reserve(int bytes) {
    if (last.length - used < bytes) {
      last = Arrays.copyOf(last, Math.max(2 * last.length, used + bytes));
    }
    used += bytes;
    return used - bytes;
  }
}
