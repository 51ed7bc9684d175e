package io.tailspec.report;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.files.BadInput;
import io.tailspec.internal.bound.BoundedFit;
import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.FitOptions;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.ThresholdRow;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.entries.LevelRequest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The model behind one group's levels. The flags become the options of the SQL functions. */
final class FittedModel {
  private static final double MISFIT = 0.01;

  private final Sample sample;
  private final Questions questions;
  private final Fitting fitting;
  private final Transformation treatment;
  private final boolean hasNoKeys;

  /** Whether a trend has only the rows' order to go by. */
  private final boolean countsYears;

  private final Supplier<TailModel> fitter;
  private final List<Warning> warnings = new ArrayList<>();
  private @Nullable TailModel model;
  private OptionalDouble perYear;
  private double[] maxima = {};
  private int block = 1;
  private double at = Double.NaN;

  /** A GPD, a GEV and annual maxima need the rows. */
  FittedModel(Sample sample, Optional<Rows> rows, Request request, OptionalDouble perYear)
      throws BadInput {
    this.sample = sample;
    this.perYear = perYear;
    questions = request.questions();
    fitting = questions.fitting();
    treatment = request.treatment();
    hasNoKeys = request.order().isEmpty();
    countsYears = fitting.trend() && rows.orElseThrow().times().size() == 0;
    if (countsYears && fitting.at() != null) {
      throw new BadInput(
          "--at needs the years of the rows. Name a column of dates or years with --order");
    }
    checkBound();
    if (questions.maxima()) {
      maxima = rows.orElseThrow().values();
    }
    Sample fitted =
        questions.model().isParametric() ? prepared(rows.orElseThrow()).series() : sample;
    String options = options();
    fitter = () -> LevelRequest.modelOf(fitted, options);
  }

  /** The summary's columns about a fit that the user has chosen. */
  static List<String> columns(Questions questions) {
    List<String> columns = new ArrayList<>();
    if (questions.model().isParametric() && !questions.fitting().equals(Fitting.DEFAULT)) {
      columns.addAll(questions.model().isOfMaxima() ? List.of() : List.of("threshold"));
      columns.addAll(List.of("shape", "shape_se", "fit_p_value"));
      columns.addAll(
          questions.fitting().hasSlope()
              ? List.of("slope", "slope_se", "slope_p_value")
              : List.of());
    }
    return columns;
  }

  List<Cell> cells() {
    return columns(questions).stream().map(column -> Cell.of(parameter(column))).toList();
  }

  /**
   * With the sign of the user's values. Under a bound, a slope is on another scale, and is left
   * out.
   */
  OptionalDouble parameter(String column) {
    ExtremeValueFit fit = parametric().orElseThrow();
    boolean isPlain = questions.bound() == null;
    return switch (column) {
      case "threshold" ->
          fit instanceof GpdFit gpd
              ? gpd.peaks().threshold().stream().map(this::toUsers).findAny()
              : OptionalDouble.empty();
      case "shape" -> fit.shape();
      case "shape_se" -> fit.shapeError();
      case "fit_p_value" -> fit.fitPValue();
      case "slope" ->
          fit.slope().stream().filter(slope -> isPlain).map(treatment::signed).findAny();
      case "slope_se" -> fit.slopeError().stream().filter(error -> isPlain).findAny();
      case "slope_p_value" -> fit.slopePValue();
      default -> throw new IllegalStateException("no column " + column);
    };
  }

  /** Takes a value from the scale of the parametric fit to the user's. */
  double toUsers(double fitted) {
    return treatment.signed(
        model() instanceof BoundedFit bounded ? bounded.restored(fitted) : fitted);
  }

  TailModel model() {
    if (model == null) {
      model = fitter.get();
    }
    return model;
  }

  Optional<ExtremeValueFit> parametric() {
    return questions.model().isParametric()
        ? Optional.of(
            (ExtremeValueFit) (model() instanceof BoundedFit bounded ? bounded.fit() : model()))
        : Optional.empty();
  }

  /** The rows as they are, whatever was fitted. */
  Sample sample() {
    return sample;
  }

  /** As the model counts them. */
  OptionalDouble perYear() {
    return perYear;
  }

  /** The rows behind each maximum, if a return period is one of annual maxima. */
  OptionalInt block() {
    return questions.maxima() || questions.model().isOfMaxima()
        ? OptionalInt.of(block)
        : OptionalInt.empty();
  }

  /** In time order; none unless the rows are annual maxima, or a GEV was fitted. */
  double[] maxima() {
    return maxima;
  }

  /**
   * From the mildest up, with the user's sign; at the levels' covariate, and none under censoring.
   */
  double[] observedMaxima() {
    if (!fitting.isPaired()) {
      return Arrays.stream(maxima).sorted().map(treatment::signed).toArray();
    }
    return fitting.hasSlope()
        ? parametric().orElseThrow().qqPlot().stream()
            .mapToDouble(point -> toUsers(point.observed()))
            .toArray()
        : new double[0];
  }

  List<Warning> warnings() {
    List<Warning> all = new ArrayList<>(warnings);
    Optional<ExtremeValueFit> fit = parametric().filter(own -> own.shape().isPresent());
    fit.flatMap(ExtremeValueFit::message)
        .ifPresent(
            message -> all.add(new Warning(Warning.Kind.FIT, Wording.ofFit(message, treatment))));
    if (fit.isPresent() && fit.get().fitPValue().orElse(1) < MISFIT) {
      all.add(
          new Warning(
              Warning.Kind.FIT,
              "The test of fit rejects this distribution ("
                  + Digits.pValue(fit.get().fitPValue().orElseThrow())
                  + "), so its levels may be off by more than their intervals."));
    }
    return all;
  }

