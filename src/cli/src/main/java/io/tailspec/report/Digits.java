package io.tailspec.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Writes numbers as finely as they are known. One that is not 0 keeps a digit.
 *
 * @param decimals negative to round to tens or more
 * @param most the significant digits that no number exceeds, such as a far limit
 */
record Digits(int decimals, int most) {
  private static final int EXACT = 7;
  private static final int FINEST = 15;

  /** A sketch gives tied values an interval of this relative width. */
  private static final double BUCKET = 0x1p-16;

  /** Two digits of the distance to the nearer limit. */
  static Digits forInterval(double value, double low, double high) {
    double margin =
        DoubleStream.of(value - low, high - value)
            .filter(gap -> gap > 0 && Double.isFinite(gap))
            .min()
            .orElse(0);
    if (margin == 0) {
      return new Digits(Integer.MAX_VALUE, EXACT);
    } else if (Math.abs(value) < 1e4
        && value == Math.rint(value)
        && high - low <= BUCKET * Math.abs(value)) {
      return new Digits(0, EXACT);
    }
    // A small level with a wide interval keeps two digits of its own.
    int decimals =
        1
            - exponent(
                value == 0 ? margin : Math.max(margin / 100, Math.min(margin, Math.abs(value))));
    return new Digits(decimals, Math.min(FINEST, Math.max(3, decimals + exponent(value) + 2)));
  }

  /** Two digits of a difference. */
  static Digits resolving(double difference) {
    return difference > 0 && Double.isFinite(difference)
        ? new Digits(1 - exponent(difference), FINEST)
        : new Digits(Integer.MAX_VALUE, EXACT);
  }

  /** With no zeros at the end. */
  static String significant(double value, int digits) {
    return new Digits(Integer.MAX_VALUE, digits).of(value);
  }

  static String pValue(double p) {
    return p < 0.001 ? "p < 0.001" : "p = " + significant(p, 2);
  }

  String of(double value) {
    if (!Double.isFinite(value)) {
      return value > 0 ? "∞" : "-∞";
    }
    BigDecimal exact = new BigDecimal(value);
    BigDecimal rounded =
        exact.setScale(Math.min(decimals, most - 1 - exponent(value)), RoundingMode.HALF_UP);
    if (value != 0 && rounded.signum() == 0) {
      rounded = exact.round(new MathContext(1));
    }
    if (decimals == Integer.MAX_VALUE || (rounded.signum() == 0 && Math.abs(rounded.scale()) > 6)) {
      rounded = rounded.stripTrailingZeros();
    }
    double size = Math.abs(rounded.doubleValue());
    return size == 0 || (size >= 1e-5 && size < 1e12)
        ? String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded)
        : String.format(Locale.ROOT, "%." + (rounded.precision() - 1) + "e", rounded);
  }

  /** For a column of numbers. */
  String plain(double value) {
    return Double.isFinite(value) ? of(value).replace(",", "") : Double.toString(value);
  }

  private static int exponent(double value) {
    return value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
  }
}
