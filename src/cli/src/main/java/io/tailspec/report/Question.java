package io.tailspec.report;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One level that is asked for.
 *
 * @param column the name of its column in the summary
 * @param words such as "100-year return level"
 */
public record Question(String column, String words, double amount, Unit unit) {
  /** What the amount is. */
  public enum Unit {
    YEARS,
    ROWS,
    PROBABILITY,
    /** The probability beyond which the mean is taken. */
    SHORTFALL
  }

  private static final String NUMBER = "(\\d{0,18}\\.?\\d{1,18}(?:e-?\\d\\d?)?)";
  private static final Pattern PERIOD = Pattern.compile(NUMBER + "([ydh]?)");

  /** Reads 100y, 30d, 12h or a number of rows. */
  public static Question period(String text) {
    Matcher parts = PERIOD.matcher(text.toLowerCase(Locale.ROOT));
    double amount = parts.matches() ? Double.parseDouble(parts.group(1)) : 0;
    if (amount <= 0) {
      throw new IllegalArgumentException(
          "give years, days or hours, as in 100y, 30d and 12h, or a number of rows");
    }
    String column = "level_" + parts.group();
    String number = parts.group(1);
    return switch (parts.group(2)) {
      case "y" -> new Question(column, number + "-year return level", amount, Unit.YEARS);
      case "d" -> new Question(column, number + "-day return level", amount / 365.25, Unit.YEARS);
      case "h" ->
          new Question(column, number + "-hour return level", amount / (365.25 * 24), Unit.YEARS);
      default -> new Question(column, number + "-row return level", amount, Unit.ROWS);
    };
  }

  /** Reads the probability of a quantile. */
  public static Question quantile(String text) {
    return new Question(
        "quantile_" + text, text + " quantile", probability(text), Unit.PROBABILITY);
  }

  /** Reads the probability of an expected shortfall. */
  public static Question shortfall(String text) {
    return new Question(
        "shortfall_" + text, text + " expected shortfall", probability(text), Unit.SHORTFALL);
  }

  boolean isPeriod() {
    return unit == Unit.YEARS || unit == Unit.ROWS;
  }

  /** In the lower tail 0.999 asks for the same as 0.001, and that is its name. */
  Question inTail(boolean lower) {
    if (!lower || isPeriod() || amount <= 0.5) {
      return this;
    }
    String below = BigDecimal.ONE.subtract(BigDecimal.valueOf(amount)).toPlainString();
    return unit == Unit.SHORTFALL ? shortfall(below) : quantile(below);
  }

  private static double probability(String text) {
    double p = text.matches(NUMBER) ? Double.parseDouble(text) : 0;
    if (p <= 0 || p >= 1) {
      throw new IllegalArgumentException("give a probability between 0 and 1, such as 0.999");
    }
    return p;
  }
}
