package io.tailspec.alpha;

import java.util.Locale;

/**
 * Whether an estimate of α can be trusted, or why there is none. These diagnostics are Tailspec's
 * own; docs/methods.md gives their rules and their false-alarm rates.
 */
public enum Status {
  /** No check speaks against the estimate. That does not prove a power law. */
  OK,
  /** There are under 32 rows, or too few positive values for Hill's k; there is no estimate. */
  TOO_FEW_ROWS,
  /** Too few scales have only positive block maxima; there is no estimate. */
  TOO_FEW_SCALES,
  /** The values are constant or have an upper bound; there is no estimate if nothing grows. */
  FLAT,
  /** The values are monotonic or nearly so, so their order is not time; there is no estimate. */
  SORTED,
  /** The data give no evidence of a heavy tail, as when α is as large as exponential data give. */
  LIGHT_TAIL,
  /**
   * The spectrum is still curved at the largest scales, or a fit stopped at the end of its range.
   */
  UNSETTLED,
  /**
   * The large rows are known only by wide or open buckets, which the interval does not allow for.
   */
  COARSE;

  /** {@return the name in lower case, as SQL shows it} */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
