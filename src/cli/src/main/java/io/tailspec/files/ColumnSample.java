package io.tailspec.files;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's first cells that have a value, and what they show it to hold. */
public final class ColumnSample {
  /** What most of the cells are. */
  public enum Content {
    NUMBERS,
    TIMES,
    TEXT
  }

  static final int SIZE = 200;

  private static final Pattern ISO_TIME =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d.*)?");

  private static final String YEAR = "(19|20)\\d\\d";
  private static final String MONTH = "(0?[1-9]|1[0-2])";
  private static final String DAY = "(0?[1-9]|[12]\\d|3[01])";
  private static final Pattern YEAR_LAST =
      Pattern.compile(
          "(?=\\d{7})(" + DAY + "(0[1-9]|1[0-2])|" + MONTH + "(0[1-9]|[12]\\d|3[01]))" + YEAR);
  private static final Pattern SPLIT_YEAR = Pattern.compile("(\\d{4})[-/–](\\d\\d|\\d{4})");
  private static final Pattern MONTH_DOT_YEAR = Pattern.compile(MONTH + "\\." + YEAR);
  private static final Pattern YEAR_DOT_MONTH = Pattern.compile(YEAR + "\\." + MONTH);
  private static final String MONTH_NAME =
      "(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)";
  private static final Pattern TIME_IN_TEXT =
      Pattern.compile(
          ("(?i)\\d[-/. ]?" + MONTH_NAME + "|" + MONTH_NAME + "[a-z]{0,6}[-/. ]+\\d")
              + ("|^\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4}\\s|^(\\d\\d?|[qw]\\d\\d?)[-/ ]"
                  + YEAR
                  + "$|^\\d\\d?/\\d\\d?$"));

  private final List<String> cells;
  private final boolean declaredText;
  private final boolean areStrings;
  private final Content content;

  ColumnSample(List<String> cells, boolean declaredText, boolean areStrings) {
    this.areStrings = areStrings;
    this.cells = cells;
    this.declaredText = declaredText;
    if (!declaredText && most(Numbers.SPELLING::canRead)) {
      content = Content.NUMBERS;
    } else {
      content = !declaredText && most(Times.SPELLING::canRead) ? Content.TIMES : Content.TEXT;
    }
  }

  /**
   * What the column is, where it is not asked to be numbers or times. A string of JSON or Parquet
   * stays text, unless it is a date in ISO 8601, for which JSON has no type.
   */
  public Content type() {
    return areStrings && !(content == Content.TIMES && all(ISO_TIME)) ? Content.TEXT : content;
  }

  /** What the cells look like. A column with no values at all is text. */
  public Content content() {
    return content;
  }

  /** Whether the user has said that this column is text. */
  public boolean isDeclaredText() {
    return declaredText;
  }

  /** Whether these seem to be times that are read as numbers or text, and would sort wrongly. */
  public boolean hidesTimes() {
    if (content != Content.NUMBERS) {
      return content == Content.TEXT && !declaredText && most(TIME_IN_TEXT.asPredicate());
    }
    // 1.2024 may be a price, and 2024.1 a tenth of a year.
    return all(YEAR_LAST)
        || (all(MONTH_DOT_YEAR) && any("0.*|[2-9]\\..*"))
        || (all(YEAR_DOT_MONTH) && any(".*\\.[2-9]") && any(".*\\.1\\d"));
  }

  /** Whether each cell names a year and the next, as 1931/32 does for a water year or a winter. */
  public boolean holdsSplitYears() {
    return varies() && cells.stream().allMatch(cell -> startOfSplitYear(cell).isPresent());
  }

  /** The first day of the first of those two years. */
  public static Optional<LocalDate> startOfSplitYear(String cell) {
    Matcher years = SPLIT_YEAR.matcher(cell);
    int first = years.matches() ? Integer.parseInt(years.group(1)) : 0;
    return first > 0 && String.valueOf(first + 1).endsWith(years.group(2))
        ? Optional.of(LocalDate.of(first, 1, 1))
        : Optional.empty();
  }

  /** Whether the cells differ. */
  public boolean varies() {
    return cells.stream().distinct().count() > 1;
  }

  /** Whether the cells could be months, days or hours, given the greatest. */
  public boolean holdsOnlyWholeNumbersUpTo(int greatest) {
    return cells.stream()
        .allMatch(cell -> cell.matches("\\d\\d?") && Integer.parseInt(cell) <= greatest);
  }

  /** One cell for a message. There must be one. */
  public String example() {
    return BadInput.quote(cells.get(0));
  }

  private boolean most(Predicate<String> test) {
    return 2 * cells.stream().filter(test).count() > cells.size();
  }

  private boolean all(Pattern spelling) {
    return cells.stream().allMatch(spelling.asMatchPredicate());
  }

  private boolean any(String spelling) {
    return cells.stream().anyMatch(cell -> cell.matches(spelling));
  }
}
