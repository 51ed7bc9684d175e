package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A table in a file: delimited or aligned text, a workbook, Parquet or JSON. Its rows are streamed,
 * and may be read more than once.
 */
public final class TableFile implements Closeable {
  /** Takes rows for as long as it returns true. */
  @FunctionalInterface
  public interface Visitor {
    /** Takes one row. */
    boolean visit(Row row) throws IOException;
  }

  /** A last line of our own. It does not arrive if a quote is still open. */
  private static final String END = "end-of-file-4f0c9a";

  private static final String GUESSED_CODE_PAGE =
      " is not UTF-8, and was read as Windows-1252. If its text looks wrong, name its code page with --encoding";
  private static final Pattern LINE = Pattern.compile("started in line (\\d+)");

  private final String name;
  private final DelimitedSource text;
  private final FileSettings settings;
  private final Layout layout;
  private final ColumnProfile shape;
  private final ColumnNames columns;
  private final Map<String, String> readings = new HashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** Where the data end, once they have been read. */
  private long footerLine = Long.MAX_VALUE;

  private TableFile(String name, DelimitedSource text, FileSettings settings, List<String> wanted)
      throws IOException {
    this.name = name;
    this.text = text;
    this.settings = settings;
    String start = start();
    Character delimiter =
        text.kind() == DelimitedSource.Kind.SHEET ? Character.valueOf(',') : settings.delimiter();
    layout =
        hasOnlyRecords()
            ? LayoutSearch.ofRecords(start)
            : new LayoutSearch(start, delimiter, settings, wanted)
                .find()
                .orElseThrow(
                    () ->
                        withAssumptions(
                            name
                                + (start.replaceAll("[\",]", "").isBlank()
                                    ? " is empty"
                                    : " has no header. Add a first line that names the columns, or give the number of that line with --header")));
    AlignedText blanks = layout.blanks();
    if (blanks != null) {
      text.split(blanks);
    }
    shape = layout.shape();
    columns = new ColumnNames(layout.header().names());
    notes.addAll(text.notes());
    if (layout.header().isAbsent() && layout.header().size() > 1 && settings.headerLine() == null) {
      note(
          "No header was found, so the data start on line "
              + (layout.header().lastLine() + 1)
              + " and the columns are column1, column2 and so on.");
    }
  }

  /** Opens a file, or standard input for "-". */
  public static TableFile open(Path path, FileSettings settings, ColumnChoice choice)
      throws BadInput {
    try {
      DelimitedSource source = new DelimitedSource(path, settings, choice);
      try {
        return new TableFile(path.toString(), source, settings, choice.named());
      } catch (IOException e) {
        source.close();
        throw e;
      }
    } catch (IOException e) {
      throw BadInput.of("cannot read " + path, e);
    }
  }

  /** The header's names. */
  public ColumnNames columns() {
    return columns;
  }

  /** The place of a column, counted from 0. */
  public int find(String column) throws BadInput {
    try {
      return columns.find(column);
    } catch (BadInput unknown) {
      throw withAssumptions(String.valueOf(unknown.getMessage()));
    }
  }

  /** Whether a column only numbers the rows, as R and pandas save them. */
  public boolean isIndex(int column) {
    return column == 0
        && !layout.header().isAbsent()
        && List.of("", Header.ROW_NAME).contains(layout.header().cells().get(0));
  }

  /** What was assumed or left out so far, in sentences. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** A column that must hold numbers. The remedy is offered for a cell that is none. */
  public NumberColumn numbers(int column, String remedy) {
    return new NumberColumn(this, column, missing(column), remedy);
  }

  /** Likewise for an order key or a count, which has no codes for no value. */
  public NumberColumn keys(int column) {
    return new NumberColumn(this, column, MissingCodes.NONE, orText(column));
  }

  /** A column that must hold times. */
  public TimeColumn times(int column, String remedy) {
    return new TimeColumn(this, column, remedy);
  }

  /** The remedy for a stray cell in a column that need not hold numbers or times. */
  public String orText(int column) {
    return "Mend it, name it with --missing if it stands for no number, or read the column as text with --text "
        + quotedName(column);
  }

  /** The first values of each of these columns. */
  public List<ColumnSample> sample(List<Integer> wanted) throws IOException {
    List<List<String>> samples =
        wanted.stream().<List<String>>map(column -> new ArrayList<>()).toList();
    List<MissingCodes> codes = wanted.stream().map(this::missing).toList();
    peek(
        row -> {
          boolean more = false;
          for (int i = 0; i < samples.size(); i++) {
            List<String> sample = samples.get(i);
            String cell = row.cell(wanted.get(i));
            if (sample.size() < ColumnSample.SIZE
                && !Row.isMissing(cell)
                && !codes.get(i).has(cell)) {
              sample.add(cell);
            }
            more |= sample.size() < ColumnSample.SIZE;
          }
          return more;
        });
    return IntStream.range(0, samples.size())
        .mapToObj(
            i ->
                new ColumnSample(
                    samples.get(i),
                    isDeclaredText(wanted.get(i)),
                    text.holdsStrings(columns.names().get(wanted.get(i)))))
        .toList();
  }

  /**
   * Visits the rows of data, and notes what that assumed.
   *
   * @param summed the columns in which to look for totals that have no label
   */
  public void read(List<NumberColumn> summed, Visitor visitor) throws IOException {
    DataRowFilter filter = new DataRowFilter(this, summed, visitor);
    parse(filter);
    if (text.guessedCodePage()) {
      note(name + GUESSED_CODE_PAGE + ".");
    }
    filter.notes().forEach(this::note);
    footerLine = filter.footerLine();
  }

