package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The generalized extreme-value law G of the maxima of blocks of b rows, by maximum likelihood. A
 * row is taken to have the law G^(1/b). If the fit fails, every answer is empty and {@link
 * #message} says why.
 */
public final class GevFit implements TailModel {
  /** Nearer to a shape of 0 than this, the formula of the mean loses its digits. */
  private static final double NEAR_GUMBEL = 1e-5;

  private final int block;
  private final int blocks;
  private final MaximumLikelihoodFit.Outcome outcome;

  /** The maxima of longer blocks say nothing of the rows under the smallest of them. */
  private final double floor;

  private GevFit(double[] values, int block) {
    this.block = block;
    blocks = values.length / block;
    double[] maxima = new double[blocks];
    Arrays.setAll(
        maxima, i -> Arrays.stream(values, i * block, (i + 1) * block).max().orElseThrow());
    floor = block == 1 ? Double.NEGATIVE_INFINITY : Arrays.stream(maxima).min().orElse(0);
    // Constant values, and too few, have reasons of their own.
    outcome =
        block > 1 && blocks > 1 && moves(values, 1) != moves(values, -1)
            ? MaximumLikelihoodFit.Outcome.failure(
                "The values are sorted, so their blocks mean nothing. Order the series by time.")
            : MaximumLikelihoodFit.ofMaxima(maxima);
  }

  /**
   * Fits the maxima of blocks of so many rows, or 1 if the rows are maxima already. An incomplete
   * last block is left out.
   */
  public static GevFit of(Series series, int block) {
    return new GevFit(series.toArray(), Bounds.between("block", block, 1, Series.MAX_VALUES));
  }

  /** The number of maxima. */
  public int blocks() {
    return blocks;
  }

  /** The location μ. */
  public OptionalDouble location() {
    return outcome.finite(MaximumLikelihoodFit::location);
  }

  /** The location's standard error. Empty where the shape is held, or under −0.5. */
  public OptionalDouble locationError() {
    return outcome.finite(MaximumLikelihoodFit::locationError);
  }

  /** The scale σ. */
  public OptionalDouble scale() {
    return outcome.finite(MaximumLikelihoodFit::scale);
  }

  /** The shape ξ: 1/α for a power tail, 0 for an exponential one, negative for a bounded one. */
  public OptionalDouble shape() {
    return outcome.finite(MaximumLikelihoodFit::shape);
  }

  /** The scale's standard error. Empty where the shape is held, or under −0.5. */
  public OptionalDouble scaleError() {
    return outcome.finite(MaximumLikelihoodFit::scaleError);
  }

  /** The shape's standard error, likewise. */
  public OptionalDouble shapeError() {
    return outcome.finite(MaximumLikelihoodFit::shapeError);
  }

  /** The log-likelihood at the estimate. */
  public OptionalDouble logLikelihood() {
    return outcome.finite(MaximumLikelihoodFit::logLikelihood);
  }

  /** Why there is no fit, or a caution about the one there is. */
  public Optional<String> message() {
    return outcome.message();
  }

  @Override
  public OptionalDouble quantile(double p) {
    return level(quantileGrowth(p));
  }

  @Override
  public OptionalDouble shortfall(double p) {
    return quantile(p).isEmpty() ? OptionalDouble.empty() : level(shortfallGrowth(p));
  }

  @Override
  public OptionalDouble returnLevel(double m) {
    return level(growth(ArgumentChecks.rows(m)));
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
    return interval(quantileGrowth(p), level);
  }

  @Override
  public Optional<Interval> shortfallInterval(double p, double level) {
    return interval(shortfallGrowth(p), level).filter(ends -> quantile(p).isPresent());
  }

  @Override
  public Optional<Interval> returnLevelInterval(double m, double level) {
    return interval(growth(ArgumentChecks.rows(m)), level);
  }

  private static boolean moves(double[] values, int direction) {
    return IntStream.range(1, values.length)
        .anyMatch(i -> direction * values[i] > direction * values[i - 1]);
  }

  private OptionalDouble level(DoubleUnaryOperator growth) {
    return outcome.finite(fit -> fit.level(growth)).stream().filter(x -> x >= floor).findAny();
  }

  private Optional<Interval> interval(DoubleUnaryOperator growth, double level) {
    Bounds.probability("level", level);
    return level(growth).isEmpty()
        ? Optional.empty()
        : outcome.fit().map(fit -> fit.interval(growth, level));
  }

  /** The m for which G(x)^(m/b) = 1/e. */
  private OptionalDouble rows(double x) {
    ArgumentChecks.value(x);
    return outcome.fit().stream()
        .filter(fit -> x >= floor)
        .mapToDouble(fit -> block * FastMath.exp(fit.variate(x)))
        .findAny();
  }

  private DoubleUnaryOperator growth(double rows) {
    double variate = FastMath.log(rows / block);
    return shape -> ExtremeValueParameters.growth(shape, variate);
  }

  private DoubleUnaryOperator quantileGrowth(double p) {
    return growth(-1 / FastMath.log(ArgumentChecks.probability(p)));
  }

  private DoubleUnaryOperator shortfallGrowth(double p) {
    ArgumentChecks.probability(p);
    return shape -> {
      if (Math.abs(shape) >= NEAR_GUMBEL) {
        return shape < 1 ? meanGrowth(shape, p) : Double.POSITIVE_INFINITY;
      }
      double share = (1 + shape / NEAR_GUMBEL) / 2;
      return share * meanGrowth(NEAR_GUMBEL, p) + (1 - share) * meanGrowth(-NEAR_GUMBEL, p);
    };
  }

  /** (b^−ξ γ(1 − ξ, −ln p) / (1 − p) − 1) / ξ, with the lower incomplete gamma function. */
  private double meanGrowth(double shape, double p) {
    double gamma = Gamma.gamma(1 - shape) * Gamma.regularizedGammaP(1 - shape, -FastMath.log(p));
    return (FastMath.pow(block, -shape) * gamma / (1 - p) - 1) / shape;
  }
}
