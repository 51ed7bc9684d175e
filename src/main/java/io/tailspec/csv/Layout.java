package io.tailspec.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's delimiter and header, as found from its start.
 *
 * @param rows the first rows that are not empty
 * @param spacedQuotes whether space stands between delimiters and quotes, which is slower to parse
 */
record Layout(char delimiter, boolean spacedQuotes, List<Row> rows, Row header) {
  /** In order of preference. A comma comes last, since numbers hold commas too. */
  private static final String DELIMITERS = "\t;|,";

  private static final int SAMPLED_ROWS = 200;
  private static final int ROWS_ABOVE_HEADER = 50;

  /**
   * Empty if no row can be a header.
   *
   * @param wanted the names that the header is expected to have, if any are known
   */
  static Optional<Layout> of(String start, @Nullable Character delimiter, List<String> wanted) {
    List<Layout> layouts = new ArrayList<>();
    for (char candidate : (delimiter == null ? DELIMITERS : delimiter.toString()).toCharArray()) {

      boolean spaced =
          candidate != ' '
              && (start.contains(candidate + " \"") || start.contains("\" " + candidate));
      List<Row> rows = parse(start, candidate, spaced);
      named(rows, wanted)
          .or(() -> guessHeader(rows).filter(header -> delimiter != null || isSplit(header)))
          .ifPresent(header -> layouts.add(new Layout(candidate, spaced, rows, header)));
    }
    // Of equals, the first is kept.
    return layouts.stream()
        .max(
            Comparator.comparing((Layout layout) -> has(layout.header, wanted))
                .thenComparingLong(Layout::fittingRows));
  }

  static CsvReader.CsvReaderBuilder parser(char delimiter, boolean spacedQuotes) {
    return CsvReader.builder()
        .fieldSeparator(delimiter)
        .trimWhitespacesAroundQuotes(spacedQuotes)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .maxBufferSize(TextFile.MAX_CELL);
  }

  /** The columns' names. One that the header leaves empty is named by its number. */
  List<String> names() {
    return IntStream.range(0, header.size())
        .mapToObj(i -> header.cell(i).isEmpty() ? "column" + (i + 1) : nameAt(header, i))
        .toList();
  }

  /** False for a line that another delimiter would have split. */
  private static boolean isSplit(Row header) {
    return header.size() > 1 || header.cell(0).chars().allMatch(c -> DELIMITERS.indexOf(c) < 0);
  }

  /** NumPy writes its header as a comment. */
  private static String nameAt(Row header, int column) {
    return column == 0 ? header.cell(0).replaceFirst("^# +", "") : header.cell(column);
  }

  /** A file of one column scores above any split that its header does not share. */
  private long fittingRows() {
    long fitting =
        rows.stream()
            .filter(row -> row.line() >= header.line() && row.size() >= header.size())
            .count();
    if (header.size() > 1) {
      return 1 + fitting;
    }
    return rows.stream().allMatch(row -> row.line() < header.line() || row.size() == 1) ? 1 : 0;
  }

  private static List<Row> parse(String start, char delimiter, boolean spaced) {
    List<Row> rows = new ArrayList<>();
    Iterator<CsvRecord> records =
        parser(delimiter, spaced)
            .allowExtraCharsAfterClosingQuote(!spaced)
            .ofCsvRecord(start)
            .iterator();
    try {
      while (rows.size() < SAMPLED_ROWS && records.hasNext()) {
        Row row = new Row(records.next());
        if (!row.firstFilled().isEmpty()) {
          rows.add(row);
        }
      }
    } catch (CsvParseException ignored) {
      // If this is the right delimiter, the fault is reported when the rows are read.
    }
    return rows;
  }

  /** A title may name a column too, so the fullest of the rows that have the names is taken. */
  private static Optional<Row> named(List<Row> rows, List<String> wanted) {
    return rows.stream()
        .filter(row -> has(row, wanted))
        .max(
            Comparator.comparingInt(
                row -> (int) row.filled().stream().filter(Row::isWord).count()));
  }

  private static boolean has(Row row, List<String> wanted) {
    Set<String> names = new HashSet<>();
    IntStream.range(0, row.size()).forEach(i -> names.add(ColumnNames.fold(nameAt(row, i))));
    return !wanted.isEmpty() && wanted.stream().map(ColumnNames::fold).allMatch(names::contains);
  }

  /** The fullest row of words before the data; or else the first full row that has any word. */
  private static Optional<Row> guessHeader(List<Row> rows) {
    int width = usualWidth(rows);
    List<Row> top = rows.subList(0, Math.min(rows.size(), ROWS_ABOVE_HEADER));
    Row best = null;
    for (int i = 0; i < top.size(); i++) {
      Row row = top.get(i);
      if (!isHeading(row)) {
        if (best != null && isFull(best, width) && !followsGap(top, i + 1)) {
          break;
        }
      } else if (best == null || row.filled().size() > best.filled().size()) {
        best = row;
      } else if (row.filled().size() == best.filled().size() && followsTitle(top, i, width)) {
        best = row;
      }
    }
    return best != null && isFull(best, width)
        ? Optional.of(best)
        : top.stream()
            .filter(row -> isFull(row, width))
            .findFirst()
            .filter(
                row ->
                    row.filled().stream()
                        .allMatch(cell -> Row.isWord(cell) || cell.matches("(19|20)\\d\\d")));
  }

  /** NA may be a column's name, so only a number or a time rules a row out. */
  private static boolean isHeading(Row row) {
    return row.filled().stream().anyMatch(Row::isWord)
        && row.filled().stream().allMatch(cell -> Row.isWord(cell) || Row.isMissing(cell));
  }

  private static boolean followsTitle(List<Row> rows, int i, int width) {
    boolean dataFollows = i + 1 < rows.size() && !isHeading(rows.get(i + 1));
    return dataFollows && (width == 1 || followsGap(rows, i));
  }

  private static boolean followsGap(List<Row> rows, int i) {
    return i < rows.size()
        && rows.get(i).line() > rows.get(i - 1).line() + 1
        && isHeading(rows.get(i));
  }

  /** An index column, as pandas writes it, has no name. */
  private static boolean isFull(Row row, int width) {
    return 2 * (row.filled().size() + (row.cell(0).isEmpty() ? 1 : 0)) > width;
  }

  /** The most frequent place of a row's last filled cell; the greater where two are as frequent. */
  private static int usualWidth(List<Row> rows) {
    return rows.stream().collect(groupingBy(Layout::filledWidth, counting())).entrySet().stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  static int filledWidth(Row row) {
    int width = row.size();
    while (width > 0 && row.cell(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }
}
