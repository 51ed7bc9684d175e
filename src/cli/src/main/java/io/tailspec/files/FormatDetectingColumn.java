package io.tailspec.files;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a column's cells all in one way. At the first cell for which that matters, it reads ahead
 * through the file until a cell shows which way it is.
 */
final class FormatDetectingColumn<W extends Enum<W>, V> {
  private final TableFile file;
  private final int column;
  private final ValueFormat<W, V> spelling;
  private final W usual;
  private final String remedy;
  private @Nullable W way;
  private String because;

  // What reading ahead has found.
  private List<W> possible;
  private @Nullable Row undecided;

  /** The remedy ends the message for a cell that cannot be read. */
  FormatDetectingColumn(
      TableFile file, int column, ValueFormat<W, V> spelling, @Nullable W given, String remedy) {
    this.file = file;
    this.column = column;
    this.spelling = spelling;
    this.remedy = remedy;
    way = given;
    because = spelling.flag() + " asks for";
    possible = spelling.ways();
    usual = possible.get(0);
  }

  /** Null for no value. */
  @Nullable V read(Row row) throws IOException {
    String cell = row.cell(column);
    if (Row.isMissing(cell)) {
      return null;
    }
    if (way == null && spelling.mayDependOnWay(cell) && spelling.canRead(cell)) {
      way = decide();
    }
    V value = spelling.read(cell, way == null ? usual : way);
    if (value != null) {
      return value;
    }
    if (way != null && spelling.canRead(cell)) {
      throw fault(
          row,
          "is not "
              + spelling.noun()
              + " "
              + spelling.describe(way)
              + ", which "
              + because
              + ". Write the whole column in one way");
    }
    throw fault(row, "is not " + spelling.noun() + ". " + remedy);
  }

  BadInput fault(Row row, String problem) {
    return file.fault(row, column, problem);
  }

  private W decide() throws IOException {
    file.peek(this::narrow);
    Row doubt = undecided;
    if (possible.size() == 1) {
      file.settle(column, spelling.flag(), spelling.describe(possible.get(0)));
    }
    if (possible.size() == 1 || doubt == null) {
      return possible.get(0);
    }
    Optional<W> custom = spelling.customary(doubt.cell(column), possible, file);
    because = "line " + doubt.line() + " is taken to have";
    if (custom.isPresent()) {
      if (!spelling.goesWithoutSaying(doubt.cell(column), custom.get())) {
        file.note(
            "In the column "
                + file.quotedName(column)
                + ", "
                + BadInput.quote(doubt.cell(column))
                + " was read "
                + spelling.describe(custom.get())
                + ". If that is wrong, add "
                + flags(possible.stream().filter(other -> !other.equals(custom.get())))
                + ".");
      }
      return custom.get();
    }
    throw fault(
        doubt,
        "can be read "
            + possible.stream().map(spelling::describe).collect(joining(" or "))
            + ", and no other cell settles it. Add "
            + flags(possible.stream()));
  }

  private String flags(Stream<W> ways) {
    return ways.map(each -> spelling.flag() + " " + each.name().toLowerCase(Locale.ROOT))
        .collect(joining(" or "));
  }

  /** Returns whether more cells are needed. */
  private boolean narrow(Row row) {
    String cell = row.cell(column);
    if (!spelling.mayDependOnWay(cell)) {
      return true;
    }
    List<W> fitting = new ArrayList<>();
    Set<V> values = new HashSet<>();
    for (W each : possible) {
      V value = spelling.read(cell, each);
      if (value != null) {
        fitting.add(each);
        values.add(value);
      }
    }
    if (!fitting.isEmpty() && fitting.size() < possible.size()) {
      possible = fitting;
      because = "line " + row.line() + " has";
      undecided = null;
    }
    if (values.size() > 1 && undecided == null) {
      undecided = row;
    }
    return possible.size() > 1;
  }
}
