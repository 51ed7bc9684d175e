package io.tailspec.risk;

import java.util.Optional;

/** A fitted tail, which replaces the two largest values and extends beyond them. */
sealed interface Extrapolation permits ModelAveragedTail, PowerTail {
  /** The estimate, starting from the empirical quantile where the fitted tail takes over. */
  QuantileCurve curve(double start);

  /** The lower (−1) or upper (1) limit of its interval, starting from the empirical quantile's. */
  Optional<QuantileCurve> limit(int direction, double level, double start);
}
