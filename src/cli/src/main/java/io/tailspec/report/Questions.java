package io.tailspec.report;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * The levels that are asked for, and the model that is to give them.
 *
 * @param maxima whether the rows are annual maxima
 * @param perYear the rows in a year, if the user has said so
 * @param bound a value that no row can pass, with the sign of the user's values
 */
public record Questions(
    List<Question> levels,
    boolean maxima,
    @Nullable Double perYear,
    @Nullable Double bound,
    Fitting fitting) {
  static final Questions NONE = new Questions(List.of(), false, null, null, Fitting.DEFAULT);

  /** The model that was named, or else the one that the other flags imply. */
  public Fitting.Model model() {
    Fitting.Model named = fitting.model();
    if (named != null) {
      return named;
    } else if (maxima && fitting.threshold() == null) {
      return Fitting.Model.GEV;
    }
    return fitting.equals(Fitting.DEFAULT) ? Fitting.Model.AUTO : Fitting.Model.GPD;
  }

  /** Whether the model is fitted to each year's largest row. */
  boolean takesYearlyMaxima() {
    return !maxima && model().isOfMaxima();
  }

  /** Whether the rows per year must come from the times. */
  boolean needsTimes() {
    return !maxima
        && perYear == null
        && (takesYearlyMaxima() || periodsInYears().findAny().isPresent());
  }

  DoubleStream periodsInYears() {
    return levels.stream()
        .filter(level -> level.unit() == Question.Unit.YEARS)
        .mapToDouble(Question::amount);
  }
}
