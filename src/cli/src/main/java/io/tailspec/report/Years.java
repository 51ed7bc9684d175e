package io.tailspec.report;

import java.time.LocalDateTime;
import java.util.stream.IntStream;

/** Times as years with a fraction, which is how a trend counts them. */
public final class Years {
  private Years() {}

  /** The first instant of 2024 is 2024. */
  public static double of(LocalDateTime time) {
    return time.getYear()
        + (time.getDayOfYear() - 1 + time.toLocalTime().toSecondOfDay() / 86_400.0)
            / time.toLocalDate().lengthOfYear();
  }

  static double[] of(Timeline times) {
    return IntStream.range(0, times.size())
        .mapToDouble(row -> times.hasDates() ? of(times.date(row)) : times.at(row) / Timeline.YEAR)
        .toArray();
  }
}
