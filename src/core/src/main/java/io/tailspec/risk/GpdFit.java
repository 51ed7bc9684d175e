package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Normal;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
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

  /** {@return why the fit failed, or a caution about it; empty if there is neither} */
  public Optional<String> message() {
    return outcome.message();
  }

  @Override
  public OptionalDouble quantile(double p) {
    double chance = 1 - ArgumentChecks.probability(p);
    return outcome.finite(fit -> exceededWith(fit, chance));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    double chance = 1 - ArgumentChecks.probability(p);
    return outcome.finite(
        fit -> {
          double tailMean = fit.level(meanGrowth(chance));
          return chance > body.rate() ? body.shortfall(chance, tailMean) : tailMean;
        });
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    double chance = ReturnPeriods.chance(ArgumentChecks.rows(m), theta());
    return outcome.finite(fit -> exceededWith(fit, chance));
  }

  @Override
  public OptionalDouble probability(double x) {
    ArgumentChecks.value(x);
    return outcome.finite(
        fit -> x < fit.location() ? body.chanceOf(x) : body.rate() * FastMath.exp(-fit.variate(x)));
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    return probability(x).stream().map(chance -> ReturnPeriods.rows(chance, theta())).findAny();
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
    return interval(ReturnPeriods.chance(ArgumentChecks.rows(m), theta()), level);
  }

  private double theta() {
    return (double) peaks.clusters().size() / peaks.exceedances();
  }

  private double exceededWith(MaximumLikelihoodFit fit, double chance) {
    if (chance < 0 || chance > 1) {
      return chance < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return chance > body.rate() ? body.exceededWith(chance) : fit.level(growth(chance));
  }

  private DoubleUnaryOperator growth(double chance) {
    double variate = Math.max(0, FastMath.log(body.rate() / chance));
    return shape -> ExtremeValueParameters.growth(shape, variate);
  }

  /** That of the mean above the level, or above the threshold if that is higher. */
  private DoubleUnaryOperator meanGrowth(double chance) {
    DoubleUnaryOperator growth = growth(chance);
    return shape ->
        shape < 1 ? (1 + growth.applyAsDouble(shape)) / (1 - shape) : Double.POSITIVE_INFINITY;
  }

  private Optional<Interval> interval(double chance, double level) {
    Bounds.probability("level", level);
    return outcome
        .fit()
        .filter(fit -> Double.isFinite(exceededWith(fit, chance)))
        .map(fit -> interval(fit, chance, level));
  }

  /**
   * With the rate held fixed, the profile interval shrinks to nothing at the threshold. The order
   * statistics' interval is therefore carried on above it, until the other takes it in.
   */
  private Interval interval(MaximumLikelihoodFit fit, double chance, double level) {
    double counted = Math.max(chance, body.rate());
    Interval chances = body.enclosing(counted, level);
    double estimate = exceededWith(fit, chance);
    Interval profile =
        chance < body.rate()
            ? fit.interval(growth(chance), level)
            : new Interval(estimate, estimate);
    return new Interval(
        Math.min(profile.low(), exceededWith(fit, chance / counted * chances.high())),
        Math.max(profile.high(), exceededWith(fit, chance / counted * chances.low())));
  }

  /** Under the threshold the errors of the tail's mean and of the rows add in squares. */
  private Interval meanInterval(MaximumLikelihoodFit fit, double chance, double level) {
    Interval tail = fit.interval(meanGrowth(chance), level);
    if (chance <= body.rate()) {
      return tail;
    }
    double tailMean = fit.level(meanGrowth(chance));
    double mean = body.shortfall(chance, tailMean);
    double share = body.rate() / chance;
    double rows = Normal.criticalValue(level) * body.shortfallError(chance, tailMean);
    return new Interval(
        mean - StrictMath.hypot(rows, share * (tailMean - tail.low())),
        mean + StrictMath.hypot(rows, share * (tail.high() - tailMean)));
  }
}
