package io.tailspec.files;

import static java.util.stream.Collectors.joining;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns that a user names, whatever the case and the spaces. */
public record ColumnNames(List<String> names) {
  private static final int LISTED = 40;
  private static final Pattern SPACE = Pattern.compile("[\\s\\h_]+");
  private static final Pattern EXPRESSION = Pattern.compile("^-|[+*/(]");

  static String fold(String name) {
    String spaced = SPACE.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceAll(" ");
    return spaced.strip().toLowerCase(Locale.ROOT);
  }

  /** Also without the mark of a comment, and with site.id like site_id. */
  static String bare(String name) {
    return fold(name.replaceFirst("^#+(?=.)", "").replace('.', ' '));
  }

  /** Splits each {@code a,b} that is no column's name. */
  public List<String> split(List<String> given) {
    return given.stream()
        .flatMap(name -> matches(name).isEmpty() ? Stream.of(name.split(",", -1)) : Stream.of(name))
        .toList();
  }

  /** The place of the one column of this name, counted from 0. */
  public int find(String name) throws BadInput {
    List<Integer> found = matches(name);
    if (found.isEmpty()) {
      throw new BadInput(
          "there is no column "
              + BadInput.quote(name)
              + ". The columns are "
              + names.stream().limit(LISTED).map(BadInput::quote).collect(joining(", "))
              + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "")
              + (EXPRESSION.matcher(name).find() ? ". To compute a column, do so in --query" : ""));
    }
    if (found.size() > 1) {
      throw new BadInput(
          "columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + " are both named "
              + BadInput.quote(name)
              + ". Rename one");
    }
    return found.get(0);
  }

  List<Integer> matches(String name) {
    List<Integer> exact = where(name::equals);
    List<Integer> folded = exact.isEmpty() ? where(other -> fold(other).equals(fold(name))) : exact;
    return folded.isEmpty() ? where(other -> bare(other).equals(bare(name))) : folded;
  }

  private List<Integer> where(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }
}
