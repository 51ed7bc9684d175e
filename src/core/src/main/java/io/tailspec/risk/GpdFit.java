package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;

/**
 * The generalized Pareto distribution (GPD), fitted by maximum likelihood to the peaks over a
 * threshold u, as in Coles (<a href="https://doi.org/10.1007/978-1-4471-3675-0">2001</a>). A peak
 * exceeds u + y with probability (1 + ξy/σ)<sup>−1/ξ</sup>. Return levels take the extremal index
 * as clusters / exceedances. Under the threshold, quantiles are the empirical ones.
 *
 * <p>The intervals are profile-likelihood confidence intervals, with the exceedance rate held
 * fixed. Under the threshold, and just above it, where such an interval would shrink to nothing, a
 * quantile's interval is the distribution-free one between two order statistics. A shortfall's
 * interval under the threshold adds the errors of the fit and of the rows in quadrature.
 *
 * <p>The likelihood is unbounded for ξ below −1, so the estimate is its first local maximum uphill
 * from ξ = 0, between −1 and 5. If there is none, ξ is held at −0.5 or 2 where the data allow that.
 * If the fit fails, as with under 10 peaks, every answer is empty and {@link #message} says why.
 * Instances are immutable.
 */
public final class GpdFit implements TailModel {
  private final Peaks peaks;
  private final EmpiricalBody body;
  private final MaximumLikelihoodFit.Outcome outcome;

  private GpdFit(Peaks peaks) {
    this.peaks = peaks;
    body = peaks.body();
    outcome =
        MaximumLikelihoodFit.ofPeaks(
            peaks.clusters().stream().mapToDouble(Peaks.Cluster::peak).toArray(),
            peaks.threshold().orElse(0));
  }

  /**
   * Fits the largest value of each cluster.
   *
   * @param peaks the declustered exceedances
   * @return the fit, which may have failed
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static GpdFit of(Peaks peaks) {
    return new GpdFit(peaks);
  }

  /** {@return the peaks that were fitted} */
  public Peaks peaks() {
    return peaks;
  }

  /** {@return the scale σ; empty if the fit failed} */
  public OptionalDouble scale() {
    return outcome.finite(MaximumLikelihoodFit::scale);
  }

  /**
   * {@return the shape ξ, which is 1/α for a power-law tail, 0 for an exponential one and negative
   * for a bounded one; empty if the fit failed}
   */
  public OptionalDouble shape() {
    return outcome.finite(MaximumLikelihoodFit::shape);
  }

  /** {@return the standard error of σ; empty as for {@link #shapeError}} */
  public OptionalDouble scaleError() {
    return outcome.finite(MaximumLikelihoodFit::scaleError);
  }

  /**
   * {@return the standard error of ξ, from the observed information; empty if the fit failed, or ξ
   * is held or at most −0.5}
   */
  public OptionalDouble shapeError() {
    return outcome.finite(MaximumLikelihoodFit::shapeError);
  }

  /** {@return the log-likelihood of the peaks at the estimate; empty if the fit failed} */
  public OptionalDouble logLikelihood() {
    return outcome.finite(MaximumLikelihoodFit::logLikelihood);
  }

  /**
   * {@return why the fit failed, or cautions about it, such as that the threshold looks too low or
   * the peaks still cluster; empty if there are none}
   */
  public Optional<String> message() {
    return Stream.of(
            outcome.message(),
            outcome.fit().flatMap(fit -> PeakChecks.ofThreshold(peaks, fit)),
            outcome.fit().flatMap(fit -> PeakChecks.ofClusters(peaks)))
        .flatMap(Optional::stream)
        .reduce((first, second) -> first + " " + second);
  }

  @Override
  public OptionalDouble quantile(double p) {
    double exceedance = 1 - ArgumentChecks.probability(p);
    return outcome.finite(fit -> exceededWith(fit, exceedance));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    double exceedance = 1 - ArgumentChecks.probability(p);
    return outcome.finite(
        fit -> {
          double tailMean = fit.value(standardizedMean(exceedance));
          return exceedance > body.rate() ? body.shortfall(exceedance, tailMean) : tailMean;
        });
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    double exceedance = ReturnPeriods.exceedanceProbability(ArgumentChecks.rows(m), theta());
    return outcome.finite(fit -> exceededWith(fit, exceedance));
  }

