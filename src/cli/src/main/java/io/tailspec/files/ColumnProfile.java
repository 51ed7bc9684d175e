package io.tailspec.files;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a file's first rows of data hold in each column, by which an odd row can be judged. */
final class ColumnProfile {
  private enum Kind {
    NONE,
    NUMBER,
    TIME,
    WORD;

    static Kind of(String cell) {
      if (Row.isMissing(cell)) {
        return NONE;
      }
      if (Numbers.SPELLING.canRead(cell)) {
        return NUMBER;
      }
      return Times.SPELLING.canRead(cell) ? TIME : WORD;
    }
  }

  /** So many short rows are the writer's habit, and no damage. */
  private static final int HABIT = 3;

  private static final int SAMPLED = 40;

  private final List<Kind> kinds;
  private final boolean omitsCells;

  ColumnProfile(List<Row> rows, int width) {
    List<Row> data = rows.stream().filter(Row::isData).toList();
    kinds = IntStream.range(0, width).mapToObj(column -> usual(data, column)).toList();
    omitsCells = data.stream().filter(row -> row.size() < width).count() >= HABIT;
  }

  /** Whether words outnumber values where the data have numbers and times, as in a row of units. */
  boolean isLabels(Row row) {
    return countInTyped(row, kind -> kind == Kind.WORD)
        > countInTyped(row, kind -> kind == Kind.NUMBER || kind == Kind.TIME);
  }

  /** Whether a word such as Mean stands first, where the data have a number or a time. */
  boolean isLabelled(Row row) {
    return kinds.size() > 1
        && (kinds.get(0) == Kind.NUMBER || kinds.get(0) == Kind.TIME)
        && !row.cell(0).isEmpty()
        && Character.isLetter(row.cell(0).charAt(0))
        && Kind.of(row.cell(0)) == Kind.WORD
        && !row.cell(0).matches("(?i)inf(inity)?"); // A histogram's last edge.
  }

  /** Whether it has any word where the data have numbers or times. */
  boolean hasStrayWord(Row row) {
    return countInTyped(row, kind -> kind == Kind.WORD) > 0;
  }

  /**
   * Whether the cells that a short row lacks can only be its last: it writes other empty cells out,
   * or many rows are like it, or its last cell would fit no later column.
   */
  boolean lacksOnlyItsEnd(Row row) {
    Kind last = Kind.of(row.cell(row.size() - 1));
    return omitsCells
        || (!hasStrayWord(row)
            && (row.filled().size() < row.size()
                || !kinds.subList(row.size(), kinds.size()).contains(last)));
  }

  private long countInTyped(Row row, Predicate<Kind> test) {
    return IntStream.range(0, kinds.size())
        .filter(
            i ->
                (kinds.get(i) == Kind.NUMBER || kinds.get(i) == Kind.TIME)
                    && test.test(Kind.of(row.cell(i))))
        .count();
  }

  private static Kind usual(List<Row> data, int column) {
    List<Kind> seen =
        data.stream()
            .map(row -> Kind.of(row.cell(column)))
            .filter(kind -> kind != Kind.NONE)
            .limit(SAMPLED)
            .toList();
    return Stream.of(Kind.values())
        .max(Comparator.comparingInt(kind -> Collections.frequency(seen, kind)))
        .orElseThrow();
  }
}
