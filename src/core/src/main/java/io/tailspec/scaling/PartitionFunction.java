package io.tailspec.scaling;

import io.tailspec.internal.compute.Cancellation;
import java.util.Arrays;
import org.apache.commons.math3.util.FastMath;

/** The partition function (1) of Grahovac et al., in logarithms, for q = 0.1 to 6. */
final class PartitionFunction {
  static final int POWERS = 60;

  /** Keeps a size such as 1024^0.5 from rounding down to 31. */
  private static final double NUDGE = 1 + 1e-12;

  /** A term this far below the largest adds nothing, and subnormal numbers are slow. */
  private static final double NEGLIGIBLE = 1e-30;

  private final double[] values;
  private final double logUnit;

  /** Takes over the array. */
  PartitionFunction(double[] values, boolean demean) {
    this.values = values;
    // In these units no sum can overflow.
    int exponent = Math.getExponent(Arrays.stream(values).map(Math::abs).max().orElse(1));
    double factor = Math.scalb(1.0, -exponent);
    Arrays.setAll(values, i -> values[i] * factor);
    double mean = demean ? Arrays.stream(values).average().orElse(0) : 0;
    Arrays.setAll(values, i -> values[i] - mean);
    logUnit = exponent * FastMath.log(2);
  }

  static double q(int power) {
    return (power + 1) / 10.0;
  }

  int blockSize(double s) {
    return (int) (FastMath.pow(values.length, s) * NUDGE);
  }

  /** ln S_q(n, n^s) for each power; −∞ where every sum is zero. */
  double[] logMoments(double s) {
    Cancellation.check();
    int size = blockSize(s);
    double[] sums = new double[(int) (FastMath.pow(values.length, 1 - s) * NUDGE)];
    double largest = 0;
    for (int block = 0; block < sums.length; block++) {
      double sum = 0;
      for (int i = block * size; i < (block + 1) * size; i++) {
        sum += values[i];
      }
      sums[block] = Math.abs(sum);
      largest = Math.max(largest, sums[block]);
    }
    double logLargest = FastMath.log(largest);
    double[] moments = new double[POWERS];
    for (double sum : sums) {
      // The powers are multiples of the first, so one root serves them all.
      double root = sum == 0 ? 0 : FastMath.exp(q(0) * (FastMath.log(sum) - logLargest));
      double term = root;
      for (int power = 0; power < POWERS && term > NEGLIGIBLE; power++) {
        moments[power] += term;
        term *= root;
      }
    }
    Arrays.setAll(
        moments,
        power -> FastMath.log(moments[power] / sums.length) + q(power) * (logLargest + logUnit));
    return moments;
  }
}
