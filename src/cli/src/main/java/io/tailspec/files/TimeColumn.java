package io.tailspec.files;

import io.tailspec.files.FileSettings.DateOrder;
import java.io.IOException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.temporal.Temporal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A file's column of times that can all be compared with each other. */
public final class TimeColumn {
  private static final Pattern UNKNOWN_DAY = Pattern.compile("\\b00\\b");

  private final FormatDetectingColumn<DateOrder, Temporal> cells;
  private final TableFile file;
  private final int column;
  private boolean sawUnknownDay;
  private String firstKind = "";
  private long firstLine;

  TimeColumn(TableFile file, int column, String remedy) {
    this.file = file;
    this.column = column;
    cells =
        new FormatDetectingColumn<>(file, column, Times.SPELLING, file.settings().dates(), remedy);
  }

  /** Null for no value. LocalDates and LocalDateTimes may mix, as midnight is often left out. */
  public @Nullable Temporal read(Row row) throws IOException {
    Temporal time = cells.read(row);
    if (time == null) {
      return null;
    }
    if (!sawUnknownDay
        && time instanceof LocalDate date
        && date.getDayOfMonth() == 1
        && UNKNOWN_DAY.matcher(row.cell(column)).find()) {
      sawUnknownDay = true;
      file.note(
          "In the column "
              + file.quotedName(column)
              + ", 00 for an unknown month or day was read as the first.");
    }
    String kind =
        time instanceof OffsetDateTime
            ? "an offset from UTC"
            : time instanceof LocalTime ? "no date" : "a date and no offset from UTC";
    if (firstKind.isEmpty()) {
      firstKind = kind;
      firstLine = row.line();
    } else if (!kind.equals(firstKind)) {
      throw cells.fault(
          row,
          "has "
              + kind
              + ", but line "
              + firstLine
              + " has "
              + firstKind
              + ". Write the whole column in one way");
    }
    return time;
  }
}
