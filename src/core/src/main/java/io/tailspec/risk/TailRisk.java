package io.tailspec.risk;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.SketchAccess;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ThetaEstimate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;

/**
 * Quantiles, expected shortfall and return levels from a sketch or a series. The method is
 * Tailspec's own, and docs/levels.md gives it in full.
 *
 * <p>Up to the third largest value, a quantile is the empirical one, as from {@code
 * PERCENTILE_CONT}. Its interval is a distribution-free binomial confidence interval, widened for
 * clustering. Above that a fitted tail takes over, from {@link #of} or {@link #power(Sample,
 * AlphaOptions)}. The return level for m rows is the quantile at exp(−1 / (1 + θ(m − 1))), with the
 * extremal index θ.
 *
 * <p>If no tail can be fitted, there is no expected shortfall and no answer beyond the data. If the
 * rows pile up at their maximum, it is taken as an upper bound, which no answer exceeds. Sorted
 * rows have no return levels or return periods. Instances are immutable.
 */
public final class TailRisk implements TailModel {
  /** Return levels allow for θ anywhere between its quartiles. */
  private static final double THETA_CREDIBLE_LEVEL = 0.5;

  private static final ThetaEstimate INDEPENDENT = new ThetaEstimate(1, 1, 1, 0, 0);

  /** For rows in time order whose θ cannot be measured. */
  private static final ThetaEstimate UNKNOWN = new ThetaEstimate(1, 0.25, 1, 0, 0);

  private static final int LOWER_BOUND_TIES = 4;

  private final QuantileFunction quantiles;
  private final QuantileIntervals intervals;
  private final Optional<ThetaEstimate> theta;

  /** Whether the smallest value is a lower bound. */
  private final boolean boundedBelow;

  /**
   * Fits the default model, for power-law, lognormal, exponential and bounded tails. It regresses
   * the spacings of the upper order statistics under several priors on the shape, and extrapolates
   * by Bayesian model averaging. Beyond the data its intervals are approximate credible intervals:
   * a normal approximation to the posterior of the logarithm, widened by 8%.
   *
   * @param sample a sketch or a series; if it has no order or under 32 rows, they are taken to be
   *     independent
   * @return the model
   */
  public static TailRisk of(Sample sample) {
    Distribution values = sample.distribution();
    long count = sample.count();
    Optional<ThetaEstimate> theta = theta(sample, values);
    DistinctValues distinct =
        SketchAccess.get().distinctValues(values, OrderStatisticGrid.rowsRead(count));
    boolean boundedAbove = UpperBound.isIn(distinct, thetaOrOne(theta));
    Optional<Extrapolation> tail =
        boundedAbove
            ? Optional.empty()
            : OrderStatisticGrid.of(distinct, count, thetaOrOne(theta)).map(ModelAveragedTail::new);
    OptionalDouble least = values.valueAt((double) (count - 1));
    boolean boundedBelow =
        least.isPresent() && least.equals(values.valueAt((double) (count - LOWER_BOUND_TIES)));
    return new TailRisk(values, count, tail, theta, boundedAbove, boundedBelow);
  }

  /**
   * Fits a power-law tail, anchored at an upper order statistic. Beyond the data its intervals
   * combine α's interval with the error of that order statistic. It has no return levels where θ
   * cannot be estimated.
   *
   * @param sample a sketch or a series
   * @param options how {@link TailIndex} fits α; if they ask for permutations, the interval methods
   *     may throw as {@link TailIndex#fit(Sample, AlphaOptions)} does
   * @return the model
   */
  public static TailRisk power(Sample sample, AlphaOptions options) {
    AlphaFit fit = TailIndex.fit(sample, options.withPermutations(0));
    return power(
        sample,
        fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(),
        fit.status(),
        level -> TailIndex.fit(sample, options.withLevel(level)).estimate());
  }

  /**
   * Extrapolates as a power-law tail with a given α, such as that of a {@link
   * io.tailspec.alpha.SeriesFit}. The fitted tail has no intervals, so the expected shortfall has
   * none either.
   *
   * @param sample a sketch or a series
   * @param alpha the tail index; empty for no fitted tail
   * @param status the status of that α; with {@link Status#FLAT}, a maximum that recurs is taken as
   *     an upper bound
   * @throws IllegalArgumentException if α is present and not positive
   */
  public TailRisk(Sample sample, OptionalDouble alpha, Status status) {
    this(power(sample, alpha, status, level -> Optional.empty()));
  }

  private TailRisk(TailRisk other) {
    quantiles = other.quantiles;
    intervals = other.intervals;
    theta = other.theta;
    boundedBelow = other.boundedBelow;
  }

