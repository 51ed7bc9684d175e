package io.tailspec.scaling;

import io.tailspec.scaling.ScalingOptions.Branch;

/** The limit (4) of the scaling function, and its least-squares fit (5). */
final class AsymptoticForm {
  private static final double LEAST_ALPHA = 0.02;
  private static final int GRID = 400;

  private AsymptoticForm() {}

  static double tau(double q, double alpha) {
    if (alpha <= 2) {
      return Math.min(q / alpha, 1);
    }
    if (q <= alpha) {
      return q / 2;
    }
    double ratio = (alpha - q) / (2 - q);
    return q / 2
        + 2 * ratio * ratio * (2 * alpha + 4 * q - 3 * alpha * q) / (alpha * alpha * alpha);
  }

  /** Above the largest power every α has the same shape, so the fit goes no higher. */
  static double fit(double[] taus, Branch branch) {
    double low = branch == Branch.INFINITE_VARIANCE ? LEAST_ALPHA : 2;
    double high =
        branch == Branch.INFINITE_VARIANCE ? 2 : PartitionFunction.q(PartitionFunction.POWERS - 1);
    // The loss has a kink at each power, so a grid is laid over its best cell twice more.
    // A finer one would only follow the rounding in a flat minimum.
    double best = high;
    for (int round = 0; round < 3; round++) {
      double step = (high - low) / GRID;
      double least = Double.POSITIVE_INFINITY;
      for (int i = GRID; i >= 0; i--) {
        double alpha = i == GRID ? high : low + i * step;
        double loss = loss(taus, alpha);
        if (loss < least) {
          least = loss;
          best = alpha;
        }
      }
      low = Math.max(low, best - step);
      high = Math.min(high, best + step);
    }
    return best;
  }

  private static double loss(double[] taus, double alpha) {
    double loss = 0;
    for (int power = 0; power < taus.length; power++) {
      double miss = taus[power] - tau(PartitionFunction.q(power), alpha);
      loss += miss * miss;
    }
    return loss;
  }
}
