package io.tailspec.files;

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
final class DataRowFilter {
  private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?");
  private static final Pattern UNIT = Pattern.compile("\\(.*\\)|\\[.*]|[-+:]+");
  private static final int MAX_FOOTER = 20;

  /** HdrHistogram leaves this cell out of its last row, where it is infinite. */
  private static final String HDR_LAST_COLUMN = "1/(1-Percentile)";

  private final TableFile file;
  private final List<NumberColumn> summed;
  private final TableFile.Visitor visitor;
  private final int width;
  private final int namedWidth;

  /** Rows that are data only if more data follow. */
  private final List<Row> footer = new ArrayList<>();

  /** The first two lines that hold the sum of those above. */
  private final List<Long> sums = new ArrayList<>();

  private boolean started;
  private long fullComment;
  private long shortLine;

  /** Such words as Total that have been seen on rows of data. */
  private final Set<String> names = new HashSet<>();

  DataRowFilter(TableFile file, List<NumberColumn> summed, TableFile.Visitor visitor) {
    this.file = file;
    this.summed = summed;
    this.visitor = visitor;
    width = file.layout().header().size();
    namedWidth = file.layout().header().namedWidth();
  }

  /** Returns whether the visitor wants more. */
  boolean take(Row row) throws IOException {
    if (file.hasOnlyRecords()) {
      return visitor.visit(row);
    }
    String first = row.firstFilled();
    if (first.isEmpty()
        || (first.charAt(0) == '#' ? isComment(row) : first.charAt(0) == '%' && row.isComment())) {
      return true;
    }
    if (!started && row.filled().stream().allMatch(DataRowFilter::isUnit)) {
      return true;
    }
    if (!started && file.shape().isLabels(row) && !file.layout().header().isAbsent()) {
      if (first.charAt(0) != '#') {
        file.note(
            "Line "
                + row.line()
                + ", "
                + BadInput.quote(String.join(" ", row.filled()))
                + ", was taken for units or formats, and left out.");
      }
      return true;
    }
    if ((started
            && footer.size() < MAX_FOOTER
            && (isTotal(first) || isRemark(row) || file.shape().isLabelled(row)))
        || isSum(row)) {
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
        checkWidth(held);
        if (!visitor.visit(held)) {
          return false;
        }
      }
      footer.clear();
    }
    return visitor.visit(row);
  }

  /** The first line at the end that was not taken as data. */
  long footerLine() {
    return footer.isEmpty() ? Long.MAX_VALUE : footer.get(0).line();
  }

  /** What was left out or is in doubt, once all rows have been taken. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (fullComment > 0) {
      notes.add(
          "Line "
              + fullComment
              + " and any others that start with \"# \" were taken for comments, and left out.");
    }
    if (shortLine > 0) {
      notes.add(
          "Line "
              + shortLine
              + " and any others with too few cells were taken to end in empty ones.");
    }
    // One such line may be chance.
    if (sums.size() > 1 && sums.get(0) < footerLine()) {
      notes.add(
          "Line "
              + sums.get(0)
              + " holds the sum of the rows above it, and was read as data. If the file has subtotals, remove them: they pass for extremes.");
    }
    for (Row row : footer) {
      notes.add(
          "Line "
              + row.line()
              + ", "
              + BadInput.quote(row.firstFilled())
              + ", was taken for a total or a remark, and left out.");
    }
    return notes;
  }

  /** With a cell for each column, #1 or #N/A may be data. */
  private boolean isComment(Row row) {
    if (row.size() < namedWidth || row.isHdrFooter()) {
      return true;
    }
    boolean spaced = row.cell(0).startsWith("# ");
    fullComment = spaced && fullComment == 0 ? row.line() : fullComment;
    return spaced;
  }

  private boolean isSum(Row row) throws IOException {
    checkWidth(row);
    boolean sum = false;
    for (NumberColumn column : summed) {
      sum |= column.isTotal(row);
    }
    if (sum && sums.size() < 2) {
      sums.add(row.line());
    }
    return sum && footer.size() < MAX_FOOTER;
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
            ? row.filledWidth() == 1 && Row.isWord(row.cell(0))
            : row.cell(0).startsWith("```"));
  }

  private boolean mayBeShort(Row row) {
    return file.isSheet() || (file.layout().blanks() == null && file.shape().lacksOnlyItsEnd(row));
  }

  private void checkWidth(Row row) throws BadInput {
    if (row.size() == width - 1
        && file.layout().header().cells().get(width - 1).equals(HDR_LAST_COLUMN)) {
      return;
    } else if (row.size() < namedWidth && mayBeShort(row)) {
      shortLine = shortLine == 0 && !file.isSheet() ? row.line() : shortLine;
    } else if (row.size() < namedWidth && file.layout().blanks() != null) {
      throw file.fault(
          row.line(),
          "it has "
              + row.size()
              + " of "
              + width
              + " cells, and blanks do not show which are empty. Write NA in them");
    } else if (row.size() < namedWidth || (row.size() > width && row.filledWidth() > width)) {
      throw file.fault(
          row.line(),
          "it has "
              + row.size()
              + (row.size() == 1 ? " cell" : " cells")
              + (file.layout().header().isAbsent()
                  ? ", but the others have "
                  : ", but the header on line " + file.layout().header().line() + " has ")
              + width
              + (row.size() > width
                  ? ". Put quotes around cells that hold the delimiter, or correct --delimiter or --header"
                  : ". Mend or delete the line, or correct --delimiter or --header"));
    }
  }
}
