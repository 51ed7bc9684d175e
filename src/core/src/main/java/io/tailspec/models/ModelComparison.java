package io.tailspec.models;

import io.tailspec.models.ModelRow.Parameter;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * Fits a power law to the tail of a series, and tests it against each alternative {@link Model} on
 * the same values, following Clauset, Shalizi and Newman (<a
 * href="https://doi.org/10.1137/070710111">2009</a>).
 *
 * <p>The tail starts at the x_min that minimises the power law's Kolmogorov-Smirnov distance, and
 * every distribution is fitted by maximum likelihood. The truncated power law, which nests the
 * power law, is tested by χ² with one degree of freedom. The others take the two-sided test of
 * Vuong (<a href="https://doi.org/10.2307/1912557">1989</a>). The tests assume independent rows.
 *
 * <p>It departs from the paper in three ways:
 *
 * <ul>
 *   <li>α is the exponent of the survival function, which is 1 less than the paper's.
 *   <li>The lognormal and the stretched exponential include their power-law limit, so they never
 *       fit worse than the power law.
 *   <li>There is no bootstrap test of the goodness of fit, and no interval.
 * </ul>
 */
public final class ModelComparison {
  /**
   * A fitted distribution with its survival function, for a plot.
   *
   * @param row the fit and its test
   * @param atLeast for x from x_min up, the fitted share of the tail that is at least x; NaN if the
   *     row has no parameters
   */
  public record Curve(ModelRow row, DoubleUnaryOperator atLeast) {}

  /** With fewer distinct values, an alternative with two parameters has no best fit. */
  private static final int MIN_DISTINCT = 3;

  private static final double SIGNIFICANCE_LEVEL = 0.05;

  /** An alternative whose mean log density is rounded by more than this cannot be located. */
  private static final double MAX_ROUNDING = 1e-8;

  private final TailSample tail;
  private final TailSample condensed;
  private final PowerLaw power;
  private final double powerLikelihood;

  private ModelComparison(TailSample tail) {
    this.tail = tail;
    condensed = tail.condensed();
    double meanLog = tail.mean(t -> t);
    power = PowerLaw.fit(meanLog, tail.xMin, tail.discrete);
    powerLikelihood = tail.rows * (power.logDensity(meanLog) - meanLog - FastMath.log(tail.xMin));
  }

