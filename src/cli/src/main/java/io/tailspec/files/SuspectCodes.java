package io.tailspec.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Watches a column for a number that looks like a code for no value, and lies far from the rest.
 */
public final class SuspectCodes {
  /**
   * The digits of 99, 999.9 and the like, the limits of short integers, and netCDF's fill value.
   */
  private static final Pattern DIGITS =
      Pattern.compile("99+8?|888+|3276[78]|65535|214748364[78]|9969209.*|996921");

  /** The least gap to the next value, as a share of the range of the others. */
  private static final double FAR = 0.25;

  private final End high = new End();
  private final End low = new End();

  /** The two largest distinct values. */
  private static final class End {
    double first = Double.NEGATIVE_INFINITY;
    double second = Double.NEGATIVE_INFINITY;
    long rows;

    boolean looksLikeCode() {
      String digits =
          rows == 0
              ? ""
              : BigDecimal.valueOf(first).stripTrailingZeros().unscaledValue().abs().toString();
      return DIGITS.matcher(digits).matches()
          && Math.abs(first) > 9
          && (rows > 1 || digits.length() > 2);
    }

    double lastOrdinary() {
      return looksLikeCode() ? second : first;
    }

    void add(double value) {
      if (value > first) {
        second = first;
        first = value;
        rows = 1;
      } else if (value == first) {
        rows++;
      } else if (value > second) {
        second = value;
      }
    }
  }

  /** Takes a finite value. */
  public void add(double value) {
    high.add(value);
    low.add(-value);
  }

  /** A sentence for each such number. */
  public List<String> notes(String column) {
    double range = high.lastOrdinary() + low.lastOrdinary();
    List<String> notes = new ArrayList<>();
    for (End end : List.of(high, low)) {
      // The only negative value is far enough.
      if (end.looksLikeCode()
          && range >= 0
          && (end.first - end.second > FAR * range
              || (end.first > 0 && end.second <= 0 && end == low))) {
        BigDecimal code =
            BigDecimal.valueOf(end == high ? end.first : -end.first).stripTrailingZeros();
        notes.add(
            String.format(
                Locale.ROOT,
                "The column %s has %s on %,d %s, far from the other values. If that is a code for no value, add --missing %2$s.",
                BadInput.quote(column),
                code.scale() < -9 ? code.toString() : code.toPlainString(),
                end.rows,
                end.rows == 1 ? "row" : "rows"));
      }
    }
    return notes;
  }
}
