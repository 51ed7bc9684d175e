package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a file's {@link Layout} from its start. */
final class LayoutSearch {
  /** In order of preference. A comma comes last, since numbers hold commas too. */
  private static final String DELIMITERS = "\t;|,";

  private static final int SAMPLED_ROWS = 200;
  private static final int KEPT_COMMENTS = 8;

  /** So many rows of bare numbers and times at the top are data, and no details of an export. */
  private static final int DATA_AT_TOP = 5;

  /** The text, as one delimiter cuts it. */
  private record Cut(char delimiter, boolean spaced, @Nullable AlignedText blanks, List<Row> rows) {
    Layout with(Header header) {
      return new Layout(delimiter, spaced, blanks, rows, header);
    }

    List<Row> data() {
      return rows.stream().filter(Row::isData).toList();
    }

    int width() {
      return Row.usualWidth(data(), Row::size);
    }
  }

  private final String start;
  private final @Nullable Character delimiter;
  private final FileSettings settings;
  private final List<String> wanted;
  private final int skipped;

  /** Takes whole lines, and the names that the header is expected to have, if any are known. */
  LayoutSearch(
      String start, @Nullable Character delimiter, FileSettings settings, List<String> wanted) {
    this.start = start;
    this.delimiter = delimiter;
    this.settings = settings;
    this.wanted = wanted;
    skipped = Math.max(0, requireNonNullElse(settings.headerLine(), 1) - 1);
  }

  /** Of text that we wrote ourselves, with commas and a header on the first line. */
  static Layout ofRecords(String start) {
    List<Row> rows = parse(start, 0, ',', false);
    Row top = new Row(Layout.parser(',', false).ofCsvRecord(start).iterator().next());
    return new Layout(',', false, null, rows, new Header(1, 1, top.cells()));
  }

  /** Empty if there is neither a header nor a row of data. */
  Optional<Layout> find() {
    if (Objects.equals(delimiter, FileSettings.BLANKS)) {
      return aligned();
    }
    List<Cut> cuts =
        (delimiter == null ? DELIMITERS : delimiter.toString())
            .chars()
            .mapToObj(c -> cut((char) c))
            .toList();
    Optional<Layout> delimited = delimited(cuts).map(this::withRowNames);
    if (delimiter != null || delimited.filter(this::isConvincing).isPresent()) {
      return delimited;
    }
    return aligned()
        .filter(layout -> delimited.isEmpty() || readsBetter(layout, delimited.get()))
        .or(() -> delimited);
  }

  private Optional<Layout> delimited(List<Cut> cuts) {
    if (settings.headerLine() != null) {
      return settings.headerLine() == 0
          ? bare(cuts)
          : headed(cuts, rows -> rows.stream().findFirst());
    }
    return headed(cuts, rows -> HeaderSearch.named(rows, wanted))
        .or(
            () ->
                headed(cuts, HeaderSearch::guess)
                    .filter(layout -> !hasDataAboveHeader(layout) && fits(layout)))
        .or(() -> bare(cuts))
        .or(() -> headed(cuts, HeaderSearch::guess));
  }

  private Optional<Layout> headed(List<Cut> cuts, Function<List<Row>, Optional<Row>> search) {
    // Of equals, the first is kept.
    return cuts.stream()
        .flatMap(
            cut -> search.apply(cut.rows).map(row -> cut.with(Header.at(row, cut.rows))).stream())
        .filter(
            layout -> delimiter != null || layout.header().has(wanted) || isSplit(layout.header()))
        .max(
            Comparator.comparing((Layout layout) -> layout.header().has(wanted))
                .thenComparingLong(LayoutSearch::fittingRows));
  }

  /** A file with no header. A first row with a word among the numbers is one after all. */
  private Optional<Layout> bare(List<Cut> cuts) {
    return Stream.concat(
            cuts.stream().filter(this::splitsData), cuts.stream().filter(cut -> cut.width() > 0))
        .findFirst()
        .map(
            cut -> {
              Row first = cut.data().get(0);
              Layout layout = cut.with(Header.none(first, Math.max(first.size(), cut.width())));
              return settings.headerLine() == null
                      && (layout.shape().hasStrayWord(first) || numbersColumns(first))
                  ? cut.with(Header.at(first, cut.rows))
                  : layout;
            });
  }

  /** For columns without names, pandas writes 0, 1, … after an empty cell. */
  private static boolean numbersColumns(Row row) {
    return IntStream.range(0, row.size())
        .allMatch(i -> row.cell(i).equals(i == 0 ? "" : String.valueOf(i - 1)));
  }

  /** In 1,5 and 2 and 1,234,567 the comma belongs to the number. */
  private boolean splitsData(Cut cut) {
    int width = cut.width();
    boolean numbers =
        cut.delimiter == ','
            && cut.data().stream()
                .allMatch(row -> Numbers.SPELLING.canRead(String.join(",", row.filled())));
    return width > 1
        && !(numbers
            && (settings.decimal() == FileSettings.DecimalMark.COMMA
                || cut.data().stream().anyMatch(row -> row.size() != width)));
  }

  private Optional<Layout> aligned() {
    // With no header to count the columns, a date keeps its time.
    return Stream.of(AlignedText.values())
        .map(
            blanks ->
                new Cut(
                    '\t',
                    false,
                    blanks,
                    parse(
                        start.lines().map(blanks::withTabs).collect(joining("\n")),
                        skipped,
                        '\t',
                        false)))
        .filter(cut -> cut.width() > 1)
        .map(this::underBlanks)
        .max(Comparator.comparing((Layout layout) -> !layout.header().isAbsent()));
  }

