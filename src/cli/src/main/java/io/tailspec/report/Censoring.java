package io.tailspec.report;

import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the flag that says whether a value is censored. */
final class Censoring {
  static final String NO_FLAG =
      "is no flag of censoring, such as 1 and 0, true and false, or yes and no";

  private static final Pattern YES = Pattern.compile("(?i)t(rue)?|y(es)?|-?\\d*[1-9]\\d*([.,]0+)?");
  private static final Pattern NO = Pattern.compile("(?i)f(alse)?|no?|0([.,]0+)?");

  private Censoring() {}

  /** 1 for a censored value, and 0 for an exact one. */
  static Optional<Double> flag(String text) {
    return YES.matcher(text).matches()
        ? Optional.of(1.0)
        : NO.matcher(text).matches() ? Optional.of(0.0) : Optional.empty();
  }
}
