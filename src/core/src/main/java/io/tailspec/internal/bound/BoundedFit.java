package io.tailspec.internal.bound;

import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.risk.Interval;
import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * A model that was fitted on the scale of a {@link BoundTransform}, and answers on that of the
 * values. Where a row reaches the bound, the values are fitted as they are, and the answers cut
 * off.
 */
public record BoundedFit(TailModel fit, BoundTransform transform) implements TailModel {
  /** A shortfall is the mean of so many quantiles. Each quantile's interval takes far longer. */
  private static final int STEPS = 400;

  private static final int INTERVAL_STEPS = 4;

  /** The fit gets the transformed series, and the transform for any threshold of its own. */
  public static BoundedFit of(
      Series series, double bound, BiFunction<Series, DoubleUnaryOperator, TailModel> fit) {
    double[] values = series.toArray();
    BoundTransform transform =
        BoundTransform.of(bound, Arrays.stream(values).max().orElse(Double.NaN));
    DoubleUnaryOperator scale = Double.isNaN(transform.reference()) ? x -> x : transform::apply;
    Series scaled = Series.of(Arrays.stream(values).map(scale).toArray());
    return new BoundedFit(
        fit.apply(series.paired().map(y -> scaled.pairedWith(y.toArray())).orElse(scaled), scale),
        transform);
  }

  @Override
  public OptionalDouble quantile(double p) {
    return inverted(fit.quantile(p));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    return quantile(p).stream()
        .map(least -> mean(p, STEPS, above -> quantile(above).orElse(transform.bound())))
        .findAny();
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    return inverted(fit.returnLevel(m));
  }

  @Override
  public OptionalDouble probability(double x) {
    return isPast(x)
        ? OptionalDouble.of(0)
        : fit.probability(Double.isFinite(x) ? transform.apply(x) : x);
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    return isPast(x)
        ? OptionalDouble.of(Double.POSITIVE_INFINITY)
        : fit.returnPeriod(Double.isFinite(x) ? transform.apply(x) : x);
  }

  @Override
  public Optional<Interval> quantileInterval(double p, double level) {
    return fit.quantileInterval(p, level).map(this::inverted);
  }

  /**
   * Moves the estimate by the mean distance to the quantiles' limits, as if they all erred one way.
   */
  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    if (quantileInterval(p, level).isEmpty()) {
      return Optional.empty();
    }
    double low = shortfall(p).orElseThrow();
    double high = low;
    for (int step = 0; step < INTERVAL_STEPS; step++) {
      double above = node(p, step, INTERVAL_STEPS);
      double quantile = quantile(above).orElse(transform.bound());
      Interval limits = quantileInterval(above, level).orElse(new Interval(quantile, quantile));
      low += weight(step, INTERVAL_STEPS) * (limits.low() - quantile);
      high += weight(step, INTERVAL_STEPS) * (limits.high() - quantile);
    }
    return Optional.of(new Interval(low, Math.min(high, transform.bound())));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    return fit.returnLevelInterval(m, level).map(this::inverted);
  }

  /** Takes a value from the scale of the fit back to that of the rows. */
  public double restored(double fitted) {
    return transform.invert(fitted);
  }

  private boolean isPast(double x) {
    return Double.isFinite(x) && x >= transform.bound();
  }

  private double mean(double p, int steps, DoubleUnaryOperator quantile) {
    double sum = 0;
    for (int step = 0; step < steps; step++) {
      sum += weight(step, steps) * quantile.applyAsDouble(node(p, step, steps));
    }
    return Math.min(sum, transform.bound());
  }

  /**
   * The steps are even in the cube root of the exceedance probability, so they are finer far out.
   */
  private static double node(double p, int step, int steps) {
    return Math.min(Math.nextDown(1.0), 1 - (1 - p) * Math.pow((step + 0.5) / steps, 3));
  }

  private static double weight(int step, int steps) {
    return Math.pow((step + 1.0) / steps, 3) - Math.pow((double) step / steps, 3);
  }

  private OptionalDouble inverted(OptionalDouble y) {
    return y.stream().map(transform::invert).filter(Double::isFinite).findAny();
  }

  private Interval inverted(Interval y) {
    return new Interval(transform.invert(y.low()), transform.invert(y.high()));
  }
}