  private TailRisk(
      Distribution values,
      long count,
      Optional<Extrapolation> tail,
      Optional<ThetaEstimate> theta,
      boolean boundedAbove,
      boolean boundedBelow) {
    QuantileCurve curve =
        tail.map(fit -> fit.curve(values.valueAt(QuantileCurve.TAKEOVER_RANK).orElseThrow()))
            .orElse(null);
    quantiles = new QuantileFunction(values, count, curve, boundedAbove);
    intervals = new QuantileIntervals(quantiles, tail.orElse(null), count, thetaOrOne(theta));
    this.theta = theta;
    this.boundedBelow = boundedBelow;
  }

  private static TailRisk power(
      Sample sample,
      OptionalDouble alpha,
      Status status,
      DoubleFunction<Optional<Estimate>> intervals) {
    if (alpha.isPresent() && !(alpha.getAsDouble() > 0)) {
      throw new IllegalArgumentException("alpha must be positive, but is " + alpha.getAsDouble());
    }
    Distribution values = sample.distribution();
    Optional<ThetaEstimate> theta = ExtremalIndex.estimate(sample, THETA_CREDIBLE_LEVEL);
    boolean boundedAbove = status == Status.FLAT && values.maximumTies() > 1;
    Optional<Extrapolation> tail =
        alpha.isEmpty() || boundedAbove
            ? Optional.empty()
            : PowerTail.of(values, alpha.getAsDouble(), intervals, thetaOrOne(theta));
    return new TailRisk(values, sample.count(), tail, theta, boundedAbove, true);
  }

  @Override
  public OptionalDouble quantile(double p) {
    return isBelowData(ArgumentChecks.probability(p))
        ? OptionalDouble.empty()
        : finite(quantiles.value(1 - p));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    return finite(quantiles.shortfall(1 - ArgumentChecks.probability(p)));
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    ArgumentChecks.rows(m);
    return theta.isEmpty()
        ? OptionalDouble.empty()
        : finite(quantiles.value(ReturnPeriods.exceedanceProbability(m, thetaOrOne(theta))));
  }

  @Override
  public OptionalDouble probability(double x) {
    return finite(quantiles.exceedanceOf(ArgumentChecks.value(x)));
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    OptionalDouble exceedance = probability(x);
    if (exceedance.isEmpty() || theta.isEmpty()) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(ReturnPeriods.rows(exceedance.getAsDouble(), thetaOrOne(theta)));
  }

  @Override
  public Optional<Interval> quantileInterval(double p, double level) {
    Bounds.probability("level", level);
    double exceedance = 1 - p;
    return around(
        quantile(p),
        direction ->
            direction < 0
                    && isBelowData(1 - intervals.exceedanceLimit(exceedance, direction, level))
                ? Double.NEGATIVE_INFINITY
                : intervals.quantileLimit(exceedance, direction, level));
  }

  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    Bounds.probability("level", level);
    return around(shortfall(p), direction -> intervals.shortfallLimit(1 - p, direction, level));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    Bounds.probability("level", level);
    return around(
        returnLevel(m),
        direction -> {
          ThetaEstimate range = theta.orElseThrow();
          return intervals.quantileLimit(
              ReturnPeriods.exceedanceProbability(m, direction < 0 ? range.low() : range.high()),
              direction,
              level);
        });
  }

  private boolean isBelowData(double p) {
    return !boundedBelow && quantiles.isBeyond(p);
  }

  /** Sorted rows have lost the order that a return level depends on, and have no θ. */
  private static Optional<ThetaEstimate> theta(Sample sample, Distribution values) {
    if (sample.count() < Spectrum.MIN_ROWS || !sample.isOrdered()) {
      return Optional.of(INDEPENDENT);
    }
    return TailIndex.isSorted(sample)
        ? Optional.empty()
        : Optional.of(
            ExtremalIndex.estimateOverAllScales(sample, values, THETA_CREDIBLE_LEVEL)
                .orElse(UNKNOWN));
  }

  private static double thetaOrOne(Optional<ThetaEstimate> theta) {
    return theta.orElse(INDEPENDENT).theta();
  }

  private static Optional<Interval> around(OptionalDouble estimate, IntToDoubleFunction limit) {
    if (estimate.isEmpty()) {
      return Optional.empty();
    }
    double low = Math.min(estimate.getAsDouble(), limit.applyAsDouble(-1));
    double high = Math.max(estimate.getAsDouble(), limit.applyAsDouble(1));
    return Double.isNaN(low) || Double.isNaN(high)
        ? Optional.empty()
        : Optional.of(new Interval(low, high));
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
