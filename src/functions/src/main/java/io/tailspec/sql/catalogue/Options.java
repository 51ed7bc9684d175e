package io.tailspec.sql.catalogue;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Text such as {@code method=cutoff, p=0.1}. Case and spaces do not matter. */
public final class Options {
  private enum Flag {
    TRUE,
    FALSE
  }

  private final Map<String, String> values;

  private Options(Map<String, String> values) {
    this.values = values;
  }

  public static Options parse(String text) {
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
  public void allowOnly(List<String> keys, String rule) {
    for (String key : values.keySet()) {
      if (!keys.contains(key)) {
        throw new IllegalArgumentException("option '" + key + "' is not valid here. " + rule);
      }
    }
  }

  public Set<String> keys() {
    return values.keySet();
  }

  public void allowOnly(List<String> keys) {
    allowOnly(keys, "The options are " + list(keys));
  }

  /** Refuses keys that would have no effect, and says what they need. */
  public void refuse(List<String> keys, String need) {
    for (String key : keys) {
      if (values.containsKey(key)) {
        throw new IllegalArgumentException("option '" + key + "' is valid only with " + need);
      }
    }
  }

  /** Drops an option that only says what the function does anyway. */
  public Options without(String key, String value) {
    Map<String, String> rest = new LinkedHashMap<>(values);
    rest.remove(key, value);
    return new Options(rest);
  }

  public boolean has(String key, String value) {
    return value.equals(values.get(key));
  }

  /** Drops options that have been read elsewhere. */
  public Options without(List<String> keys) {
    Map<String, String> rest = new LinkedHashMap<>(values);
    keys.forEach(rest::remove);
    return new Options(rest);
  }

  public Optional<Boolean> flag(String key) {
    return choice(key, Flag.values()).map(Flag.TRUE::equals);
  }

  public Optional<Long> seed() {
    return number("seed", "a whole number", BigDecimal::longValueExact);
  }

  /** Numbers with spaces between them. */
  public Optional<double[]> reals(String key) {
    return Optional.ofNullable(values.get(key))
        .map(
            list ->
                Arrays.stream(list.split("\\s+", -1))
                    .mapToDouble(
                        item ->
                            parse(
                                key,
                                item,
                                "numbers with spaces between them",
                                BigDecimal::doubleValue))
                    .toArray());
  }

  public Optional<Double> real(String key) {
    return number(key, "a number", BigDecimal::doubleValue);
  }

  public Optional<Integer> whole(String key) {
    return number(key, "a small whole number", BigDecimal::intValueExact);
  }

  public <E extends Enum<E>> Optional<E> choice(String key, E[] choices) {
    return Optional.ofNullable(values.get(key)).map(word -> choose(key, word, choices));
  }

  /** The constant with this name, in any case. */
  public static <E extends Enum<E>> E choose(String what, String word, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(word)) {
        return choice;
      }
    }
    String valid = Arrays.stream(choices).map(Options::word).collect(joining(", "));
    throw new IllegalArgumentException(
        what + " must be one of " + valid + ", but is '" + word + "'");
  }

  public static String word(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT);
  }

  /** Such as "a, b and c". */
  public static String list(List<String> words) {
    int last = words.size() - 1;
    if (last < 1) {
      return last < 0 ? "none" : words.get(0);
    }
    return String.join(", ", words.subList(0, last)) + " and " + words.get(last);
  }

  private <T> Optional<T> number(String key, String kind, Function<BigDecimal, T> convert) {
    return Optional.ofNullable(values.get(key)).map(text -> parse(key, text, kind, convert));
  }

  private static <T> T parse(
      String key, String text, String kind, Function<BigDecimal, T> convert) {
    try {
      return convert.apply(new BigDecimal(text));
    } catch (NumberFormatException | ArithmeticException e) {
      throw new IllegalArgumentException(key + " must be " + kind + ", but is '" + text + "'", e);
    }
  }
}
