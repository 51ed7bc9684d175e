package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Series;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.util.FastMath;
import org.jspecify.annotations.Nullable;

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
public final class GpdFit implements TailModel, ExtremeValueFit {
  private final Peaks peaks;
  private final FitOptions options;
  private final Lazy<EmpiricalBody> body;
  private final ParametricFit.Outcome outcome;

  /** With y=location: the threshold's line. The peaks are then those at the fit's own y. */
  private final @Nullable ThresholdLine line;

  private final Lazy<Double> lineError;

  private GpdFit(Peaks peaks, FitOptions options, @Nullable ThresholdLine line) {
    this.peaks = peaks;
    this.options = options;
    this.line = line;
    lineError = new Lazy<>(() -> line == null ? 0 : line.slopeError(peaks));
    body = new Lazy<>(() -> peaks.body(options));
    if (options.y == FitOptions.Y.LOCATION && line == null) {
      outcome =
          ParametricFit.Outcome.failure(
              "A threshold that follows y needs a y that varies, and 10 rows on either side. Move the threshold, or leave y out.");
    } else {
      outcome = ParametricFit.of(peaks.toFit(line == null ? options : options.plain()));
    }
  }

  /**
   * Fits the largest value of each cluster.
   *
   * @param peaks the declustered exceedances
   * @return the fit, which may have failed
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static GpdFit of(Peaks peaks) {
    return new GpdFit(peaks, FitOptions.DEFAULTS, null);
  }

  /**
   * Fits peaks with a covariate, with censoring, with the shape 0 or by L-moments.
   *
   * <p>A covariate of the scale leaves the exceedance rate constant. One of the location moves the
   * threshold, on the line that quantile regression gives; the peaks are then found again, among
   * the values as they would be at the mean covariate. Intervals add the error of that slope in
   * quadrature, and nothing is answered under the threshold. With censoring, the exceedance rate
   * and the quantiles under the threshold are Kaplan and Meier's.
   *
   * @param series the rows in time order, paired if the options use y
   * @param peaks finds the peaks of a series
   * @param options the model and the method
   * @return the fit, which may have failed
   * @throws IllegalArgumentException if y is missing
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static GpdFit of(Series series, Function<Series, Peaks> peaks, FitOptions options) {
    double[] y = options.secondNumbers(series);
    FitOptions placed = options.atLastOf(y);
    Peaks level = peaks.apply(series);
    if (options.y != FitOptions.Y.LOCATION || !ThresholdLine.exists(y, level)) {
      return new GpdFit(level, placed, null);
    }
    ThresholdLine line = new ThresholdLine(series.toArray(), y, level);
    Peaks atMean = peaks.apply(Series.of(line.detrended()));
    return new GpdFit(atMean.raisedBy(line.slope() * line.fromMean(placed.at)), placed, line);
  }

  /** {@return the peaks that were fitted} */
  public Peaks peaks() {
    return peaks;
  }

  @Override
  public OptionalDouble scale() {
    return outcome.finite(ParametricFit::scale);
  }

  @Override
  public OptionalDouble shape() {
    return outcome.finite(ParametricFit::shape);
  }

  @Override
  public OptionalDouble slope() {
    return outcome.finite(fit -> line == null ? fit.slope() : line.slope());
  }

  @Override
  public OptionalDouble scaleError() {
    return outcome.finite(ParametricFit::scaleError);
  }

  @Override
  public OptionalDouble shapeError() {
    return outcome.finite(ParametricFit::shapeError);
  }

  @Override
  public OptionalDouble slopeError() {
    return outcome.finite(fit -> line == null ? fit.slopeError() : lineError.get());
  }

  @Override
  public OptionalDouble slopePValue() {
    return outcome.finite(fit -> line == null ? fit.slopePValue() : line.pValue(peaks));
  }

  @Override
  public OptionalDouble fitPValue() {
    return outcome.finite(ParametricFit::fitPValue);
  }

  @Override
  public OptionalDouble logLikelihood() {
    return outcome.finite(ParametricFit::logLikelihood);
  }

  @Override
  public List<QqPoint> qqPlot() {
    return outcome.fit().map(ParametricFit::qqPlot).orElse(List.of());
  }

  @Override
  public Optional<String> message() {
    return outcome.messageWith(
        fit ->
            Stream.of(
                PeakChecks.ofThreshold(fit).or(() -> GoodnessOfFit.ofLargest(fit)),
                PeakChecks.ofRate(peaks, options),
                PeakChecks.ofClusters(peaks)));
  }

