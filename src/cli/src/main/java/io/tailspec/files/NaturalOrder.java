package io.tailspec.files;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Orders labels as people do: S2 comes before S10, and -3 before 1.5. */
public final class NaturalOrder {
  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,30}(\\.\\d{1,30})?");
  private static final Pattern DIGITS = Pattern.compile("\\d{1,30}");

  private NaturalOrder() {}

  /** By each label in turn, with the empty ones last. A column of numbers goes by their values. */
  public static Comparator<List<String>> of(List<List<String>> all, int columns) {
    Comparator<List<String>> order = Comparator.comparingInt(List::size);
    for (int i = 0; i < columns; i++) {
      int column = i;
      List<String> distinct = all.stream().map(labels -> labels.get(column)).distinct().toList();
      boolean areNumbers =
          distinct.stream().allMatch(label -> label.isEmpty() || NUMBER.matcher(label).matches());
      Map<String, String> padded =
          distinct.stream().collect(toMap(label -> label, NaturalOrder::padded));
      Comparator<String> byValue =
          areNumbers
              ? Comparator.comparing(
                  label -> label.isEmpty() ? BigDecimal.ZERO : new BigDecimal(label))
              : Comparator.comparing(label -> requireNonNull(padded.get(label)));
      order =
          order.thenComparing(
              labels -> labels.get(column),
              Comparator.comparing(String::isEmpty)
                  .thenComparing(byValue)
                  .thenComparing(Comparator.naturalOrder()));
    }
    return order;
  }

  /** Text that sorts naturally as text. The digits of a fraction of a second do so already. */
  static String padded(String label) {
    return DIGITS
        .matcher(label)
        .replaceAll(
            digits ->
                digits.start() > 2
                        && label.startsWith(".", digits.start() - 1)
                        && label.contains(":")
                    ? digits.group()
                    : "0".repeat(30 - digits.group().length()) + digits.group());
  }
}
