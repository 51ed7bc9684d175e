package io.tailspec.files;

import io.tailspec.files.FileSettings.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one cell as a date, a time of day, or both with or without an offset. A DateTimeFormatter
 * would need a pattern for each spelling, and takes longer than all else that is done with a row.
 */
final class TimeParser {
  /** A two-digit year is taken to be no later than this. */
  @SuppressWarnings("TimeInStaticInitializer") // One run must use one year.
  private static final int LAST_SHORT_YEAR = Year.now(ZoneOffset.UTC).getValue() + 10;

  private static final int MAX_LENGTH = 100;
  private static final int ISO_LENGTH = "2024-03-04".length();
  private static final int NANO_DIGITS = 9;
  private static final int NONE = -1;
  private static final Pattern YEAR_AFTER_TIME =
      Pattern.compile("(\\w{3} \\w{3} +\\d\\d?) (\\d\\d:\\S+(?: \\S+)?) (\\d{4})");

  private final String text;
  private int at;

  /** The length of the number that was read last. */
  private int digits;

  private TimeParser(String text) {
    this.text = text;
  }

  /** A LocalDate, LocalTime, LocalDateTime or OffsetDateTime; or null. */
  static @Nullable Temporal parse(String cell, DateOrder order) {
    if (cell.length() > MAX_LENGTH) {
      return null;
    }
    try {
      TimeParser parser = new TimeParser(withYearInDate(cell));
      Temporal value = parser.value(order);
      return parser.at == parser.text.length() ? value : null;
    } catch (DateTimeException outOfRange) {
      return null;
    }
  }

  /** C's ctime, Java's Date and Twitter put the year after the time. */
  private static String withYearInDate(String cell) {
    if (cell.isEmpty() || cell.charAt(0) < 'A') {
      return cell;
    }
    Matcher parts = YEAR_AFTER_TIME.matcher(cell);
    return parts.matches() ? parts.replaceFirst("$1 $3 $2") : cell;
  }

  private @Nullable Temporal value(DateOrder order) {
    LocalDate date = isoDate();
    if (date == null && (text.startsWith(":", 1) || text.startsWith(":", 2))) {
      return time();
    }
    if (date == null) {
      date = date(order);
    }
    if (date == null || at == text.length()) {
      return date;
    }
    LocalTime time = isoTime();
    if (time == null) {
      time = skip("T ,:_-") ? time() : null;
    }
    if (time == null || at == text.length()) {
      return time == null ? null : date.atTime(time);
    }
    ZoneOffset offset = offset();
    return offset == null ? null : date.atTime(time).atOffset(offset);
  }

  /** The quick way, for the spelling that long files have. */
  private @Nullable LocalDate isoDate() {
    if (text.length() < ISO_LENGTH || text.charAt(4) != '-' || text.charAt(7) != '-') {
      return null;
    }
    int century = pairAt(0);
    int year = pairAt(2);
    int month = pairAt(5);
    int day = pairAt(8);
    if ((century | year | month | day) < 0) {
      return null;
    }
    at = ISO_LENGTH;
    return orFirst(100 * century + year, month, day);
  }

  /** Likewise for the rest of such a cell, if it has seconds and no offset. */
  private @Nullable LocalTime isoTime() {
    int end = text.length();
    int point = at + " 10:15:02".length();
    if (end < point
        || end > point + 1 + NANO_DIGITS
        || (text.charAt(at) != ' ' && text.charAt(at) != 'T')
        || text.charAt(at + 3) != ':'
        || text.charAt(at + 6) != ':'
        || (end > point && (text.charAt(point) != '.' || end == point + 1))) {
      return null;
    }
    int nanos = 0;
    for (int i = point + 1; i <= point + NANO_DIGITS; i++) {
      int digit = i < end ? text.charAt(i) - '0' : 0;
      if (digit < 0 || digit > 9) {
        return null;
      }
      nanos = 10 * nanos + digit;
    }
    int hour = pairAt(at + 1);
    int minute = pairAt(at + 4);
    int second = pairAt(at + 7);
    if ((hour | minute | second | (59 - second)) < 0) {
      return null;
    }
    at = end;
    return LocalTime.of(hour, minute, second, nanos);
  }

  private int pairAt(int index) {
    int tens = text.charAt(index) - '0';
    int ones = text.charAt(index + 1) - '0';
    return (tens | ones | (9 - tens) | (9 - ones)) < 0 ? NONE : 10 * tens + ones;
  }

  private @Nullable LocalDate date(DateOrder order) {
    String word = word();
    if (!word.isEmpty() && CalendarWords.isWeekday(word)) {
      skip(",. ");
      word = word();
    }
    if (!word.isEmpty()) {
      return afterMonth(CalendarWords.month(word, true));
    }
    int first = number();
    int firstDigits = digits;
    if (firstDigits == 8 && text.startsWith("T", at)) {
      return LocalDate.of(first / 10_000, first / 100 % 100, first % 100);
    }
    skipOrdinal();
    int separator = at;
    if (first == NONE || firstDigits == 3 || firstDigits > 4 || !skip("-/. 年")) {
      return null;
    }
    word = word();
    boolean named = !word.isEmpty();
    int second = named ? CalendarWords.month(word, false) : number();
    if (second < (named ? 1 : 0) || (!named && (digits > 2 || text.charAt(separator) == ' '))) {
      return null;
    }
    if (at == text.length() && firstDigits == 4 && text.charAt(separator) != '.') {
      return LocalDate.of(first, second, 1);
    }
    int third = skip("-/., 月") ? number() : NONE;
    if (firstDigits == 4 || (order == DateOrder.YMD && digits <= 2)) {
      boolean sound = third != NONE && digits <= 2;
      skip("日");
      return sound ? of(first, firstDigits, second, third) : null;
    }
    if (named || order == DateOrder.DMY) {
      return of(third, digits, second, first);
    }
    return order == DateOrder.MDY ? of(third, digits, first, second) : null;
  }

