package io.tailspec.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;

/** The frozen test vectors, and forgeries of them that pass the check. */
public final class Vectors {
  private static final List<List<String>> BY_VERSION =
      List.of(
          List.of("empty", "sketch", "positioned", "buckets", "series"),
          List.of("signed", "weighted", "counts", "blended"),
          List.of("pairs", "ranges", "joined"));

  public static final List<String> NAMES = BY_VERSION.stream().flatMap(List::stream).toList();

  private Vectors() {}

  public static byte[] read(String name) {
    int version = 1 + (int) BY_VERSION.stream().takeWhile(names -> !names.contains(name)).count();
    try (InputStream in =
        Vectors.class.getResourceAsStream("/format/v" + version + "/" + name + ".hex")) {
      return HexFormat.of()
          .parseHex(new String(in.readAllBytes(), StandardCharsets.US_ASCII).replaceAll("\\s", ""));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] forge(String name, Consumer<ByteBuffer> change) {
    byte[] bytes = read(name);
    change.accept(ByteBuffer.wrap(bytes));
    return reseal(bytes);
  }

  /** Writes the right length and check into a value of 18 bytes or more. */
  public static byte[] reseal(byte[] bytes) {
    ByteBuffer.wrap(bytes).putInt(6, bytes.length);
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(Arrays.copyOf(bytes, bytes.length - 8));
      System.arraycopy(digest, 0, bytes, bytes.length - 8, 8);
      return bytes;
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
