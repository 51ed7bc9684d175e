package io.tailspec.files;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** One record of a file. Its cells come without the space around them. */
public final class Row {
  private static final Set<String> NO_VALUE =
      Set.of(
          "", "na", "n/a", "n.a.", "#n/a", "#na", "<na>", "nan", "nat", "null", "none", "\\n", "-",
          "--", "---", "–", "—", ".", "..", "?");
  private static final int LONGEST_MARK = 4;

  private final long line;
  private final String[] cells;

  Row(CsvRecord record) {
    line = record.getStartingLineNumber();
    cells = new String[record.getFieldCount()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = trimmed(record.getField(i));
    }
  }

  /** Whether a cell of a column of numbers or times stands for no value. */
  static boolean isMissing(String cell) {
    return cell.length() <= LONGEST_MARK
        && (cell.isEmpty() || cell.charAt(0) < '0' || cell.charAt(0) > '9')
        && (NO_VALUE.contains(cell.toLowerCase(Locale.ROOT))
            || cell.equals("MM")); // Not millimetres.
  }

  /** Whether a cell holds something other than a number, a time or a mark for no value. */
  static boolean isWord(String cell) {
    return !isMissing(cell) && !Numbers.SPELLING.canRead(cell) && !Times.SPELLING.canRead(cell);
  }

  /** Counted from 1. */
  public long line() {
    return line;
  }

  /** Empty beyond the end of the line. */
  public String cell(int column) {
    return column < cells.length ? cells[column] : "";
  }

  /** A cell with its accents composed, so that equal names are equal however they were saved. */
  public String text(int column) {
    return Normalizer.normalize(cell(column), Normalizer.Form.NFC);
  }

  int size() {
    return cells.length;
  }

  /** The most frequent width of these rows; the greater where two are as frequent. */
  static int usualWidth(List<Row> rows, Function<Row, Integer> width) {
    return rows.stream().collect(groupingBy(width, counting())).entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  List<String> cells() {
    return List.of(cells);
  }

  /** The cells that are not empty. */
  List<String> filled() {
    return cells().stream().filter(cell -> !cell.isEmpty()).toList();
  }

  /** The place of the last cell that is not empty, counted from 1. */
  int filledWidth() {
    int width = size();
    while (width > 0 && cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** Whether it holds a number or a time, and is no comment. */
  boolean isData() {
    return !isComment() && filled().stream().anyMatch(cell -> !isMissing(cell) && !isWord(cell));
  }

  /** In a wider row, #1 or #N/A may be data. */
  boolean isComment() {
    return isPercentComment()
        || cell(0).startsWith("# ")
        || (size() == 1 && cell(0).startsWith("#"));
  }

  boolean isPercentComment() {
    return cell(0).startsWith("% ") || cell(0).startsWith("%%");
  }

  /** Whether it has words, and no number or time. NA may be a column's name. */
  boolean isHeading() {
    return filled().stream().anyMatch(Row::isWord)
        && filled().stream().allMatch(cell -> isWord(cell) || isMissing(cell));
  }

  /** Empty if the whole row is. */
  String firstFilled() {
    for (int column = 0; column < size(); column++) {
      String cell = cell(column);
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  private static String trimmed(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isSpace(cell.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF));
  }

  /** Whether it is one of the lines with which HdrHistogram sums up its output. */
  boolean isHdrFooter() {
    return cell(0).startsWith("#[");
  }
}
