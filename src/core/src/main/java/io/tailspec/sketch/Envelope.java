package io.tailspec.sketch;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;

/**
 * What surrounds every stored value, in every version: magic, kind, version and length before the
 * body, and a checksum after it. See docs/format.md. An open envelope reads its body with bounds
 * checks.
 */
final class Envelope {
  static final int VERSION = 3;

  private static final byte[] MAGIC = {'T', 'S', 'P', 'C'};
  private static final int HEADER_BYTES = 10;
  private static final int CHECKSUM_BYTES = 8;

  private final Kind kind;
  private final int version;
  private final ByteBuffer body;

  private Envelope(Kind kind, int version, ByteBuffer body) {
    this.version = version;
    this.kind = kind;
    this.body = body;
  }

  /** A buffer with the header written, ready for a body of the given size. */
  static ByteBuffer begin(Kind kind, int version, long bodyBytes) {
    long length = HEADER_BYTES + bodyBytes + CHECKSUM_BYTES;
    if (length > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(
          "the value would take " + length + " bytes, which is too many to store");
    }
    return ByteBuffer.allocate((int) length)
        .put(MAGIC)
        .put((byte) kind.code)
        .put((byte) version)
        .putInt((int) length);
  }

  @SuppressWarnings("ByteBufferBackingArray") // It was allocated by begin.
  static byte[] seal(ByteBuffer buffer) {
    return buffer.put(digest(buffer.array()), 0, CHECKSUM_BYTES).array();
  }

  static Envelope open(byte[] bytes) {
    int shown = Math.min(bytes.length, MAGIC.length);
    if (shown == 0 || !Arrays.equals(bytes, 0, shown, MAGIC, 0, shown)) {
      throw new IllegalArgumentException(
          "the bytes are not a Tailspec sketch or series: they do not start with TSPC");
    }
    if (bytes.length < HEADER_BYTES + CHECKSUM_BYTES) {
      throw damaged("it is cut off after " + bytes.length + " bytes");
    }
    ByteBuffer buffer = ByteBuffer.wrap(bytes).position(MAGIC.length);
    int kindCode = Byte.toUnsignedInt(buffer.get());
    int version = Byte.toUnsignedInt(buffer.get());
    long length = Integer.toUnsignedLong(buffer.getInt());
    if (length != bytes.length) {
      throw damaged("it has " + bytes.length + " bytes, but its header says " + length);
    }
    int end = bytes.length - CHECKSUM_BYTES;
    require(
        Arrays.equals(digest(bytes), 0, CHECKSUM_BYTES, bytes, end, bytes.length),
        "its checksum does not match");
    if (version > VERSION) {
      throw newer("format version " + version);
    }
    require(version > 0 && kindCode > 0, "its kind or version is 0");
    for (Kind kind : Kind.values()) {
      if (kind.code == kindCode && kind.version <= version) {
        return new Envelope(kind, version, buffer.limit(end));
      }
    }
    throw newer("kind " + kindCode);
  }

  static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw damaged(otherwise);
    }
  }

  Kind kind() {
    return kind;
  }

  int version() {
    return version;
  }

  /** Reads a big-endian integer of 0 to 8 bytes; only one of 8 bytes can be negative. */
  long unsigned(int bytes) {
    requireRoom(1, bytes);
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << 8 | Byte.toUnsignedLong(body.get());
    }
    return value;
  }

  double finite() {
    requireRoom(1, Double.BYTES);
    double value = body.getDouble();
    require(Double.isFinite(value), "it holds NaN or infinity");
    return value + 0.0;
  }

  double[] finite(long count) {
    requireRoom(count, Double.BYTES);
    double[] values = new double[(int) count];
    Arrays.setAll(values, i -> finite());
    return values;
  }

  /** Doubles after their number in one byte. */
  double[] list() {
    return finite(unsigned(1));
  }

  /** To be called before allocating anything whose size comes from the bytes. */
  void requireRoom(long items, int bytesEach) {
    require(
        items >= 0 && items <= Integer.MAX_VALUE && items * bytesEach <= body.remaining(),
        "a length in it reaches past its end");
  }

  void requireEnd() {
    require(!body.hasRemaining(), "it has bytes left over");
  }

  private static byte[] digest(byte[] value) {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      sha.update(value, 0, value.length - CHECKSUM_BYTES);
      return sha.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }

  private static IllegalArgumentException damaged(String how) {
    return new IllegalArgumentException(
        "the sketch or series is damaged: "
            + how
            + ". Restore it, or build it again from the rows");
  }

  private static IllegalArgumentException newer(String what) {
    return new IllegalArgumentException(
        "the value was written by a newer Tailspec (" + what + "). Upgrade to read it");
  }
}
