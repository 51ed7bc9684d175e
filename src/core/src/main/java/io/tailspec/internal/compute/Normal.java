package io.tailspec.internal.compute;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/** The standard normal distribution. */
public final class Normal {
  /** Beyond this the distribution function is 0 or 1 to the last bit. */
  static final double MAX_Z = 8.5;

  private static final double PEAK = 1 / Math.sqrt(2 * Math.PI);
  private static final double[] ODD_RECIPROCALS =
      IntStream.range(0, 128).mapToDouble(k -> 1.0 / (2 * k + 1)).toArray();

  private Normal() {}

  /** The z for which P(|Z| ≤ z) is the confidence level. */
  public static double criticalValue(double level) {
    return Math.sqrt(2) * Erf.erfInv(level);
  }

  static double density(double z) {
    return PEAK * FastMath.exp(-z * z / 2);
  }

  /**
   * Φ(z) = ½ + φ(z)(z + z³/3 + z⁵/15 + …), to about 1e-15 absolute. A fit calls it over a hundred
   * times, and commons-math's goes through the incomplete gamma function.
   */
  static double cumulative(double z) {
    if (Math.abs(z) > MAX_Z) {
      return z < 0 ? 0 : 1;
    }
    double square = z * z;
    double term = 1;
    double sum = 1;
    for (int k = 1; term > 1e-17 * sum; k++) {
      term *= square * ODD_RECIPROCALS[k];
      sum += term;
    }
    return 0.5 + density(z) * z * sum;
  }
}
