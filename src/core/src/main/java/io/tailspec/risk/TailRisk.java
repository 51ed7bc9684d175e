package io.tailspec.risk;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.internal.BucketEdges;
import io.tailspec.theta.ThetaEstimate;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Quantiles, expected shortfall and return levels from a sketch or a series. The method is
 * Tailspec's own, and docs/levels.md gives it in full.
 *
 * <p>Below the largest few values, a quantile is the empirical one, as from {@code
 * PERCENTILE_CONT}. Its interval is a distribution-free binomial confidence interval, widened for
 * clustering and for a sketch's buckets. Among them a fitted tail takes over, from {@link #of} or
 * {@link #power(Sample, AlphaOptions)}. The return level for m rows is the quantile at exp(−1 / (1
 * + θ(m − 1))), with the extremal index θ. For it and for intervals, the default model is fitted to
 * about one row of each cluster.
 *
 * <p>If no tail can be fitted, there is no expected shortfall and no answer beyond the data. If the
 * rows pile up at their maximum, it is taken as an upper bound, which no answer exceeds. Sorted
 * rows have no return levels or return periods. Instances are immutable.
 */
public final class TailRisk implements TailModel {
  private final Sample sample;
  private final Distribution values;
  private final TailChoice choice;
  private final BoundTransform transform;
  private final boolean empirical;
  private final Lazy<Optional<ThetaEstimate>> theta;
  private final boolean capped;

  /** For quantiles and shortfalls, which do not depend on θ. */
  private final Lazy<QuantileFunction> ofRows;

  /** For return levels and intervals. */
  private final Lazy<QuantileFunction> ofClusters;

  /**
   * Fits the default model: a Bayesian posterior over generalized Pareto tails, exact power laws
   * among them, and over their thresholds. Beyond the data an estimate is the posterior mean of the
   * logarithm of its height, and its interval is a credible one, by a normal approximation to that
   * posterior.
   *
   * @param sample a sketch or a series; if it has no order or under 32 rows, they are taken to be
   *     independent
   * @return the model
   */
  public static TailRisk of(Sample sample) {
    return of(sample, TailPrior.TUNED);
  }

  static TailRisk of(Sample sample, TailPrior prior) {
    return new TailRisk(
        sample, sample.distribution(), new TailChoice.Posterior(prior), BoundTransform.NONE, false);
  }

  /**
   * Takes the rows' own quantiles, as historical simulation does, and gives nothing beyond them.
   * The expected shortfall is the mean of the largest n(1 − p) rows, of which the last may count in
   * part. The intervals are those of {@link #of}, widened where they must be to hold the estimate.
   *
   * @param sample a sketch or a series
   * @return the model
   */
  public static TailRisk empirical(Sample sample) {
    return new TailRisk(
        sample,
        sample.distribution(),
        new TailChoice.Posterior(TailPrior.TUNED),
        BoundTransform.NONE,
        true);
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
    TailChoice choice =
        new TailChoice.Power(
            fit.estimate().stream().mapToDouble(Estimate::alpha).findAny(),
            fit.status(),
            level -> TailIndex.fit(sample, options.withLevel(level)).estimate());
    return new TailRisk(sample, sample.distribution(), choice, BoundTransform.NONE, false);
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
    this(
        sample,
        sample.distribution(),
        new TailChoice.Power(alpha, status, level -> Optional.empty()),
        BoundTransform.NONE,
        false);
  }

  private TailRisk(
      Sample sample,
      Distribution values,
      TailChoice choice,
      BoundTransform transform,
      boolean empirical) {
    this.sample = sample;
    this.values = values;
    this.choice = choice;
    this.transform = transform;
    this.empirical = empirical;
    theta = new Lazy<>(() -> choice.theta(sample, values));
    capped =
        values.valueAt(0).equals(OptionalDouble.of(transform.bound()))
            || choice.isCapped(values, this::thetaOrOne);
    ofRows = new Lazy<>(this::fitRows);
    ofClusters = new Lazy<>(this::fitClusters);
  }

  /**
   * Adds an upper bound, which no estimate or interval then passes. The default model is fitted to
   * minus the logarithm of the distance to it, and a power law is cut off there. If a row reaches
   * the bound, no tail is fitted, and the quantiles are the empirical ones.
   *
   * @param bound from −1e100 to 1e100, and at least the largest value
   * @return a model of the same kind, for the same sample
   * @throws IllegalArgumentException if the bound is out of range
   */
  public TailRisk withBound(double bound) {
    // Adding 0 makes −0 the 0 that a distribution has.
    return new TailRisk(
        sample,
        values,
        choice,
        BoundTransform.of(bound + 0.0, values.valueAt(0).orElse(Double.NaN)),
        empirical);
  }

  @Override
  public OptionalDouble quantile(double p) {
    if (isBelowData(ArgumentChecks.probability(p))) {
      return OptionalDouble.empty();
    }
    QuantileFunction rows = observed();
    boolean isInside = rows.rank(1 - p) >= QuantileCurve.rank(0);
    return finite((isInside ? rows : estimates(ofRows)).value(1 - p));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    return finite(shortfallAt(1 - ArgumentChecks.probability(p)));
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    ArgumentChecks.rows(m);
    return theta.get().isEmpty()
        ? OptionalDouble.empty()
        : finite(estimates(ofClusters).value(exceedanceOf(m)));
  }

