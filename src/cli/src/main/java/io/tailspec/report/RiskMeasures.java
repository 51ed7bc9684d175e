package io.tailspec.report;

import io.tailspec.alpha.TailIndex;
import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.TailModel;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * Answers questions about one group's levels, in the units and with the sign of the user's values.
 */
final class RiskMeasures {
  static final double CONFIDENCE = 0.95;
  private static final double MAX_ROWS = 1e18;

  /**
   * A level with its interval, whose limits may be infinite, and are NaN if the model has none.
   *
   * @param rows about how many rows it takes to pass it once
   */
  record Level(Question question, double rows, double value, double low, double high) {
    Digits digits() {
      return Digits.forInterval(value, low, high);
    }

    /** Such as "87 (71 to 114)". */
    String withInterval() {
      Digits digits = digits();
      if (!Double.isFinite(low) && !Double.isFinite(high)) {
        return digits.of(value) + (Double.isNaN(low) ? "" : " (no limits)");
      }
      String range =
          Double.isInfinite(high)
              ? digits.of(low) + " or more"
              : Double.isInfinite(low)
                  ? digits.of(high) + " or less"
                  : digits.of(low) + " to " + digits.of(high);
      return digits.of(value) + " (" + range + ")";
    }

    DoubleStream numbers() {
      return DoubleStream.of(value, low, high);
    }
  }

  private final FittedModel fitted;
  private final Questions questions;
  private final Transformation treatment;

  RiskMeasures(FittedModel fitted, Request request) {
    this.fitted = fitted;
    questions = request.questions();
    treatment = request.treatment();
  }

  Optional<Level> answer(Question asked) {
    Question question = asked.inTail(treatment.lower());
    TailModel model = fitted.model();
    if (!question.isPeriod()) {
      double p = treatment.lower() ? Math.max(asked.amount(), 1 - asked.amount()) : asked.amount();
      if (p >= 1) {
        return Optional.empty();
      }
      return question.unit() == Question.Unit.SHORTFALL
          ? level(question, 1 / (1 - p), model.shortfall(p), model.shortfallInterval(p, CONFIDENCE))
          : level(question, 1 / (1 - p), model.quantile(p), model.quantileInterval(p, CONFIDENCE));
    }
    double rows = rows(question);
    if (!(rows >= 1 && rows <= MAX_ROWS)) {
      return Optional.empty();
    } else if (fitted.block().isEmpty()) {
      return level(
          question, rows, model.returnLevel(rows), model.returnLevelInterval(rows, CONFIDENCE));
    }
    // By custom, the 100-year level is the one that 1% of annual maxima pass.
    int block = fitted.block().orElseThrow();
    double p = rows > block ? Math.pow(1 - block / rows, 1.0 / block) : 0;
    return p > 0 && p < 1
        ? level(question, rows, model.quantile(p), model.quantileInterval(p, CONFIDENCE))
        : Optional.empty();
  }

  /** Why a question has no answer. */
  String reason(Question question) {
    Optional<ExtremeValueFit> fit = fitted.parametric();
    if (fit.isPresent() && fit.get().shape().isEmpty()) {
      return Wording.ofFit(fit.get().message().orElseThrow(), treatment)
          + (mayLackBound() ? " If the values cannot be negative, add --bound 0." : "");
    } else if (question.isPeriod()) {
      if (Double.isNaN(rows(question))) {
        return "The rows per year are not known, as the times do not differ. Give them with --per-year.";
      } else if (rows(question) <= fitted.block().orElse(1) || rows(question) > MAX_ROWS) {
        return "The period must be longer than one "
            + (fitted.block().isPresent() ? "year" : "row")
            + ", and at most 1e18 rows.";
      } else if (fit.isEmpty() && TailIndex.isSorted(fitted.sample())) {
        return "The rows are sorted by size, at least in long stretches, or follow a trend, so clusters cannot be seen.";
      }
    } else if (question.unit() == Question.Unit.SHORTFALL
        && answer(new Question("", "", question.amount(), Question.Unit.PROBABILITY)).isPresent()) {
      return "The fitted tail has no finite mean.";
    } else if (question.amount() < 0.5 && !treatment.lower()) {
      return "The quantile lies below the data. Ask for the lower tail with --lower.";
    }
    if (questions.model() == Fitting.Model.EMPIRICAL) {
      return "It lies beyond the data, where --model empirical gives nothing.";
    }
    return fit.isPresent()
        ? "It is less extreme than the values that were fitted."
        : "There are too few distinct "
            + (treatment.lower() ? "low" : "large")
            + " values to go beyond the data.";
  }

  private boolean mayLackBound() {
    return treatment.lower()
        && questions.bound() == null
        && fitted.sample().distribution().valueAt(0).orElse(1) <= 0;
  }

  private double rows(Question question) {
    return question.amount()
        * (question.unit() == Question.Unit.YEARS ? fitted.perYear().orElse(Double.NaN) : 1);
  }

  private Optional<Level> level(
      Question question, double rows, OptionalDouble value, Optional<Interval> interval) {
    double one = treatment.signed(interval.map(Interval::low).orElse(Double.NaN));
    double other = treatment.signed(interval.map(Interval::high).orElse(Double.NaN));
    return value.stream()
        .mapToObj(
            known ->
                new Level(
                    question,
                    rows,
                    treatment.signed(known),
                    Math.min(one, other),
                    Math.max(one, other)))
        .findAny();
  }
}
