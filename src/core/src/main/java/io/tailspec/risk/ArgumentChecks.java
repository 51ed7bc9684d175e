package io.tailspec.risk;

/** Checks what every model is asked for. */
final class ArgumentChecks {
  static final double MAX_ROWS = 1e18;

  private ArgumentChecks() {}

  static double probability(double p) {
    if (!(p > 0 && p < 1)) {
      throw new IllegalArgumentException("p must be between 0 and 1, such as 0.999, but is " + p);
    }
    return p;
  }

  static double rows(double m) {
    if (!(m >= 1 && m <= MAX_ROWS)) {
      throw new IllegalArgumentException("m must be from 1 to 1e18 rows, but is " + m);
    }
    return m;
  }

  static double value(double x) {
    if (!Double.isFinite(x)) {
      throw new IllegalArgumentException("x must be a finite number, but is " + x);
    }
    return x;
  }
}
