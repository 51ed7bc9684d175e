package io.tailspec.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.apache.parquet.bytes.ByteBufferAllocator;

/**
 * Buffers in a temporary file. Parquet's reader holds a whole row group at once, and one page may
 * have 100 MB, so they need not fit in the heap.
 */
final class MappedBuffers implements ByteBufferAllocator, Closeable {
  /** A page that lies across two buffers is copied to the heap, so they are as large as can be. */
  static final int LARGEST = Integer.MAX_VALUE;

  /** Up to this size a buffer is on the heap after all. */
  private static final long SMALL = Runtime.getRuntime().maxMemory() / 128;

  private final FileChannel file;
  private long end;

  MappedBuffers() throws IOException {
    file = TextFile.scratch();
  }

  @Override
  public ByteBuffer allocate(int size) {
    if (size < SMALL) {
      return ByteBuffer.allocate(size);
    }
    try {
      end += size;
      return file.map(FileChannel.MapMode.READ_WRITE, end - size, size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void release(ByteBuffer buffer) {}

  @Override
  public boolean isDirect() {
    return false;
  }

  /** After a row group, none of whose buffers is used again. */
  void reuse() {
    end = 0;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
