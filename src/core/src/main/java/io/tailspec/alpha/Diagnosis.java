package io.tailspec.alpha;

import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.internal.compute.Normal;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;

/**
 * Decides the status of a fit, and words it. The thresholds were set by hand. {@code
 * ThresholdStudy} in the benchmarks measures their false alarms and their power.
 */
final class Diagnosis {
  /** A rise below this is rounding. */
  static final double NO_SLOPE = 1e-9;

  static final String LIGHT =
      "Alpha is as large as exponential or normal data give in this many rows. Read it as no evidence of a heavy tail, and use more rows to tell.";

  private static final String BOUNDED =
      "The largest values stop growing, so they look capped and alpha does not describe the extremes. Look for a limit, or set j2 below the scales where tail_spectrum flattens.";

  /** A slope below this share of the fitted one is flat. */
  private static final double FLAT_SLOPE = 0.01;

  /** The most bias, in the logarithm of a slope, that the upper scales may still have. */
  private static final double MAX_REMAINING_BIAS = 0.1;

  /** The top is tested on the scales with up to about a hundred blocks. */
  private static final int TOP_SLOPES = 6;

  private static final double TOP_CRITICAL = Normal.criticalValue(0.995);

  private Diagnosis() {}

  /** The reason why no method that reads the order can be used, if there is one. */
  static Optional<AlphaFit> unusable(Spectrum spectrum) {
    if (spectrum.count() < Spectrum.MIN_ROWS) {
      return Optional.of(
          none(
              spectrum,
              Status.TOO_FEW_ROWS,
              "An estimate needs "
                  + Spectrum.MIN_ROWS
                  + " rows, and this group has "
                  + spectrum.count()
                  + ". Use larger groups, or merge sketches."));
    }
    if (spectrum.isConstant()) {
      return Optional.of(
          none(spectrum, Status.FLAT, "All values are equal, so there is no tail to measure."));
    }
    if (spectrum.isSorted()) {
      return Optional.of(
          none(
              spectrum,
              Status.SORTED,
              "The values only rise or only fall, so their order is not time. Order them by time, or use method=shuffled (on a series also hill or moment) if they have no natural order."));
    }
    return Optional.empty();
  }

  /** The reason why scales j1 to j2 cannot be fitted, if there is one. */
  static Optional<AlphaFit> obstacle(Spectrum spectrum, int j1, int j2, int scalesNeeded) {
    Optional<AlphaFit> unusable = unusable(spectrum);
    if (unusable.isPresent()) {
      return unusable;
    }
    if (j2 - j1 + 1 < scalesNeeded) {
      String cause =
          spectrum.lastScale() - spectrum.firstScale() + 1 < scalesNeeded
              ? "Long runs of zero or negative values leave too few. For alpha, filter those rows out, or use ABS or a minus sign for the other tail. Keep them for return levels, whose periods count rows."
              : "This group has scales "
                  + spectrum.firstScale()
                  + " to "
                  + spectrum.lastScale()
                  + ". Widen j1 and j2.";
      return Optional.of(
          none(
              spectrum,
              Status.TOO_FEW_SCALES,
              "The fit needs " + scalesNeeded + " scales. " + cause));
    }
    return spectrum.y(j2) - spectrum.y(j1) < NO_SLOPE
        ? Optional.of(noSlope(spectrum))
        : Optional.empty();
  }

  static AlphaFit noSlope(Spectrum spectrum) {
    return none(
        spectrum,
        Status.FLAT,
        "The maxima do not grow with the block size, so there is no slope to measure. Look for a cap or a trend in the values, or use more rows.");
  }

  /** Exponential samples give an α that grows with their size, and nearly always exceeds this. */
  static boolean isLight(double alpha, long count) {
    return alpha > Math.max(3, StrictMath.log(2.0 * (double) count) / (3 * Covariance.LN2));
  }

