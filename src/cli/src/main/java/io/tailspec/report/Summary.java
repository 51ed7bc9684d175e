package io.tailspec.report;

import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.tailspec.files.BadInput;
import io.tailspec.sql.catalogue.Cell;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Prints each group's labels and its row of tail_fit, and then the levels that were asked for. */
public final class Summary {
  /** How to print. */
  public enum Format {
    TABLE,
    CSV,
    JSON
  }

  /** What a spreadsheet would run. A negative number is not among it. */
  private static final Pattern FORMULA =
      Pattern.compile("(?s)(?!-\\d+(\\.\\d+)?\\z)\\s*[-=+@＝＋－＠].*|[\t\r].*");

  private static final int LABEL_WIDTH = 60;

  private final Result table;

  private Summary(Analysis analysis) {
    List<String> own = new ArrayList<>(analysis.groups().get(0).fit().columns());
    own.addAll(RiskMeasures.columns(analysis.request().questions()));
    List<String> columns = new ArrayList<>();
    for (String name : analysis.request().by()) {
      String free = name;
      while (own.contains(free) || columns.contains(free)) {
        free = "by_" + free;
      }
      columns.add(free);
    }
    columns.addAll(own);
    table = new Result(columns, analysis.groups().stream().map(Summary::row).toList());
  }

  /** Prints the groups in the order of their labels. */
  public static void print(Analysis analysis, Format format, Writer out) throws IOException {
    Summary summary = new Summary(analysis);
    switch (format) {
      case TABLE -> summary.printTable(out);
      case CSV -> summary.printCsv(out);
      case JSON -> summary.printJson(out);
    }
    out.flush();
  }

  /** Text that cannot move a terminal's cursor or change its colours. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069]+", " ");
  }

  private static List<Cell> row(Group group) {
    return Stream.of(
            group.labels().stream()
                .<Cell>map(label -> label.isEmpty() ? Cell.NULL : new Cell.Text(label)),
            group.fit().rows().get(0).stream(),
            group.levels().stream().flatMap(RiskMeasures::cells))
        .flatMap(cells -> cells)
        .toList();
  }

  private void printJson(Writer out) throws IOException {
    try (JsonGenerator json = Json.to(out).useDefaultPrettyPrinter()) {
      Json.rows(table, json);
    }
    out.write('\n');
  }

  private void printCsv(Writer out) throws IOException {
    CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    csv.writeRecord(table.columns().stream().map(Summary::inert).toList());
    for (List<Cell> row : table.rows()) {
      csv.writeRecord(
          row.stream()
              .map(
                  cell ->
                      cell instanceof Cell.Text text
                          ? inert(text.value())
                          : number(cell, false).orElse(""))
              .toList());
    }
    csv.flush();
  }

  private static String inert(String text) {
    return FORMULA.matcher(text).matches() ? "'" + text : text;
  }

  /** The messages are too long for a column, so each is printed once below, under a number. */
  private void printTable(Writer out) throws IOException {
    int message = table.columns().lastIndexOf("message");
    Map<String, Integer> messages = new LinkedHashMap<>();
    List<List<String>> lines = new ArrayList<>();
    lines.add(table.columns().stream().map(Summary::printable).toList());
    for (List<Cell> row : table.rows()) {
      List<String> line = new ArrayList<>(row.stream().map(Summary::brief).toList());
      String text = ((Cell.Text) row.get(message)).value();
      messages.putIfAbsent(text, messages.size() + 1);
      line.set(message, "[" + messages.get(text) + "]");
      lines.add(line);
    }
    AlignedColumns columns =
        new AlignedColumns(
            lines,
            column -> table.rows().stream().noneMatch(row -> row.get(column) instanceof Cell.Text));
    for (List<String> line : lines) {
      out.write(columns.line(line) + "\n");
    }
    out.write('\n');
    for (Map.Entry<String, Integer> entry : messages.entrySet()) {
      out.write("[" + entry.getValue() + "] " + entry.getKey() + "\n");
    }
  }

  private static String brief(Cell cell) {
    return cell instanceof Cell.Text text
        ? printable(BadInput.shorten(text.value(), LABEL_WIDTH))
        : number(cell, true).orElse("NULL");
  }

  private static Optional<String> number(Cell cell, boolean rounded) {
    if (cell instanceof Cell.Real real) {
      double value = real.value();
      return Optional.of(
          rounded
              ? String.format(
                  Locale.ROOT,
                  Math.abs(value) >= 0.01 && Math.abs(value) < 1e6 ? "%.3f" : "%.3g",
                  value)
              : Double.toString(value));
    }
    return cell instanceof Cell.Whole whole
        ? Optional.of(Long.toString(whole.value()))
        : Optional.empty();
  }
}
