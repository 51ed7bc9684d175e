package io.tailspec.files;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A workbook's table of texts. It is kept in a temporary file, since a million notes would fill a
 * small heap.
 */
final class SharedStrings {
  private final ByteBuffer bytes;
  private final int[] starts;

  SharedStrings(Workbook book) throws IOException {
    IntStream.Builder lengths = IntStream.builder().add(0);
    try (FileChannel file = TextFile.scratch()) {
      OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file));
      Optional<String> part = book.part("sharedStrings");
      if (part.isPresent()) {
        book.read(
            part.get(),
            xml -> {
              if (xml.getLocalName().equals("si")) {
                byte[] text = Workbook.richText(xml).getBytes(StandardCharsets.UTF_8);
                out.write(text);
                lengths.add(text.length);
              }
            });
      }
      out.flush();
      bytes = file.map(FileChannel.MapMode.READ_ONLY, 0, file.size());
    }
    starts = lengths.build().toArray();
    Arrays.parallelPrefix(starts, Integer::sum);
  }

  String get(int index) {
    byte[] text = new byte[starts[index + 1] - starts[index]];
    bytes.get(starts[index], text);
    return new String(text, StandardCharsets.UTF_8);
  }
}
