package io.tailspec.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Sorts the records below a header into data and what people leave around data: empty rows,
 * comments, units, and at the end totals and remarks.
 */
final class Body {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?");
  private static final Pattern UNIT = Pattern.compile("\\(.*\\)|\\[.*]|-+");
  private static final int MAX_FOOTER = 20;

  private final CsvFile file;
  private final CsvFile.Visitor visitor;
  private final int width;
  private final int namedWidth;

  /** Rows that are data only if more data follow. */
  private final List<Row> footer = new ArrayList<>();

  private boolean started;

  /** Such words as Total that have been seen on rows of data. */
  private final Set<String> names = new HashSet<>();

  Body(CsvFile file, CsvFile.Visitor visitor) {
    this.file = file;
    this.visitor = visitor;
    width = file.layout().header().size();
    namedWidth = Layout.filledWidth(file.layout().header());
  }

  /** Returns whether the visitor wants more. */
  boolean take(Row row) throws IOException {
    String first = row.firstFilled();
    if (first.isEmpty() || (first.charAt(0) == '#' && row.size() < namedWidth)) {
      return true;
    }
    if (!started && row.filled().stream().allMatch(Body::isUnit)) {
      return true;
    }
    if (started && footer.size() < MAX_FOOTER && (isTotal(first) || isRemark(row))) {
      footer.add(row);
      return true;
    }
    if (!started) {
      names.add(first);
      started = true;
    }
    if (!footer.isEmpty()) {
      for (Row held : footer) {
        if (saysTotal(held.firstFilled())) {
          names.add(held.firstFilled());
        }
        if (!visit(held)) {
          return false;
        }
      }
      footer.clear();
    }
    return visit(row);
  }

  /** The rows at the end that were not taken as data. */
  List<Row> footer() {
    return footer;
  }

  /** In brackets, but no negative number; or dashes, for no unit or for a rule. */
  private static boolean isUnit(String cell) {
    return UNIT.matcher(cell).matches() && !Numbers.SPELLING.canRead(cell);
  }

  private boolean isTotal(String first) {
    return namedWidth > 1 && saysTotal(first) && !names.contains(first);
  }

  private static boolean saysTotal(String cell) {
    // The second letter spares most rows the pattern.
    return cell.length() > 2
        && "oOrRuU".indexOf(cell.charAt(1)) >= 0
        && TOTAL.matcher(cell).matches();
  }

  private boolean isRemark(Row row) {
    return row.cell(1).isEmpty()
        && (namedWidth > 1
            ? Layout.filledWidth(row) == 1 && Row.isWord(row.cell(0))
            : row.cell(0).startsWith("```"));
  }

  private boolean visit(Row row) throws IOException {
    if (row.size() < namedWidth || (row.size() > width && Layout.filledWidth(row) > width)) {
      throw file.fault(
          row.line(),
          "it has "
              + row.size()
              + (row.size() == 1 ? " cell" : " cells")
              + ", but the header on line "
              + file.layout().header().line()
              + " has "
              + width
              + (row.size() > width
                  ? ". Put quotes around cells that hold the delimiter, or give the right one with --delimiter"
                  : ". Mend or delete the line, or give the right delimiter with --delimiter"));
    }

    return visitor.visit(row);
  }
}
