package io.tailspec.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** A GPD or GEV that has been fitted, and answers in the data's own units. */
final class ParametricFit {
  static final int MIN_VALUES = 10;

  /** A fit and any caution, or none and the reason. */
  record Outcome(Optional<ParametricFit> fit, Optional<String> message) {
    static Outcome failure(String reason) {
      return new Outcome(Optional.empty(), Optional.of(reason));
    }

    /** The message, and then any cautions that the fit's own checks give. */
    Optional<String> messageWith(Function<ParametricFit, Stream<Optional<String>>> cautions) {
      return Stream.concat(Stream.of(message), fit.stream().flatMap(cautions))
          .flatMap(Optional::stream)
          .reduce((first, second) -> first + " " + second);
    }

    /** Empty without a fit, or beyond the range of a double. */
    OptionalDouble finite(ToDoubleFunction<ParametricFit> answer) {
      return fit.stream().mapToDouble(answer).filter(Double::isFinite).findAny();
    }
  }

  final FittedValues data;
  private final UnitRange range;
  private final UnitRange ofCovariate;
  private final Estimator estimator;
  private final ExtremeValueParameters parameters;
  private final Lazy<Double> fitPValue = new Lazy<>(() -> GoodnessOfFit.pValue(this));

  private ParametricFit(FittedValues data, UnitRange range, Estimator estimator) {
    this.data = data;
    this.range = range;
    this.estimator = estimator;
    ofCovariate = UnitRange.of(data.y());
    parameters = estimator.parameters();
  }

  static Outcome of(FittedValues data) {
    FitOptions options = data.options();
    double[] exact = data.exact();
    UnitRange range =
        UnitRange.of(
            data.areMaxima() && exact.length > 0 ? exact[0] : data.threshold(), data.values());
    double[] sorted = range.toUnit(exact);
    Optional<String> refusal = refusal(data, sorted);
    if (refusal.isPresent()) {
      return Outcome.failure(refusal.get());
    }
    Optional<Estimator> estimator;
    Optional<String> failure = Optional.empty();
    if (options.byLMoments) {
      estimator = Optional.of(new LMoments(sorted, data.areMaxima(), options.isGumbel));
    } else {
      Likelihood likelihood =
          options.y == null && !options.isGumbel
              ? new StationaryLikelihood(sorted, data.areMaxima())
              : byRows(data, range, sorted);
      ShapeChoice choice = ShapeChoice.of(likelihood);
      estimator = MaximumLikelihood.of(likelihood, choice);
      failure = choice.message().filter(reason -> choice.shape().isEmpty());
    }
    return estimator.isPresent()
        ? new Outcome(
            Optional.of(new ParametricFit(data, range, estimator.get())), estimator.get().message())
        : Outcome.failure(
            failure.orElse(
                "The likelihood has no maximum, as when y all but decides the values. Check what y is, or give more rows."));
  }

  private static Optional<String> refusal(FittedValues data, double[] sorted) {
    String what =
        (data.options().y == FitOptions.Y.CENSORED ? "uncensored " : "")
            + (data.areMaxima() ? "maxima" : "peaks over the threshold");
    String remedy =
        (data.areMaxima() ? "Use shorter blocks" : "Lower the threshold or r")
            + ", or give more rows.";
    if (Arrays.stream(data.y()).anyMatch(Double::isNaN)) {
      return Optional.of(FittedValues.HIDDEN_CENSORING);
    } else if (sorted.length < MIN_VALUES) {
      return Optional.of(
          "A fit needs " + MIN_VALUES + " " + what + ", but has " + sorted.length + ". " + remedy);
    } else if (Arrays.stream(sorted)
        .noneMatch(value -> value > sorted[0] && value < sorted[sorted.length - 1])) {
      return Optional.of("The " + what + " are constant, or take only two values. " + remedy);
    } else if (data.options().hasCovariate() && UnitRange.of(data.y()).half() == 0) {
      return Optional.of("The " + what + " all have the same y, so it has no slope. Leave y out.");
    }
    return Optional.empty();
  }

  private static Likelihood byRows(FittedValues data, UnitRange range, double[] sorted) {
    UnitRange ofCovariate = UnitRange.of(data.y());
    boolean hasCovariate = data.options().hasCovariate();
    double[] covariates = hasCovariate ? ofCovariate.toUnit(data.y()) : new double[data.y().length];
    double mean = Arrays.stream(covariates).average().orElseThrow();
    Arrays.setAll(covariates, i -> covariates[i] - mean);
    return new RowLikelihood(
        new RowSums(data, range.toUnit(data.values()), covariates),
        sorted.length,
        (int) Arrays.stream(sorted).takeWhile(value -> value == 0).count(),
        data.options().isGumbel,
        hasCovariate ? ofCovariate.toUnit(data.options().at) - mean : 0);
  }

