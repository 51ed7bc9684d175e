package io.tailspec.risk;

import static io.tailspec.risk.OrderStatisticGrid.logRank;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The posterior over generalized Pareto tails, exact power laws among them, and over their
 * thresholds.
 *
 * <p>If the excesses y are generalized Pareto with ξ/σ = τ, then ln(1 + τy)/τ is exponential with
 * mean σ. Its spacings between the grid's ranks are independent and nearly gamma distributed, so σ
 * can be integrated out, and τ alone needs a grid. A power law has τ = 1 / threshold.
 */
final class TailPosterior {
  /** Tails with less posterior probability are left out. */
  private static final double NEGLIGIBLE = 1e-5;

  /** The grid of τ is even in ln(2 + ξ), over these shapes. */
  private static final double LEAST_SHAPE = -1.4;

  private static final double GREATEST_SHAPE = 4;

  /** The distance in expected log rank from each point of the grid to the one above it. */
  private static final double[] SPANS =
      IntStream.rangeClosed(0, OrderStatisticGrid.LAST_THRESHOLD)
          .mapToDouble(point -> logRank(point) - logRank(Math.max(0, point - 1)))
          .toArray();

  /**
   * One tail, with σ and τ in units of the largest excess.
   *
   * @param point the threshold's place in the grid
   * @param logWeight less a constant
   */
  private record Tail(int point, double tau, double sigma, double logWeight) {
    Tail plus(double logFactor) {
      return new Tail(point, tau, sigma, logWeight + logFactor);
    }
  }

  private final double[] values;
  private final TailPrior prior;
  private final List<Tail> tails = new ArrayList<>();

  TailPosterior(OrderStatisticGrid grid, TailPrior prior) {
    values = grid.values();
    this.prior = prior;
    List<Tail> all = new ArrayList<>();
    for (int point = OrderStatisticGrid.FIRST_THRESHOLD; point < values.length; point++) {
      List<Tail> own = tailsAbove(point);
      double evidence = logTotal(own);
      double shift = prior.tempering() * (evidence + prior.reward() * point) - evidence;
      own.forEach(tail -> all.add(tail.plus(shift)));
    }
    double total = logTotal(all);
    for (Tail tail : all) {
      if (FastMath.exp(tail.logWeight - total) > NEGLIGIBLE) {
        tails.add(tail.plus(-total));
      }
    }
  }

  /**
   * The posterior mean of the threshold's place in the grid, given that it is at least this one.
   */
  double meanThreshold(int least) {
    double total = 0;
    double sum = 0;
    for (Tail tail : tails) {
      double weight = tail.point < least ? 0 : FastMath.exp(tail.logWeight);
      total += weight;
      sum += weight * tail.point;
    }
    return total > 0 ? sum / total : Math.min(least, values.length - 1);
  }

  /**
   * Fills in the posterior mean and standard deviation of ln(quantile − origin) at the knots of a
   * {@link QuantileCurve}. The origin is a point of the grid.
   */
  void summarise(double origin, double[] means, double[] deviations) {
    double total = 0;
    for (Tail tail : tails) {
      double weight = FastMath.exp(tail.logWeight);
      total += weight;
      double unit = values[0] - values[tail.point];
      double logUnit = FastMath.log(unit);
      double base = (values[tail.point] - origin) / unit;
      int rank = 1 << tail.point;
      double atRankOne = logRank(tail.point);
      for (int knot = 0; knot < means.length; knot++) {
        double variate = atRankOne - QuantileCurve.logRank(knot);
        // The quantile and its slope are divided by exp(ξ·variate) where that is above 1.
        double growth = tail.tau * tail.sigma * variate;
        double decay = FastMath.exp(-Math.min(Math.abs(growth), 200));
        double slope = tail.sigma * (growth > 0 ? 1 : decay);
        // A tail that fits badly may not have passed the origin at the first knots.
        double height =
            Math.max(
                base * (growth > 0 ? decay : 1)
                    + Math.signum(variate) * (1 - decay) / Math.abs(tail.tau),
                0.3 * slope);
        double log = logUnit + Math.max(growth, 0) + FastMath.log(height);
        // The errors of σ, and of the threshold's own exceedance probability.
        double variance =
            (slope / height) * (slope / height) * (variate * variate / (rank - 1) + 1.0 / rank);
        double gap = log - means[knot];
        means[knot] += gap * (weight / total);
        deviations[knot] += weight * (variance + gap * gap * (1 - weight / total));
      }
    }
    for (int knot = 0; knot < means.length; knot++) {
      deviations[knot] = Math.sqrt(deviations[knot] / total);
    }
  }

