package io.tailspec.risk;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.FastMath;

/**
 * The Anderson-Darling test of a fitted family. Each value is first freed of its covariate. One
 * that is rounded or censored is drawn, with a fixed seed, from the fit within the range that it
 * stands for. Those values are fitted again by maximum likelihood, so one null distribution serves
 * all fits.
 */
final class GoodnessOfFit {
  /** The Legendre components of the statistic that are worked out. The rest enter by their mean. */
  private static final int COMPONENTS = 16;

  /** Integrals run over so many logits from minus to plus {@link #REACH}. */
  private static final int NODES = 600;

  private static final double REACH = 24;

  /** Towards −0.5 the information becomes infinite, and the null distribution no longer changes. */
  private static final double LEAST_SHAPE = -0.4;

  private static final double GREATEST_SHAPE = 2;

  private GoodnessOfFit() {}

  /** NaN where the likelihood has no regular maximum. */
  static double pValue(ParametricFit fit) {
    FittedValues data = fit.data;
    Optional<ParametricFit> byLikelihood =
        data.options().byLMoments
            ? ParametricFit.of(FittedValues.plain(data.values(), data.threshold(), data.options()))
                .fit()
            : Optional.of(fit);
    return byLikelihood
        .map(GoodnessOfFit::completed)
        .filter(values -> Arrays.stream(values).allMatch(Double::isFinite))
        .flatMap(
            values ->
                ParametricFit.of(
                        FittedValues.plain(
                            values, data.areMaxima() ? Double.NaN : 0, data.options()))
                    .fit())
        .filter(again -> again.scaleError() > 0)
        .map(
            again ->
                exceedance(
                    statistic(again), again.shape(), data.areMaxima(), data.options().isGumbel))
        .orElse(Double.NaN);
  }

  /**
   * A caution if one of the ten largest values lies further out than the fit gives a chance of 1%.
   * The Anderson-Darling statistic is decided by the many lesser values, but a return level by
   * these few.
   */
  static Optional<String> ofLargest(ParametricFit fit) {
    FittedValues data = fit.data;
    int count = data.values().length;
    double slack = new Rounding(data.exact()).step / 2;
    double[] shares =
        IntStream.range(0, count)
            .mapToDouble(
                i -> survival(fit.variate(data.values()[i] - slack, data.y()[i]), data.areMaxima()))
            .sorted()
            .toArray();
    return IntStream.rangeClosed(1, ParametricFit.MIN_VALUES)
            .anyMatch(rank -> Beta.regularizedBeta(shares[rank - 1], rank, count - rank + 1) < 0.01)
        ? Optional.of(
            data.areMaxima()
                ? "The largest maxima lie further out than this fit allows, so its levels look too low. Compare model=auto."
                : "The largest peaks lie further out than this fit allows, so its levels look too low. Take a more extreme threshold, or model=auto.")
        : Optional.empty();
  }

  /** Exact values at location 0 and scale 1. */
  private static double[] completed(ParametricFit fit) {
    FittedValues data = fit.data;
    boolean maxima = data.areMaxima();
    Rounding rounding = new Rounding(data.exact());
    double shift = maxima ? 0 : rounding.startAbove(data.threshold()) - data.threshold();
    SplittableRandom random = new SplittableRandom(Rounding.SEED);
    double[] values = new double[data.values().length];
    for (int i = 0; i < values.length; i++) {
      double x = data.values()[i];
      boolean isCensored = data.isCensored(i);
      double variate = fit.variate((isCensored ? x : rounding.edge(x, -1)) - shift, data.y()[i]);
      if (isCensored || rounding.step > 0) {
        double most = survival(variate, maxima);
        double least =
            isCensored
                ? 0
                : survival(fit.variate(rounding.edge(x, 1) - shift, data.y()[i]), maxima);
        variate =
            ExtremeValueParameters.exceededWith(
                most - random.nextDouble() * (most - least), maxima);
      }
      values[i] = ExtremeValueParameters.standardized(fit.shape(), variate);
    }
    return values;
  }

