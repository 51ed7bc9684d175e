package io.tailspec.sql;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Text such as {@code method=cutoff, p=0.1}. Case and spaces do not matter. */
final class Options {
  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = values;
  }

  static Options parse(String text) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String item : text.toLowerCase(Locale.ROOT).split(",", -1)) {
      if (item.isBlank()) {
        continue;
      }
      // A key with no value is kept, so that the error for it can list what is valid.
      String[] parts = item.split("=", 2);
      String key = parts[0].strip();
      if (values.put(key, parts.length == 2 ? parts[1].strip() : "") != null) {
        throw new IllegalArgumentException("option '" + key + "' is given twice");
      }
    }
    return new Options(values);
  }

  /** Refuses any other key. The rule says what is valid, as the end of the message. */
  void allowOnly(List<String> keys, String rule) {
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException("option '" + key + "' is not valid here. " + rule);
      }
    }
  }

  Optional<Double> real(String key) {
    return number(key, "a number", BigDecimal::doubleValue);
  }

  Optional<Integer> whole(String key) {
    return number(key, "a small whole number", BigDecimal::intValueExact);
  }

  <E extends Enum<E>> Optional<E> choice(String key, E[] choices) {
    return Optional.ofNullable(values.get(key)).map(word -> choose(key, word, choices));
  }

  /** The constant with this name, in any case. */
  static <E extends Enum<E>> E choose(String what, String word, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(word)) {
        return choice;
      }
    }
    String valid =
        Arrays.stream(choices).map(c -> c.name().toLowerCase(Locale.ROOT)).collect(joining(", "));
    throw new IllegalArgumentException(
        what + " must be one of " + valid + ", but is '" + word + "'");
  }

  private <T> Optional<T> number(String key, String kind, Function<BigDecimal, T> convert) {
    String text = values.get(key);
    try {
      return Optional.ofNullable(text).map(BigDecimal::new).map(convert);
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(key + " must be " + kind + ", but is '" + text + "'", e);
    }
  }
}