  @Override
  public OptionalDouble probability(double x) {
    return DoubleStream.of(estimates(ofRows).exceedanceOf(ArgumentChecks.value(x)))
        .filter(Double::isFinite)
        .findAny();
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    double exceedance = estimates(ofClusters).exceedanceOf(ArgumentChecks.value(x));
    return Double.isNaN(exceedance) || theta.get().isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(ReturnPeriods.rows(exceedance, thetaOrOne()));
  }

  @Override
  public Optional<Interval> quantileInterval(double p, double level) {
    QuantileIntervals intervals = intervals(level);
    double exceedance = 1 - p;
    OptionalDouble estimate = quantile(p);
    QuantileFunction rows = observed();
    return around(
        estimate,
        direction -> {
          if (direction < 0 && isBelowData(1 - intervals.exceedanceLimit(exceedance, direction))) {
            return Double.NEGATIVE_INFINITY;
          }
          double limit = intervals.quantileLimit(exceedance, direction);
          // Where the fitted tail holds, there may still be rows, whose own quantile belongs
          // inside.
          double own =
              rows.isBeyond(exceedance)
                  ? limit
                  : rows.coarseLimit(rows.rank(exceedance), direction);
          return direction * own > direction * limit ? own : limit;
        });
  }

  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    QuantileIntervals intervals = intervals(level);
    return around(
        shortfall(p), direction -> intervals.shortfallLimit(this::shortfallAt, 1 - p, direction));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    QuantileIntervals intervals = intervals(level);
    return around(
        returnLevel(m),
        direction -> {
          ThetaEstimate range = theta.get().orElseThrow();
          double own = exceedanceOf(m);
          double other =
              ReturnPeriods.exceedanceProbability(m, direction < 0 ? range.low() : range.high());
          // θ's error fades where the fitted tail takes over: the largest clusters are counted.
          QuantileFunction quantiles = ofClusters.get();
          double share =
              quantiles.takeover() == 0
                  ? 1
                  : Math.max(0, 1 - quantiles.takeover() / quantiles.rank(own));
          return intervals.quantileLimit(own + share * (other - own), direction);
        });
  }

  /**
   * Where buckets show that many rows exceed x, the limits are the binomial ones of their counts.
   */
  @Override
  public Optional<Interval> probabilityInterval(double x, double level) {
    Optional<BucketEdges> counted =
        observed().edges().filter(edges -> edges.rowsAbove(x, -1) >= QuantileCurve.rank(0));
    if (counted.isEmpty()) {
      return TailModel.super.probabilityInterval(x, level);
    }
    QuantileIntervals intervals = intervals(level);
    BucketEdges edges = counted.get();
    return ProbabilityLimits.around(
        probability(x),
        direction ->
            intervals.exceedanceLimit(
                edges.rowsAbove(x, direction) / edges.upper().rows(), -direction));
  }

  boolean isCapped() {
    return capped;
  }

  /** The exceedance probability of the return level for so many rows. */
  double exceedanceOf(double m) {
    return ReturnPeriods.exceedanceProbability(m, thetaOrOne());
  }

  private double shortfallAt(double exceedance) {
    return empirical
        ? observed().observedShortfall(exceedance)
        : ofRows.get().shortfall(exceedance);
  }

  private QuantileFunction fitRows() {
    return new QuantileFunction(
        values,
        sample.count(),
        capped ? Optional.empty() : choice.ofRows(values, sample.count(), transform),
        capped);
  }

  private QuantileFunction fitClusters() {
    return theta
        .get()
        .filter(known -> !capped)
        .flatMap(
            known ->
                choice.ofClusters(values, sample.count(), transform, known, ofRows.get().tail()))
        .map(tail -> new QuantileFunction(values, sample.count(), Optional.of(tail), false))
        .orElseGet(ofRows::get);
  }

  private QuantileFunction observed() {
    return new QuantileFunction(values, sample.count(), Optional.empty(), false);
  }

  private QuantileFunction estimates(Lazy<QuantileFunction> fitted) {
    return empirical ? observed() : fitted.get();
  }

  private QuantileIntervals intervals(double level) {
    return new QuantileIntervals(
        ofClusters.get(), thetaOrOne(), Bounds.probability("level", level));
  }

  private boolean isBelowData(double p) {
    return observed().isBeyond(p) && !choice.isBoundedBelow(values, sample.count());
  }

  private double thetaOrOne() {
    return theta.get().map(ThetaEstimate::theta).orElse(1.0);
  }

  private Optional<Interval> around(OptionalDouble estimate, IntToDoubleFunction limit) {
    if (estimate.isEmpty()) {
      return Optional.empty();
    }
    double low = Math.min(estimate.getAsDouble(), limit.applyAsDouble(-1));
    double high =
        Math.max(estimate.getAsDouble(), Math.min(limit.applyAsDouble(1), transform.bound()));
    return Double.isNaN(low) || Double.isNaN(high)
        ? Optional.empty()
        : Optional.of(new Interval(low, high));
  }

  /** Rounding must not pass the bound. */
  private OptionalDouble finite(double value) {
    return Double.isFinite(value)
        ? OptionalDouble.of(Math.min(value, transform.bound()))
        : OptionalDouble.empty();
  }
}
