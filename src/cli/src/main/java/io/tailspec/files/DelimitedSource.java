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
import java.util.List;
import java.util.regex.Pattern;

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
  private interface Writing {
    void write(Writer out) throws IOException;
  }

  @FunctionalInterface
  private interface Records {
    Conversion write(CsvWriter out) throws IOException;
  }

  /** A station, a month and what is measured, and then eight characters for each day. */
  private static final Pattern GHCN_DAILY =
      Pattern.compile("[\\w-]{11}\\d{6}[A-Z][\\w*]{3}([ \\d-]{4}\\d...){28}");

  private final TextFile original;
  private Conversion conversion = Conversion.NONE;
  private TextFile text;
  private Kind kind = Kind.TEXT;

  DelimitedSource(Path path, FileSettings settings, ColumnChoice choice) throws IOException {
    boolean isFolder = Files.isDirectory(path);
    original = isFolder ? TextFile.temporary() : new TextFile(path, settings.encoding());
    text = original;
    switch (isFolder ? ParquetConverter.SIGNATURE : original.signature()) {
      case "504b0304" ->
          convert(
              Kind.SHEET, out -> ExcelConverter.convert(original.path(), settings.sheet(), out));
      case ParquetConverter.SIGNATURE ->
          convert(
              Kind.RECORDS,
              out -> ParquetConverter.convert(isFolder ? path : original.path(), choice, out));
      case "d0cf11e0" ->
          throw new IOException(
              "it is an .xls workbook, or has a password. Save it as .xlsx without one, or as CSV");
      default -> {
        if (JsonConverter.START.matcher(original.glimpse()).lookingAt()) {
          convert(Kind.RECORDS, out -> JsonConverter.convert(original, choice, out));
        } else if (GHCN_DAILY.matcher(original.glimpse()).lookingAt()) {
          throw new IOException(
              "it has the fixed layout of GHCN-Daily, with a month on each line. Take the station's CSV file instead, which has a day on each");
        }
      }
    }
  }

  Kind kind() {
    return kind;
  }

  /** What the conversion assumed. */
  List<String> notes() {
    return conversion.notes();
  }

  /** Whether the file itself says that a column is text. */
  boolean holdsStrings(String column) {
    return conversion.strings().stream().anyMatch(name -> name.strip().equals(column));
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
            conversion = records.write(csv);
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

  private void replace(Writing writing) throws IOException {
    text = TextFile.temporary();
    try (Writer out = Files.newBufferedWriter(text.path())) {
      writing.write(out);
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }
}
