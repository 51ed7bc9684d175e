package io.tailspec.risk;

/**
 * Converts between a return period in rows and the probability that one row exceeds its return
 * level. The first row is a fresh draw, and each later one is with probability θ.
 */
final class ReturnPeriods {
  private ReturnPeriods() {}

  static double exceedanceProbability(double rows, double theta) {
    return -StrictMath.expm1(-1 / (1 + theta * (rows - 1)));
  }

  static double rows(double exceedance, double theta) {
    double draws = 1 / Math.abs(StrictMath.log1p(-exceedance));
    return Math.max(1, 1 + (draws - 1) / theta);
  }
}
