package io.tailspec.report;

import io.tailspec.internal.changepoint.ChangePoint;
import io.tailspec.models.Model;
import io.tailspec.models.ModelRow;
import io.tailspec.sql.catalogue.Cell;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The sentences with which a group's part of the page begins. */
final class Headline {
  /** The accuracy study goes this many times beyond the data. */
  private static final double TESTED_REACH = 10;

  private static final double SIGNIFICANT = 0.01;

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

  /** What the tail is like, and any law that fits clearly better than a power law. */
  static String kind(Result fit, List<ModelRow> models) {
    String better =
        models.stream()
            .filter(row -> row.ratio().orElse(0) < 0 && row.pValue().orElse(1) < SIGNIFICANT)
            .max(Comparator.comparingDouble(row -> row.logLikelihood().orElseThrow()))
            .filter(row -> List.of("ok", "unsettled").contains(fit.text("status")))
            .map(
                row ->
                    " It is no pure power law: "
                        + (row.model() == Model.EXPONENTIAL ? "an " : "a ")
                        + name(row.model())
                        + (row.model() == Model.TRUNCATED_POWER ? " law" : " distribution")
                        + " fits better.")
            .orElse("");
    return fit.number("alpha").isEmpty()
        ? "The kind of tail is not known, as there is no α."
        : (Interpretation.tail(fit) + better + " " + Interpretation.clustering(fit)).strip();
  }

  static String levels(List<RiskMeasures.Level> levels) {
    List<String> parts =
        levels.stream()
            .map(level -> level.question().words() + " is " + withInterval(level))
            .toList();
    int last = parts.size() - 1;
    return last < 0
        ? ""
        : "The "
            + String.join(", the ", parts.subList(0, last))
            + (last > 0 ? ", and the " : "")
            + parts.get(last)
            + ".";
  }

  static String withInterval(RiskMeasures.Level level) {
    String range =
        Double.isInfinite(level.high())
            ? number(level.low()) + " or more"
            : Double.isInfinite(level.low())
                ? number(level.high()) + " or less"
                : number(level.low()) + " to " + number(level.high());
    return number(level.value()) + " (" + range + ")";
  }

  /** How far the furthest level reaches. */
  static String trust(List<RiskMeasures.Level> levels, Result fit) {
    RiskMeasures.Level furthest =
        Collections.max(levels, Comparator.comparingDouble(RiskMeasures.Level::rows));
    double reach = furthest.rows() / (double) ((Cell.Whole) fit.cell("n")).value();
    if (reach <= 1) {
      return "That is inside the data. The ranges are 95% confidence intervals.";
    }
    return (levels.size() == 1 ? "That" : "The " + furthest.question().words())
        + (reach < 2.5
            ? " lies just beyond the data"
            : String.format(Locale.ROOT, " reaches %,.0f times as far as the data", reach))
        + (reach <= TESTED_REACH
            ? ", so go by its 95% interval."
            : ", so even its 95% interval is rough.");
  }

  static String shift(String what, ChangePoint shift, Timeline times) {
    return what
        + " from about "
        + number(shift.before(), 3)
        + " to "
        + number(shift.after(), 3)
        + (DownsampledSeries.isTimed(times)
            ? " around "
                + Instant.ofEpochMilli((long) times.at(shift.row()))
                    .atOffset(ZoneOffset.UTC)
                    .toLocalDate()
            : String.format(Locale.ROOT, " around row %,d", shift.row() + 1))
        + ".";
  }

  static String name(Model model) {
    return model.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  static String number(double value) {
    return number(value, 4);
  }

  private static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return value > 0 ? "∞" : "−∞";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12)
        ? String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded)
        : String.format(Locale.ROOT, "%.2e", value);
  }
}
