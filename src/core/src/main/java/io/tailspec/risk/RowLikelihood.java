package io.tailspec.risk;

import io.tailspec.internal.compute.Cholesky;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/**
 * The likelihood of values with a covariate, with censoring or with a shape of 0. At each shape,
 * Newton's method finds the other parameters.
 */
final class RowLikelihood implements Likelihood {
  private static final double SHAPE_STEP = 0.05;

  /** Nearer to −1 the maximum lies all but on the edge of the support. */
  static final double LEAST_SHAPE = -0.9;

  private static final int MOST_STEPS = 100;
  private static final double LEAST_SHARE = 1e-6;
  private static final double DIFFERENCE = 1e-3;
  private static final int QUADRATIC_FROM = 100_000;

  private final RowSums sums;
  private final LineSearch shapes;
  private final boolean isTied;
  private final double at;

  /**
   * The maxima at multiples of {@link #SHAPE_STEP}. Each is found from its neighbour towards 0, so
   * no answer depends on what was asked before.
   */
  private final Map<Integer, RowSums.Point> grid = new ConcurrentHashMap<>();

  /** Takes how many exact values are the least, and the covariate at which to answer. */
  RowLikelihood(RowSums sums, int exact, int ties, boolean isGumbel, double at) {
    this.sums = sums;
    this.at = at;
    isTied = ties > 1;
    shapes =
        isGumbel
            ? new LineSearch(0, 0, SHAPE_STEP)
            : new LineSearch(
                LEAST_SHAPE,
                Likelihood.greatestShape(exact, sums.maxima ? ties + (sums.hasSlope ? 1 : 0) : 0),
                SHAPE_STEP);
  }

  @Override
  public LineSearch shapes() {
    return shapes;
  }

  @Override
  public boolean isQuadratic() {
    return sums.count() >= QUADRATIC_FROM;
  }

  @Override
  public boolean isTied() {
    return isTied;
  }

  @Override
  public double profile(double shape) {
    return maximum(shape).value();
  }

  @Override
  public Optional<ExtremeValueParameters> best(double shape) {
    RowSums.Point top = maximum(shape);
    boolean isOnALine =
        FastMath.exp(top.parameters()[1]) < 1e-10 * Math.abs(top.parameters()[2])
            && !sums.slopeIsOfScale;
    return top.isInSupport()
            && !isOnALine
            && Cholesky.dot(top.gradient(), sums.solve(top, top.gradient())) < 1e-3
        ? Optional.of(parameters(shape, top.parameters()))
        : Optional.empty();
  }

  /**
   * Each step goes to the extreme of the region's quadratic approximation, and back along the line
   * from the maximum to the region's true edge.
   */
  @Override
  public double extreme(
      double shape, double standardized, double leastLogLikelihood, int direction) {
    ToDoubleFunction<RowSums.Point> measure =
        point -> direction * parameters(shape, point.parameters()).at(standardized);
    RowSums.Point top = maximum(shape);
    RowSums.Point point = top;
    double start = measure.applyAsDouble(top);
    double reached = start;
    for (int i = 0;
        i < MOST_STEPS && Double.isFinite(reached) && top.value() > leastLogLikelihood;
        i++) {
      double[] rise = gradient(point, own -> direction * own.at(standardized));
      double[] toTop = sums.solve(point, point.gradient());
      double[] along = sums.solve(point, rise);
      double room = point.value() + Cholesky.dot(point.gradient(), toTop) / 2 - leastLogLikelihood;
      double[] step =
          moved(toTop, along, Math.sqrt(2 * Math.max(0, room) / Cholesky.dot(rise, along)));
      double before = reached;
      double wanted = 1e-5 * (before - start);
      for (double share = 1;
          reached == before && share > LEAST_SHARE && share * Cholesky.dot(rise, step) > wanted;
          share /= 2) {
        RowSums.Point next = edge(top, moved(point.parameters(), step, share), leastLogLikelihood);
        if (measure.applyAsDouble(next) > reached) {
          reached = measure.applyAsDouble(next);
          point = next;
        }
      }
      if (reached - before <= wanted) {
        break;
      }
    }
    return reached;
  }