  /** Visits the rows of data, perhaps while they are being read. */
  public void peek(Visitor visitor) throws IOException {
    parse(new DataRowFilter(this, List.of(), row -> row.line() < footerLine && visitor.visit(row)));
  }

  /** The error for a cell. The problem follows its text. */
  public BadInput fault(Row row, int column, String problem) {
    return new BadInput(
        place(row.line())
            + ", column "
            + quotedName(column)
            + ": "
            + BadInput.quote(row.cell(column))
            + " "
            + problem);
  }

  BadInput fault(long line, String problem) {
    return new BadInput(place(line) + ": " + problem);
  }

  /** Hears how a column is written. One that differs from another may hold codes, such as 2,5. */
  void settle(int column, String flag, String way) {
    String reading = quotedName(column) + " " + way;
    String first = readings.computeIfAbsent(flag, unused -> reading);
    if (!first.endsWith(way)) {
      note(
          "The column "
              + first
              + " was read beside "
              + reading
              + ". If one holds codes, name it with --text.");
    }
  }

  void note(String sentence) {
    notes.add(sentence);
  }

  String quotedName(int column) {
    return BadInput.quote(columns.names().get(column));
  }

  Layout layout() {
    return layout;
  }

  ColumnProfile shape() {
    return shape;
  }

  /** Whether no row can be anything but data. */
  boolean hasOnlyRecords() {
    return text.kind() == DelimitedSource.Kind.RECORDS;
  }

  /** Whether it is a workbook's sheet, which leaves out empty cells at the end of a row only. */
  public boolean isSheet() {
    return text.kind() == DelimitedSource.Kind.SHEET;
  }

  FileSettings settings() {
    return settings;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private String place(long line) {
    return name
        + switch (text.kind()) {
          case TEXT -> ", line " + line;
          case SHEET -> ", row " + line;
          case RECORDS -> ", record " + (line - 1);
        };
  }

  /** A wrong code page or sheet may be why something is not found. */
  public BadInput withAssumptions(String message) {
    List<String> sentences = new ArrayList<>(List.of(message));
    if (text.guessedCodePage()) {
      sentences.add(name + GUESSED_CODE_PAGE);
    }
    sentences.addAll(text.notes());
    return new BadInput(String.join(". ", sentences));
  }

  private MissingCodes missing(int column) {
    return MissingCodes.of(settings.missing(), columns.names().get(column));
  }

  private boolean isDeclaredText(int column) {
    return columns.split(settings.textColumns()).stream()
        .anyMatch(given -> columns.matches(given).contains(column));
  }

  private void parse(DataRowFilter filter) throws IOException {
    long line = layout.header().lastLine();
    try (CsvReader<CsvRecord> records =
            Layout.parser(layout.delimiter(), layout.spacedQuotes())
                .ofCsvRecord(text.open("\n" + END));
        ReadAhead rest = new ReadAhead(afterHeader(records))) {
      while (rest.hasNext()) {
        Row row = rest.next();
        line = row.line();
        // The last row is ours, or else the one that swallowed ours.
        if (rest.hasNext() ? !filter.take(row) : row.size() == 1 && row.cell(0).equals(END)) {
          return;
        }
      }
      throw fault(line, "a quote is opened and never closed");
    } catch (CsvParseException | UncheckedIOException e) {
      throw explain(e, line + 1);
    }
  }

  private Iterator<CsvRecord> afterHeader(CsvReader<CsvRecord> records) {
    Header header = layout.header();
    records.skipLines((int) header.lastLine() - (header.isAbsent() ? 0 : 1));
    Iterator<CsvRecord> rest = records.iterator();
    if (!header.isAbsent()) {
      rest.next();
    }
    return rest;
  }

  private BadInput explain(RuntimeException failure, long line) {
    Matcher named = LINE.matcher(String.valueOf(failure.getMessage()));
    long at = named.find() ? Long.parseLong(named.group(1)) : line;
    Throwable cause = requireNonNullElse(failure.getCause(), failure);
    if (cause instanceof CharacterCodingException) {
      return badEncoding(at);
    }
    if (cause instanceof IOException reading) {
      return BadInput.of("cannot read " + name, reading);
    }
    return String.valueOf(cause.getMessage()).toLowerCase(Locale.ROOT).contains("maximum")
        ? tooLong(at)
        : fault(at, "text follows a closing quote. Inside a quoted cell, write a quote twice");
  }

  /** Whole lines from the start of the file. */
  private String start() throws IOException {
    CharBuffer start = CharBuffer.allocate(TextFile.MAX_CELL);
    try (Reader reader = text.open("\n")) {
      while (start.hasRemaining() && reader.read(start) >= 0) {
        // Reading is all.
      }
    } catch (CharacterCodingException e) {
      throw badEncoding(1);
    }
    String lines = start.flip().toString();
    int end = Math.max(lines.lastIndexOf('\n'), lines.lastIndexOf('\r'));
    if (end < 0) {
      throw tooLong(1);
    }
    return lines.substring(0, end);
  }

  private BadInput tooLong(long line) {
    return fault(
        line,
        "it has a cell of over a million characters, or too many cells, or a quote that is never closed");
  }

  private BadInput badEncoding(long line) {
    return new BadInput(
        name
            + " has bytes, at or after line "
            + line
            + ", that do not fit its encoding. Name the right one, as in --encoding windows-1252, or save the file as UTF-8");
  }
}
