package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import io.tailspec.files.FileSettings.DecimalMark;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a number as a spreadsheet may show it, and gives it back as Java would write it. */
final class Numbers implements ValueFormat<DecimalMark, String> {
  static final Numbers SPELLING = new Numbers();

  private static final int MAX_LENGTH = 400;
  private static final int FULL_WIDTH_OFFSET = '０' - '0';

  /** USD10 is a code, not an amount. */
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|(?:kr\\.?|zł|Kč|CHF|EUR|GBP|USD)(?!\\d))";

  private static final Pattern ANY_CURRENCY = Pattern.compile(CURRENCY);
  private static final Pattern ACCOUNTING_ZERO = Pattern.compile(CURRENCY + " *-|- +" + CURRENCY);
  private static final Pattern WITH_POINT = pattern("\\.", ",");
  private static final Pattern WITH_COMMA = pattern(",", ".");

  private Numbers() {}

  private static Pattern pattern(String mark, String thousands) {
    return Pattern.compile(
        ("(?<before>[-+(]?)(?:" + CURRENCY + " *(?<inner>[-(]?))?")
            + ("(?<whole>\\d*|[1-9]\\d{0,2}(?<gap>[" + thousands + " '])\\d{3}(?:\\k<gap>\\d{3})*")
            + ("|[1-9]\\d?(?:[" + thousands + "]\\d\\d)+[" + thousands + "]\\d{3})") // Lakhs.
            + ("(?:" + mark + "(?<fraction>\\d*))?")
            + ("(?:(?<exponent>[eE][-+]?\\d{1,3})|(?<percent> ?%)| ?"
                + CURRENCY
                + ")?(?<after>[-)]?)"));
  }

  @Override
  public List<DecimalMark> ways() {
    return List.of(DecimalMark.values());
  }

  @Override
  public @Nullable String read(String cell, DecimalMark way) {
    if (cell.length() > MAX_LENGTH) {
      return null;
    }
    char mark = way == DecimalMark.POINT ? '.' : ',';
    if (isBare(cell, mark)) {
      return way == DecimalMark.POINT ? cell : cell.replace(',', '.');
    }
    String ascii = inAscii(cell);
    if (ACCOUNTING_ZERO.matcher(ascii).matches()) {
      return "0";
    }
    Matcher parts = (way == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(ascii);
    if (!parts.matches()) {
      return null;
    }
    String signs =
        parts.group("before")
            + requireNonNullElse(parts.group("inner"), "")
            + "x"
            + parts.group("after");
    StringBuilder number = new StringBuilder();
    switch (signs) {
      case "x", "+x" -> {}
      case "-x", "x-", "(x)" -> number.append('-');
      default -> {
        return null;
      }
    }
    String whole = parts.group("whole");
    String fraction = requireNonNullElse(parts.group("fraction"), "");
    whole.chars().filter(c -> c >= '0').forEach(number::appendCodePoint);
    number.append(fraction.isEmpty() ? "" : "." + fraction);
    number.append(
        parts.group("percent") != null ? "e-2" : requireNonNullElse(parts.group("exponent"), ""));
    return whole.isEmpty() && fraction.isEmpty() ? null : number.toString();
  }

  @Override
  public boolean mayDependOnWay(String cell) {
    return !isWhole(cell);
  }

  /** The other columns must agree, and commas between cells speak for a decimal point. */
  @Override
  public Optional<DecimalMark> customary(String cell, List<DecimalMark> possible, TableFile file) {
    Set<DecimalMark> shown =
        file.layout().rows().stream()
            .filter(row -> row.line() > file.layout().header().lastLine())
            .flatMap(row -> row.filled().stream())
            .map(other -> possible.stream().filter(way -> read(other, way) != null).toList())
            .filter(ways -> ways.size() == 1)
            .map(ways -> ways.get(0))
            .collect(toCollection(HashSet::new));
    if (file.layout().delimiter() == ',') {
      shown.add(DecimalMark.POINT);
    }
    return shown.size() == 1 ? shown.stream().findAny() : Optional.empty();
  }

  @Override
  public boolean goesWithoutSaying(String cell, DecimalMark way) {
    return way == DecimalMark.POINT && isBare(cell, '.');
  }

  @Override
  public String noun() {
    return "a number";
  }

  @Override
  public String describe(DecimalMark way) {
    return way == DecimalMark.POINT ? "with a decimal point" : "with a decimal comma";
  }

  @Override
  public String flag() {
    return "--decimal";
  }

  /** Empty if the number has none. */
  static String currencyOf(String cell) {
    if (isBare(cell, ',')) {
      return "";
    }
    Matcher currency = ANY_CURRENCY.matcher(cell);
    return currency.find() ? currency.group() : "";
  }

  /** Whether this is digits alone, perhaps after a minus. */
  static boolean isWhole(String number) {
    return isBare(number, '0');
  }

  /** The quick way, for digits with at most a minus before them and one mark among them. */
  private static boolean isBare(String cell, char mark) {
    int from = cell.startsWith("-") ? 1 : 0;
    boolean marked = false;
    for (int i = from; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c < '0' || c > '9') {
        if (c != mark || marked || i == cell.length() - 1) {
          return false;
        }
        marked = true;
      }
    }
    return cell.length() > from;
  }

  private static String inAscii(String cell) {
    char[] text = cell.toCharArray();
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c >= '！' && c <= '～') {
        text[i] = (char) (c - FULL_WIDTH_OFFSET);
      } else if (c == '−' || c == '–') {
        text[i] = '-';
      } else if (c == '’') {
        text[i] = '\'';
      } else if (Character.isSpaceChar(c)) {
        text[i] = ' ';
      }
    }
    return new String(text);
  }
}