  /** The variance at the estimated shape, and what the shape's own variance adds to it. */
  @Override
  public double error(double shape, ToDoubleFunction<ExtremeValueParameters> parameter) {
    RowSums.Point top = maximum(shape);
    double[] rise = gradient(top, parameter);
    double variance = Cholesky.dot(rise, sums.solve(top, rise));
    if (!shapes.isSingle()) {
      RowSums.Point below = climb(shape - DIFFERENCE, top);
      RowSums.Point above = climb(shape + DIFFERENCE, top);
      double change =
          parameter.applyAsDouble(parameters(above.shape(), above.parameters()))
              - parameter.applyAsDouble(parameters(below.shape(), below.parameters()));
      double fall = 2 * top.value() - below.value() - above.value();
      variance += fall > 0 ? change * change / 4 / fall : Double.NaN;
    }
    return variance > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  private ExtremeValueParameters parameters(double shape, double[] own) {
    double rise = own[2] * at;
    return sums.slopeIsOfScale
        ? new ExtremeValueParameters(own[0], FastMath.exp(own[1] + rise), shape, own[2])
        : new ExtremeValueParameters(own[0] + rise, FastMath.exp(own[1]), shape, own[2]);
  }

  /** Of a function that is linear in the location, the scale and the slope. */
  private double[] gradient(RowSums.Point point, ToDoubleFunction<ExtremeValueParameters> linear) {
    double shape = point.shape();
    double constant = linear.applyAsDouble(new ExtremeValueParameters(0, 0, shape, 0));
    double byLocation = linear.applyAsDouble(new ExtremeValueParameters(1, 0, shape, 0)) - constant;
    double byLogScale =
        linear.applyAsDouble(
                new ExtremeValueParameters(
                    0, parameters(shape, point.parameters()).scale(), shape, 0))
            - constant;
    double bySlope = linear.applyAsDouble(new ExtremeValueParameters(0, 0, shape, 1)) - constant;
    return new double[] {
      sums.maxima ? byLocation : 0,
      byLogScale,
      sums.hasSlope ? bySlope + at * (sums.slopeIsOfScale ? byLogScale : byLocation) : 0
    };
  }

  private RowSums.Point maximum(double shape) {
    return climb(shape, onGrid((int) Math.round(shape / SHAPE_STEP)));
  }

  private RowSums.Point onGrid(int index) {
    RowSums.Point known = grid.get(index);
    if (known == null) {
      RowSums.Point start =
          index == 0
              ? sums.at(0, new double[] {sums.maxima ? 0.25 : 0, -1, 0})
              : onGrid(index - Integer.signum(index));
      known = climb(index * SHAPE_STEP, start);
      grid.put(index, known);
    }
    return known;
  }

  private RowSums.Point climb(double shape, RowSums.Point start) {
    RowSums.Point point = shape == start.shape() ? start : sums.at(shape, start.parameters());
    // A scale that is large enough takes in every value.
    for (double wider = 0.02; !point.isInSupport() && wider < 100; wider *= 2) {
      point = sums.at(shape, moved(start.parameters(), new double[] {0, 1, 0}, wider));
    }
    for (int i = 0; i < MOST_STEPS && point.isInSupport(); i++) {
      double[] step = sums.solve(point, point.gradient());
      double gain = Cholesky.dot(step, point.gradient());
      RowSums.Point before = point;
      for (double share = Math.min(1, 2 / Math.abs(step[1]));
          point.value() == before.value()
              && share > LEAST_SHARE
              && share * gain > 1e-12 * sums.count();
          share /= 2) {
        RowSums.Point next = sums.at(shape, moved(before.parameters(), step, share));
        point = next.value() > before.value() ? next : before;
      }
      if (point.value() == before.value()) {
        break;
      }
    }
    return point;
  }

  /**
   * Where the line from the maximum through some parameters leaves the region. The square root of
   * the log-likelihood's drop is nearly linear along it, so Newton's method is used on that.
   */
  private RowSums.Point edge(RowSums.Point top, double[] through, double leastLogLikelihood) {
    double[] line = moved(through, top.parameters(), -1);
    RowSums.Point inside = top;
    double near = 0;
    double far = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int i = 0; i < MOST_STEPS && far - near > 1e-9; i++) {
      RowSums.Point point = sums.at(top.shape(), moved(top.parameters(), line, length));
      if (Math.abs(point.value() - leastLogLikelihood) < 1e-6) {
        return point;
      } else if (point.value() > leastLogLikelihood) {
        inside = point;
        near = length;
      } else {
        far = length;
      }
      double drop = top.value() - point.value();
      double next =
          length
              - 2
                  * (Math.sqrt(drop * (top.value() - leastLogLikelihood)) - drop)
                  / Cholesky.dot(point.gradient(), line);
      length = next > near && next < far ? next : Math.min(2 * length, near / 2 + far / 2);
    }
    return inside;
  }

  private static double[] moved(double[] from, double[] step, double share) {
    return new double[] {
      from[0] + share * step[0], from[1] + share * step[1], from[2] + share * step[2]
    };
  }
}
