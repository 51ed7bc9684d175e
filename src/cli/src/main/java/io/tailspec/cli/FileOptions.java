package io.tailspec.cli;

import io.tailspec.files.FileSettings;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that settle what a file leaves open. */
final class FileOptions {
  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = Delimiter.class,
      description = "What stands between a file's cells: one character, tab, or blanks.")
  private @Nullable Character delimiter;

  @Option(
      names = "--header",
      paramLabel = "LINE",
      converter = Line.class,
      description = "The number of the file's line that names the columns, or 0 for none.")
  private @Nullable Integer headerLine;

  @Option(names = "--decimal", paramLabel = "point|comma", description = "The file's decimal mark.")
  private FileSettings.@Nullable DecimalMark decimal;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy|ymd",
      description = "The order of day, month and year in the file's dates.")
  private FileSettings.@Nullable DateOrder dates;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Encoding.class,
      description = "The file's encoding, such as windows-1251 or Shift_JIS.")
  private @Nullable Charset encoding;

  @Option(
      names = "--text",
      paramLabel = "COL",
      description = "Read this column as text, whatever it looks like.")
  private List<String> text = new ArrayList<>();

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The workbook's sheet, by name or number. The default is the first.")
  private @Nullable String sheet;

  @Option(
      names = "--missing",
      paramLabel = "[COL=]CODE",
      description = "A code that stands for no value, such as -9999. May be repeated.")
  private List<String> missing = new ArrayList<>();

  FileSettings settings() {
    return new FileSettings(delimiter, headerLine, decimal, dates, encoding, text, sheet, missing);
  }

  static final class Delimiter implements ITypeConverter<Character> {
    @Override
    public Character convert(String text) {
      if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
        return '\t';
      }
      if (text.equalsIgnoreCase("blanks")) {
        return FileSettings.BLANKS;
      }
      if (!text.matches("[^\"#\r\n]") || text.length() != 1) {
        throw new TypeConversionException(
            "give one character other than \" and #, or the word tab or blanks");
      }
      return text.charAt(0);
    }
  }

  static final class Line implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("\\d{1,6}")) {
        throw new TypeConversionException("give a line's number, counted from 1, or 0 for none");
      }
      return Integer.valueOf(text);
    }
  }

  static final class Encoding implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        Charset charset = Charset.forName(name);
        if (charset.canEncode()) {
          return charset;
        }
      } catch (IllegalArgumentException unknown) {
        // Reported below.
      }
      throw new TypeConversionException("give a name such as UTF-8, windows-1252 or Shift_JIS");
    }
  }
}