  @Override
  public OptionalDouble probability(double x) {
    ArgumentChecks.value(x);
    return outcome.finite(
        fit ->
            x < fit.location()
                ? body.exceedanceOf(x)
                : body.rate() * FastMath.exp(-fit.variate(x)));
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    return probability(x).stream()
        .map(exceedance -> ReturnPeriods.rows(exceedance, theta()))
        .findAny();
  }

  @Override
  public Optional<Interval> quantileInterval(double p, double level) {
    return interval(1 - ArgumentChecks.probability(p), level);
  }

  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    Bounds.probability("level", level);
    return shortfall(p).isEmpty()
        ? Optional.empty()
        : outcome.fit().map(fit -> meanInterval(fit, 1 - p, level));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    return interval(ReturnPeriods.exceedanceProbability(ArgumentChecks.rows(m), theta()), level);
  }

  private double theta() {
    return (double) peaks.clusters().size() / peaks.exceedances();
  }

  private double exceededWith(MaximumLikelihoodFit fit, double exceedance) {
    if (exceedance < 0 || exceedance > 1) {
      return exceedance < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return exceedance > body.rate()
        ? body.exceededWith(exceedance)
        : fit.value(standardized(exceedance));
  }

  private DoubleUnaryOperator standardized(double exceedance) {
    double variate = Math.max(0, FastMath.log(body.rate() / exceedance));
    return shape -> ExtremeValueParameters.standardized(shape, variate);
  }

  /** The standardized mean above a quantile, or above the threshold if that is higher. */
  private DoubleUnaryOperator standardizedMean(double exceedance) {
    DoubleUnaryOperator standardized = standardized(exceedance);
    return shape ->
        shape < 1
            ? (1 + standardized.applyAsDouble(shape)) / (1 - shape)
            : Double.POSITIVE_INFINITY;
  }

  private Optional<Interval> interval(double exceedance, double level) {
    Bounds.probability("level", level);
    return outcome
        .fit()
        .filter(fit -> Double.isFinite(exceededWith(fit, exceedance)))
        .map(fit -> interval(fit, exceedance, level));
  }

  /**
   * With the rate held fixed, the profile interval shrinks to nothing at the threshold. The order
   * statistics' interval is therefore carried on above it, until the other takes it in.
   */
  private Interval interval(MaximumLikelihoodFit fit, double exceedance, double level) {
    double counted = Math.max(exceedance, body.rate());
    Interval exceedanceLimits = body.enclosing(counted, level);
    double estimate = exceededWith(fit, exceedance);
    Interval profile =
        exceedance < body.rate()
            ? fit.interval(standardized(exceedance), level)
            : new Interval(estimate, estimate);
    return new Interval(
        Math.min(profile.low(), exceededWith(fit, exceedance / counted * exceedanceLimits.high())),
        Math.max(profile.high(), exceededWith(fit, exceedance / counted * exceedanceLimits.low())));
  }

  /** Under the threshold the errors of the tail's mean and of the rows add in quadrature. */
  private Interval meanInterval(MaximumLikelihoodFit fit, double exceedance, double level) {
    Interval tail = fit.interval(standardizedMean(exceedance), level);
    if (exceedance <= body.rate()) {
      return tail;
    }
    double tailMean = fit.value(standardizedMean(exceedance));
    double mean = body.shortfall(exceedance, tailMean);
    double share = body.rate() / exceedance;
    double rows = Normal.criticalValue(level) * body.shortfallError(exceedance, tailMean);
    return new Interval(
        mean - StrictMath.hypot(rows, share * (tailMean - tail.low())),
        mean + StrictMath.hypot(rows, share * (tail.high() - tailMean)));
  }
}
