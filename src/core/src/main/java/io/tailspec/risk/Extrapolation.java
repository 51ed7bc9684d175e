package io.tailspec.risk;

import java.util.Optional;

/** What stands in for the two largest values, and goes on beyond them. */
sealed interface Extrapolation permits ModelAveragedTail, PowerTail {
  /** The estimate, from the level at the join. */
  QuantileCurve curve(double start);

  /** The lower (−1) or upper (1) end of its interval, from that end's level at the join. */
  Optional<QuantileCurve> end(int side, double level, double start);
}
