package io.tailspec.files;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Decodes UTF-8, unless the first byte beyond ASCII is none, and then Windows-1252. So the file is
 * read once, however late that byte comes.
 */
final class FallbackDecoder extends CharsetDecoder {
  private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
  private @Nullable CharsetDecoder legacy;
  private boolean sawUtf8;

  FallbackDecoder() {
    super(StandardCharsets.UTF_8, 1, 1);
  }

  boolean fellBack() {
    return legacy != null;
  }

  @Override
  protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
    if (legacy == null) {
      int lead = in.position() - out.position();
      CoderResult result = utf8.decode(in, out, false);
      sawUtf8 |= in.position() - out.position() != lead;
      if (!result.isError() || sawUtf8) {
        return result;
      }
      legacy = Charset.forName("windows-1252").newDecoder();
    }
    int from = in.position();
    CoderResult result = legacy.decode(in, out, false);
    // Ã or Â before a symbol is an accent in UTF-8, so the first byte was only a stray one.
    for (int i = from; i + 1 < in.position(); i++) {
      if ((in.get(i) & 0xFE) == 0xC2 && (in.get(i + 1) & 0xE0) == 0xA0) {
        return CoderResult.malformedForLength(1);
      }
    }
    return result;
  }
}