  /**
   * Fits and tests every model. A fit needs 32 positive values in the tail, 3 of them distinct;
   * without them, or if the values are to be counts and are not whole, the rows have only a
   * message.
   *
   * @param series the rows in any order, of which only the positive ones count
   * @param xMin where the tail starts, rounded up for counts; empty to search for it
   * @param discrete whether the values are counts; if empty, they are when all are whole and two
   *     consecutive numbers each occur more than once
   * @return one row for each {@link Model}, in that order
   * @throws IllegalArgumentException if {@code xMin} is present and not positive and finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static List<ModelRow> of(Series series, OptionalDouble xMin, Optional<Boolean> discrete) {
    return curves(series, xMin, discrete).stream().map(Curve::row).toList();
  }

  /**
   * Fits and tests every model as {@link #of} does, and adds each one's survival function.
   *
   * @param series the rows in any order, of which only the positive ones count
   * @param xMin where the tail starts; empty to search for it
   * @param discrete whether the values are counts; empty to decide from the values
   * @return one curve for each {@link Model}, in that order
   * @throws IllegalArgumentException if {@code xMin} is present and not positive and finite
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static List<Curve> curves(Series series, OptionalDouble xMin, Optional<Boolean> discrete) {
    if (xMin.stream().anyMatch(x -> !(x > 0) || Double.isInfinite(x))) {
      throw new IllegalArgumentException(
          "x_min must be positive and finite, but is " + xMin.getAsDouble());
    }
    ValueCounts valueCounts = new ValueCounts(series);
    boolean counts = discrete.orElseGet(valueCounts::looksLikeCounts);
    int first = valueCounts.indexFrom(xMin.orElse(0));
    int end = first;
    while (valueCounts.size() - end >= MIN_DISTINCT
        && valueCounts.rowsFrom(end) >= Spectrum.MIN_ROWS) {
      end++;
    }
    if (end == first || (counts && !valueCounts.isWhole())) {
      String reason =
          end == first
              ? tooFew(valueCounts, first, xMin.isPresent())
              : "Some values are not whole numbers, so they are not counts. Round them, or leave out discrete=true.";
      return Arrays.stream(Model.values())
          .map(
              model ->
                  new Curve(
                      ModelRow.unfitted(model, xMin, valueCounts.rowsFrom(first), reason),
                      x -> Double.NaN))
          .toList();
    }
    double start =
        xMin.isPresent() ? xMin.getAsDouble() : XMinSearch.among(end, valueCounts, counts);
    ModelComparison comparison =
        new ModelComparison(TailSample.of(valueCounts, counts ? Math.ceil(start) : start, counts));
    return Arrays.stream(Model.values()).map(comparison::curve).toList();
  }

  private static String tooFew(ValueCounts valueCounts, int first, boolean fixed) {
    return "A fit needs "
        + Spectrum.MIN_ROWS
        + (fixed ? " values from x_min up, " : " positive values, ")
        + MIN_DISTINCT
        + " of them distinct, and this group has "
        + valueCounts.rowsFrom(first)
        + ", with "
        + (valueCounts.size() - first)
        + (fixed
            ? " distinct. Lower x_min."
            : " distinct. Use more rows, or ABS or a minus sign for the other tail.");
  }

  private Curve curve(Model model) {
    return switch (model) {
      case POWER -> new Curve(powerRow(), power::atLeast);
      case TRUNCATED_POWER ->
          curve(model, AlternativeFit.fit(AlternativeFamily.TRUNCATED_POWER, condensed));
      case LOGNORMAL -> curve(model, AlternativeFit.fit(AlternativeFamily.LOGNORMAL, condensed));
      case STRETCHED_EXPONENTIAL ->
          curve(model, AlternativeFit.fit(AlternativeFamily.STRETCHED_EXPONENTIAL, condensed));
      case EXPONENTIAL ->
          curve(
              model,
              AlternativeFit.withCurvature(AlternativeFamily.STRETCHED_EXPONENTIAL, 1, condensed));
    };
  }

  private Curve curve(Model model, AlternativeFit alternative) {
    ModelRow row = test(model, alternative);
    return new Curve(
        row, row.parameters().isEmpty() ? x -> Double.NaN : x -> alternative.atLeast(x, tail));
  }

  private ModelRow powerRow() {
    return new ModelRow(
        Model.POWER,
        OptionalDouble.of(tail.xMin),
        tail.rows,
        List.of(new Parameter("alpha", power.alpha)),
        OptionalDouble.of(powerLikelihood),
        OptionalDouble.empty(),
        OptionalDouble.empty(),
        (tail.discrete ? "The discrete power law, for counts." : "The continuous power law.")
            + " It has no test of its own: each other row compares an alternative with it.");
  }

  private ModelRow test(Model model, AlternativeFit alternative) {
    DoubleUnaryOperator logDensity = alternative.logDensity(tail);
    DoubleUnaryOperator difference = t -> power.logDensity(t) - logDensity.applyAsDouble(t);
    double mean = tail.mean(difference);
    boolean containsPowerLaw = model != Model.EXPONENTIAL;
    // A family that contains the power law fits worse only if the search failed.
    if (!Double.isFinite(mean + alternative.meanLogLikelihood())
        || alternative.rounding() > MAX_ROUNDING
        || (containsPowerLaw && mean > MAX_ROUNDING)) {
      return outOfRange(model);
    }
    if ((containsPowerLaw ? -mean : Math.abs(mean)) < 10 * LikelihoodMaximum.NOISE) {
      return tested(
          model,
          List.of(),
          0,
          0,
          1,
          "This distribution fits best where it becomes the power law, so it has no parameters of its own and adds nothing.");
    }
    List<Parameter> parameters =
        containsPowerLaw
            ? alternative
                .family()
                .parameters(alternative.rate(), alternative.curvature(), tail.xMin)
            : List.of(new Parameter("lambda", alternative.rate() / tail.xMin));
    double logLikelihoodRatio = tail.rows * mean;
    boolean nested = model == Model.TRUNCATED_POWER;
    double ratio =
        nested
            ? logLikelihoodRatio
            : Math.sqrt(tail.rows) * mean / tail.deviation(difference, mean);
    if (!Double.isFinite(ratio + parameters.stream().mapToDouble(Parameter::value).sum())) {
      return outOfRange(model);
    }
    // χ² with one degree of freedom for twice the ratio, or both tails of the normal.
    double p = Erf.erfc(nested ? Math.sqrt(Math.abs(ratio)) : Math.abs(ratio) / Math.sqrt(2));
    return tested(model, parameters, logLikelihoodRatio, ratio, p, verdict(ratio, p));
  }

  private ModelRow tested(
      Model model,
      List<Parameter> parameters,
      double logLikelihoodRatio,
      double ratio,
      double p,
      String message) {
    return new ModelRow(
        model,
        OptionalDouble.of(tail.xMin),
        tail.rows,
        parameters,
        OptionalDouble.of(powerLikelihood - logLikelihoodRatio),
        OptionalDouble.of(ratio),
        OptionalDouble.of(p),
        message);
  }

  private ModelRow outOfRange(Model model) {
    return ModelRow.unfitted(
        model,
        OptionalDouble.of(tail.xMin),
        tail.rows,
        "This distribution's fit is beyond double precision: the values are extremely large or small, or lie close together far above x_min.");
  }

  private static String verdict(double ratio, double p) {
    if (p >= SIGNIFICANCE_LEVEL) {
      return "These values cannot tell this distribution from the power law, at the 5% significance level.";
    }
    return ratio > 0
        ? "The power law fits better than this distribution, at the 5% significance level."
        : "This distribution fits better than the power law, at the 5% significance level.";
  }
}
