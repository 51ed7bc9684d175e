package io.tailspec.risk;

/**
 * Converts between a period in rows and one row's chance of exceeding its level. The first row is a
 * fresh draw, and each later one is with probability θ.
 */
final class ReturnPeriods {
  private ReturnPeriods() {}

  static double chance(double rows, double theta) {
    return -StrictMath.expm1(-1 / (1 + theta * (rows - 1)));
  }

  static double rows(double chance, double theta) {
    double draws = 1 / Math.abs(StrictMath.log1p(-chance));
    return Math.max(1, 1 + (draws - 1) / theta);
  }
}
