package io.tailspec.risk;

import static io.tailspec.risk.QuantileCurve.KNOTS;

import io.tailspec.alpha.Estimate;
import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Distribution;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;

/** A power-law tail with a given α, anchored at one of the largest values. */
final class PowerTail implements Extrapolation {
  private static final int MAX_ANCHOR = 16;

  /** It takes over from the third largest value, and a straight line joins that to it at rank 1. */
  private static final int TAKEOVER_RANK = 2;

  private final double alpha;
  private final DoubleFunction<Optional<Estimate>> intervals;
  private final double theta;
  private final int anchor;
  private final double[] logs = new double[KNOTS];
  private final QuantileCurve curve;

  private PowerTail(
      Distribution values,
      double alpha,
      DoubleFunction<Optional<Estimate>> intervals,
      double theta,
      int anchor,
      BoundTransform transform) {
    this.alpha = alpha;
    this.intervals = intervals;
    this.theta = theta;
    this.anchor = anchor;
    double start = values.valueAt(TAKEOVER_RANK).orElseThrow();
    double atRankOne =
        Math.max(
            StrictMath.log(start),
            StrictMath.log(values.valueAt(anchor).orElseThrow()) + StrictMath.log(anchor) / alpha);
    Arrays.setAll(logs, knot -> atRankOne - QuantileCurve.logRank(knot) / alpha);
    curve =
        new QuantileCurve(
            start,
            0,
            logs,
            QuantileCurve.RANK_TWO,
            QuantileCurve.RANK_ONE,
            1,
            transform.cuttingOff());
  }

  /**
   * Takes α's interval as a function of the confidence level. Empty for too few positive values.
   */
  static Optional<Extrapolation> of(
      Distribution values,
      double alpha,
      DoubleFunction<Optional<Estimate>> intervals,
      double theta,
      BoundTransform transform) {
    int anchor = (int) Math.min(MAX_ANCHOR, Math.sqrt((double) values.positives()));
    return anchor < TAKEOVER_RANK
        ? Optional.empty()
        : Optional.of(new PowerTail(values, alpha, intervals, theta, anchor, transform));
  }

  @Override
  public QuantileCurve curve() {
    return curve;
  }

  @Override
  public Optional<Band> band(double level) {
    double ofAnchor = Normal.criticalValue(level) / alpha / Math.sqrt(theta * anchor);
    return intervals
        .apply(level)
        .map(
            interval ->
                new Band(
                    0, limit(-1, ofAnchor, interval.high()), limit(1, ofAnchor, interval.low())));
  }

  /** The errors of α and of the anchor are taken to be independent. */
  private double[] limit(int direction, double ofAnchor, double otherAlpha) {
    double[] limit = new double[KNOTS];
    Arrays.setAll(
        limit,
        knot ->
            logs[knot]
                + direction
                    * Math.hypot(
                        ofAnchor,
                        (1 / otherAlpha - 1 / alpha)
                            * (StrictMath.log(anchor) - QuantileCurve.logRank(knot))));
    return limit;
  }
}