  /** Any remark has many cells here, so the header must have the data's, and stand right above. */
  private Layout underBlanks(Cut cut) {
    int width = cut.width();
    Row first = cut.data().stream().filter(row -> row.size() == width).findFirst().orElseThrow();
    if (settings.headerLine() != null) {
      return settings.headerLine() == 0
          ? cut.with(Header.none(cut.data().get(0), width))
          : withRowNames(cut.with(Header.at(cut.rows.get(0), List.of())));
    }
    List<Layout> above = new ArrayList<>();
    for (Row row : cut.rows.subList(0, cut.rows.indexOf(first) + 1)) {
      Layout layout = withRowNames(cut.with(Header.at(row, List.of())));
      if (layout.header().has(wanted)) {
        return layout;
      } else if (layout.header().size() == width
          && !row.isPercentComment()
          && (row.isHeading() || layout.shape().hasStrayWord(row))) {
        above.removeIf(
            earlier ->
                earlier.header().line() != row.line() - 1
                    || (isCommentAt(earlier) && !row.cell(0).startsWith("#")));
        above.add(layout);
      }
    }
    return above.isEmpty() ? cut.with(Header.none(first, width)) : above.get(0);
  }

  private static boolean isCommentAt(Layout layout) {
    return layout.rows().stream()
        .anyMatch(row -> row.line() == layout.header().line() && row.isComment());
  }

  /** The names are distinct, and quoted or whole numbers. After a comma, 1,5 may be one number. */
  private Layout withRowNames(Layout layout) {
    List<Row> rows = layout.below();
    int width = layout.header().size() + 1;
    if (rows.size() < 2
        || layout.header().isAbsent()
        || rows.stream().anyMatch(row -> row.size() != width)
        || rows.stream().allMatch(row -> row.filledWidth() < width)
        || rows.stream().map(row -> row.cell(0)).distinct().count() < rows.size()) {
      return layout;
    }
    boolean quoted =
        start.lines().skip(rows.get(0).line() - 1).limit(1).allMatch(line -> line.startsWith("\""));
    return quoted
            || (layout.delimiter() != ','
                && rows.stream().allMatch(row -> Numbers.isWhole(row.cell(0)))
                && !isCommentAt(layout))
        ? new Layout(
            layout.delimiter(),
            layout.spacedQuotes(),
            layout.blanks(),
            layout.rows(),
            layout.header().withRowNames())
        : layout;
  }

  private boolean isConvincing(Layout layout) {
    return layout.header().has(wanted)
        || (layout.header().size() > 1 && !layout.header().isAbsent() && fits(layout));
  }

  /** Whether most rows have several cells if the header has, and otherwise one. */
  private static boolean fits(Layout layout) {
    List<Row> rows = layout.below();
    return 2 * rows.stream().filter(row -> (row.size() > 1) == (layout.header().size() > 1)).count()
        >= rows.size();
  }

  /** Blanks also stand inside names, times and numbers, so they must leave fewer cells unread. */
  private static boolean readsBetter(Layout aligned, Layout delimited) {
    List<Row> rows = aligned.below();
    return 2
                * rows.stream()
                    .filter(row -> row.isData() && row.size() == aligned.header().size())
                    .count()
            > rows.size()
        && (2 * delimited.below().stream().filter(Row::isData).count() <= rows.size()
            || words(aligned) < words(delimited));
  }

  private static double words(Layout layout) {
    return layout.below().stream()
        .filter(Row::isData)
        .mapToLong(row -> row.filled().stream().filter(Row::isWord).count())
        .average()
        .orElse(0);
  }

  private static boolean hasDataAboveHeader(Layout layout) {
    return layout.rows().stream()
            .filter(row -> !row.isComment())
            .takeWhile(
                row ->
                    row.line() < layout.header().line()
                        && row.filled().stream().noneMatch(Row::isWord))
            .count()
        >= DATA_AT_TOP;
  }

  /** False for a line that another delimiter would have split. */
  private static boolean isSplit(Header header) {
    return header.size() > 1
        || header.cells().get(0).chars().allMatch(c -> DELIMITERS.indexOf(c) < 0);
  }

  /** A file of one column scores above any split that its header does not share. */
  private static long fittingRows(Layout layout) {
    Header header = layout.header();
    List<Row> rows = layout.rows().stream().filter(row -> row.line() >= header.line()).toList();
    if (header.size() > 1) {
      return 1 + rows.stream().filter(row -> row.size() >= header.size()).count();
    }
    return rows.stream().allMatch(row -> row.size() == 1) ? 1 : 0;
  }

  private Cut cut(char candidate) {
    boolean spaced =
        candidate != ' '
            && (start.contains(candidate + " \"") || start.contains("\" " + candidate));
    return new Cut(candidate, spaced, null, parse(start, skipped, candidate, spaced));
  }

  private static List<Row> parse(String start, int skipped, char delimiter, boolean spaced) {
    List<Row> rows = new ArrayList<>();
    CsvReader<CsvRecord> reader =
        Layout.parser(delimiter, spaced)
            .allowExtraCharsAfterClosingQuote(!spaced)
            .ofCsvRecord(start);
    try {
      reader.skipLines(skipped);
      Iterator<CsvRecord> records = reader.iterator();
      while (rows.size() < SAMPLED_ROWS && records.hasNext()) {
        Row row = new Row(records.next());
        if (!row.firstFilled().isEmpty() && !row.isHdrFooter()) {
          rows.add(row);
        }
        // Agencies put pages of comments first. The header may be among the last of them.
        if (skipped == 0 && rows.size() > KEPT_COMMENTS && rows.stream().allMatch(Row::isComment)) {
          rows.remove(0);
        }
      }
    } catch (CsvParseException ignored) {
      // If this is the right delimiter, the fault is reported when the rows are read.
    }
    return rows;
  }
}