  private static double survival(double variate, boolean maxima) {
    return FastMath.exp(ExtremeValueParameters.logSurvival(variate, maxima));
  }

  private static double statistic(ParametricFit fit) {
    double[] sorted = fit.data.exact();
    boolean maxima = fit.data.areMaxima();
    double n = sorted.length;
    double sum = 0;
    for (int i = 0; i < sorted.length; i++) {
      double variate = fit.variate(sorted[i]);
      double logBelow = maxima ? -FastMath.exp(-variate) : FastMath.log(-FastMath.expm1(-variate));
      sum -=
          1
              + ((2.0 * i + 1) * logBelow
                      + (2 * (n - i) - 1) * ExtremeValueParameters.logSurvival(variate, maxima))
                  / n;
    }
    return sum;
  }

  /**
   * In the limit the statistic is Σ Zⱼ² / (j(j + 1)), for the normal Legendre components Zⱼ of the
   * probabilities. Estimation takes from them their projection on the scores. The tail is that of
   * the χ² with the same three cumulants.
   */
  static double exceedance(double statistic, double shape, boolean maxima, boolean isGumbel) {
    int parameters = 1 + (maxima ? 1 : 0) + (isGumbel ? 0 : 1);
    RealMatrix scores = new Array2DRowRealMatrix(NODES, parameters);
    RealMatrix components = new Array2DRowRealMatrix(COMPONENTS, NODES);
    for (int node = 0; node < NODES; node++) {
      double survival = 1 / (1 + FastMath.exp(REACH * (2 * (node + 0.5) / NODES - 1)));
      double rootWeight = Math.sqrt(survival * (1 - survival) * 2 * REACH / NODES);
      double[] own =
          scores(
              Math.max(LEAST_SHAPE, Math.min(shape, GREATEST_SHAPE)),
              ExtremeValueParameters.exceededWith(survival, maxima),
              maxima);
      for (int k = 0; k < parameters; k++) {
        scores.setEntry(node, k, rootWeight * own[k + (maxima ? 0 : 1)]);
      }
      double before = 1;
      double legendre = 1 - 2 * survival;
      for (int j = 1; j <= COMPONENTS; j++) {
        components.setEntry(
            j - 1, node, rootWeight * legendre * Math.sqrt((2.0 * j + 1) / (j * (j + 1))));
        double next = ((2 * j + 1) * (1 - 2 * survival) * legendre - j * before) / (j + 1);
        before = legendre;
        legendre = next;
      }
    }
    RealMatrix cross = components.multiply(scores);
    RealMatrix covariance =
        MatrixUtils.createRealDiagonalMatrix(
                IntStream.rangeClosed(1, COMPONENTS)
                    .mapToDouble(j -> 1.0 / (j * (j + 1)))
                    .toArray())
            .subtract(
                cross
                    .multiply(MatrixUtils.inverse(scores.transpose().multiply(scores)))
                    .multiply(cross.transpose()));
    double mean = covariance.getTrace() + 1.0 / (COMPONENTS + 1);
    double squares = covariance.power(2).getTrace();
    double cubes = covariance.power(3).getTrace();
    double freedom = squares * squares * squares / (cubes * cubes);
    double chiSquared = freedom + (statistic - mean) * squares / cubes;
    return chiSquared > 1e4 ? 0 : Gamma.regularizedGammaQ(freedom / 2, Math.max(0, chiSquared) / 2);
  }

  /** By the location, the scale and the shape. */
  private static double[] scores(double shape, double variate, boolean maxima) {
    double slope = 1 + shape - (maxima ? FastMath.exp(-variate) : 0);
    double shrunk = ExtremeValueParameters.standardized(-shape, variate);
    double curve = Math.abs(shape) < 1e-6 ? variate * variate / 2 : (variate - shrunk) / shape;
    return new double[] {
      slope * FastMath.exp(-shape * variate), slope * shrunk - 1, slope * curve - variate
    };
  }
}
