package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import io.tailspec.risk.TailRegression.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/**
 * The default model: Bayesian model averaging of a {@link TailRegression} under several priors,
 * each weighted by its marginal likelihood.
 */
final class ModelAveragedTail implements Extrapolation {
  /** Chosen by simulation: see docs/levels.md. */
  private static final List<Prior> PRIORS =
      List.of(
          new Prior(0.8, -0.08, 0.45, 0, 0),
          new Prior(3.1, -0.05, 0.3, 0.5, 0.6),
          new Prior(0.25, 0.33, 0.55, 0.15, 0.4),
          new Prior(0.08, -0.04, 0.17, 2, 0.2),
          new Prior(5, 0, 0, 0, 0),
          new Prior(1.6, 0, 0, 0.4, 0.7),
          new Prior(1, 0, 0, 2.7, 0.32));

  /** The intervals are widened by this factor, for the tails that no candidate model describes. */
  private static final double WIDENING = 1.08;

  /** The grid point where the extrapolation starts. Those above it are too noisy. */
  private static final int ANCHOR = 3;

  /** The integration steps from that grid point to where the fitted tail takes over. */
  private static final int STEPS_TO_TAKEOVER = 3;

  /** The largest value is taken to recur within 2 to this power times the sample size. */
  private static final int MAXIMUM_DOUBLINGS = 3;

  private final double maximum;
  private final double origin;

  // At the ranks 2, 1, ½, …: the mean and the standard deviation of ln(quantile − origin).
  private final double[] means = new double[QuantileCurve.KNOTS];
  private final double[] deviations = new double[means.length];

  ModelAveragedTail(OrderStatisticGrid grid) {
    int last = grid.logRanks().length - 1;
    maximum = grid.values()[0];
    int anchor = Math.min(ANCHOR, last - 1);
    origin = grid.values()[anchor + 1];
    double takeover = grid.logRankOfRows(QuantileCurve.TAKEOVER_RANK);
    double stepLength = (grid.logRanks()[anchor] - takeover) / STEPS_TO_TAKEOVER;
    double[] logRanks = new double[STEPS_TO_TAKEOVER - 1 + means.length];
    Arrays.setAll(
        logRanks,
        i ->
            takeover
                + (STEPS_TO_TAKEOVER - 1 - i)
                    * (i < STEPS_TO_TAKEOVER ? stepLength : OrderStatisticGrid.LN2));
    List<TailRegression> fits =
        PRIORS.stream()
            .filter(prior -> !prior.power() || grid.values()[last] > 0)
            .map(prior -> new TailRegression(prior, grid))
            .toList();
    double best =
        fits.stream().mapToDouble(TailRegression::logMarginalLikelihood).max().orElseThrow();
    double[] logs = new double[logRanks.length];
    double[] variances = new double[logRanks.length];
    double[] squares = new double[means.length];
    double total = 0;
    for (TailRegression fit : fits) {
      double weight = FastMath.exp(Math.max(fit.logMarginalLikelihood() - best, -100));
      total += weight;
      fit.extrapolate(anchor, origin, logRanks, logs, variances);
      for (int i = 0; i < means.length; i++) {
        double gap = logs[STEPS_TO_TAKEOVER - 1 + i] - means[i];
        means[i] += gap * (weight / total);
        squares[i] +=
            weight * (variances[STEPS_TO_TAKEOVER - 1 + i] + gap * gap * (1 - weight / total));
      }
    }
    for (int i = 0; i < means.length; i++) {
      deviations[i] = Math.sqrt(squares[i] / total);
    }
  }

  @Override
  public QuantileCurve curve(double start) {
    return QuantileCurve.startingAt(start, origin, means).raisedTo(maximum, MAXIMUM_DOUBLINGS);
  }

  @Override
  public Optional<QuantileCurve> limit(int direction, double level, double start) {
    double z = direction * WIDENING * Normal.criticalValue(level);
    double[] logs = new double[means.length];
    Arrays.setAll(logs, i -> means[i] + z * deviations[i]);
    QuantileCurve curve = QuantileCurve.startingAt(start, origin, logs);
    return Optional.of(direction < 0 ? curve : curve.raisedTo(maximum, 0));
  }
}
