package io.tailspec.risk;

import io.tailspec.alpha.Estimate;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Distribution;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** A power-law tail with a given α, anchored at one of the largest values. */
final class PowerTail implements Extrapolation {
  private static final int MAX_ANCHOR = 16;

  private final double alpha;
  private final DoubleFunction<Optional<Estimate>> intervals;
  private final double theta;
  private final int anchor;

  /** The logarithm of the quantile at rank 1, which alone may be beyond a double. */
  private final double log;

  private PowerTail(
      Distribution values,
      double alpha,
      DoubleFunction<Optional<Estimate>> intervals,
      double theta,
      int anchor) {
    this.alpha = alpha;
    this.intervals = intervals;
    this.theta = theta;
    this.anchor = anchor;
    log =
        Math.max(
            StrictMath.log(values.valueAt(QuantileCurve.TAKEOVER_RANK).orElseThrow()),
            StrictMath.log(values.valueAt(anchor).orElseThrow()) + StrictMath.log(anchor) / alpha);
  }

  /**
   * Takes α's interval as a function of the confidence level. Empty for too few positive values.
   */
  static Optional<Extrapolation> of(
      Distribution values,
      double alpha,
      DoubleFunction<Optional<Estimate>> intervals,
      double theta) {
    int anchor = (int) Math.min(MAX_ANCHOR, Math.sqrt((double) values.positives()));
    return anchor < QuantileCurve.TAKEOVER_RANK
        ? Optional.empty()
        : Optional.of(new PowerTail(values, alpha, intervals, theta, anchor));
  }

  @Override
  public QuantileCurve curve(double start) {
    return new QuantileCurve(start, 0, new double[] {log, log + OrderStatisticGrid.LN2 / alpha});
  }

  /** The errors of α and of the anchor are taken to be independent. */
  @Override
  public Optional<QuantileCurve> limit(int direction, double level, double start) {
    double ofAnchor = Normal.criticalValue(level) / alpha / Math.sqrt(theta * anchor);
    return intervals
        .apply(level)
        .map(
            interval -> {
              double ofSlope = 1 / (direction < 0 ? interval.high() : interval.low()) - 1 / alpha;
              double[] logs = new double[QuantileCurve.KNOTS];
              for (int i = 0; i < logs.length; i++) {
                double distance = (i - 1) * OrderStatisticGrid.LN2;
                logs[i] =
                    log
                        + distance / alpha
                        + direction
                            * Math.hypot(ofAnchor, ofSlope * (distance + StrictMath.log(anchor)));
              }
              return QuantileCurve.startingAt(start, 0, logs);
            });
  }
}
