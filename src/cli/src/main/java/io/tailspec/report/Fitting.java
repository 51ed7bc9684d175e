package io.tailspec.report;

import java.time.Month;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The model behind the levels. The parts mean what the options of the SQL functions do.
 *
 * @param threshold "auto", or a number with the sign of the user's values
 * @param runLength "auto", or a number of rows
 * @param covariate the column on which the location lies on a line; with a trend that is the time
 * @param at the covariate or the year for which the levels hold; by default the last
 * @param censored the column that flags the values that are only bounds
 */
public record Fitting(
    @Nullable Model model,
    @Nullable String threshold,
    @Nullable String runLength,
    boolean byLMoments,
    boolean trend,
    @Nullable String covariate,
    @Nullable Double at,
    @Nullable String censored,
    Month yearStarts) {
  /** The default model, or for annual maxima the GEV. */
  public static final Fitting DEFAULT =
      new Fitting(null, null, null, false, false, null, null, null, Month.JANUARY);

  /** The values of the option {@code model}. */
  public enum Model {
    AUTO,
    EMPIRICAL,
    POWER,
    GPD,
    GEV,
    GUMBEL;

    /** Whether it is fitted to block maxima. */
    public boolean isOfMaxima() {
      return this == GEV || this == GUMBEL;
    }

    /** Whether it is fitted to the values, and not to their sketch. */
    public boolean isParametric() {
      return this == GPD || isOfMaxima();
    }
  }

  /** Whether the location lies on a line. */
  public boolean hasSlope() {
    return trend || covariate != null;
  }

  /** Whether each value comes with a second number. */
  public boolean isPaired() {
    return hasSlope() || censored != null;
  }

  /** The column of that number, unless it is the time. */
  Optional<String> column() {
    return Optional.ofNullable(covariate == null ? censored : covariate);
  }
}
