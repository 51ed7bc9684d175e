package io.tailspec.files;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the header among a file's first rows, below any title or details of the export. */
final class HeaderSearch {
  private static final int ROWS_ABOVE_HEADER = 50;

  private final List<Row> rows;

  /** The most frequent place of a row's last filled cell. */
  private final int width;

  private HeaderSearch(List<Row> all) {
    rows = all.subList(0, Math.min(all.size(), ROWS_ABOVE_HEADER));
    width = Row.usualWidth(all, Row::filledWidth);
  }

  /**
   * A title may name a column too, so of the rows that have the wanted names the fullest is taken.
   */
  static Optional<Row> named(List<Row> rows, List<String> wanted) {
    return rows.stream()
        .filter(row -> Header.at(row, List.of()).has(wanted))
        .max(Comparator.comparingLong(row -> row.filled().stream().filter(Row::isWord).count()));
  }

  /** The fullest row of words before the data; or else a first full row of words and years. */
  static Optional<Row> guess(List<Row> rows) {
    int comments = (int) rows.stream().takeWhile(Row::isComment).count();
    List<Row> rest = rows.subList(comments, rows.size());
    // A comment is the header only where there is no other, and then it is the last that fits.
    Optional<Row> commented =
        rest.isEmpty() || rest.get(0).isHeading()
            ? Optional.empty()
            : rows.stream()
                .limit(comments)
                .filter(row -> row.isHeading() && row.size() == rest.get(0).size())
                .reduce((earlier, later) -> later);
    return commented.or(() -> new HeaderSearch(rest).search());
  }

  private Optional<Row> search() {
    Row best = null;
    boolean dataSeen = false;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (!row.isHeading()) {
        dataSeen |= best != null && isFull(best) && !followsGap(i + 1);
      } else if (best == null || (dataSeen ? opensWiderTable(i, best) : isBetter(i, best))) {
        best = row;
        dataSeen = false;
      }
    }
    return best != null && isFull(best)
        ? Optional.of(best)
        : rows.stream()
            .filter(this::isFull)
            .findFirst()
            .filter(
                row ->
                    row.filled().stream().anyMatch(Row::isWord)
                        && row.filled().stream()
                            .allMatch(cell -> Row.isWord(cell) || cell.matches("(19|20)\\d\\d")));
  }

  private boolean isBetter(int i, Row best) {
    int gain = rows.get(i).filled().size() - best.filled().size();
    return gain > 0 || (gain == 0 && dataFollow(i) && (width == 1 || followsGap(i)));
  }

  /** Banks put a small table of balances above that of the transactions. */
  private boolean opensWiderTable(int i, Row best) {
    Row row = rows.get(i);
    return best.filledWidth() < width
        && row.filledWidth() >= width
        && row.filled().stream().allMatch(Row::isWord)
        && dataFollow(i);
  }

  private boolean dataFollow(int i) {
    return i + 1 < rows.size() && !rows.get(i + 1).isHeading();
  }

  private boolean followsGap(int i) {
    return i < rows.size()
        && rows.get(i).line() > rows.get(i - 1).line() + 1
        && rows.get(i).isHeading();
  }

  /** An index column, as pandas writes it, has no name. */
  private boolean isFull(Row row) {
    return 2 * (row.filled().size() + (row.cell(0).isEmpty() ? 1 : 0)) > width;
  }
}
