package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.testing.Answers;
import io.tailspec.testing.Db;
import io.tailspec.testing.Queries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One query of the suite and its answer. It starts with {@code -- case: NAME}, where {@code [needs
 * X]}, for lateral, microseconds, java, NaN or high NULLs, skips engines that lack that. The query
 * is followed by one of:
 *
 * <ul>
 *   <li>{@code -- rows:}, and then {@code -- a | b} for each row;
 *   <li>{@code -- same as:}, and then a query with the same answer;
 *   <li>{@code -- error: STATE TEXT}, with the SQLState and a part of the message.
 * </ul>
 */
record Case(String name, List<String> needs, String sql, String kind, String expected) {
  private static final Pattern LAYOUT =
      Pattern.compile("(?s)(.*?)(?: \\[needs (.*?)])?\n(.*?)\n-- (rows|same as|error):\\s?(.*)");

  /** Some of H2's answers take seconds, and every engine is compared with them. */
  private static final Map<String, List<List<String>>> H2_ANSWERS = new HashMap<>();

  /**
   * For an engine that is slow and much like another: one case in three, or all with
   * -Dtailspec.everyCase.
   */
  boolean isSampled(String engine) {
    return Boolean.getBoolean("tailspec.everyCase")
        || Math.floorMod(name.hashCode() + engine.hashCode(), 3) == 0;
  }

  static List<Case> all() throws IOException {
    List<Case> cases = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("integration-tests/conformance"))) {
      for (Path file : files.sorted().toList()) {
        Arrays.stream(Files.readString(file).split("(?m)^-- case: "))
            .skip(1)
            .map(Case::parse)
            .forEach(cases::add);
      }
    }
    return cases;
  }

  private static Case parse(String text) {
    Matcher parts = LAYOUT.matcher(text.strip());
    assertThat(parts.matches()).as(text).isTrue();
    List<String> needs = parts.group(2) == null ? List.of() : List.of(parts.group(2).split(", "));
    return new Case(parts.group(1), needs, parts.group(3), parts.group(4), parts.group(5));
  }

  /** Runs the case on an engine, against its written answer and against H2's. */
  void check(String engine, Queries db, Db h2) {
    check(engine, db, h2, UnaryOperator.identity());
  }

  /** Likewise where the engine spells some standard SQL in its own way. */
  void check(String engine, Queries db, Db h2, UnaryOperator<String> respell) {
    try {
      if (kind.equals("error")) {
        String[] parts = expected.split(" ", 2);
        assertThat(db.error(parts[0], respell.apply(sql)))
            .contains(parts[1])
            .doesNotContain("Error while");
        return;
      }
      List<List<String>> rows = db.answers(respell.apply(sql));
      if (kind.equals("rows")) {
        Answers.assertAgree(rows, printedRows());
      } else {
        assertThat(rows).isNotEmpty().anyMatch(row -> !row.contains("NULL"));
        Answers.assertAgree(rows, db.answers(respell.apply(expected)));
      }
      if (!needs.contains("lateral")) {
        if (!H2_ANSWERS.containsKey(sql)) {
          H2_ANSWERS.put(sql, db.equals(h2) ? rows : h2.answers(sql));
        }
        Answers.assertAgree(rows, H2_ANSWERS.get(sql));
      }
    } catch (AssertionError | Exception e) {
      throw new AssertionError(engine + ", " + name + ": " + e.getMessage(), e);
    }
  }

  private List<List<String>> printedRows() {
    return expected
        .lines()
        .map(line -> List.of(line.replaceFirst("^-- ", "").split(" \\| ")))
        .toList();
  }
}
