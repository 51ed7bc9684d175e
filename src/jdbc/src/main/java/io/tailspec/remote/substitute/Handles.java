package io.tailspec.remote.substitute;

import io.tailspec.sql.catalogue.Cell;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps a sketch in the client if only our own functions read it, and sends a digest instead. */
public final class Handles {
  private static final int LENGTH = 12;

  private final Map<ByteBuffer, byte[]> kept = new HashMap<>();

  public Handles() {}

  public Cell inPlaceOf(Cell result) {
    if (!(result instanceof Cell.Bytes bytes)) {
      return result;
    }
    try {
      byte[] handle =
          Arrays.copyOf(MessageDigest.getInstance("SHA-256").digest(bytes.value()), LENGTH);
      kept.put(ByteBuffer.wrap(handle), bytes.value());
      return new Cell.Bytes(handle);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }

  /** The sketch behind a handle, and any other value as it is. */
  public @Nullable Object resolve(@Nullable Object value) {
    return value instanceof byte[] bytes && bytes.length == LENGTH
        ? kept.getOrDefault(ByteBuffer.wrap(bytes), bytes)
        : value;
  }
}
