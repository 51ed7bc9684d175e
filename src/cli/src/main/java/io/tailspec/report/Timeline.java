package io.tailspec.report;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A group's times, in milliseconds and ascending, and how many rows they put in a year. */
final class Timeline {
  static final Timeline NONE = new Timeline(new double[0], true);

  static final double DAY = 86_400_000;
  static final double YEAR = 365.25 * DAY;

  /** A gap of over a year, and so many times the median, is a break in the record. */
  private static final int BREAK = 30;

  private final double[] times;

  private final boolean hasDates;

  /** Sorts them. They count from 1970, or else from the start of the record. */
  Timeline(double[] times, boolean hasDates) {
    this.hasDates = hasDates;
    Arrays.sort(times);
    this.times = times;
  }

  int size() {
    return times.length;
  }

  double at(int row) {
    return times[row];
  }

  int distinct() {
    return (int)
        IntStream.range(0, times.length).filter(i -> i == 0 || times[i] > times[i - 1]).count();
  }

  boolean hasDates() {
    return hasDates && times.length > 0;
  }

  /** A key such as the day may be too coarse to spread the rows out. */
  boolean spreadsRows() {
    return distinct() >= 20;
  }

  Timeline only(IntPredicate isWanted) {
    return new Timeline(
        IntStream.range(0, times.length).filter(isWanted).mapToDouble(this::at).toArray(),
        hasDates);
  }

  /** Between the distinct times. */
  double[] gaps() {
    return IntStream.range(1, times.length)
        .mapToDouble(i -> times[i] - times[i - 1])
        .filter(gap -> gap > 0)
        .toArray();
  }

  LocalDateTime date(int row) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) times[row]), ZoneOffset.UTC);
  }

  /** Where a row lies, about as finely as a change point is known. */
  String describe(long row) {
    if (!spreadsRows()) {
      return String.format(Locale.ROOT, "row %,d", row + 1);
    } else if (!hasDates) {
      return duration(times[(int) row]) + " from the start";
    }
    LocalDateTime time = date((int) row);
    double span = times[times.length - 1] - times[0];
    String pattern =
        span > 64 * DAY
            ? "uuuu-MM-dd"
            : span > DAY / 24 ? "uuuu-MM-dd HH:mm" : "uuuu-MM-dd HH:mm:ss";
    return DateTimeFormatter.ofPattern(
            span > 0.9 * YEAR * times.length ? "uuuu" : pattern, Locale.ROOT)
        .format(time);
  }

  /** Such as "1 day" or "15 minutes". */
  static String duration(double millis) {
    double[] lengths = {DAY, DAY / 24, 60_000, 1000};
    List<String> names = List.of("day", "hour", "minute", "second");
    int unit = 0;
    while (unit < lengths.length - 1 && millis < 0.99 * lengths[unit]) {
      unit++;
    }
    String count = Digits.significant(millis / lengths[unit], 3);
    return count + " " + names.get(unit) + (count.equals("1") ? "" : "s");
  }

  /** Over the time that the record covers, which leaves out its breaks. */
  OptionalDouble perYear() {
    int ticks = distinct();
    if (ticks < 2) {
      return OptionalDouble.empty();
    }
    double[] gaps = gaps();
    double longest =
        Math.max(YEAR, BREAK * Arrays.stream(gaps).sorted().toArray()[gaps.length / 2]);
    DoubleSummaryStatistics covered =
        Arrays.stream(gaps).filter(gap -> gap <= longest).summaryStatistics();
    // The last time stands for one more step. In a record of seasons, that is the rest of its year.
    double rest = Math.ceil(covered.getSum() / YEAR) * YEAR - covered.getSum();
    boolean seasons =
        covered.getSum() > YEAR && rest > covered.getAverage() && rest < 1.05 * covered.getMax();
    double step =
        (covered.getSum() + (seasons ? rest : covered.getAverage()))
            / (double) (covered.getCount() + 1);
    return OptionalDouble.of((double) times.length / ticks * YEAR / step);
  }
}
