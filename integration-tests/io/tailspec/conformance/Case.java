package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One query of the suite and its answer, in the format that docs/architecture.md describes. */
record Case(String name, List<String> needs, String sql, String kind, String expected) {
  private static final Pattern LAYOUT =
      Pattern.compile("(?s)(.*?)(?: \\[needs (.*?)])?\n(.*?)\n-- (rows|same as|error):\\s?(.*)");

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

  List<List<String>> printedRows() {
    return expected
        .lines()
        .map(line -> List.of(line.replaceFirst("^-- ", "").split(" \\| ")))
        .toList();
  }
}