  /** For which year or covariate the levels hold, and what the second column does not change. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (countsYears) {
      notes.add(
          "The rows have no times, so the trend takes them to run from the oldest to the newest with no gap. The levels are those of the last year. Name any times with --order.");
    } else if (fitting.at() == null && !Double.isNaN(at)) {
      notes.add("The levels are those " + where() + ". --at chooses another.");
    }
    if (fitting.censored() != null) {
      notes.add(
          "The fit and the levels allow for the censoring. α, θ and their charts take the values as they are.");
    }
    return notes;
  }

  /** Such as "for the year 2020". */
  String where() {
    String covariate = fitting.covariate();
    if (countsYears) {
      return "for the last year";
    }
    return (covariate == null ? "for the year " : "where " + BadInput.quote(covariate) + " is ")
        + new Digits(Integer.MAX_VALUE, 6).plain(covariate == null && at > 1 ? Math.floor(at) : at);
  }

  /**
   * The GPD over a range of thresholds, with the fit's run length and its censoring. With a slope
   * it is of the values as they would be at the levels' covariate, and there is none if that is
   * unknown.
   */
  List<ThresholdRow> thresholds(Rows given) throws BadInput {
    Rows rows = given;
    if (fitting.hasSlope()) {
      OptionalDouble slope = parameter("slope");
      if (slope.isEmpty()) {
        return List.of();
      }
      rows = withTimes(given).movedTo(at, treatment.signed(slope.getAsDouble()));
    }
    boolean isOrdered = treatment.isOrdered() && !questions.maxima();
    boolean isCensored = fitting.censored() != null;
    Series series = (isOrdered ? rows : rows.shuffled()).series();
    FitOptions options =
        isCensored ? FitOptions.DEFAULTS.withY(FitOptions.Y.CENSORED) : FitOptions.DEFAULTS;
    String r =
        requireNonNullElse(
            fitting.runLength(),
            fitting.threshold() == null && isOrdered && !isCensored ? "auto" : "0");
    return ThresholdRow.of(
        series,
        options,
        ThresholdRow.grid(series, options),
        r.equals("auto") ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(r)),
        RiskMeasures.CONFIDENCE);
  }

  private Rows prepared(Rows given) throws BadInput {
    Rows rows = given;
    if (questions.takesYearlyMaxima()) {
      YearlyBlocks years = years(given);
      years.warning().ifPresent(warnings::add);
      maxima = years.maxima(given.values());
      block = years.length();
      perYear = OptionalDouble.of(block);
      rows = years.evened(given, fitting);
    } else {
      rows = withTimes(given);
    }

    Double asked = fitting.at();
    if (fitting.hasSlope() && rows.y().length > 0) {
      at = asked == null ? rows.y()[rows.y().length - 1] : asked;
    }
    return treatment.isOrdered() ? rows : rows.shuffled();
  }

  private YearlyBlocks years(Rows rows) throws BadInput {
    Double given = questions.perYear();
    if (given == null && rows.times().hasDates()) {
      return new YearlyBlocks(rows.times(), fitting.yearStarts());
    } else if (given == null || given < 1) {
      throw new BadInput(
          "a GEV is fitted to each year's maximum, so every row needs a date. Name the dates with --order, or give --per-year, or --maxima if the rows are annual maxima");
    }
    return new YearlyBlocks(rows.values().length, given);
  }

  /** For a trend, pairs the rows with their times in years. */
  private Rows withTimes(Rows rows) throws BadInput {
    int count = rows.values().length;
    if (!fitting.trend()) {
      return rows;
    } else if (rows.times().size() == count) {
      return rows.pairedWith(Years.of(rows.times()));
    } else if ((hasNoKeys || questions.takesYearlyMaxima()) && perYear.isPresent()) {
      return rows.pairedWith(
          IntStream.range(0, count).mapToDouble(row -> 1 + row / perYear.orElseThrow()).toArray());
    }
    throw new BadInput(
        "--trend needs a time for every row. Name a column of dates or years with --order, or any column of numbers with --covariate");
  }

  private String options() {
    List<String> options =
        new ArrayList<>(List.of("model=" + questions.model().name().toLowerCase(Locale.ROOT)));
    String threshold = fitting.threshold();
    Double bound = questions.bound();
    if (bound != null) {
      options.add("bound=" + treatment.signed(bound));
    }
    if (threshold != null) {
      options.add(
          "threshold="
              + (threshold.equals("auto")
                  ? threshold
                  : String.valueOf(treatment.signed(Double.parseDouble(threshold)))));
    }
    if (fitting.runLength() != null) {
      options.add((threshold == null ? "threshold=auto, r=" : "r=") + fitting.runLength());
    } else if (threshold == null
        && questions.model() == Fitting.Model.GPD
        && !treatment.isOrdered()) {
      options.add("threshold=auto");
    }
    if (questions.model().isOfMaxima()) {
      options.add("block=" + block);
    }
    if (fitting.byLMoments()) {
      options.add("fit=lmoments");
    }
    if (fitting.isPaired()) {
      options.add(fitting.hasSlope() ? "y=location" : "y=censored");
    }
    if (!Double.isNaN(at)) {
      options.add("at=" + at);
    }
    return String.join(", ", options);
  }

  private void checkBound() throws BadInput {
    Double bound = questions.bound();
    double extreme =
        bound == null ? Double.NaN : sample.distribution().valueAt(0).orElse(Double.NaN);
    if (bound != null && extreme > treatment.signed(bound)) {
      throw new BadInput(
          "--bound says that no value is %s %s, but one is %s%s"
              .formatted(
                  treatment.lower() ? "below" : "above",
                  Digits.significant(bound, 7),
                  Digits.significant(treatment.signed(extreme), 7),
                  treatment.lower() ? "" : ". For a lower bound, add --lower"));
    }
  }
}
