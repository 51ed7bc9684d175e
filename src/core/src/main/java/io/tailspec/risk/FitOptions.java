package io.tailspec.risk;

import io.tailspec.sketch.Series;
import org.jspecify.annotations.Nullable;

/**
 * What {@link GevFit} and {@link GpdFit} fit, and how. Start from {@link #DEFAULTS}. Instances are
 * immutable.
 */
public final class FitOptions {
  /** What the second number of a {@linkplain io.tailspec.sketch.Series#pairedWith pair} is. */
  public enum Y {
    /** A covariate, on which the location, or the GPD's threshold, lies on a line. */
    LOCATION,
    /** A covariate, on which the logarithm of the scale lies on a line. */
    SCALE,
    /** A flag: a row whose y is not 0 is known only to be at least its value. */
    CENSORED
  }

  /** Maximum likelihood with a free shape, and no use of y. */
  public static final FitOptions DEFAULTS = new FitOptions(null, Double.NaN, false, false);

  final @Nullable Y y;
  final boolean isGumbel;
  final boolean byLMoments;

  /** NaN for the last row's y. */
  final double at;

  private FitOptions(@Nullable Y y, double at, boolean isGumbel, boolean byLMoments) {
    if (y != null && byLMoments) {
      throw new IllegalArgumentException(
          "L-moments cannot use y. Leave fit out, for the likelihood");
    }
    this.y = y;
    this.at = at;
    this.isGumbel = isGumbel;
    this.byLMoments = byLMoments;
  }

  /**
   * Uses the pairs' y. With a covariate, parameters and levels are those at the last row's y.
   *
   * @param role what y is
   * @return the changed options
   * @throws IllegalArgumentException if the fit is by L-moments
   */
  public FitOptions withY(Y role) {
    return new FitOptions(role, at, isGumbel, byLMoments);
  }

  /**
   * Gives parameters and levels at another value of the covariate. It does not change the fit.
   *
   * @param value a finite y
   * @return the changed options
   * @throws IllegalArgumentException if the value is not finite, or y is no covariate
   */
  public FitOptions withAt(double value) {
    if (!hasCovariate()) {
      throw new IllegalArgumentException("option 'at' is valid only with y=location or y=scale");
    } else if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("at must be a finite number, but is " + value);
    }
    return new FitOptions(y, value, isGumbel, byLMoments);
  }

  /** {@return the options with the shape held at 0: Gumbel maxima, or exponential excesses} */
  public FitOptions withShapeZero() {
    return new FitOptions(y, at, true, byLMoments);
  }

  /**
   * Fits by L-moments, with the shape solved exactly. Errors and intervals are then from a seeded
   * simulation.
   *
   * @return the changed options
   * @throws IllegalArgumentException if y is used
   */
  public FitOptions withLMoments() {
    return new FitOptions(y, at, isGumbel, true);
  }

  boolean hasCovariate() {
    return y == Y.LOCATION || y == Y.SCALE;
  }

  /** The same family by maximum likelihood, with no use of y. */
  FitOptions plain() {
    return new FitOptions(null, Double.NaN, isGumbel, false);
  }

  /** The y of each row, or zeros if it is not used. */
  double[] secondNumbers(Series series) {
    return y == null
        ? new double[(int) series.count()]
        : series
            .paired()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "option 'y' needs pairs, but was given a series. Make them with tail_pairs(x, y ORDER BY ...)"))
            .toArray();
  }

  /** With {@link #at} known, where it is needed. */
  FitOptions atLastOf(double[] ys) {
    return hasCovariate() && Double.isNaN(at) && ys.length > 0 ? withAt(ys[ys.length - 1]) : this;
  }
}
