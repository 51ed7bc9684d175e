package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;

/**
 * The estimate at a likelihood's maximum. The confidence limits of a risk measure are its least and
 * greatest value among the parameters around that which a likelihood-ratio test does not reject.
 */
record MaximumLikelihood(
    Likelihood likelihood,
    ShapeChoice choice,
    ExtremeValueParameters parameters,
    double logLikelihood)
    implements Estimator {
  /** Empty if the choice has no shape, or the likelihood no maximum at it. */
  static Optional<Estimator> of(Likelihood likelihood, ShapeChoice choice) {
    return choice.shape().stream()
        .mapToObj(likelihood::best)
        .flatMap(Optional::stream)
        .<Estimator>map(
            best ->
                new MaximumLikelihood(likelihood, choice, best, likelihood.profile(best.shape())))
        .findAny();
  }

  /** The drop in log-likelihood that the test allows: half the quantile of χ². */
  static double criticalDrop(double level) {
    double z = Normal.criticalValue(level);
    return z * z / 2;
  }

  @Override
  public double error(ToDoubleFunction<ExtremeValueParameters> parameter) {
    return choice.regular() ? likelihood.error(parameters.shape(), parameter) : Double.NaN;
  }

  @Override
  public Interval interval(DoubleUnaryOperator standardized, double level) {
    ToDoubleFunction<ExtremeValueParameters> measure =
        own -> own.at(standardized.applyAsDouble(own.shape()));
    double margin =
        likelihood.isQuadratic() ? Normal.criticalValue(level) * error(measure) : Double.NaN;
    if (Double.isFinite(margin)) {
      return new Interval(
          measure.applyAsDouble(parameters) - margin, measure.applyAsDouble(parameters) + margin);
    }
    Interval shapes = shapeInterval(level);
    double least = logLikelihood - criticalDrop(level);
    IntFunction<LineSearch.Point> extreme =
        direction ->
            LineSearch.highest(
                shape ->
                    likelihood.extreme(shape, standardized.applyAsDouble(shape), least, direction),
                shapes.low(),
                shapes.high());
    LineSearch.Point high = extreme.apply(1);
    // There it is the search that bounded the value, and not the data.
    boolean isOpen =
        !likelihood.shapes().isSingle() && high.argument() == likelihood.shapes().highest();
    return new Interval(
        -extreme.apply(-1).value(), isOpen ? Double.POSITIVE_INFINITY : high.value());
  }

  @Override
  public Interval shapeInterval(double level) {
    double least = logLikelihood - criticalDrop(level);
    DoubleUnaryOperator slack = shape -> likelihood.profile(shape) - least;
    return new Interval(
        likelihood.shapes().firstRoot(slack, parameters.shape(), -1),
        likelihood.shapes().firstRoot(slack, parameters.shape(), 1));
  }

  @Override
  public Optional<String> message() {
    return choice.message();
  }
}
