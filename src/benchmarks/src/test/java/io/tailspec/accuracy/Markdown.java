package io.tailspec.accuracy;

import static java.util.stream.Collectors.joining;

import java.util.stream.Stream;

/** Prints tables. */
public final class Markdown {
  private Markdown() {}

  public static void head(String... names) {
    System.out.println("\n| " + String.join(" | ", names) + " |\n|" + "---|".repeat(names.length));
  }

  public static void row(String label, Stream<?> cells) {
    System.out.println(
        cells.map(String::valueOf).collect(joining(" | ", "| " + label + " | ", " |")));
  }

  public static String percent(double share) {
    return "%.0f%%".formatted(100 * share);
  }
}
