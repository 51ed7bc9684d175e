package io.tailspec.risk;

import io.tailspec.internal.compute.Normal;
import io.tailspec.risk.TailRegression.Prior;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.util.FastMath;

/**
 * The default model: the mean of several guesses at the tail's {@link TailRegression}, each by its
 * evidence.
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

  /** The intervals are stretched by this, for the tails that none of the guesses describes. */
  private static final double STRETCH = 1.08;

  /** The rung where the climb starts. Those above it are too noisy. */
  private static final int ANCHOR = 3;

  /** The steps from the rung where the climb starts to the join. */
  private static final int LEAD = 3;

  /** The largest value is taken to come again within 2 to this power times the data. */
  private static final int RECORD_OCTAVES = 3;

  private final double record;
  private final double origin;

  // At the ranks 2, 1, ½, …: the mean and the standard deviation of the logarithm of the level less
  // the origin.
  private final double[] means = new double[QuantileCurve.KNOTS];
  private final double[] deviations = new double[means.length];

  ModelAveragedTail(OrderStatisticGrid ladder) {
    int last = ladder.depths().length - 1;
    record = ladder.values()[0];
    int anchor = Math.min(ANCHOR, last - 1);
    origin = ladder.values()[anchor + 1];
    double join = ladder.depthOfRows(QuantileCurve.JOIN);
    double lead = (ladder.depths()[anchor] - join) / LEAD;
    double[] depths = new double[LEAD - 1 + means.length];
    Arrays.setAll(
        depths, i -> join + (LEAD - 1 - i) * (i < LEAD ? lead : OrderStatisticGrid.OCTAVE));
    List<TailRegression> fits =
        PRIORS.stream()
            .filter(prior -> !prior.power() || ladder.values()[last] > 0)
            .map(prior -> new TailRegression(prior, ladder))
            .toList();
    double best = fits.stream().mapToDouble(TailRegression::logEvidence).max().orElseThrow();
    double[] logs = new double[depths.length];
    double[] variances = new double[depths.length];
    double[] squares = new double[means.length];
    double total = 0;
    for (TailRegression fit : fits) {
      double weight = FastMath.exp(Math.max(fit.logEvidence() - best, -100));
      total += weight;
      fit.climb(anchor, origin, depths, logs, variances);
      for (int i = 0; i < means.length; i++) {
        double gap = logs[LEAD - 1 + i] - means[i];
        means[i] += gap * (weight / total);
        squares[i] += weight * (variances[LEAD - 1 + i] + gap * gap * (1 - weight / total));
      }
    }
    for (int i = 0; i < means.length; i++) {
      deviations[i] = Math.sqrt(squares[i] / total);
    }
  }

  @Override
  public QuantileCurve curve(double start) {
    return QuantileCurve.bent(start, origin, means).reaching(record, RECORD_OCTAVES);
  }

  @Override
  public Optional<QuantileCurve> end(int side, double level, double start) {
    double z = side * STRETCH * Normal.criticalValue(level);
    double[] logs = new double[means.length];
    Arrays.setAll(logs, i -> means[i] + z * deviations[i]);
    QuantileCurve curve = QuantileCurve.bent(start, origin, logs);
    return Optional.of(side < 0 ? curve : curve.reaching(record, 0));
  }
}
