package io.tailspec.report;

import io.tailspec.files.BadInput;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads times from order keys: real ones, a year with its parts, or numbers such as 20240304. */
final class TimeKeys {
  private static final Pattern YEARS =
      Pattern.compile("(?i)#?(yy|yyyy|yr|jahr|an(née|no)|año|(.*[ _])?year)");
  private static final List<Pattern> PARTS =
      Stream.of("mm|mo|mon|month", "dd|dy|day", "hh|hr|hour")
          .map(names -> Pattern.compile("(?i)" + names))
          .toList();
  private static final Pattern TIMES =
      Pattern.compile(
          "(?i)#?(ts|yyyymm.*|(.*[ _]|.*(?-i:[a-z](?=[A-Z])))?(date|datum|(date)?time(stamp)?|epoch))");

  /** Small numbers under such a name count seconds. Under "time" they may as well count days. */
  private static final Pattern SECONDS =
      Pattern.compile(
          "(?i)#?(.*timestamp|ts|elapsed|(.*[ _])?(seconds|secs?)|(t|time|elapsed)([ _]s| ?\\(s\\)))");

  private final boolean named;
  private final boolean years;
  private final int parts;
  private final String name;
  private final boolean maySpanSeconds;

  /** Whether the keys were numbers, whose meaning only all of them together show. */
  private boolean numbers;

  TimeKeys(List<String> order, Questions questions) {
    name = order.get(0);
    named = namesTimes(name);
    boolean asksForHours = questions.periodsInYears().max().orElse(1) <= 1 / 365.25;
    maySpanSeconds =
        !questions.maxima() && (SECONDS.matcher(name).matches() || (named && asksForHours));
    years = named && YEARS.matcher(name).matches();
    parts = years ? withParts(order, 0).size() - 1 : 0;
  }

  /** Whether a column of numbers is named as one of times would be. */
  static boolean namesTimes(String column) {
    return Stream.of(YEARS, TIMES, SECONDS).anyMatch(names -> names.matcher(column).matches());
  }

  /** A column's name, and if that is a year's, those of the month, day and hour after it. */
  static List<String> withParts(List<String> names, int column) {
    int end = column + 1;
    while (YEARS.matcher(names.get(column)).matches()
        && end < Math.min(names.size(), column + 1 + PARTS.size())
        && PARTS.get(end - column - 1).matcher(names.get(end)).matches()) {
      end++;
    }
    return names.subList(column, end);
  }

  /** The greatest month, day or hour, by its place after the year. */
  static int greatestPart(int place) {
    return List.of(12, 31, 24).get(place - 1);
  }

  /** What to keep of a row whose order keys follow its value; NaN if they hold no time. */
  double read(@Nullable Object[] row) {
    if (!(row[1] instanceof Number first)) {
      return millis(row[1]);
    }
    if (!years) {
      numbers = true;
      return first.doubleValue();
    }
    int[] fields = {1, 1, 0};
    for (int i = 0; i < parts; i++) {
      fields[i] =
          row[i + 2] instanceof Number part ? Math.max(fields[i], part.intValue()) : fields[i];
    }
    return millis(first.intValue(), fields[0], fields[1], fields[2], 0)
        + first.doubleValue() % 1 * Timeline.YEAR;
  }

  /** From all that was kept of one group. */
  Timeline timeline(double[] kept, Consumer<String> notes) {
    if (!numbers) {
      return new Timeline(kept, true);
    }
    // From 202403 to 202403041015, and then seconds since 1970 and their parts.
    Stream<DoubleUnaryOperator> spelt =
        DoubleStream.of(1e6, 1e4, 1e2, 1)
            .mapToObj(
                lack ->
                    key -> key % 1 == 0 ? ofDigits((long) (key * lack), lack > 1e4) : Double.NaN);
    double largest = Arrays.stream(kept).map(Math::abs).max().orElse(0);
    Stream<DoubleUnaryOperator> counted =
        DoubleStream.of(1e-3, 1, 1e3, 1e6)
            .filter(unit -> named && largest / unit > 3e11 && largest / unit < 5e12)
            .mapToObj(unit -> key -> key / unit);
    return Stream.concat(spelt, counted)
        .filter(way -> Arrays.stream(kept).map(way).allMatch(Double::isFinite))
        .findFirst()
        .map(way -> new Timeline(Arrays.stream(kept).map(way).toArray(), true))
        .orElseGet(() -> sinceTheStart(kept, largest, notes));
  }

  private Timeline sinceTheStart(double[] keys, double largest, Consumer<String> notes) {
    if (!maySpanSeconds || largest > Timeline.YEAR / 1000) {
      return Timeline.NONE;
    }
    notes.accept(BadInput.quote(name) + " was read as seconds since the start.");
    return new Timeline(Arrays.stream(keys).map(seconds -> 1000 * seconds).toArray(), false);
  }

  /**
   * Takes twelve digits. A few numbers such as 190001 may just count rows, so months need a name.
   */
  private double ofDigits(long key, boolean months) {
    long year = key / 100_000_000;
    return year < 1600 || year > 2200 || (months && !named)
        ? Double.NaN
        : millis(
            (int) year,
            (int) (key / 1_000_000 % 100),
            months ? 1 : (int) (key / 10_000 % 100),
            (int) (key / 100 % 100),
            (int) (key % 100));
  }

  private static double millis(int year, int month, int day, int hour, int minute) {
    try {
      return millis(
          LocalDateTime.of(year, month, day, hour == 24 ? 0 : hour, minute).plusDays(hour / 24));
    } catch (DateTimeException noDate) {
      return Double.NaN;
    }
  }

  private static double millis(@Nullable Object key) {
    Object zoned = key instanceof LocalDateTime local ? local.atOffset(ZoneOffset.UTC) : key;
    return zoned instanceof OffsetDateTime time
        ? 1000.0 * (double) time.toEpochSecond() + time.get(ChronoField.MILLI_OF_SECOND)
        : Double.NaN;
  }
}
