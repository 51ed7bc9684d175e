package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.internal.DistinctValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;

/**
 * Whether a quantile differs between two independent samples. The method is Tailspec's own.
 *
 * <p>The quantiles are those of {@link TailRisk#of}. Each gets distribution-free limits from its
 * order statistics, widened for clusters and buckets. The interval of the ratio adds, in quadrature
 * and on the scale of logarithms, the halves of those that point the same way for the ratio. The
 * p-value is one minus the highest level at which that interval leaves out 1. So no change is ever
 * claimed on the strength of an extrapolation.
 *
 * @param p the probability
 * @param before the first sample's quantile
 * @param after the second sample's
 * @param ratio after / before; empty unless both are positive
 * @param interval that of the ratio, whose upper limit is infinite where the data set no bound
 * @param pValue two-sided, to about three digits and not under 1e-15; where a quantile is not
 *     positive, it is from the difference
 * @param message why something is empty, or what else the reader should know
 */
public record QuantileChange(
    double p,
    OptionalDouble before,
    OptionalDouble after,
    OptionalDouble ratio,
    Optional<Interval> interval,
    OptionalDouble pValue,
    Optional<String> message) {
  /** The search for the p-value runs over the normal scores from 0 to this. */
  private static final double MOST_SCORE = 8;

  private static final int STEPS = 14;

  /** A sketch has tied values to half this relative error. */
  private static final double ROUNDING = 0x1p-15;

  /**
   * Compares quantiles of two samples.
   *
   * @param before one sample
   * @param after another, which shares no rows with the first
   * @param level the confidence level of the ratio's interval, from 1e-9 to 1 − 1e-9
   * @param probabilities each strictly between 0 and 1
   * @return an unmodifiable list with one comparison for each probability
   * @throws IllegalArgumentException if an argument is out of range
   */
  public static List<QuantileChange> of(
      Sample before, Sample after, double level, double... probabilities) {
    double score = Normal.criticalValue(Bounds.probability("level", level));
    DoubleFunction<Side> first = sides(before);
    DoubleFunction<Side> second = sides(after);
    return Arrays.stream(probabilities)
        .mapToObj(p -> of(p, first.apply(p), second.apply(p), score))
        .toList();
  }

  /** One sample's quantile, which is NaN if it has none, and its limits by normal score. */
  private record Side(
      double estimate,
      DoubleUnaryOperator low,
      DoubleUnaryOperator high,
      boolean isAtCap,
      boolean isInWideBucket) {
    OptionalDouble known() {
      return DoubleStream.of(estimate).filter(Double::isFinite).findAny();
    }
  }

  private static DoubleFunction<Side> sides(Sample sample) {
    TailRisk model = TailRisk.of(sample);
    OrderStatisticLimits limits = new OrderStatisticLimits(sample, model.isCapped());
    double maximum = sample.distribution().valueAt(0).orElse(Double.NaN);
    return p -> {
      double estimate = model.quantile(p).orElse(Double.NaN);
      return new Side(
          estimate,
          score -> Math.min(estimate, limits.limit(p, score, -1)),
          score -> Math.max(estimate, limits.limit(p, score, 1)),
          model.isCapped() && DistinctValues.isRounded(maximum, estimate),
          limits.isInWideBucket(p));
    };
  }

  private static QuantileChange of(double p, Side a, Side b, double score) {
    OptionalDouble ratio = OptionalDouble.empty();
    Optional<Interval> interval = Optional.empty();
    OptionalDouble pValue = OptionalDouble.empty();
    boolean isPositive = a.estimate > 0 && b.estimate > 0;
    boolean isKnown = a.known().isPresent() && b.known().isPresent();
    if (isKnown) {
      pValue =
          OptionalDouble.of(
              a.estimate < b.estimate ? pValue(a, b, isPositive) : pValue(b, a, isPositive));
    }
    if (isPositive) {
      double log = gap(a.estimate, b.estimate, true);
      ratio = OptionalDouble.of(StrictMath.exp(log));
      interval =
          Optional.of(
              new Interval(
                  StrictMath.exp(log - margin(a, b, score, true)),
                  StrictMath.exp(log + margin(b, a, score, true))));
    }
    String message = null;
    if (!isKnown
        || Double.isInfinite(Math.max(a.high.applyAsDouble(score), b.high.applyAsDouble(score)))) {
      message =
          "One side has too few rows to bound this quantile, or it may lie in an open bucket. Compare longer periods, or a probability nearer the middle.";
    } else if (!isPositive) {
      message =
          "A quantile is not positive, so there is no ratio. The p-value is that of the difference.";
    } else if (a.isAtCap || b.isAtCap) {
      message =
          "A quantile lies at a cap, such as a time-out, and a change beyond that does not show. Compare tail_probability under the cap.";
    } else if (a.isInWideBucket || b.isInWideBucket) {
      message =
          "A quantile lies in a wide bucket, within which a change does not show. Compare tail_probability at an edge, or use finer buckets.";
    }
    return new QuantileChange(
        p, a.known(), b.known(), ratio, interval, pValue, Optional.ofNullable(message));
  }

  private static double pValue(Side lower, Side upper, boolean inLogs) {
    double gap = gap(lower.estimate, upper.estimate, inLogs);
    double significant = 0;
    for (int step = 1; step <= STEPS; step++) {
      double score = significant + Math.scalb(MOST_SCORE, -step);
      if (gap > margin(lower, upper, score, inLogs)) {
        significant = score;
      }
    }
    return Erf.erfc(significant / Math.sqrt(2));
  }

  /** How far the first may lie above its estimate and the second under its own, together. */
  private static double margin(Side first, Side second, double score, boolean inLogs) {
    return ROUNDING * (inLogs ? 1 : Math.abs(first.estimate))
        + Math.hypot(
            gap(first.estimate, first.high.applyAsDouble(score), inLogs),
            gap(second.low.applyAsDouble(score), second.estimate, inLogs));
  }

  private static double gap(double from, double to, boolean inLogs) {
    return inLogs ? StrictMath.log(to) - StrictMath.log(Math.max(from, 0)) : to - from;
  }
}
