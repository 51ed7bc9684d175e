package io.tailspec.sql.order;

import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A growing list of longs, in chunks: it never copies the whole, and wastes at most one chunk. */
public final class LongColumn {
  private static final int CHUNK_BITS = 10;
  private static final int CHUNK = 1 << CHUNK_BITS;

  private long[] tail = new long[16];
  private long[][] chunks = {tail};
  private int size;
  private int capacity = tail.length;

  public void add(long value) {
    if (size == capacity) {
      grow();
    }
    tail[size++ & (CHUNK - 1)] = value;
  }

  public long get(int index) {
    return chunks[index >> CHUNK_BITS][index & (CHUNK - 1)];
  }

  public long retainedBytes() {
    return (long) Long.BYTES * capacity;
  }

  /** Writes the size as an int, and then the longs. */
  public void write(DataOutput out) throws IOException {
    out.writeInt(size);
    byte[] bytes = new byte[Math.min(size, CHUNK) * Long.BYTES];
    for (int from = 0; from < size; from += CHUNK) {
      int length = Math.min(size - from, CHUNK);
      ByteBuffer.wrap(bytes).asLongBuffer().put(chunks[from >> CHUNK_BITS], 0, length);
      out.write(bytes, 0, length * Long.BYTES);
    }
  }

  private void grow() {
    if (size > Integer.MAX_VALUE - 2 * CHUNK) {
      throw new OutOfMemoryError("more rows than an array can index");
    }
    int chunk = size >> CHUNK_BITS;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    tail = chunk == 0 ? Arrays.copyOf(tail, 2 * size) : new long[CHUNK];
    chunks[chunk] = tail;
    capacity = chunk * CHUNK + tail.length;
  }
}
