package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The generalized extreme value distribution (GEV), fitted by maximum likelihood to the maxima of
 * blocks of b rows, as in Coles (<a href="https://doi.org/10.1007/978-1-4471-3675-0">2001</a>). Its
 * distribution function is G(x) = exp(−(1 + ξ(x − μ)/σ)<sup>−1/ξ</sup>).
 *
 * <p>A single row is taken to have the distribution G<sup>1/b</sup>. The return level for m rows
 * solves G<sup>m/b</sup> = 1/e, which is near the textbook's G = 1 − b/m when m is much larger than
 * b. With b above 1, nothing is answered below the smallest maximum. The intervals are
 * profile-likelihood confidence intervals.
 *
 * <p>If some maxima are 0 and the others positive, as in years with no flood, G is fitted to the
 * positive ones. A block's maximum is then 0 with the observed share of those, and otherwise
 * follows G. The intervals hold that share fixed.
 *
 * <p>The likelihood is unbounded for ξ below −1 and for large ξ, so the estimate is its first local
 * maximum uphill from ξ = 0, between −1 and 5. If there is none, ξ is held at −0.5 or 2 where the
 * data allow that. If the fit fails, as with under 10 maxima or blocks of sorted rows, every answer
 * is empty and {@link #message} says why. Instances are immutable.
 */
public final class GevFit implements TailModel, ExtremeValueFit {
  /** Nearer to a shape of 0 than this, the formula of the mean loses its digits. */
  private static final double NEAR_GUMBEL = 1e-5;

  /** The effect of dry blocks on a mean is a sum over so many steps in the log probability. */
  private static final int STEPS = 400;

  private static final double STEP = 0.05;

  private final int block;
  private final int blocks;
  private final ParametricFit.Outcome outcome;

  /** The maxima of longer blocks say nothing of the rows under the smallest of them. */
  private final double leastMaximum;

  /** The blocks whose maximum is 0, if the others are positive. */
  private final int dry;

  private final double leastFitted;

  private GevFit(Series series, int block, FitOptions options) {
    this.block = block;
    double[] values = series.toArray();
    double[] y = options.secondNumbers(series);
    blocks = values.length / block;
    double[] maxima = new double[blocks];
    Arrays.setAll(
        maxima, i -> Arrays.stream(values, i * block, (i + 1) * block).max().orElseThrow());
    double least = Arrays.stream(maxima).min().orElse(0);
    boolean hasDry = least == 0 && Arrays.stream(maxima).anyMatch(maximum -> maximum > 0);
    int[] wet = IntStream.range(0, blocks).filter(i -> !hasDry || maxima[i] > 0).toArray();
    double[] fitted = Arrays.stream(wet).mapToDouble(i -> maxima[i]).toArray();
    IntToDoubleFunction ofBlock =
        i ->
            options.y == FitOptions.Y.CENSORED
                ? FittedValues.flagOfMaximum(
                    values, y, IntStream.range(i * block, (i + 1) * block), maxima[i])
                : Arrays.stream(y, i * block, (i + 1) * block).map(own -> own / block).sum();
    dry = blocks - fitted.length;
    leastFitted = Arrays.stream(fitted).min().orElse(0);
    // Constant values, and too few, have reasons of their own.
    outcome =
        block > 1 && blocks > 1 && moves(values, 1) != moves(values, -1)
            ? ParametricFit.Outcome.failure(
                "The values are sorted, so their blocks mean nothing. Order the series by time.")
            : ParametricFit.of(
                new FittedValues(
                    fitted,
                    Arrays.stream(wet).mapToDouble(ofBlock).toArray(),
                    Double.NaN,
                    options.atLastOf(y)));
    if (block == 1) {
      leastMaximum = Double.NEGATIVE_INFINITY;
    } else {
      leastMaximum =
          options.hasCovariate()
              ? qqPlot().stream().mapToDouble(QqPoint::observed).min().orElse(least)
              : least;
    }
  }

  /**
   * Fits the block maxima of a series. An incomplete last block is left out.
   *
   * @param series the rows in time order
   * @param block the rows per block, from 1 to {@link Series#MAX_VALUES}; 1 if the rows are maxima
   *     already
   * @return the fit, which may have failed
   * @throws IllegalArgumentException if the block size is out of range
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static GevFit of(Series series, int block) {
    return of(series, block, FitOptions.DEFAULTS);
  }

  /**
   * Fits block maxima with a covariate, with censoring, with the shape 0 or by L-moments. A block's
   * covariate is the mean of its rows'.
   *
   * @param series the rows in time order, paired if the options use y
   * @param block the rows per block, as for {@link #of(Series, int)}
   * @param options the model and the method
   * @return the fit, which may have failed
   * @throws IllegalArgumentException if the block size is out of range, or y is missing
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static GevFit of(Series series, int block, FitOptions options) {
    return new GevFit(series, Bounds.between("block", block, 1, Series.MAX_VALUES), options);
  }

  /** {@return the number of block maxima} */
  public int blocks() {
    return blocks;
  }

  /** {@return the location μ; empty if the fit failed} */
  public OptionalDouble location() {
    return outcome.finite(ParametricFit::location);
  }

  /** {@return the standard error of μ; empty as for {@link #scaleError}} */
  public OptionalDouble locationError() {
    return outcome.finite(ParametricFit::locationError);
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
    return outcome.finite(ParametricFit::slope);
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
    return outcome.finite(ParametricFit::slopeError);
  }

  @Override
  public OptionalDouble slopePValue() {
    return outcome.finite(ParametricFit::slopePValue);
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
    Optional<String> ofFit = outcome.messageWith(fit -> Stream.of(GoodnessOfFit.ofLargest(fit)));
    if (dry == 0) {
      return ofFit;
    }
    return Optional.of(
        dry
            + " of the "
            + blocks
            + " maxima are 0. The fit is to the others, and the levels allow for that share of zeros."
            + ofFit.map(text -> " " + text).orElse(""));
  }

  @Override
  public OptionalDouble quantile(double p) {
    return level(rowsOf(p));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    return quantile(p).isEmpty()
        ? OptionalDouble.empty()
        : outcome.finite(fit -> wetShare(p) * fit.value(standardizedShortfall(p)));
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    return level(ArgumentChecks.rows(m));
  }

  @Override
  public OptionalDouble probability(double x) {
    return rows(x).stream().map(rows -> -FastMath.expm1(-1 / rows)).findAny();
  }

  @Override
  public OptionalDouble returnPeriod(double x) {
    return rows(x).stream().map(rows -> Math.max(1, rows)).findAny();
  }

  @Override
  public Optional<Interval> quantileInterval(double p, double level) {
    return interval(rowsOf(p), level);
  }

  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    Bounds.probability("level", level);
    return shortfall(p).isEmpty()
        ? Optional.empty()
        : outcome
            .fit()
            .map(fit -> fit.interval(standardizedShortfall(p), level))
            .map(wet -> new Interval(wetShare(p) * wet.low(), wetShare(p) * wet.high()));
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    return interval(ArgumentChecks.rows(m), level);
  }

  private static boolean moves(double[] values, int direction) {
    return IntStream.range(1, values.length)
        .anyMatch(i -> direction * values[i] > direction * values[i - 1]);
  }

  private static double rowsOf(double p) {
    return -1 / FastMath.log(ArgumentChecks.probability(p));
  }

  private OptionalDouble level(double rows) {
    return outcome
        .finite(fit -> Double.isNaN(variate(rows)) ? 0 : floored(fit.value(standardized(rows))))
        .stream()
        .filter(x -> x >= leastMaximum)
        .findAny();
  }

  private Optional<Interval> interval(double rows, double level) {
    Bounds.probability("level", level);
    return outcome
        .fit()
        .filter(fit -> level(rows).isPresent())
        .map(
            fit ->
                Double.isNaN(variate(rows))
                    ? new Interval(0, leastFitted)
                    : fit.interval(standardized(rows), level))
        .map(own -> new Interval(floored(own.low()), floored(own.high())));
  }

  private double floored(double x) {
    return dry > 0 ? Math.max(0, x) : x;
  }

  /** The m for which x is the return level. */
  private OptionalDouble rows(double x) {
    ArgumentChecks.value(x);
    return outcome.fit().stream()
        .filter(fit -> x >= leastMaximum)
        .mapToDouble(
            fit -> {
              if (dry == 0) {
                return block * FastMath.exp(fit.variate(x));
              }
              double exceedance =
                  x < 0 ? 1 : -wet() * FastMath.expm1(-FastMath.exp(-fit.variate(x)));
              return block / Math.abs(FastMath.log1p(-exceedance));
            })
        .findAny();
  }

  private double wet() {
    return 1 - (double) dry / blocks;
  }

  /** The reduced variate of the return level for so many rows; NaN where that is a dry block's. */
  private double variate(double rows) {
    if (dry == 0) {
      return FastMath.log(rows / block);
    }
    double exceedance = -FastMath.expm1(-block / rows) / wet();
    return exceedance < 1 ? -FastMath.log(-FastMath.log1p(-exceedance)) : Double.NaN;
  }

  private DoubleUnaryOperator standardized(double rows) {
    double variate = variate(rows);
    return shape -> ExtremeValueParameters.standardized(shape, variate);
  }

  /** The share of the quantiles above p that are not those of dry blocks. */
  private double wetShare(double p) {
    return dry == 0 ? 1 : Math.min(1, (1 - FastMath.pow(1 - wet(), 1.0 / block)) / (1 - p));
  }

  /** The standardized mean of those quantiles. */
  private DoubleUnaryOperator standardizedShortfall(double p) {
    double from = dry == 0 ? p : 1 - wetShare(p) * (1 - p);
    return shape -> {
      if (Math.abs(shape) >= NEAR_GUMBEL) {
        return shape < 1 ? standardizedMean(shape, from) : Double.POSITIVE_INFINITY;
      }
      double share = (1 + shape / NEAR_GUMBEL) / 2;
      return share * standardizedMean(NEAR_GUMBEL, from)
          + (1 - share) * standardizedMean(-NEAR_GUMBEL, from);
    };
  }

  /**
   * (b^−ξ γ(1 − ξ, −ln p) / (1 − p) − 1) / ξ, with the lower incomplete gamma function. Far out,
   * dry blocks only lengthen b. What else they change is summed.
   */
  private double standardizedMean(double shape, double p) {
    double gamma = Gamma.gamma(1 - shape) * Gamma.regularizedGammaP(1 - shape, -FastMath.log(p));
    double mean = (FastMath.pow(block / wet(), -shape) * gamma / (1 - p) - 1) / shape;
    for (int step = 0; dry > 0 && step < STEPS; step++) {
      double share = FastMath.exp(-STEP * (step + 0.5));
      double rows = -1 / FastMath.log1p(-(1 - p) * share);
      mean +=
          STEP
              * share
              * (ExtremeValueParameters.standardized(shape, variate(rows))
                  - ExtremeValueParameters.standardized(shape, FastMath.log(rows * wet() / block)));
    }
    return mean;
  }
}
