package io.tailspec.risk;

import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The shape to go by, if any, and what to say about it. It is regular if standard errors hold.
 *
 * <p>The likelihood has poles, which are no estimates, so the shape is the first local maximum
 * uphill from 0. A short record often has none by chance. The shape is then held at the nearer end
 * of the usual range, if the data bear that out.
 */
record ShapeChoice(OptionalDouble shape, boolean regular, Optional<String> message) {
  /** Under this shape the estimates are not asymptotically normal. */
  private static final double LIGHTEST = -0.5;

  private static final double HEAVIEST = 2;

  /** The loss of log-likelihood that rules a shape out. */
  private static final double DECISIVE = MaximumLikelihood.criticalDrop(0.999);

  /** A peak this near to a limit of the search is that limit. */
  private static final double MARGIN = 1e-3;

  static ShapeChoice of(Likelihood likelihood) {
    if (likelihood.shapes().isSingle()) {
      return new ShapeChoice(
          OptionalDouble.of(likelihood.shapes().lowest()), true, Optional.empty());
    }
    LineSearch.Point peak = likelihood.shapes().localMaximum(likelihood::profile, 0);
    double shape = peak.argument();
    if (shape < likelihood.shapes().lowest() + MARGIN) {
      return peak.value() - likelihood.profile(LIGHTEST) < DECISIVE
          ? held(LIGHTEST)
          : none(
              "The likelihood has no maximum at a shape above -1: the values end abruptly, as under"
                  + " a cap. Go by the largest value, or use model=auto. If they were cut off at a limit, flag those rows for y=censored.");
    }
    double limit = likelihood.shapes().highest();
    // A far peak that is lower than the limit is a ripple on the way to the pole.
    if (shape > limit - MARGIN || (shape > HEAVIEST && likelihood.profile(limit) > peak.value())) {
      if (likelihood.isTied()) {
        return none(
            "The likelihood has no maximum, since the smallest values are tied. Use"
                + " longer blocks, or values that are less rounded.");
      }
      double heaviest = likelihood.profile(HEAVIEST);
      if (peak.value() - heaviest > DECISIVE) {
        return none(
            "The likelihood has no maximum at a shape under 5. Fit the values' logarithms.");
      }
      return isHeavy(likelihood, heaviest) ? held(HEAVIEST) : unfounded();
    }
    if (shape > HEAVIEST && !isHeavy(likelihood, peak.value())) {
      return unfounded();
    }
    return new ShapeChoice(OptionalDouble.of(shape), shape > LIGHTEST, caution(shape));
  }

  private static boolean isHeavy(Likelihood likelihood, double value) {
    return value - likelihood.profile(0) > MaximumLikelihood.criticalDrop(0.99);
  }

  private static Optional<String> caution(double shape) {
    if (shape <= LIGHTEST) {
      return Optional.of(
          "The shape is under -0.5, where standard errors do not hold and confidence intervals are rough.");
    }
    return shape < 1
        ? Optional.empty()
        : Optional.of(
            "The shape is 1 or more, so the mean is infinite and return levels grow very fast. A short"
                + " record can give that by chance: go by the confidence intervals.");
  }

  private static ShapeChoice held(double shape) {
    return new ShapeChoice(
        OptionalDouble.of(shape),
        false,
        Optional.of(
            "The likelihood has no maximum, so the shape is held at "
                + shape
                + ", which the data allow. There are no standard errors: go by the confidence intervals, or"
                + " give more rows."));
  }

  private static ShapeChoice unfounded() {
    return none(
        "The likelihood rises past a shape of 2, yet does not rule out 0: a few close values decide"
            + " it. Give more rows.");
  }

  private static ShapeChoice none(String reason) {
    return new ShapeChoice(OptionalDouble.empty(), false, Optional.of(reason));
  }
}