  @Override
  public OptionalDouble quantile(double p) {
    double exceedance = 1 - ArgumentChecks.probability(p);
    return level(exceedance);
  }

  @Override
  public OptionalDouble shortfall(double p) {
    double exceedance = 1 - ArgumentChecks.probability(p);
    return outcome.finite(
        fit -> {
          double tailMean = fit.value(standardizedMean(exceedance));
          return exceedance > body.get().rate()
              ? ofBody(body.get().shortfall(exceedance, tailMean))
              : tailMean;
        });
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    double exceedance = ReturnPeriods.exceedanceProbability(ArgumentChecks.rows(m), theta());
    return level(exceedance);
  }

  @Override
  public OptionalDouble probability(double x) {
    ArgumentChecks.value(x);
    return outcome.finite(
        fit ->
            x < fit.location()
                ? ofBody(body.get().exceedanceOf(x))
                : body.get().rate() * FastMath.exp(-fit.variate(x)));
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
        : outcome
            .fit()
            .map(
                fit ->
                    withErrorOfLine(
                        meanInterval(fit, 1 - p, level), shortfall(p).orElseThrow(), level));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    return interval(ReturnPeriods.exceedanceProbability(ArgumentChecks.rows(m), theta()), level);
  }

  private OptionalDouble level(double exceedance) {
    return outcome.finite(
        fit ->
            exceedance > body.get().rate()
                ? ofBody(exceededWith(fit, exceedance))
                : exceededWith(fit, exceedance));
  }

  /** A threshold's line says nothing of the rows under it. */
  private double ofBody(double answer) {
    return line == null ? answer : Double.NaN;
  }

  Optional<Interval> shapeInterval(double level) {
    return outcome.fit().map(fit -> fit.shapeInterval(level));
  }

  private double theta() {
    return (double) peaks.clusters().size() / peaks.exceedances();
  }

  private double exceededWith(ParametricFit fit, double exceedance) {
    if (exceedance < 0 || exceedance > 1) {
      return exceedance < 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return exceedance > body.get().rate()
        ? body.get().exceededWith(exceedance)
        : fit.value(standardized(exceedance));
  }

  private DoubleUnaryOperator standardized(double exceedance) {
    double variate = Math.max(0, FastMath.log(body.get().rate() / exceedance));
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
        .filter(fit -> level(exceedance).isPresent())
        .map(
            fit ->
                withErrorOfLine(
                    interval(fit, exceedance, level), exceededWith(fit, exceedance), level));
  }

  private Interval withErrorOfLine(Interval own, double estimate, double level) {
    if (line == null || line.fromMean(options.at) == 0) {
      return own;
    }
    double margin = Normal.criticalValue(level) * lineError.get() * line.fromMean(options.at);
    return new Interval(
        estimate - StrictMath.hypot(estimate - own.low(), margin),
        estimate + StrictMath.hypot(own.high() - estimate, margin));
  }

  /**
   * With the rate held fixed, the profile interval shrinks to nothing at the threshold. The order
   * statistics' interval is therefore carried on above it, until the other takes it in.
   */
  private Interval interval(ParametricFit fit, double exceedance, double level) {
    double counted = Math.max(exceedance, body.get().rate());
    Interval exceedanceLimits = body.get().enclosing(counted, level);
    double estimate = exceededWith(fit, exceedance);
    Interval profile =
        exceedance < body.get().rate()
            ? fit.interval(standardized(exceedance), level)
            : new Interval(estimate, estimate);
    return new Interval(
        Math.min(profile.low(), exceededWith(fit, exceedance / counted * exceedanceLimits.high())),
        Math.max(profile.high(), exceededWith(fit, exceedance / counted * exceedanceLimits.low())));
  }

  /** Under the threshold the errors of the tail's mean and of the rows add in quadrature. */
  private Interval meanInterval(ParametricFit fit, double exceedance, double level) {
    Interval tail = fit.interval(standardizedMean(exceedance), level);
    if (exceedance <= body.get().rate()) {
      return tail;
    }
    double tailMean = fit.value(standardizedMean(exceedance));
    double mean = body.get().shortfall(exceedance, tailMean);
    double share = body.get().rate() / exceedance;
    double rows = Normal.criticalValue(level) * body.get().shortfallError(exceedance, tailMean);
    return new Interval(
        mean - StrictMath.hypot(rows, share * (tailMean - tail.low())),
        mean + StrictMath.hypot(rows, share * (tail.high() - tailMean)));
  }
}
