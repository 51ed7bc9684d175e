package io.tailspec.risk;

import io.tailspec.internal.compute.Cancellation;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The likelihood of values that are exact and share one distribution.
 *
 * <p>Its parameters are the shape and the span: the logarithm of the distance from 0 to 1 in the
 * reduced variate. Any pair of them keeps all values inside the support, so a search needs no
 * constraint. Maxima have a third parameter, the reduced variate's offset, whose best value is
 * explicit.
 */
final class StationaryLikelihood implements Likelihood {
  private static final LineSearch SPANS = new LineSearch(-5, 25, 0.5);

  private static final LineSearch SHIFTS = new LineSearch(-50, 50, 1);

  /** The log-likelihood at one shape and span, with the best offset and the scale at 0. */
  record Slice(double value, double shape, double scale, double offset) {
    /** The parameters whose offset is this far from the best. */
    ExtremeValueParameters parameters(double shift) {
      return new ExtremeValueParameters(
          scale * ExtremeValueParameters.standardized(shape, offset + shift),
          scale * FastMath.exp(shape * (offset + shift)),
          shape,
          0);
    }
  }

  final int count;
  final boolean maxima;

  private final boolean tied;
  private final LineSearch shapes;
  private final WeightedValues data;

  StationaryLikelihood(double[] sorted, boolean maxima) {
    this.maxima = maxima;
    count = sorted.length;
    data = new WeightedValues(sorted);
    double ties = (double) Arrays.stream(sorted).takeWhile(value -> value == 0).count();
    tied = ties > 1;
    shapes = new LineSearch(-1, Likelihood.greatestShape(count, ties), 0.05);
  }

  Slice at(double shape, double span) {
    Cancellation.check();
    double top = FastMath.exp(span);
    double standardized = ExtremeValueParameters.standardized(shape, top);
    double variates = 0;
    double rates = 0;
    for (int i = 0; i < data.values.length; i++) {
      double variate =
          data.values[i] == 1
              ? top
              : ExtremeValueParameters.variate(shape, data.values[i] * standardized);
      variates += data.weights[i] * variate;
      rates += maxima ? data.weights[i] * FastMath.exp(-variate) : 0;
    }
    double offset = maxima ? FastMath.log(count / rates) : 0;
    double value =
        count * (FastMath.log(standardized) + (maxima ? offset - 1 : 0)) - (1 + shape) * variates;
    return new Slice(
        Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY, shape, 1 / standardized, offset);
  }

  @Override
  public LineSearch shapes() {
    return shapes;
  }

  @Override
  public boolean isQuadratic() {
    return false;
  }

  @Override
  public boolean isTied() {
    return tied;
  }

  @Override
  public double profile(double shape) {
    return bestSpan(shape).value();
  }

  @Override
  public Optional<ExtremeValueParameters> best(double shape) {
    return Optional.of(at(shape, bestSpan(shape).argument()).parameters(0));
  }

  @Override
  public double extreme(
      double shape, double standardized, double leastLogLikelihood, int direction) {
    double best = bestSpan(shape).argument();
    DoubleUnaryOperator slack = span -> at(shape, span).value() - leastLogLikelihood;
    return LineSearch.highest(
            span -> {
              Slice slice = at(shape, span);
              return direction
                  * slice
                      .parameters(shift(slice.value() - leastLogLikelihood, direction))
                      .at(standardized);
            },
            SPANS.firstRoot(slack, best, -1),
            SPANS.firstRoot(slack, best, 1))
        .value();
  }

  @Override
  public double error(double shape, ToDoubleFunction<ExtremeValueParameters> parameter) {
    return new StandardErrors(this, shape, bestSpan(shape).argument()).of(parameter);
  }

  private LineSearch.Point bestSpan(double shape) {
    return SPANS.localMaximum(span -> at(shape, span).value, 1);
  }

  /** How far the offset can move one way before the log-likelihood has dropped by so much. */
  private double shift(double loss, int direction) {
    return maxima
        ? SHIFTS.firstRoot(shift -> loss - count * (FastMath.expm1(shift) - shift), 0, direction)
        : 0;
  }
}
