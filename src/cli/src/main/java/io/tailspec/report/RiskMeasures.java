package io.tailspec.report;

import io.tailspec.alpha.TailIndex;
import io.tailspec.files.BadInput;
import io.tailspec.internal.bound.BoundedFit;
import io.tailspec.risk.GevFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Answers questions about one group's levels, in the units and with the sign of the user's values.
 */
final class RiskMeasures {
  private static final double CONFIDENCE = 0.95;
  private static final double MAX_ROWS = 1e18;

  /**
   * A level with its interval, whose limits may be infinite.
   *
   * @param rows about how many rows it takes to pass it once
   */
  record Level(Question question, double rows, double value, double low, double high) {}

  private final Sample sample;
  private final TailModel model;
  private final Request request;
  private final OptionalDouble perYear;

  /** Annual maxima need a series. */
  RiskMeasures(Sample sample, Request request, OptionalDouble perYear) {
    this.sample = sample;
    this.request = request;
    this.perYear = perYear;
    Double given = request.questions().bound();
    if (given == null) {
      model = request.questions().maxima() ? GevFit.of((Series) sample, 1) : TailRisk.of(sample);
    } else {
      double bound = request.treatment().signed(given);
      model =
          request.questions().maxima()
              ? BoundedFit.of((Series) sample, bound, (series, scale) -> GevFit.of(series, 1))
              : TailRisk.of(sample).withBound(bound);
    }
  }

  /** Refuses a bound that a row passes. */
  static void checkBound(Sample sample, Request request) throws BadInput {
    Double bound = request.questions().bound();
    Transformation treatment = request.treatment();
    double extreme =
        bound == null ? Double.NaN : sample.distribution().valueAt(0).orElse(Double.NaN);
    if (bound != null && extreme > treatment.signed(bound)) {
      throw new BadInput(
          "--bound says that no value is %s %s, but one is %s%s"
              .formatted(
                  treatment.lower() ? "below" : "above",
                  Headline.number(bound),
                  Headline.number(treatment.signed(extreme)),
                  treatment.lower() ? "" : ". For a lower bound, add --lower"));
    }
  }

  /** The columns that the questions add to the summary. */
  static List<String> columns(Questions questions) {
    return questions.levels().stream()
        .flatMap(level -> Stream.of("", "_low", "_high").map(end -> level.column() + end))
        .toList();
  }

  static Stream<Cell> cells(Optional<Level> level) {
    return level
        .map(
            known ->
                DoubleStream.of(known.value, known.low, known.high).<Cell>mapToObj(Cell.Real::new))
        .orElseGet(() -> Stream.of(Cell.NULL, Cell.NULL, Cell.NULL));
  }

  Optional<Level> answer(Question question) {
    if (question.unit() == Question.Unit.PROBABILITY) {
      // For the lower tail, 0.001 and 0.999 ask for the same.
      double p =
          request.treatment().lower()
              ? Math.max(question.amount(), 1 - question.amount())
              : question.amount();
      return quantile(question, p);
    }
    double rows = rows(question);
    if (!(rows >= 1 && rows <= MAX_ROWS)) {
      return Optional.empty();
    }
    // By custom, the 100-year level is the one that 1% of annual maxima pass.
    return request.questions().maxima()
        ? quantile(question, 1 - 1 / rows)
        : level(
            question, rows, model.returnLevel(rows), model.returnLevelInterval(rows, CONFIDENCE));
  }

  /** Why a question has no answer. */
  String reason(Question question) {
    Optional<GevFit> failed = ofMaxima().filter(fit -> fit.shape().isEmpty());
    if (failed.isPresent()) {
      return failed.get().message().orElseThrow()
          + (mayLackBound() ? " If the values cannot be negative, add --bound 0." : "");
    } else if (question.unit() != Question.Unit.PROBABILITY) {
      if (Double.isNaN(rows(question))) {
        return "The rows per year are not known, as the times do not differ. Give them with --per-year.";
      } else if (rows(question) <= 1 || rows(question) > MAX_ROWS) {
        return "The period must be longer than one row, and at most 1e18 rows.";
      } else if (!request.questions().maxima() && TailIndex.isSorted(sample)) {
        return "The rows are sorted by size, at least in long stretches, or follow a trend, so clusters cannot be seen.";
      }
    } else if (question.amount() < 0.5 && !request.treatment().lower()) {
      return "The quantile lies below the data. Ask for the lower tail with --lower.";
    }
    return "There are too few distinct large values to go beyond the data.";
  }

  /** A caution about the fit to annual maxima. */
  Optional<String> caution() {
    return ofMaxima().filter(fit -> fit.shape().isPresent()).flatMap(GevFit::message);
  }

  /**
   * Points to the flag where the values are never negative, and a lower level or its interval is.
   */
  Optional<String> boundAdvice(List<Level> levels) {
    return levels.stream().anyMatch(level -> level.low < 0) && mayLackBound()
        ? Optional.of(
            "No value is negative, but a level or its interval reaches below 0. If the values cannot, add --bound 0.")
        : Optional.empty();
  }

  private boolean mayLackBound() {
    return request.treatment().lower()
        && request.questions().bound() == null
        && sample.distribution().valueAt(0).orElse(1) <= 0;
  }

  private Optional<GevFit> ofMaxima() {
    return (model instanceof BoundedFit bounded ? bounded.fit() : model) instanceof GevFit fit
        ? Optional.of(fit)
        : Optional.empty();
  }

  /** How many rows above a level make one event, on average. */
  double clusterSize() {
    return request.questions().maxima()
        ? 1
        : 1
            / ExtremalIndex.estimateOverAllScales(sample, sample.distribution(), CONFIDENCE)
                .map(ThetaEstimate::theta)
                .orElse(1.0);
  }

  private double rows(Question question) {
    return question.amount()
        * (question.unit() == Question.Unit.YEARS ? perYear.orElse(Double.NaN) : 1);
  }

  private Optional<Level> quantile(Question question, double p) {
    return p > 0 && p < 1
        ? level(question, 1 / (1 - p), model.quantile(p), model.quantileInterval(p, CONFIDENCE))
        : Optional.empty();
  }

  private Optional<Level> level(
      Question question, double rows, OptionalDouble value, Optional<Interval> interval) {
    Transformation treatment = request.treatment();
    return interval
        .filter(limits -> value.isPresent())
        .map(
            limits -> {
              double one = treatment.signed(limits.low());
              double other = treatment.signed(limits.high());
              return new Level(
                  question,
                  rows,
                  treatment.signed(value.orElseThrow()),
                  Math.min(one, other),
                  Math.max(one, other));
            });
  }
}