  double location() {
    return range.fromUnit(parameters.location());
  }

  double scale() {
    return range.length(parameters.scale());
  }

  double shape() {
    return parameters.shape();
  }

  double slope() {
    return slopeInUnits(parameters.slope());
  }

  double locationError() {
    return range.length(estimator.error(ExtremeValueParameters::location));
  }

  double scaleError() {
    return range.length(estimator.error(ExtremeValueParameters::scale));
  }

  double shapeError() {
    return estimator.error(ExtremeValueParameters::shape);
  }

  double slopeError() {
    return slopeInUnits(estimator.error(ExtremeValueParameters::slope));
  }

  /** The likelihood-ratio test. Where the fit without y fails, it takes the shape of this one. */
  double slopePValue() {
    if (!data.options().hasCovariate()) {
      return Double.NaN;
    }
    FittedValues without = FittedValues.plain(data.values(), data.threshold(), data.options());
    double gain =
        Math.min(
            estimator.logLikelihood()
                - byRows(without, range, range.toUnit(data.exact())).profile(shape()),
            logLikelihood()
                - of(without)
                    .finite(ParametricFit::logLikelihood)
                    .orElse(Double.NEGATIVE_INFINITY));
    return Erf.erfc(Math.sqrt(Math.max(0, gain)));
  }

  double fitPValue() {
    return fitPValue.get();
  }

  double logLikelihood() {
    long exact = IntStream.range(0, data.values().length).filter(i -> !data.isCensored(i)).count();
    return estimator.logLikelihood()
        - (double) exact * (FastMath.log(range.half()) + FastMath.log(2));
  }

  /** The risk measure location + scale × standardized(shape). */
  double value(DoubleUnaryOperator standardized) {
    return range.fromUnit(parameters.at(standardized.applyAsDouble(parameters.shape())));
  }

  Interval interval(DoubleUnaryOperator standardized, double level) {
    Interval own = estimator.interval(standardized, level);
    return new Interval(range.fromUnit(own.low()), range.fromUnit(own.high()));
  }

  Interval shapeInterval(double level) {
    return estimator.shapeInterval(level);
  }

  /** The reduced variate of a value, at the covariate that the fit answers for. */
  double variate(double x) {
    return variate(x, data.options().at);
  }

  /** The same at any covariate. */
  double variate(double x, double y) {
    double rise =
        data.options().hasCovariate()
            ? parameters.slope() * (ofCovariate.toUnit(y) - ofCovariate.toUnit(data.options().at))
            : 0;
    double gap = range.toUnit(x) - parameters.location();
    return ExtremeValueParameters.variate(
        parameters.shape(),
        (data.options().y == FitOptions.Y.SCALE ? gap * FastMath.exp(-rise) : gap - rise)
            / parameters.scale());
  }

  /**
   * At the plotting positions i / (n + 1), which Kaplan and Meier's product adjusts for censoring.
   */
  List<QqPoint> qqPlot() {
    int count = data.values().length;
    double[] adjusted = new double[count];
    Arrays.setAll(
        adjusted,
        i ->
            data.options().hasCovariate()
                ? valueOf(variate(data.values()[i], data.y()[i]))
                : data.values()[i]);
    List<QqPoint> points = new ArrayList<>();
    double survival = 1;
    int atRisk = count;
    for (int i : data.ascending(adjusted)) {
      if (!data.isCensored(i)) {
        survival *= atRisk / (atRisk + 1.0);
        points.add(
            new QqPoint(
                valueOf(ExtremeValueParameters.exceededWith(survival, data.areMaxima())),
                adjusted[i]));
      }
      atRisk--;
    }
    return List.copyOf(points);
  }

  private double valueOf(double variate) {
    return value(shape -> ExtremeValueParameters.standardized(shape, variate));
  }

  private double slopeInUnits(double slope) {
    if (!data.options().hasCovariate()) {
      return Double.NaN;
    }
    return slope
        * (data.options().y == FitOptions.Y.SCALE ? 0.5 : range.half())
        / ofCovariate.half();
  }
}