  /** The remaining bias is that of the upper scales: positive if their slopes have yet to fall. */
  static AlphaFit judge(Spectrum spectrum, Estimate estimate, double remainingBias) {
    boolean light = isLight(estimate.alpha(), spectrum.count());
    // Heavy-tailed data tie at one top scale by chance, but seldom at two or after flattening.
    if (isFlatAtTop(spectrum, estimate, light || remainingBias > MAX_REMAINING_BIAS ? 1 : 2)) {
      return some(spectrum, estimate, Status.FLAT, BOUNDED);
    }
    if (light) {
      return some(spectrum, estimate, Status.LIGHT_TAIL, LIGHT);
    }
    double curvature =
        Math.abs(remainingBias) > MAX_REMAINING_BIAS
            ? -remainingBias
            : topSlope(spectrum, estimate);
    if (curvature < 0) {
      return some(
          spectrum,
          estimate,
          Status.UNSETTLED,
          "The spectrum is still flattening at the largest scales, so the far tail may be lighter than alpha says, or no power law. Look at tail_spectrum, or use more rows.");
    }
    if (curvature > 0) {
      return some(
          spectrum,
          estimate,
          Status.UNSETTLED,
          "The spectrum is still steepening at the largest scales, so the far tail may be heavier than alpha says. Look for outliers, a trend or long clusters in the values, or use more rows.");
    }
    return some(
        spectrum,
        estimate,
        Status.OK,
        "The spectrum agrees with a heavy tail of this alpha. That does not rule out a lognormal or a power law that is cut off further out: tail_models compares them.");
  }

  /** Corrects a fit that has an estimate by what the values show, and the spectrum does not. */
  static AlphaFit withValues(
      AlphaFit fit, Spectrum spectrum, Distribution values, AlphaOptions options) {
    Estimate estimate = fit.estimate().orElseThrow();
    if (SampleChecks.isNearlySorted(spectrum, values)) {
      return none(
          spectrum,
          Status.SORTED,
          "The rows are nearly sorted by size, at least in long stretches, or follow a strong trend. Ties in the order key, such as a year alone, keep the order in which rows were stored: add a finer key, or use method=shuffled if there is none. Take a trend out, as returns do for prices.");
    }
    if (SampleChecks.isCoarse(values)) {
      return some(
          spectrum,
          estimate,
          Status.COARSE,
          "The large rows are known only by wide or open buckets. Alpha rests on their interpolation, and its interval is too narrow. Go by the quantiles, whose intervals allow for the buckets, or use finer ones.");
    }
    // Whoever sets j2 has left the top out on purpose.
    if (options.j2().isEmpty() && SampleChecks.hasUpperBound(values)) {
      return some(spectrum, estimate, Status.FLAT, BOUNDED);
    }
    if (fit.status() == Status.OK && SampleChecks.areSmallCounts(values)) {
      return some(
          spectrum,
          estimate,
          Status.LIGHT_TAIL,
          "The values are small counts, with too few sizes to show a tail. Read it as no evidence of a heavy tail, and use more rows or longer periods to tell.");
    }
    return fit;
  }

  private static boolean isFlatAtTop(Spectrum spectrum, Estimate estimate, int slopes) {
    for (int j = estimate.j2() - slopes; j < estimate.j2(); j++) {
      if (j < spectrum.firstScale()
          || Math.abs(spectrum.y(j + 1) - spectrum.y(j)) * estimate.alpha() >= FLAT_SLOPE) {
        return false;
      }
    }
    return true;
  }

  /** 1 if the top scales are significantly steeper than the fit, -1 if flatter, and otherwise 0. */
  private static int topSlope(Spectrum spectrum, Estimate estimate) {
    int from = estimate.j2() - TOP_SLOPES;
    if (from <= estimate.j1()) {
      return 0;
    }
    Regression top = new Regression(spectrum, from, estimate.j2(), Weights.GLS);
    double ratio = top.slope() * estimate.alpha();
    double most = StrictMath.exp(TOP_CRITICAL * top.relativeError());
    if (ratio > most) {
      return 1;
    }
    return ratio < 1 / most ? -1 : 0;
  }

  private static AlphaFit none(Spectrum spectrum, Status status, String message) {
    return new AlphaFit(spectrum.count(), Optional.empty(), status, message);
  }

  private static AlphaFit some(
      Spectrum spectrum, Estimate estimate, Status status, String message) {
    return new AlphaFit(spectrum.count(), Optional.of(estimate), status, message);
  }
}
