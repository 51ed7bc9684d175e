package io.tailspec.alpha;

import io.tailspec.alpha.AlphaOptions.Weights;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;

/** Decides the status of a fit, and words it. */
final class Diagnosis {
  /** A rise below this is rounding. */
  static final double NO_SLOPE = 1e-9;

  /** Exponential samples of ordinary sizes give about this α or more. */
  static final int LIGHT_ALPHA = 5;

  static final String LIGHT =
      "Alpha is above "
          + LIGHT_ALPHA
          + ", as it is for exponential or normal data. Read this as no evidence of a heavy tail.";

  /** The bend is judged on the scales with up to about a hundred blocks. */
  private static final int TOP_SLOPES = 6;

  private static final double BEND_CRITICAL = Normal.criticalValue(0.99);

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
              ? "Long runs of zero or negative values leave too few. Filter those rows out, or use ABS or a minus sign for the other tail."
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

  static AlphaFit judge(Spectrum spectrum, Estimate estimate) {
    boolean light = estimate.alpha() > LIGHT_ALPHA;
    // Heavy-tailed data on a grid tie at one top scale by chance, but seldom at two.
    if (isLevelAtTop(spectrum, estimate, light ? 1 : 2)) {
      return some(
          spectrum,
          estimate,
          Status.FLAT,
          "The largest value recurs, so the values look capped and alpha does not describe the extremes. Look for a limit, or set j2 below the scales where tail_spectrum levels off.");
    }
    if (light) {
      return some(spectrum, estimate, Status.LIGHT_TAIL, LIGHT);
    }
    if (bendsAtTop(spectrum, estimate)) {
      return some(
          spectrum,
          estimate,
          Status.UNSETTLED,
          "The largest scales have another slope than the fit, so the far tail may differ from alpha. Look at tail_spectrum, or use more rows.");
    }
    return some(
        spectrum, estimate, Status.OK, "The spectrum agrees with a heavy tail of this alpha.");
  }

  private static boolean isLevelAtTop(Spectrum spectrum, Estimate estimate, int slopes) {
    for (int j = estimate.j2() - slopes; j < estimate.j2(); j++) {
      if (j < spectrum.firstScale() || Math.abs(spectrum.y(j + 1) - spectrum.y(j)) >= NO_SLOPE) {
        return false;
      }
    }
    return true;
  }

  private static boolean bendsAtTop(Spectrum spectrum, Estimate estimate) {
    int from = estimate.j2() - TOP_SLOPES;
    if (from <= estimate.j1()) {
      return false;
    }
    Regression top = new Regression(spectrum, from, estimate.j2(), Weights.GLS);
    return Math.abs(top.slope() * estimate.alpha() - 1) > BEND_CRITICAL * top.relativeError();
  }

  private static AlphaFit none(Spectrum spectrum, Status status, String message) {
    return new AlphaFit(spectrum.count(), Optional.empty(), status, message);
  }

  private static AlphaFit some(
      Spectrum spectrum, Estimate estimate, Status status, String message) {
    return new AlphaFit(spectrum.count(), Optional.of(estimate), status, message);
  }
}
