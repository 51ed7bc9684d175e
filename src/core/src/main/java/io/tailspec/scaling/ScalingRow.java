package io.tailspec.scaling;

import java.util.OptionalDouble;

/**
 * The {@link ScalingFunction} at one moment order.
 *
 * @param q the moment order
 * @param tau the empirical τ(q); empty if under two block sizes have a sum that is not zero
 * @param fitted the asymptotic τ(q) for the fitted α; empty if there is no α
 */
public record ScalingRow(double q, OptionalDouble tau, OptionalDouble fitted) {
  /** {@return q/2, which is τ(q) for a light tail} */
  public double baseline() {
    return q / 2;
  }
}
