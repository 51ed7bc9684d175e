package io.tailspec.files;

import io.tailspec.files.FileSettings.DateOrder;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Dates and times, whose day, month and year may come in three orders. */
final class Times implements ValueFormat<DateOrder, Temporal> {
  static final Times SPELLING = new Times();

  private Times() {}

  @Override
  public List<DateOrder> ways() {
    return List.of(DateOrder.values());
  }

  @Override
  public @Nullable Temporal read(String cell, DateOrder way) {
    return TimeParser.parse(cell, way);
  }

  /** True if one or two digits and a separator stand before another number. */
  @Override
  public boolean mayDependOnWay(String cell) {
    int at = 0;
    while (at < cell.length() && !isDigit(cell, at)) {
      at++; // A weekday.
    }
    at += isDigit(cell, at + 1) ? 2 : 1;
    return at < cell.length()
        && "/-.".indexOf(cell.charAt(at)) >= 0
        && isDigit(cell, cell.startsWith(" ", at + 1) ? at + 2 : at + 1);
  }

  /** Those who write dates with dots put the day first. */
  @Override
  public Optional<DateOrder> customary(String cell, List<DateOrder> possible, TableFile file) {
    return Optional.of(DateOrder.DMY)
        .filter(way -> possible.contains(way) && cell.matches("\\d+\\..*"));
  }

  @Override
  public String noun() {
    return "a date or a time";
  }

  @Override
  public String describe(DateOrder way) {
    return switch (way) {
      case DMY -> "with the day first";
      case MDY -> "with the month first";
      case YMD -> "with the year first";
    };
  }

  @Override
  public String flag() {
    return "--dates";
  }

  private static boolean isDigit(String cell, int at) {
    return at < cell.length() && cell.charAt(at) >= '0' && cell.charAt(at) <= '9';
  }
}
