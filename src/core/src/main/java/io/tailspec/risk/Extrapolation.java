package io.tailspec.risk;

import java.util.Optional;

/** A fitted tail, which replaces the largest few values and extends beyond them. */
sealed interface Extrapolation permits PosteriorTail, PowerTail {
  /** The limits of an interval at the knots of a {@link QuantileCurve}, as ln(limit − origin). */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record Band(double origin, double[] low, double[] high) {}

  QuantileCurve curve();

  Optional<Band> band(double level);
}
