package io.tailspec.risk;

import java.util.Arrays;

/**
 * Maps values to the range from 0 to 1, so that a fit does not depend on their units or origin.
 *
 * @param half half of their range, since the whole can overflow
 */
record UnitRange(double origin, double half) {
  static UnitRange of(double origin, double[] values) {
    return new UnitRange(origin, Arrays.stream(values).max().orElse(origin) / 2 - origin / 2);
  }

  static UnitRange of(double[] values) {
    return of(Arrays.stream(values).min().orElse(0), values);
  }

  double toUnit(double x) {
    return (x / 2 - origin / 2) / half;
  }

  double[] toUnit(double[] values) {
    return Arrays.stream(values).map(this::toUnit).toArray();
  }

  double fromUnit(double share) {
    return origin + share * half + share * half;
  }

  /** A difference of such shares, in the values' units. */
  double length(double share) {
    return share * half * 2;
  }
}
