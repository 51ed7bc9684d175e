package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Writes one sheet of an Excel workbook as CSV, row for row, with every digit and ISO dates. */
final class ExcelConverter {
  private static final long MAX_BYTES = 1L << 30;
  private static final int MAX_ROW = 1 << 20;

  /** Excel's own formats for dates and times, which a file names by number alone. */
  private static final Pattern DATE_IDS = Pattern.compile("1[4-9]|2[0-27-9]|3[0-6]|4[57]|5[0-8]");

  private static final Pattern DURATION = Pattern.compile("(?i).*\\[(h+|m+|s+)].*");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_LETTER = Pattern.compile("[dmyhsDMYHS]");

  /** Excel stores 1.1 with 17 digits. */
  private static final int SHORT_NUMBER = 15;

  private final Map<Integer, Boolean> dateFormats = new HashMap<>();

  private boolean formulas;

  /** Programs save formulas with no result, or with 0. */
  private boolean results;

  private ExcelConverter() {}

  /** Returns what it assumed, in sentences. */
  static List<String> convert(Path path, @Nullable String wanted, CsvWriter out)
      throws IOException {
    checkSize(path);
    try (ReadableWorkbook book =
        new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true))) {
      List<Sheet> sheets = book.getSheets().toList();
      String names =
          sheets.stream().map(sheet -> BadInput.quote(sheet.getName())).collect(joining(", "));
      Sheet sheet =
          choose(sheets, wanted)
              .orElseThrow(() -> new IOException("it has no such sheet. Its sheets are " + names));
      ExcelConverter reader = new ExcelConverter();
      reader.write(sheet, out);
      List<String> notes = new ArrayList<>();
      if (wanted == null && sheets.size() > 1) {
        notes.add(
            "Of the sheets "
                + names
                + ", "
                + BadInput.quote(sheet.getName())
                + " was read. Choose another with --sheet.");
      }
      if (reader.formulas && !reader.results) {
        notes.add(
            "The saved result of every formula is empty or 0. If a program wrote the workbook, open and save it once.");
      }
      return notes;
    }
  }

  /** First by the sizes that the archive states, and then it is held to them. */
  private static void checkSize(Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      List<? extends ZipEntry> entries = Collections.list(zip.entries());
      if (entries.stream()
          .noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw new IOException(
            "it is an archive, but no .xlsx workbook. Unpack it, or save it as .xlsx or CSV");
      }
      if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_BYTES) {
        throw new IOException(
            "it unpacks to more than 1 GiB, which is the limit for a workbook. Save the sheet as CSV");
      }
      for (ZipEntry entry : entries) {
        try (InputStream in = zip.getInputStream(entry)) {
          in.skipNBytes(entry.getSize());
          if (in.read() >= 0) {
            throw new IOException("it is damaged: it unpacks to more than it states");
          }
        }
      }
    }
  }

  private static Optional<Sheet> choose(List<Sheet> sheets, @Nullable String wanted) {
    if (wanted == null) {
      return sheets.stream()
          .filter(
              sheet ->
                  sheet.getVisibility() != SheetVisibility.HIDDEN
                      && sheet.getVisibility() != SheetVisibility.VERY_HIDDEN)
          .findFirst();
    }
    return Stream.concat(
            sheets.stream()
                .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(wanted.strip())),
            sheets.stream().filter(sheet -> wanted.equals(String.valueOf(sheet.getIndex() + 1))))
        .findFirst();
  }

  private void write(Sheet sheet, CsvWriter out) throws IOException {
    try (Stream<org.dhatim.fastexcel.reader.Row> stream = sheet.openStream()) {
      int line = 0;
      for (var rows = stream.iterator(); rows.hasNext(); ) {
        var row = rows.next();
        while (++line < Math.min(row.getRowNum(), MAX_ROW)) {
          out.writeRecord("");
        }
        out.writeRecord(row.stream().map(this::text).toList());
      }
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getFormula() != null) {
      formulas = true;
      results |= !List.of("", "0").contains(cell.getText());
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      String text = cell.getText();
      return text.replace('\n', ' ').replace('\r', ' ');
    }
    if (isDate(cell)) {
      LocalDateTime time = cell.asDate();
      if (number.signum() >= 0 && number.doubleValue() < 1) {
        return time.toLocalTime().toString();
      }
      return time.toLocalTime().equals(LocalTime.MIDNIGHT)
          ? time.toLocalDate().toString()
          : time.toString();
    }
    return number.scale() > 0 && number.precision() > SHORT_NUMBER
        ? Double.toString(number.doubleValue())
        : number.toString();
  }

  private boolean isDate(Cell cell) {
    return dateFormats.computeIfAbsent(
        requireNonNullElse(cell.getDataFormatId(), 0),
        id -> {
          String format = requireNonNullElse(cell.getDataFormatString(), "");
          return DATE_IDS.matcher(id.toString()).matches()
              || (!DURATION.matcher(format).matches()
                  && DATE_LETTER.matcher(LITERALS.matcher(format).replaceAll("")).find());
        });
  }
}
