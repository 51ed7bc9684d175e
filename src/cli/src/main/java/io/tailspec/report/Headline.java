package io.tailspec.report;

import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.sql.catalogue.Cell;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The sentences with which a group's part of the page begins. */
final class Headline {
  /** The accuracy study goes this many times beyond the data. */
  static final double TESTED_REACH = 10;

  private Headline() {}

  /** For a reader who has asked for no level: one inside the data, and one beyond. */
  static List<Question> usualQuestions(long rows, OptionalDouble perYear) {
    double years = (double) rows / perYear.orElse(Double.POSITIVE_INFINITY);
    long beyond =
        (long)
            Math.pow(
                10,
                Math.floor(
                    Math.log10(TESTED_REACH * Math.max(10, years >= 2 ? years : (double) rows))));
    return Stream.of(beyond / 10, beyond)
        .map(
            period ->
                new Question(
                    "",
                    String.format(
                        Locale.ROOT,
                        years >= 2 ? "%,d-year return level" : "%,d-row return level",
                        period),
                    (double) period,
                    years >= 2 ? Question.Unit.YEARS : Question.Unit.ROWS))
        .toList();
  }

  /** Takes any words on the year or the covariate for which they hold. */
  static String levels(List<RiskMeasures.Level> levels, String where) {
    List<String> parts =
        levels.stream()
            .map(level -> "the " + level.question().words() + " is " + level.withInterval())
            .toList();
    return parts.isEmpty() ? "" : "T" + list(parts, "and").substring(1) + where + ".";
  }

  static String list(List<String> parts, String conjunction) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + " " + conjunction + " " + parts.get(last);
  }

  /** How far the furthest level reaches. */
  static String trust(List<RiskMeasures.Level> levels, Result fit) {
    RiskMeasures.Level furthest =
        Collections.max(levels, Comparator.comparingDouble(RiskMeasures.Level::rows));
    double reach = furthest.rows() / (double) ((Cell.Whole) fit.cell("n")).value();
    if (reach <= 1) {
      return "That is inside the data. The ranges are 95% intervals.";
    }
    return (levels.size() == 1 ? "That" : "The " + furthest.question().words())
        + (reach < 2.5
            ? " lies just beyond the data"
            : String.format(Locale.ROOT, " reaches %,.0f times as far as the data", reach))
        + (reach <= TESTED_REACH
            ? ", so go by its 95% interval."
            : ", so even its 95% interval is rough.");
  }

  /** What was fitted to what, with its shape, its slope and its test; empty if that failed. */
  static String fit(FittedModel model, Request request) {
    ExtremeValueFit fit = model.parametric().orElseThrow();
    if (fit.shape().isEmpty()) {
      return "";
    }
    Fitting fitting = request.questions().fitting();
    boolean lower = request.treatment().lower();
    boolean isGumbel = request.questions().model() == Fitting.Model.GUMBEL;
    String what =
        fit instanceof GpdFit gpd
            ? String.format(
                Locale.ROOT,
                "A generalized Pareto distribution was fitted to %,d %s %s",
                gpd.peaks().clusters().size(),
                lower ? "troughs under" : "peaks over",
                Digits.significant(model.parameter("threshold").orElseThrow(), 6))
            : String.format(
                Locale.ROOT,
                "A %s distribution was fitted to %,d annual %s",
                isGumbel ? "Gumbel" : "generalized extreme-value",
                model.maxima().length,
                lower ? "minima" : "maxima");
    StringBuilder text =
        new StringBuilder(
            what + (fitting.byLMoments() ? " by L-moments" : " by maximum likelihood"));
    text.append(fitting.censored() == null ? "" : ", with censoring")
        .append(request.questions().bound() == null ? "." : ", on a scale that keeps the bound.");
    if (!isGumbel) {
      text.append(" Its shape is ")
          .append(withError(fit.shape().orElseThrow(), fit.shapeError()))
          .append('.');
    }
    model
        .parameter("slope")
        .ifPresent(
            slope ->
                text.append(" The levels change by ")
                    .append(withError(slope, fit.slopeError()))
                    .append(fitting.trend() ? " a year." : " for each unit of the covariate."));
    fit.slopePValue()
        .ifPresent(
            p -> text.append(" The test of no slope gives ").append(Digits.pValue(p)).append('.'));
    fit.fitPValue()
        .ifPresent(
            p -> text.append(" The test of fit gives ").append(Digits.pValue(p)).append('.'));
    return text.toString();
  }

  private static String withError(double value, OptionalDouble error) {
    Digits digits = Digits.resolving(error.orElse(Math.abs(value)));
    return digits.of(value)
        + (error.isPresent() ? " (standard error " + digits.of(error.getAsDouble()) + ")" : "");
  }
}
