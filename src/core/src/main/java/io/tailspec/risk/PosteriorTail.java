package io.tailspec.risk;

import static io.tailspec.risk.QuantileCurve.KNOTS;
import static io.tailspec.risk.QuantileCurve.RANK_FOUR;
import static io.tailspec.risk.QuantileCurve.RANK_ONE;

import io.tailspec.internal.compute.BoundTransform;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Distribution;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.util.FastMath;

/**
 * The default model's fitted tail: the quantiles of a {@link TailPosterior}, joined smoothly to the
 * empirical ones, and passing the largest values where that is plausible.
 */
final class PosteriorTail implements Extrapolation {
  /**
   * The logarithms are measured from the value of rank 32, or from the last of a shorter grid, and
   * the tail takes over at a quarter of that rank. Where the two values tie, a lower one is taken.
   */
  private static final int ORIGIN = 5;

  /** A gap to the rows fades over a few times this distance in log rank. */
  private static final double FADING = 0.5;

  /** Whatever the gap, the curve rises at least this share as fast as the posterior mean. */
  private static final double LEAST_RISE = 0.5;

  /**
   * No tail is exactly generalized Pareto, so each unit of log rank beyond 16 adds this error, or
   * less where thinning has widened the posterior. It was set by hand, to cover every process of
   * the accuracy study's main suite.
   */
  private static final double MODEL_ERROR = 0.055;

  // The largest value is exceeded by between 0.71 rows, which is its median, and ⅛ of a row.
  private static final int EARLIEST_RECORD = RANK_ONE + 1;
  private static final int LATEST_RECORD = RANK_ONE + 6;

  private final double origin;
  private final int takeover;
  private final double[] logs = new double[KNOTS];
  private final double[] deviations = new double[KNOTS];
  private final QuantileCurve curve;

  private PosteriorTail(
      Distribution rows,
      OrderStatisticGrid grid,
      double origin,
      BoundTransform transform,
      TailPrior prior,
      Optional<Extrapolation> ceiling) {
    this.origin = origin;
    takeover = takeover(grid);
    double[] means = new double[KNOTS];
    new TailPosterior(grid, prior).summarise(origin, means, deviations);
    Arrays.setAll(
        deviations,
        knot ->
            Math.hypot(
                deviations[knot],
                MODEL_ERROR
                    * grid.thinning()
                    * (4 * QuantileCurve.LN2 - QuantileCurve.logRank(knot))));
    DoubleUnaryOperator observed =
        rank -> FastMath.log(transform.apply(valueAt(rows, grid, rank)) - origin);
    join(means, observed.applyAsDouble(QuantileCurve.rank(takeover)));
    // One outlier must not lift the quantiles inside the data.
    lowerTo(observed.applyAsDouble(1), RANK_FOUR);
    lowerTo(observed.applyAsDouble(0), EARLIEST_RECORD);
    raiseTo(observed.applyAsDouble(0));
    if (ceiling.orElse(null) instanceof PosteriorTail other) {
      double offset = FastMath.log(Math.max(0, other.origin - origin));
      for (int knot = Math.max(takeover, other.takeover); knot < KNOTS; knot++) {
        logs[knot] = Math.min(logs[knot], QuantileCurve.logSum(other.logs[knot], offset));
      }
    }
    curve =
        new QuantileCurve(
            valueAt(rows, grid, QuantileCurve.rank(takeover)),
            origin,
            logs,
            takeover,
            grid.thinning(),
            transform);
  }

  /**
   * Fits the rows as they are for θ = 1, and otherwise one for each cluster. Clusters can only
   * lower a return level, so the tail of all the rows is then its ceiling.
   */
  static Optional<Extrapolation> of(
      Distribution rows,
      long count,
      double theta,
      BoundTransform transform,
      TailPrior prior,
      Optional<Extrapolation> ceiling) {
    return OrderStatisticGrid.of(rows, count, theta, transform)
        .flatMap(
            grid -> {
              double start =
                  transform.apply(valueAt(rows, grid, QuantileCurve.rank(takeover(grid))));
              return Arrays.stream(grid.values())
                  .skip(Math.min(ORIGIN, grid.values().length - 1))
                  .filter(origin -> origin < start)
                  .limit(1)
                  .<Extrapolation>mapToObj(
                      origin -> new PosteriorTail(rows, grid, origin, transform, prior, ceiling))
                  .findAny();
            });
  }

  @Override
  public QuantileCurve curve() {
    return curve;
  }

  @Override
  public Optional<Band> band(double level) {
    double z = Normal.criticalValue(level);
    double[] low = new double[KNOTS];
    double[] high = new double[KNOTS];
    Arrays.setAll(low, knot -> logs[knot] - z * deviations[knot]);
    Arrays.setAll(high, knot -> logs[knot] + z * deviations[knot]);
    return Optional.of(new Band(origin, low, high));
  }

  /** The knot of rank 8, 4 or 2. */
  private static int takeover(OrderStatisticGrid grid) {
    return 2 * Math.max(0, ORIGIN + 1 - grid.values().length);
  }

  private static double valueAt(Distribution rows, OrderStatisticGrid grid, double thinnedRank) {
    return rows.valueAt(thinnedRank / grid.thinning()).orElseThrow();
  }

  private void join(double[] means, double start) {
    logs[takeover] = start;
    for (int knot = takeover + 1; knot < KNOTS; knot++) {
      logs[knot] =
          Math.max(
              means[knot] + (start - means[takeover]) * fading(distance(takeover, knot)),
              logs[knot - 1] + LEAST_RISE * Math.max(0, means[knot] - means[knot - 1]));
    }
  }

  /** Flattens the curve so that it is no higher at a knot, after which it recovers smoothly. */
  private void lowerTo(double highest, int at) {
    if (at <= takeover || logs[at] <= highest) {
      return;
    }
    double excess = logs[at] - highest;
    double share = (highest - logs[takeover]) / (logs[at] - logs[takeover]);
    double lostSlope = (1 - share) * (logs[at] - logs[at - 1]) / distance(at - 1, at);
    for (int knot = takeover + 1; knot < KNOTS; knot++) {
      double distance = distance(at, knot);
      logs[knot] =
          knot <= at
              ? logs[takeover] + share * (logs[knot] - logs[takeover])
              : Math.max(
                  logs[knot - 1],
                  logs[knot]
                      - excess * fading(distance)
                      - lostSlope * distance * FastMath.exp(-distance));
    }
  }

  /** Past the largest value, the same amount is added to every quantile. */
  private void raiseTo(double maximum) {
    double latest = logs[LATEST_RECORD];
    for (int knot = RANK_ONE + 1; latest < maximum && knot < KNOTS; knot++) {
      double share = (double) (knot - RANK_ONE) / (LATEST_RECORD - RANK_ONE);
      double larger = Math.max(logs[knot], maximum);
      logs[knot] =
          knot < LATEST_RECORD
              ? logs[knot] + (maximum - latest) * share * share * (3 - 2 * share)
              : larger
                  + FastMath.log1p(
                      FastMath.exp(Math.min(logs[knot], maximum) - larger)
                          - FastMath.exp(latest - larger));
    }
  }

  /** Falls from 1 to 0, and starts level, so that it puts no kink in a curve. */
  private static double fading(double distance) {
    return (1 + distance) * FastMath.exp(-distance);
  }

  private static double distance(int from, int knot) {
    return (QuantileCurve.logRank(from) - QuantileCurve.logRank(knot)) / FADING;
  }
}
