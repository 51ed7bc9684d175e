package io.tailspec.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A file's characters, which can be read many times, even if they come through a pipe. */
final class TextFile implements Closeable {
  /** The most characters in a cell. A line may have four times as many. */
  static final int MAX_CELL = 1 << 20;

  private static final Map<String, String> BY_MARK = new LinkedHashMap<>();

  static {
    BY_MARK.put("efbbbf", "UTF-8");
    BY_MARK.put("fffe0000", "UTF-32LE");
    BY_MARK.put("0000feff", "UTF-32BE");
    BY_MARK.put("fffe", "UTF-16LE");
    BY_MARK.put("feff", "UTF-16BE");
  }

  private final Path path;
  private final boolean temporary;
  private final @Nullable Charset encoding;
  private @Nullable FallbackDecoder guess;

  TextFile(Path source, @Nullable Charset encoding) throws IOException {
    this.encoding = encoding;
    temporary = !Files.isRegularFile(source);
    path = temporary ? copyOf(source) : source;
  }

  private TextFile(Path empty) {
    path = empty;
    temporary = true;
    encoding = StandardCharsets.UTF_8;
  }

  /** An empty file for UTF-8, which closing deletes. */
  static TextFile temporary() throws IOException {
    return new TextFile(newFile());
  }

  /** An empty file for any bytes, which closing deletes. */
  static FileChannel scratch() throws IOException {
    return FileChannel.open(
        newFile(),
        StandardOpenOption.READ,
        StandardOpenOption.WRITE,
        StandardOpenOption.DELETE_ON_CLOSE);
  }

  Path path() {
    return path;
  }

  /** The first four bytes, in hexadecimal. */
  String signature() throws IOException {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(path))) {
      return start(bytes);
    }
  }

  /** The first few characters, or none if they do not fit the encoding. */
  String glimpse() throws IOException {
    CharBuffer start = CharBuffer.allocate(256);
    try (Reader text = open("")) {
      return text.read(start) < 0 ? "" : start.flip().toString();
    } catch (CharacterCodingException reportedLater) {
      return "";
    }
  }

  /** Whether the latest reading took the file for Windows-1252. */
  boolean guessedCodePage() {
    return guess != null && guess.fellBack();
  }

  /** The text, followed by more that the file does not have. */
  Reader open(String ending) throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(path), 1 << 16);
    try {
      if (start(bytes).startsWith("1f8b")) {
        bytes = new BufferedInputStream(new GZIPInputStream(bytes, 1 << 16));
      }
      Charset charset = charsetOf(bytes);
      guess = charset == null ? new FallbackDecoder() : null;
      byte[] more = ending.getBytes(requireNonNullElse(charset, StandardCharsets.UTF_8));
      return new InputStreamReader(
          new SequenceInputStream(bytes, new ByteArrayInputStream(more)),
          charset == null ? requireNonNull(guess) : charset.newDecoder());
    } catch (IOException e) {
      bytes.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }

  /** Skips a byte-order mark. Null if nothing tells the encoding. */
  private @Nullable Charset charsetOf(InputStream bytes) throws IOException {
    String start = start(bytes);
    if (Stream.of("504b0304", "d0cf11e0", "50415231").anyMatch(start::equals)) {
      throw new IOException(
          "it is a workbook, an archive or a Parquet file inside gzip. Unpack it");
    }
    for (Map.Entry<String, String> mark : BY_MARK.entrySet()) {
      if (start.startsWith(mark.getKey())) {
        bytes.skipNBytes(mark.getKey().length() / 2);
        Charset marked = Charset.forName(mark.getValue());
        return encoding != null && marked.equals(StandardCharsets.UTF_8) ? encoding : marked;
      }
    }
    if (encoding != null && !encoding.equals(StandardCharsets.UTF_16)) {
      return encoding;
    }
    if (start.matches("(?!00)..00..00")) {
      return StandardCharsets.UTF_16LE;
    }
    return start.matches("00(?!00)..00..") ? StandardCharsets.UTF_16BE : null;
  }

  private static String start(InputStream bytes) throws IOException {
    bytes.mark(4);
    byte[] start = bytes.readNBytes(4);
    bytes.reset();
    return HexFormat.of().formatHex(start);
  }

  private static Path copyOf(Path source) throws IOException {
    try (InputStream in =
        source.toString().equals("-") ? System.in : Files.newInputStream(source)) {
      Path copy = newFile();
      try (OutputStream out = Files.newOutputStream(copy)) {
        byte[] buffer = new byte[1 << 16];
        // A line that is too long in any encoding will be refused, so its end need not be awaited.
        long line = 0;
        for (int length; line < 32L * MAX_CELL && (length = in.read(buffer)) >= 0; ) {
          out.write(buffer, 0, length);
          for (int i = 0; i < length; i++) {
            line = buffer[i] == '\n' || buffer[i] == '\r' ? 0 : line + 1;
          }
        }
      }
      return copy;
    }
  }

  private static Path newFile() throws IOException {
    Path file = Files.createTempFile("tailspec", ".csv");
    file.toFile().deleteOnExit();
    return file;
  }
}
