package io.tailspec.report;

import static java.util.stream.Collectors.joining;

import io.tailspec.sql.catalogue.Cell;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One group's rows, reduced.
 *
 * @param labels its value in each grouping column, or empty text for none
 * @param rows empty unless charts were asked for, and for counts
 * @param fit its row of tail_fit
 * @param levels one for each question
 * @param parameters the cells of {@link FittedModel#columns}
 * @param wasSearched whether a shift was looked for
 */
record Group(
    List<String> labels,
    Cell.Bytes sketch,
    Optional<Rows> rows,
    OptionalDouble perYear,
    Result fit,
    List<Optional<RiskMeasures.Level>> levels,
    List<Cell> parameters,
    List<Warning> warnings,
    boolean wasSearched) {
  String name() {
    return labels.stream()
        .map(label -> label.isEmpty() ? "(empty)" : label)
        .collect(joining(" · "));
  }

  /** A word for each kind of warning. */
  List<String> flags() {
    return warnings.stream().map(warning -> warning.kind().word()).distinct().toList();
  }
}
