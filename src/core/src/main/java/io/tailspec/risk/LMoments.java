package io.tailspec.risk;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Quantiles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The fit whose first L-moments are those of the values, with the shape solved exactly.
 *
 * <p>Errors and intervals come from a seeded simulation that inverts the estimator. Each of its
 * samples of reduced variates gives the parameters under which that very sample would have had the
 * observed L-moments. Unlike a bootstrap, it allows for heavier tails than the fitted one.
 */
final class LMoments implements Estimator {
  private static final int SAMPLES = 1000;

  /** A longer record is simulated at this length, and the errors are scaled down. */
  private static final int LONGEST = 400;

  /** From this shape on the variance is infinite, and L-moments converge more slowly. */
  private static final double NO_VARIANCE = 0.5;

  private static final LineSearch SHAPES = new LineSearch(-20, 20, 0.25);

  private final double[] sorted;
  private final boolean maxima;
  private final boolean isGumbel;
  private final Moments observed;
  private final ExtremeValueParameters parameters;
  private final Lazy<List<ExtremeValueParameters>> simulated = new Lazy<>(this::simulate);

  private record Moments(double first, double second, double third) {
    /** The unbiased estimates, from ascending values. */
    static Moments of(double[] sorted) {
      double n = sorted.length;
      double first = 0;
      double second = 0;
      double third = 0;
      for (int i = 0; i < sorted.length; i++) {
        double share = i / (n - 1);
        first += sorted[i] / n;
        second += sorted[i] / n * (2 * share - 1);
        third += sorted[i] / n * (6 * share * (i - 1) / (n - 2) - 6 * share + 1);
      }
      return new Moments(first, second, third);
    }
  }

  /** Takes ascending values from 0 to 1, of which three differ. */
  LMoments(double[] sorted, boolean maxima, boolean isGumbel) {
    this.sorted = sorted;
    this.maxima = maxima;
    this.isGumbel = isGumbel;
    observed = Moments.of(sorted);
    parameters = matching(this::ofDistribution, 0);
  }

  @Override
  public ExtremeValueParameters parameters() {
    return parameters;
  }

  /** Half of the central 68%, which unlike a standard deviation is not moved by a few samples. */
  @Override
  public double error(ToDoubleFunction<ExtremeValueParameters> parameter) {
    Interval central = limits(parameter, 0.6827);
    return central.high() > central.low() ? central.high() / 2 - central.low() / 2 : Double.NaN;
  }

  @Override
  public Interval interval(DoubleUnaryOperator standardized, double level) {
    return limits(own -> own.at(standardized.applyAsDouble(own.shape())), level);
  }

  @Override
  public Interval shapeInterval(double level) {
    return limits(ExtremeValueParameters::shape, level);
  }

  @Override
  public double logLikelihood() {
    return Arrays.stream(sorted)
        .map(
            x ->
                ExtremeValueParameters.variate(
                    parameters.shape(), (x - parameters.location()) / parameters.scale()))
        .map(
            variate ->
                -(1 + parameters.shape()) * variate
                    - (maxima ? FastMath.exp(-variate) : 0)
                    - FastMath.log(parameters.scale()))
        .sum();
  }

  @Override
  public Optional<String> message() {
    if (!Double.isFinite(logLikelihood())) {
      return Optional.of(
          "Some values lie outside the fitted distribution, as L-moments allow. Compare the fit by maximum likelihood.");
    }
    return parameters.shape() < NO_VARIANCE
        ? Optional.empty()
        : Optional.of(
            "The shape is 0.5 or more, where L-moments give too light a tail. Compare the fit by maximum likelihood.");
  }

  /** Takes the L-moments at location 0 and scale 1 as a function of the shape. */
  private ExtremeValueParameters matching(DoubleFunction<Moments> standard, double start) {
    double shape =
        isGumbel ? 0 : SHAPES.root(own -> ratio(observed) - ratio(standard.apply(own)), start);
    Moments unit = standard.apply(shape);
    double scale = maxima ? observed.second / unit.second : observed.first / unit.first;
    return new ExtremeValueParameters(
        maxima ? observed.first - scale * unit.first : 0, scale, shape, 0);
  }

  /** What depends on the shape alone, and rises with it to 1. */
  private double ratio(Moments moments) {
    return maxima ? moments.third / moments.second : moments.second / moments.first;
  }

  private Moments ofDistribution(double given) {
    double shape = Math.min(given, 1 - 1e-12);
    if (!maxima) {
      return new Moments(1 / (1 - shape), 1 / (1 - shape) / (2 - shape), Double.NaN);
    }
    double logGamma = Gamma.logGamma(1 - shape);
    double ofTwo = ExtremeValueParameters.standardized(shape, FastMath.log(2));
    double ofThree = ExtremeValueParameters.standardized(shape, FastMath.log(3));
    return new Moments(
        Math.abs(shape) < 1e-8 ? Gamma.GAMMA : FastMath.expm1(logGamma) / shape,
        ofTwo * FastMath.exp(logGamma),
        (2 * ofThree - 3 * ofTwo) * FastMath.exp(logGamma));
  }

  private List<ExtremeValueParameters> simulate() {
    SplittableRandom random = new SplittableRandom(1);
    int length = Math.min(sorted.length, LONGEST);
    double share =
        FastMath.pow(
            (double) length / sorted.length, 1 - Math.max(NO_VARIANCE, parameters.shape()));
    List<ExtremeValueParameters> all = new ArrayList<>();
    while (all.size() < SAMPLES) {
      Cancellation.check();
      double[] variates =
          random
              .doubles(length, Double.MIN_NORMAL, 1)
              .map(u -> ExtremeValueParameters.exceededWith(u, maxima))
              .sorted()
              .toArray();
      ExtremeValueParameters own =
          matching(
              shape ->
                  Moments.of(
                      Arrays.stream(variates)
                          .map(variate -> ExtremeValueParameters.standardized(shape, variate))
                          .toArray()),
              parameters.shape());
      all.add(
          new ExtremeValueParameters(
              parameters.location() + share * (own.location() - parameters.location()),
              parameters.scale() * FastMath.pow(own.scale() / parameters.scale(), share),
              parameters.shape() + share * (own.shape() - parameters.shape()),
              0));
    }
    return all;
  }

  private Interval limits(ToDoubleFunction<ExtremeValueParameters> measure, double level) {
    double[] values = simulated.get().stream().mapToDouble(measure).sorted().toArray();
    double estimate = measure.applyAsDouble(parameters);
    // The samples say nothing of a share that is less than one of them.
    return (1 - level) / 2 * SAMPLES < 1
        ? new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
        : new Interval(
            Math.min(estimate, Quantiles.ofSorted(values, (1 - level) / 2)),
            Math.max(estimate, Quantiles.ofSorted(values, (1 + level) / 2)));
  }
}
