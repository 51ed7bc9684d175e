package io.tailspec.report;

import static java.util.stream.Collectors.joining;

import io.tailspec.files.BadInput;
import io.tailspec.files.ColumnSample;
import io.tailspec.files.NumberColumn;
import io.tailspec.files.Row;
import io.tailspec.files.TableFile;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a file's rows into their groups. */
final class FileRows {
  /** A column's cells as the aggregates take them. */
  @FunctionalInterface
  private interface Cells {
    @Nullable Object read(Row row) throws IOException;
  }

  private static final Pattern OPEN_EDGE = Pattern.compile("(?i)\\+?(inf|infinity|∞)");

  private final Grouping grouping;
  private final NumberColumn values;
  private final int valueColumn;
  private final boolean hasEdges;
  private final List<Cells> keys = new ArrayList<>();
  private final int[] groupColumns;
  private final List<Cells> labels = new ArrayList<>();

  private final Cells second;

  private final Branch asWritten = new Branch();

  /** Labels as they are written, one level per column. Each spelling is made plain only once. */
  private static final class Branch {
    final Map<String, Branch> next = new HashMap<>();
    @Nullable GroupRows group;
  }

  private FileRows(TableFile file, Request request, Progress progress) throws IOException {
    grouping = new Grouping(request, progress);
    List<Integer> columns = new ArrayList<>();
    for (String name : request.columns()) {
      columns.add(file.find(name));
    }
    valueColumn = columns.remove(0);
    Fitting fitting = request.questions().fitting();
    second =
        fitting.column().isEmpty()
            ? row -> 0
            : second(file, columns.remove(columns.size() - 1), fitting);
    hasEdges = request.treatment().buckets() != null;
    values =
        file.numbers(
            valueColumn,
            request.treatment().count() == null || hasEdges
                ? "Mend it, or name it with --missing to leave such rows out"
                : "If the values are the edges of a histogram, add --buckets upper or --buckets cumulative. Otherwise mend it, or name it with --missing to leave such rows out");
    List<ColumnSample> samples = file.sample(columns);
    int firstLabel = request.keys().size();
    for (int i = 0; i < columns.size(); i++) {
      if (i < firstLabel) {
        keys.add(
            request.order().isEmpty()
                ? count(file, columns.get(i))
                : key(file, columns.get(i), samples.get(i)));
      } else {
        labels.add(label(file, columns.get(i), samples.get(i)));
      }
    }
    groupColumns = columns.stream().skip(firstLabel).mapToInt(Integer::intValue).toArray();
  }

  static Analysis analyse(TableFile file, String source, Request request, Progress progress)
      throws IOException, SQLException {
    List<String> notes = new ArrayList<>();
    FileRows rows =
        new FileRows(file, completed(request.among(file.columns()), file, notes), progress);
    try {
      // The edges of a histogram's bins may double, and so be the sum of those before.
      file.read(request.treatment().count() == null ? List.of(rows.values) : List.of(), rows::add);
    } catch (AggregateFailed e) {
      throw e.error;
    }
    if (file.isSheet() && rows.asWritten.next.containsKey("")) {
      notes.add(
          "Rows with an empty "
              + BadInput.quote(request.by().get(0))
              + " are a group of their own. A merged cell has its value in its first row only: unmerge and fill it.");
    }
    rows.asWritten.next.clear();
    notes.addAll(0, file.notes());
    return rows.grouping.finish(source, notes);
  }

  /** With the value, and the times if they are needed, where the file has just one such column. */
  private static Request completed(Request given, TableFile file, List<String> notes)
      throws IOException {
    if (given.isComplete()) {
      return given;
    }
    List<String> names = file.columns().names();
    List<Integer> all = IntStream.range(0, names.size()).boxed().toList();
    List<ColumnSample> samples = file.sample(all);
    List<Integer> numeric =
        all.stream()
            .filter(
                i -> samples.get(i).content() == ColumnSample.Content.NUMBERS && !file.isIndex(i))
            .toList();
    if (numeric.stream()
        .anyMatch(
            i ->
                samples.get(i).type() == ColumnSample.Content.NUMBERS
                    && !TimeKeys.namesTimes(names.get(i)))) {
      numeric =
          numeric.stream()
              .filter(
                  i ->
                      samples.get(i).type() == ColumnSample.Content.NUMBERS
                          || TimeKeys.namesTimes(names.get(i)))
              .toList();
    }
    List<Integer> times =
        all.stream().filter(i -> samples.get(i).content() == ColumnSample.Content.TIMES).toList();
    if (times.isEmpty()) {
      times = all.stream().filter(i -> samples.get(i).holdsSplitYears()).toList();
    }
    if (times.isEmpty() && numeric.size() > 1) {
      times =
          numeric.stream()
              .filter(
                  i ->
                      TimeKeys.namesTimes(names.get(i))
                          && !names.get(i).equalsIgnoreCase(given.value()))
              .toList();
    } else if (times.size() > 1) {
      times = times.stream().filter(i -> samples.get(i).varies()).toList();
    }
    Request request = given;
    if (given.lacksTimes() && times.size() == 1) {
      request = given.orderedBy(partsOfTime(file, times.get(0), given));
      notes.add(
          "The rows were ordered by "
              + request.order().stream().map(BadInput::quote).collect(joining(", "))
              + ".");
    }
    try {
      return request.value().isEmpty() ? request.withValueAmong(file.columns(), numeric) : request;
    } catch (BadInput open) {
      throw file.withAssumptions(String.valueOf(open.getMessage()));
    }
  }