  /** The grid is finer where more rows make the posterior narrower. */
  private List<Tail> tailsAbove(int point) {
    List<Tail> own = new ArrayList<>();
    double unit = values[0] - values[point];
    double saturated =
        IntStream.rangeClosed(1, point)
            .mapToDouble(
                below -> FastMath.log((values[below - 1] - values[below]) / unit / SPANS[below]))
            .sum();
    double span = logRank(point) - logRank(0);
    int nodes = 16 + (int) (2 * Math.sqrt(1 << point));
    double step = FastMath.log((2 + GREATEST_SHAPE) / (2 + LEAST_SHAPE)) / (nodes - 1);
    for (int node = 0; node < nodes; node++) {
      double shifted = (2 + LEAST_SHAPE) * FastMath.exp(node * step);
      double tau = FastMath.expm1((shifted - 2) * span);
      if (isPlausible(point, tau)) {
        Tail fit = fit(point, tau);
        // The prior is flat in ln σ. This is the width in ξ that the node stands for.
        double width = fit.sigma * (1 + tau) * span * shifted * step;
        own.add(fit.plus(saturated + FastMath.log(width) + prior.ofShape(tau * fit.sigma)));
      }
    }
    double tau = unit / values[point];
    if (tau > 1e-3 && tau < 1e100 && isPlausible(point, tau)) {
      Tail fit = fit(point, tau);
      own.add(fit.plus(saturated + prior.ofPowerLaw(tau * fit.sigma)));
    }
    return own;
  }

  /** To save time, drops a tail under which two deep spacings differ by ten standard errors. */
  private boolean isPlausible(int point, double tau) {
    return point < 8
        || Math.abs(FastMath.log(rise(point, point, tau) / rise(point, point - 2, tau)))
            < 10 * Math.sqrt(10.0 / (1 << point));
  }

  /**
   * The best σ for a τ, and the log-likelihood with σ integrated out. With the term that the caller
   * adds, that is relative to a model that fits each spacing exactly, so thresholds can be
   * compared.
   */
  private Tail fit(int point, double tau) {
    double sum = 0;
    double logs = 0;
    for (int below = 1; below <= point; below++) {
      int rows = 1 << (below - 1);
      double rise = rise(point, below, tau);
      sum += rows * rise / tau / SPANS[below];
      // Each rise is part of the Jacobian of every value above it.
      logs += (rows - 1) * FastMath.log(rise / tau / SPANS[below]) - below * rise;
    }
    int excesses = (1 << point) - 1;
    double sigma = sum / excesses;
    return new Tail(
        point, tau, sigma, logs - excesses * FastMath.log(sigma) - FastMath.log(excesses) / 2);
  }

  /** How much ln(1 + τy) rises from one point of the grid to the one above it. */
  private double rise(int point, int below, double tau) {
    double unit = values[0] - values[point];
    double spacing = (values[below - 1] - values[below]) / unit;
    return FastMath.log1p(tau * spacing / (1 + tau * ((values[below] - values[point]) / unit)));
  }

  private static double logTotal(List<Tail> tails) {
    double best = tails.stream().mapToDouble(Tail::logWeight).max().orElse(0);
    return best
        + FastMath.log(
            tails.stream().mapToDouble(tail -> FastMath.exp(tail.logWeight - best)).sum());
  }
}