  /** The rest of "March 4, 2024" or "Mar 2024". */
  private @Nullable LocalDate afterMonth(int month) {
    int day = month > 0 && skip("-/. ") ? number() : NONE;
    if (day == NONE || digits > 2) {
      return day != NONE && digits == 4 ? LocalDate.of(day, month, 1) : null;
    }
    skipOrdinal();
    int year = skip("-/, ") ? number() : NONE;
    return of(year, digits, month, day);
  }

  private static @Nullable LocalDate of(int year, int yearDigits, int month, int day) {
    if (year == NONE || (yearDigits != 2 && yearDigits != 4)) {
      return null;
    }
    return yearDigits == 4
        ? orFirst(year, month, day)
        : LocalDate.of(LAST_SHORT_YEAR - (LAST_SHORT_YEAR - year) % 100, month, day);
  }

  /** Old records have 00 for a day, or a month and a day, that nobody knows. */
  private static LocalDate orFirst(int year, int month, int day) {
    return day == 0 && year > 0
        ? LocalDate.of(year, Math.max(1, month), 1)
        : LocalDate.of(year, month, day);
  }

  private @Nullable LocalTime time() {
    int hour = number();
    int minute;
    int second = 0;
    if (digits == 6) {
      second = hour % 100;
      minute = hour / 100 % 100;
      hour /= 10_000;
    } else if (hour != NONE && take('.')) { // As Oracle and Db2 write it, always with seconds.
      minute = number();
      second = digits == 2 && take('.') ? number() : NONE;
      if (second == NONE || digits != 2) {
        return null;
      }
    } else {
      minute = hour != NONE && take(':') ? number() : NONE;
      if (take(':')) {
        second = number();
      } else if (text.startsWith(".", at)) {
        return null; // Minutes and seconds, as Excel shortens a time.
      }
      if (minute == NONE || second == NONE || digits != 2) {
        return null;
      }
    }
    int nanos = take('.') || take(',') ? fraction() : 0;
    int end = at;
    skip(" \u202f\u00a0");
    String half = at == text.length() ? "" : word();
    if (half.equals("am") || half.equals("pm")) {
      if (hour > 12) {
        return null;
      }
      hour = hour % 12 + (half.equals("pm") ? 12 : 0);
    } else {
      at = end;
    }
    // A leap second sorts after all else in its minute.
    return second == 60
        ? LocalTime.of(hour, minute, 59, 999_999_999)
        : LocalTime.of(hour, minute, second, nanos);
  }

  private int fraction() {
    int nanos = number();
    for (int place = digits; place < NANO_DIGITS; place++) {
      nanos *= 10;
    }
    var unused = number(); // Finer than nanoseconds.
    return nanos;
  }

  private @Nullable ZoneOffset offset() {
    skip(" ");
    if (take('Z')) {
      return ZoneOffset.UTC;
    }
    String word = word();
    boolean universal = word.equals("utc") || word.equals("gmt");
    int sign = take('-') ? -1 : take('+') ? 1 : 0;
    if (sign == 0 || (!universal && !word.isEmpty())) {
      return universal ? ZoneOffset.UTC : null;
    }
    int hours = number();
    int minutes = digits == 4 ? hours % 100 : 0;
    if (digits == 4) {
      hours /= 100;
    } else if (take(':')) {
      minutes = number();
    }
    if (at < text.length() && text.substring(at).matches(" ?(\\[.*]|\\(.*\\)|[A-Z]{3,5})")) {
      at = text.length(); // The zone's name, which adds nothing to the offset.
    }
    return hours == NONE || minutes == NONE
        ? null
        : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  /** Reads at most nine digits. */
  private int number() {
    int value = 0;
    for (digits = 0; digits < NANO_DIGITS && at < text.length(); digits++, at++) {
      int digit = text.charAt(at) - '0';
      if (digit < 0 || digit > 9) {
        break;
      }
      value = 10 * value + digit;
    }
    return digits == 0 ? NONE : value;
  }

  /** Reads letters, and gives them in lower case. */
  private String word() {
    int from = at;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    return from == at ? "" : text.substring(from, at).toLowerCase(Locale.ROOT);
  }

  private void skipOrdinal() {
    int from = at;
    String word = word();
    if (!word.isEmpty() && !List.of("st", "nd", "rd", "th").contains(word)) {
      at = from;
    }
  }

  private boolean take(char c) {
    boolean there = at < text.length() && text.charAt(at) == c;
    at += there ? 1 : 0;
    return there;
  }

  /** Skips any number of these characters, and tells whether there was one. */
  private boolean skip(String characters) {
    int from = at;
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at > from;
  }
}
