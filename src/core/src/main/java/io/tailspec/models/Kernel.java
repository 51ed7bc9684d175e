package io.tailspec.models;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.util.FastMath;

/**
 * A density of t = ln(x / x_min) but for its constant factor, and the integral or sum that gives
 * that factor. Closed forms fail just where an alternative nears the power law, and counts have
 * none.
 *
 * @param log the logarithm, which must be concave
 * @param mode where that is largest, which may be below 0
 * @param stride the widest panel of t in which the rule cannot miss a sudden drop
 */
record Kernel(DoubleUnaryOperator log, double mode, double stride) {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  /** The fall of the logarithm that the rule follows to the last digits. */
  private static final double PANEL_FALL = 12;

  private static final double NEGLIGIBLE_FALL = 36;
  private static final int MAX_PANELS = 4000;
  private static final int TERMS = 48;

  /** Euler-Maclaurin's midpoint correction, as weights of the six terms around the cut. */
  private static final double[] CORRECTION = {
    -367 / 967_680.0,
    4691 / 967_680.0,
    -52_558 / 967_680.0,
    52_558 / 967_680.0,
    -4691 / 967_680.0,
    367 / 967_680.0
  };

  /** An integral relative to the kernel where it starts, and where it became negligible. */
  private record Stretch(double area, double end) {}

  /** The logarithm of the total over the tail's range; NaN if doubles cannot hold the kernel. */
  double logTotal(TailSample tail) {
    return tail.discrete ? logSum(tail.xMin) : logIntegral(0);
  }

  /** The logarithm of the integral from one t up. */
  double logIntegral(double from) {
    double top = Math.max(from, mode);
    double area = descend(top, from).area + descend(top, Double.POSITIVE_INFINITY).area;
    return log.applyAsDouble(top) + FastMath.log(area);
  }

  /** Adds the first terms that matter one by one. Any beyond are smooth enough to integrate. */
  private double logSum(double xMin) {
    double skipped = Math.floor(xMin * FastMath.expm1(descend(Math.max(0, mode), 0).end));
    double[] terms = new double[TERMS + CORRECTION.length / 2];
    double rest = logIntegral(FastMath.log1p((skipped + TERMS - 0.5) / xMin));
    double largest = rest;
    for (int k = 0; k < terms.length; k++) {
      double t = FastMath.log1p((skipped + k) / xMin);
      terms[k] = log.applyAsDouble(t) - t - FastMath.log(xMin);
      largest = Math.max(largest, terms[k]);
    }
    double sum = FastMath.exp(rest - largest);
    for (int k = 0; k < terms.length; k++) {
      int place = k - (terms.length - CORRECTION.length);
      double weight = (k < TERMS ? 1 : 0) + (place < 0 ? 0 : CORRECTION[place]);
      sum += weight * FastMath.exp(terms[k] - largest);
    }
    return largest + FastMath.log(sum);
  }

  /** Integrates downhill, in panels as wide as the rule allows. */
  private Stretch descend(double from, double to) {
    double top = log.applyAsDouble(from);
    double at = from;
    double fallen = 0;
    double area = 0;
    double width = stride;
    for (int tries = 0; tries < MAX_PANELS && Double.isFinite(top); tries++) {
      if (at == to || fallen > NEGLIGIBLE_FALL) {
        return new Stretch(area, at);
      }
      double next = to > from ? at + width : Math.max(to, at - width);
      double fall = top - log.applyAsDouble(next);
      if (next == at) {
        // A cliff narrower than the spacing of doubles.
        return new Stretch(area + width * FastMath.exp(-fallen), at);
      } else if (fall - fallen <= PANEL_FALL) {
        area += panel(at, next, top);
        at = next;
        fallen = fall;
        width = Math.min(stride, 2 * width);
      } else {
        width /= 2;
      }
    }
    return new Stretch(Double.NaN, Double.NaN);
  }

  private double panel(double from, double to, double top) {
    double half = (to - from) / 2;
    return Math.abs(half)
        * RULE.integrate(u -> FastMath.exp(log.applyAsDouble(from + half * (1 + u)) - top));
  }
}
