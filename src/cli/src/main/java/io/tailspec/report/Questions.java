package io.tailspec.report;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The levels that are asked for.
 *
 * @param maxima whether the rows are annual maxima
 * @param perYear the rows in a year, if the user has said so
 * @param bound a value that no row can pass, with the sign of the user's values
 */
public record Questions(
    List<Question> levels, boolean maxima, @Nullable Double perYear, @Nullable Double bound) {
  static final Questions NONE = new Questions(List.of(), false, null, null);

  /** Whether the rows per year must come from the times. */
  boolean needsTimes() {
    return !maxima
        && perYear == null
        && levels.stream().anyMatch(level -> level.unit() == Question.Unit.YEARS);
  }
}
