package io.tailspec.files;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines that name a file's columns.
 *
 * @param cells one name for each column, which may be empty
 */
record Header(long line, long lastLine, List<String> cells) {
  static final String ROW_NAME = "row_name";

  /** The header that starts with one of these rows. */
  static Header at(Row top, List<Row> rows) {
    List<String> cells = new ArrayList<>(top.cells());
    cells.set(0, cells.get(0).replaceFirst("^# +", "")); // NumPy writes its header as a comment.
    List<Row> below = rows.stream().filter(row -> row.line() > top.line()).limit(3).toList();
    return isTwoLevels(top, below)
        ? ofTwoLevels(top.line(), cells, below.get(0), below.get(1))
        : new Header(top.line(), top.line(), cells);
  }

  /** For data that start with this row. */
  static Header none(Row first, int width) {
    return new Header(0, first.line() - 1, Collections.nCopies(width, ""));
  }

  boolean isAbsent() {
    return line == 0;
  }

  /** R writes a name before each row, and none above those. */
  Header withRowNames() {
    return new Header(line, lastLine, Stream.concat(Stream.of(ROW_NAME), cells.stream()).toList());
  }

  int size() {
    return cells.size();
  }

  /** The size without the empty names at its end. */
  int namedWidth() {
    return isAbsent()
        ? size()
        : IntStream.range(0, size()).filter(i -> !cells.get(i).isEmpty()).max().orElse(-1) + 1;
  }

  /** The columns' names. One that the header leaves empty is named by its number. */
  List<String> names() {
    return IntStream.range(0, size())
        .mapToObj(i -> cells.get(i).isEmpty() ? "column" + (i + 1) : cells.get(i))
        .toList();
  }

  /** False if none are wanted. */
  boolean has(List<String> wanted) {
    List<String> folded = cells.stream().map(ColumnNames::bare).toList();
    return !wanted.isEmpty() && wanted.stream().map(ColumnNames::bare).allMatch(folded::contains);
  }

  /** As pandas saves two levels of names: a line for each, and a third for the index of times. */
  private static boolean isTwoLevels(Row top, List<Row> below) {
    return top.size() > 1
        && below.size() == 3
        && below.get(0).isHeading()
        && below.get(0).filledWidth() == top.size()
        && below.get(1).isHeading()
        && below.get(1).filledWidth() == 1
        && Times.SPELLING.canRead(below.get(2).cell(0));
  }

  /** The lower level is added only to a name that would otherwise stand twice. */
  private static Header ofTwoLevels(long line, List<String> upper, Row lower, Row index) {
    List<String> cells = new ArrayList<>(List.of(index.cell(0)));
    for (int i = 1; i < upper.size(); i++) {
      String name = upper.get(i);
      cells.add(
          Collections.frequency(upper.subList(1, upper.size()), name) > 1
              ? name + " " + lower.cell(i)
              : name);
    }
    return new Header(line, index.line(), cells);
  }
}
