package io.tailspec.report;

import static java.util.stream.Collectors.joining;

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

/** Prints each group's labels, its row of tail_fit, and the levels that were asked for. */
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

  private final Analysis analysis;
  private final Transformation treatment;

  private Summary(Analysis analysis) {
    this.analysis = analysis;
    treatment = analysis.request().treatment();
    Questions questions = analysis.request().questions();
    List<String> own = new ArrayList<>(analysis.groups().get(0).fit().columns());
    own.addAll(levelColumns(questions.levels().stream()));
    own.addAll(FittedModel.columns(questions));
    List<String> columns = new ArrayList<>();
    for (String name : analysis.request().by()) {
      String free = name;
      while (own.contains(free) || columns.contains(free)) {
        free = "by_" + free;
      }
      columns.add(free);
    }
    columns.addAll(own);
    table = new Result(columns, analysis.groups().stream().map(this::row).toList());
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
    return text.replaceAll(
        "[\\p{Cc}\\u2028\\u2029\\u202a-\\u202e\\u2066-\\u2069\\ufffe\\uffff]+", " ");
  }

  private static List<String> levelColumns(Stream<Question> questions) {
    return questions
        .flatMap(level -> Stream.of("", "_low", "_high").map(end -> level.column() + end))
        .toList();
  }

  private static Stream<Cell> labels(Group group) {
    return group.labels().stream().map(label -> label.isEmpty() ? Cell.NULL : new Cell.Text(label));
  }

  private static Stream<Cell> cells(Optional<RiskMeasures.Level> level) {
    return level
        .map(
            known ->
                known
                    .numbers()
                    .<Cell>mapToObj(
                        number -> Double.isNaN(number) ? Cell.NULL : new Cell.Real(number)))
        .orElseGet(() -> Stream.of(Cell.NULL, Cell.NULL, Cell.NULL));
  }

  /** The message starts with any warnings. That of tail_fit is about the upper tail. */
  private List<Cell> row(Group group) {
    String message =
        group.warnings().stream()
                .map(warning -> "Warning: " + warning.text() + " ")
                .collect(joining())
            + (treatment.lower()
                ? Wording.ofStatus(group.fit(), treatment)
                : group.fit().text("message"));
    return Stream.of(
            labels(group),
            group.fit().withMessage(message).stream(),
            group.levels().stream().flatMap(Summary::cells),
            group.parameters().stream())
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

  /**
   * What was asked for comes first. The messages are too long for a column, so each is printed once
   * below.
   */
  private void printTable(Writer out) throws IOException {
    Questions questions = analysis.request().questions();
    int labels = analysis.request().by().size();
    List<String> ofFit = analysis.groups().get(0).fit().columns();
    List<String> header =
        Stream.of(
                table.columns().subList(0, labels),
                levelColumns(
                    questions.levels().stream().map(level -> level.inTail(treatment.lower()))),
                FittedModel.columns(questions),
                ofFit)
            .flatMap(List::stream)
            .map(Summary::printable)
            .toList();
    int status = header.size() - ofFit.size() + ofFit.indexOf("status");
    Map<String, Integer> messages = new LinkedHashMap<>();
    List<List<String>> lines = new ArrayList<>(List.of(header));
    for (Group group : analysis.groups()) {
      String message = Wording.ofStatus(group.fit(), treatment);
      messages.putIfAbsent(message, messages.size() + 1);
      List<String> line = new ArrayList<>(labels(group).map(Summary::brief).toList());
      group
          .levels()
          .forEach(
              level ->
                  cells(level)
                      .forEach(
                          cell ->
                              line.add(
                                  cell instanceof Cell.Real real
                                      ? level.orElseThrow().digits().plain(real.value())
                                      : "NULL")));
      group.parameters().forEach(cell -> line.add(brief(cell)));
      group
          .fit()
          .withMessage("[" + messages.get(message) + "]")
          .forEach(cell -> line.add(brief(cell)));
      line.set(
          status,
          Stream.concat(Stream.of(line.get(status)), group.flags().stream())
              .filter(word -> group.flags().isEmpty() || !word.equals("ok"))
              .collect(joining(", ")));
      lines.add(line);
    }
    AlignedColumns columns =
        new AlignedColumns(lines, column -> column >= labels && column < status);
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
