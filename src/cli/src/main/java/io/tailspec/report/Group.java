package io.tailspec.report;

import io.tailspec.sql.catalogue.Cell;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One group's rows, reduced.
 *
 * @param labels its value in each grouping column, or empty text for none
 * @param series empty unless charts were asked for, and for counts
 * @param times none unless charts were asked for, and every row has one
 * @param fit its row of tail_fit
 * @param levels one for each question
 */
record Group(
    List<String> labels,
    Cell.Bytes sketch,
    Optional<Cell.Bytes> series,
    Timeline times,
    OptionalDouble perYear,
    Result fit,
    List<Optional<RiskMeasures.Level>> levels) {}
