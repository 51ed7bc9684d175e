package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A file of any kind as delimited text. What is not is converted once, into a temporary file, since
 * the rows are read several times.
 */
final class DelimitedSource implements Closeable {
  /** What the file was. */
  enum Kind {
    TEXT,
    SHEET,
    /** Named fields, with nothing around them: the first line is a header of our own. */
    RECORDS
  }

  @FunctionalInterface
  private interface Conversion {
    void write(Writer out) throws IOException;
  }

  @FunctionalInterface
  private interface Records {
    void write(CsvWriter out) throws IOException;
  }

  private final TextFile original;
  private final List<String> notes = new ArrayList<>();
  private TextFile text;
  private Kind kind = Kind.TEXT;

  DelimitedSource(Path path, FileSettings settings, ColumnChoice choice) throws IOException {
    original = new TextFile(path, settings.encoding());
    text = original;
    switch (original.signature()) {
      case "504b0304" ->
          convert(
              Kind.SHEET,
              out -> notes.addAll(ExcelConverter.convert(original.path(), settings.sheet(), out)));
      case "50415231" ->
          convert(Kind.RECORDS, out -> ParquetConverter.convert(original.path(), choice, out));
      case "d0cf11e0" ->
          throw new IOException(
              "it is an .xls workbook, or has a password. Save it as .xlsx without one, or as CSV");
      default -> {
        if (JsonConverter.START.matcher(original.glimpse()).lookingAt()) {
          convert(Kind.RECORDS, out -> notes.addAll(JsonConverter.convert(original, choice, out)));
        }
      }
    }
  }

  Kind kind() {
    return kind;
  }

  /** What the conversion assumed. */
  List<String> notes() {
    return notes;
  }

  boolean guessedCodePage() {
    return original.guessedCodePage();
  }

  /** The text, followed by more that the file does not have. */
  Reader open(String ending) throws IOException {
    return text.open(ending);
  }

  /** From now on, tabs stand for the blanks between cells. */
  void split(AlignedText blanks) throws IOException {
    try (Reader in = original.open("")) {
      replace(out -> blanks.convert(in, out));
    }
  }

  @Override
  public void close() throws IOException {
    try (original) {
      text.close();
    }
  }

  private void convert(Kind found, Records records) throws IOException {
    kind = found;
    try {
      replace(
          out -> {
            CsvWriter csv = CsvWriter.builder().quoteStrategy(QuoteStrategies.ALWAYS).build(out);
            records.write(csv);
            csv.flush();
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RuntimeException e) {
      // The libraries have no one type for a damaged file.
      throw new IOException(
          "it is damaged, or of a kind that is not supported: "
              + requireNonNullElse(e.getCause(), e).getMessage(),
          e);
    }
  }

  private void replace(Conversion conversion) throws IOException {
    text = TextFile.temporary();
    try (Writer out = Files.newBufferedWriter(text.path())) {
      conversion.write(out);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }
}
