package io.tailspec.files;

import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** Writes one sheet of an Excel workbook as CSV, row for row. */
final class ExcelConverter {
  private static final int MAX_ROW = 1 << 20;
  private static final int MAX_COLUMN = 1 << 14;

  private final SharedStrings strings;
  private final CellFormats formats;
  private final CsvWriter out;
  private int lines;
  private boolean formulas;

  /** Programs save formulas with no result, or with 0. */
  private boolean results;

  private ExcelConverter(Workbook book, CsvWriter out) throws IOException {
    strings = new SharedStrings(book);
    formats = new CellFormats(book);
    this.out = out;
  }

  static Conversion convert(Path path, @Nullable String wanted, CsvWriter out) throws IOException {
    try (Workbook book = new Workbook(path)) {
      List<Workbook.Sheet> sheets =
          book.sheets().stream().filter(sheet -> sheet.part().isPresent()).toList();
      String names =
          sheets.stream().map(sheet -> BadInput.quote(sheet.name())).collect(joining(", "));
      Workbook.Sheet sheet =
          choose(book.sheets(), wanted)
              .filter(sheets::contains)
              .findFirst()
              .orElseThrow(
                  () -> new IOException("it has no such sheet of cells. Its sheets are " + names));
      ExcelConverter reader = new ExcelConverter(book, out);
      book.read(
          sheet.part().orElseThrow(),
          xml -> {
            if (xml.getLocalName().equals("sheetData")) {
              while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
                reader.writeRow(xml);
              }
            }
          });
      List<String> notes = new ArrayList<>();
      if (wanted == null && sheets.size() > 1) {
        notes.add(
            "Of the sheets "
                + names
                + ", "
                + BadInput.quote(sheet.name())
                + " was read. Choose another with --sheet.");
      }
      if (reader.formulas && !reader.results) {
        notes.add(
            "The saved result of every formula is empty or 0. If a program wrote the workbook, open and save it once.");
      }
      return new Conversion(notes, Set.of());
    }
  }

  /** The best first. A number counts every tab. */
  private static Stream<Workbook.Sheet> choose(
      List<Workbook.Sheet> sheets, @Nullable String wanted) {
    if (wanted == null) {
      return sheets.stream().filter(Workbook.Sheet::isVisible);
    }
    return Stream.concat(
        sheets.stream().filter(sheet -> sheet.name().strip().equalsIgnoreCase(wanted.strip())),
        sheets.stream().filter(sheet -> wanted.equals(String.valueOf(sheets.indexOf(sheet) + 1))));
  }

  /** Rows and cells that are empty are absent, and the others may say where they are. */
  private void writeRow(XMLStreamReader xml) throws XMLStreamException {
    String number = Workbook.attribute(xml, "r");
    while (++lines < (number.isEmpty() ? 0 : Math.min(Integer.parseInt(number), MAX_ROW))) {
      out.writeRecord("");
    }
    List<String> cells = new ArrayList<>();
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("row")) {
      if (xml.isStartElement() && xml.getLocalName().equals("c")) {
        for (int column = columnOf(Workbook.attribute(xml, "r")); cells.size() + 1 < column; ) {
          cells.add("");
        }
        cells.add(cell(xml));
      }
    }
    out.writeRecord(cells);
  }

  /** 28 for AB7. */
  private static int columnOf(String reference) {
    int column = 0;
    for (int i = 0; i < reference.length() && reference.charAt(i) >= 'A'; i++) {
      column =
          Math.min(MAX_COLUMN, 26 * column + Character.toUpperCase(reference.charAt(i)) - 'A' + 1);
    }
    return column;
  }

  private String cell(XMLStreamReader xml) throws XMLStreamException {
    String type = Workbook.attribute(xml, "t");
    String style = Workbook.attribute(xml, "s");
    String stored = "";
    boolean isFormula = false;
    while (xml.next() != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals("c")) {
      if (xml.isStartElement()) {
        switch (xml.getLocalName()) {
          case "v" -> stored = xml.getElementText().strip();
          case "is" -> stored = Workbook.richText(xml);
          default -> isFormula |= xml.getLocalName().equals("f");
        }
      }
    }
    formulas |= isFormula;
    results |= isFormula && !stored.isEmpty() && !stored.equals("0");
    if (stored.isEmpty()) {
      return "";
    }
    String text =
        switch (type) {
          case "", "n" -> formats.ofNumber(stored, style.isEmpty() ? 0 : Integer.parseInt(style));
          case "s" -> strings.get(Integer.parseInt(stored));
          case "d" -> CellFormats.ofIsoTime(stored);
          case "b" -> String.valueOf(stored.equals("1") || stored.equals("true"));
          default -> stored;
        };
    return text.replace('\n', ' ').replace('\r', ' ');
  }
}
