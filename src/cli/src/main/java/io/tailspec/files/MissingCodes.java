package io.tailspec.files;

import java.util.List;
import java.util.Objects;

/** What the user has said stands for no value in one column of numbers. */
public final class MissingCodes {
  /** For a column in which every number counts, such as an order key. */
  static final MissingCodes NONE = new MissingCodes(List.of());

  private final List<String> codes;
  private final double[] numbers;

  private MissingCodes(List<String> codes) {
    this.codes = codes;
    numbers =
        codes.stream()
            .map(code -> Numbers.SPELLING.read(code, FileSettings.DecimalMark.POINT))
            .filter(Objects::nonNull)
            .mapToDouble(Double::parseDouble)
            .toArray();
  }

  /** Those of the given codes that name this column, or none. */
  public static MissingCodes of(List<String> given, String column) {
    ColumnNames name = new ColumnNames(List.of(column));
    return new MissingCodes(
        given.stream()
            .filter(
                code ->
                    !code.contains("=")
                        || !name.matches(code.substring(0, code.lastIndexOf('='))).isEmpty())
            .map(code -> code.substring(code.lastIndexOf('=') + 1).strip())
            .toList());
  }

  /** However the number was written: 999 is also 999.0. */
  public boolean has(double value) {
    for (double number : numbers) {
      if (number == value) {
        return true;
      }
    }
    return false;
  }

  boolean hasNumbers() {
    return numbers.length > 0;
  }

  boolean has(String cell) {
    return codes.contains(cell);
  }
}
