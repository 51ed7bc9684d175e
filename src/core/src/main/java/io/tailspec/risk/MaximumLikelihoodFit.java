package io.tailspec.risk;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** A GPD or GEV that has been fitted by maximum likelihood, and answers in the data's own units. */
final class MaximumLikelihoodFit {
  private static final int MIN_VALUES = 10;

  /** A fit and any caution, or none and the reason. */
  record Outcome(Optional<MaximumLikelihoodFit> fit, Optional<String> message) {
    static Outcome failure(String reason) {
      return new Outcome(Optional.empty(), Optional.of(reason));
    }

    /** Empty without a fit, or beyond the range of a double. */
    OptionalDouble finite(ToDoubleFunction<MaximumLikelihoodFit> answer) {
      return fit.stream().mapToDouble(answer).filter(Double::isFinite).findAny();
    }
  }

  private final Likelihood likelihood;
  private final double origin;

  /** Half, since the whole can overflow. */
  private final double halfRange;

  private final Likelihood.Slice estimate;
  private final ExtremeValueParameters parameters;
  private final Optional<StandardErrors> errors;

  private MaximumLikelihoodFit(
      Likelihood likelihood, double origin, double halfRange, double shape, boolean regular) {
    this.likelihood = likelihood;
    this.origin = origin;
    this.halfRange = halfRange;
    double span = likelihood.profile(shape).argument();
    estimate = likelihood.at(shape, span);
    parameters = estimate.parameters(0);
    errors = regular ? Optional.of(new StandardErrors(likelihood, shape, span)) : Optional.empty();
  }

  /** The generalized Pareto distribution of values above a threshold. Overwrites them. */
  static Outcome ofPeaks(double[] peaks, double threshold) {
    return fit(peaks, threshold, false, "peaks over the threshold", "Lower the threshold or r");
  }

  /** The generalized extreme value distribution of maxima. Overwrites them. */
  static Outcome ofMaxima(double[] maxima) {
    return fit(maxima, Arrays.stream(maxima).min().orElse(0), true, "maxima", "Use shorter blocks");
  }

  private static Outcome fit(
      double[] values, double origin, boolean maxima, String what, String more) {
    String remedy = more + ", or give more rows.";
    if (values.length < MIN_VALUES) {
      return Outcome.failure(
          "A fit needs " + MIN_VALUES + " " + what + ", but has " + values.length + ". " + remedy);
    }
    Arrays.sort(values);
    double halfRange = values[values.length - 1] / 2 - origin / 2;
    Arrays.setAll(values, i -> (values[i] / 2 - origin / 2) / halfRange);
    if (Arrays.stream(values).noneMatch(value -> value > values[0] && value < 1)) {
      return Outcome.failure("The " + what + " are constant, or take only two values. " + remedy);
    }
    Likelihood likelihood = new Likelihood(values, maxima);
    ShapeChoice choice = ShapeChoice.of(likelihood);
    return new Outcome(
        choice.shape().stream()
            .mapToObj(
                shape ->
                    new MaximumLikelihoodFit(
                        likelihood, origin, halfRange, shape, choice.regular()))
            .findAny(),
        choice.message());
  }

  double location() {
    return inUnits(parameters.location());
  }

  double scale() {
    return parameters.scale() * halfRange * 2;
  }

  double shape() {
    return parameters.shape();
  }

  double locationError() {
    return error(ExtremeValueParameters::location) * halfRange * 2;
  }

  double scaleError() {
    return error(ExtremeValueParameters::scale) * halfRange * 2;
  }

  double shapeError() {
    return error(ExtremeValueParameters::shape);
  }

  double logLikelihood() {
    return estimate.value() - likelihood.count * (FastMath.log(halfRange) + FastMath.log(2));
  }

  /** The risk measure location + scale × standardized(shape). */
  double value(DoubleUnaryOperator standardized) {
    return inUnits(parameters.at(standardized.applyAsDouble(parameters.shape())));
  }

  /** Its profile-likelihood confidence interval. */
  Interval interval(DoubleUnaryOperator standardized, double level) {
    ConfidenceRegion region = new ConfidenceRegion(likelihood, estimate, level);
    return new Interval(
        inUnits(region.limit(standardized, -1)), inUnits(region.limit(standardized, 1)));
  }

  /** The reduced variate of a value. */
  double variate(double x) {
    double standard = (x / 2 - origin / 2) / halfRange;
    return ExtremeValueParameters.variate(
        parameters.shape(), (standard - parameters.location()) / parameters.scale());
  }

  private double error(ToDoubleFunction<ExtremeValueParameters> parameter) {
    return errors.map(known -> known.of(parameter)).orElse(Double.NaN);
  }

  private double inUnits(double standard) {
    return origin + standard * halfRange + standard * halfRange;
  }
}