  /**
   * A year's column with those of its month, day and hour. The value is none of them, nor is what
   * no month could be.
   */
  private static List<String> partsOfTime(TableFile file, int column, Request request)
      throws IOException {
    List<String> parts = TimeKeys.withParts(file.columns().names(), column);
    int value = request.value().isEmpty() ? -1 : file.find(request.value());
    int count = 1;
    while (count < parts.size()
        && column + count != value
        && file.sample(List.of(column + count))
            .get(0)
            .holdsOnlyWholeNumbersUpTo(TimeKeys.greatestPart(count))) {
      count++;
    }
    return parts.subList(0, count);
  }

  private static Cells count(TableFile file, int column) {
    NumberColumn counts = file.keys(column);
    return row -> {
      Number count = counts.exact(row);
      if (count == null || count.doubleValue() < 0) {
        throw file.fault(row, column, "is no count, which is a number from 0 up");
      }
      return count;
    };
  }

  private static Cells second(TableFile file, int column, Fitting fitting) {
    if (fitting.hasSlope()) {
      return file.keys(column)::real;
    }
    return row ->
        Censoring.flag(row.cell(column))
            .orElseThrow(() -> file.fault(row, column, Censoring.NO_FLAG));
  }

  /** Carries an aggregate's error through the file's reader. */
  private static final class AggregateFailed extends IOException {
    private static final long serialVersionUID = 1;
    private final SQLException error;

    AggregateFailed(SQLException error) {
      this.error = error;
    }
  }

  /** Times in a spelling that we do not know would sort wrongly, so text must be asked for. */
  private static Cells key(TableFile file, int column, ColumnSample sample) throws BadInput {
    if (sample.isDeclaredText()) {
      return row -> row.cell(column).isEmpty() ? null : row.text(column);
    }
    if (sample.holdsSplitYears()) {
      return row ->
          ColumnSample.startOfSplitYear(row.cell(column))
              .orElseThrow(
                  () -> file.fault(row, column, "is no pair of years such as " + sample.example()));
    }
    if (sample.hidesTimes()) {
      throw new BadInput(
          "the order key "
              + BadInput.quote(file.columns().names().get(column))
              + " seems to hold times, but "
              + sample.example()
              + " is no spelling that is understood. Write them as 2024-03-04 10:15, or leave --order out to keep the file's order");
    }
    return sample.content() == ColumnSample.Content.NUMBERS
        ? file.keys(column)::exact
        : file.times(column, file.orText(column))::read;
  }

  private static Cells label(TableFile file, int column, ColumnSample sample) {
    return sample.type() == ColumnSample.Content.TIMES
        ? file.times(column, file.orText(column))::read
        : row -> row.text(column);
  }

  private boolean add(Row row) throws IOException {
    @Nullable Object[] arguments = new Object[1 + keys.size()];
    Double value = isOpenEdge(row) ? (Double) Double.POSITIVE_INFINITY : values.real(row);
    arguments[0] = value;
    if (!grouping.count(value)) {
      return true;
    }
    for (int i = 0; i < keys.size(); i++) {
      arguments[i + 1] = keys.get(i).read(row);
    }
    try {
      if (second.read(row) instanceof Number y) {
        grouping.add(groupOf(row), arguments, y.doubleValue());
      } else {
        grouping.leaveOut();
      }
    } catch (SQLException e) {
      throw new AggregateFailed(e);
    }
    return true;
  }

  private boolean isOpenEdge(Row row) {
    return hasEdges && OPEN_EDGE.matcher(row.cell(valueColumn)).matches();
  }

  private GroupRows groupOf(Row row) throws IOException {
    Branch branch = asWritten;
    for (int column : groupColumns) {
      Branch known = branch.next.get(row.cell(column));
      branch =
          known != null
              ? known
              : branch.next.computeIfAbsent(row.cell(column), cell -> new Branch());
    }
    if (branch.group == null) {
      List<String> plain = new ArrayList<>();
      for (Cells label : labels) {
        plain.add(Objects.toString(label.read(row), ""));
      }
      branch.group = grouping.group(plain);
    }
    return branch.group;
  }
}
