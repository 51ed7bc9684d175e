package io.tailspec.risk;

import io.tailspec.internal.compute.Cancellation;
import io.tailspec.internal.compute.Normal;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * A threshold that lies on a line in a covariate, by quantile regression: along it the rows exceed
 * the threshold equally often. The slope's test and error come from the rank score, the sum of the
 * centred covariates of those rows.
 */
final class ThresholdLine {
  private static final int HALVINGS = 34;
  private static final double Z = Normal.criticalValue(0.95);

  private final UnitRange ofValues;
  private final UnitRange ofCovariate;
  private final double[] values;
  private final double[] covariates;
  private final double meanCovariate;
  private final int exceedances;

  /** About the size of an excess, from which the search for a slope starts. */
  private final double unit;

  private final Lazy<Double> slope = new Lazy<>(() -> slopeWithScore(0));

  /**
   * Takes the peaks over a level threshold, for which a line {@link #exists}. Rounded values are
   * spread over their step, with a fixed seed.
   */
  ThresholdLine(double[] x, double[] y, Peaks level) {
    double threshold = level.threshold().orElseThrow();
    double[] above = Arrays.stream(x).filter(value -> value > threshold).sorted().toArray();
    double step = new Rounding(above).step;
    SplittableRandom random = new SplittableRandom(Rounding.SEED);
    ofValues = UnitRange.of(x);
    ofCovariate = UnitRange.of(y);
    values =
        Arrays.stream(x)
            .map(value -> ofValues.toUnit(value + step * (random.nextDouble() - 0.5)))
            .toArray();
    covariates = ofCovariate.toUnit(y);
    meanCovariate = Arrays.stream(covariates).average().orElseThrow();
    Arrays.setAll(covariates, i -> covariates[i] - meanCovariate);
    exceedances = above.length;
    unit =
        Math.max(
            Double.MIN_NORMAL,
            ofValues.toUnit(above[above.length / 2]) - ofValues.toUnit(threshold));
  }

  static boolean exists(double[] y, Peaks level) {
    return Math.min(level.exceedances(), y.length - level.exceedances()) >= 10
        && UnitRange.of(y).half() > 0;
  }

  double slope() {
    return inUnits(slope.get());
  }

  /** How far a covariate lies from the mean. */
  double fromMean(double y) {
    return ofCovariate.length(ofCovariate.toUnit(y) - meanCovariate);
  }

  /** The values as they would be at the mean covariate. */
  double[] detrended() {
    return Arrays.stream(residuals(slope.get())).map(ofValues::fromUnit).toArray();
  }

  /** From the slopes that the test does not reject, given the peaks over the line. */
  double slopeError(Peaks peaks) {
    double limit = Z * scoreDeviation(peaks);
    return inUnits(slopeWithScore(-limit) - slopeWithScore(limit)) / (2 * Z);
  }

  /** That of a level line. */
  double pValue(Peaks peaks) {
    return Erf.erfc(Math.abs(score(0)) / scoreDeviation(peaks) / Math.sqrt(2));
  }

  /** The clusters are taken to be independent. */
  private double scoreDeviation(Peaks peaks) {
    double[] own = peaks.series().toArray();
    double squares = 0;
    for (Peaks.Cluster cluster : peaks.clusters()) {
      double sum = peaks.exceedingRows(cluster, own).mapToDouble(row -> covariates[row]).sum();
      squares += sum * sum;
    }
    return Math.sqrt(
        squares * exceedances / peaks.exceedances() * (1 - (double) exceedances / values.length));
  }

  /** Infinite if no slope gives so much. */
  private double slopeWithScore(double target) {
    int direction = score(0) > target ? 1 : -1;
    double near = 0;
    double far = direction * unit;
    while (direction * (score(far) - target) > 0) {
      if (Math.abs(far) > 1e9) {
        return direction * Double.POSITIVE_INFINITY;
      }
      near = far;
      far *= 4;
    }
    for (int i = 0; i < HALVINGS; i++) {
      double middle = near / 2 + far / 2;
      if (direction * (score(middle) - target) > 0) {
        near = middle;
      } else {
        far = middle;
      }
    }
    return near / 2 + far / 2;
  }

  /** It falls as the slope rises. Rows that tie at the line share what is left of the count. */
  private double score(double trialSlope) {
    Cancellation.check();
    double[] residuals = residuals(trialSlope);
    double line =
        new Percentile()
            .withEstimationType(Percentile.EstimationType.R_1)
            .evaluate(residuals, 100 * (values.length - exceedances + 0.5) / values.length);
    double[] sums = new double[2];
    int[] counts = new int[2];
    for (int i = 0; i < residuals.length; i++) {
      if (residuals[i] >= line) {
        int side = residuals[i] > line ? 0 : 1;
        sums[side] += covariates[i];
        counts[side]++;
      }
    }
    return sums[0] + sums[1] * (exceedances - counts[0]) / counts[1];
  }

  private double[] residuals(double trialSlope) {
    double[] residuals = new double[values.length];
    Arrays.setAll(residuals, i -> values[i] - trialSlope * covariates[i]);
    return residuals;
  }

  private double inUnits(double unitSlope) {
    return unitSlope * ofValues.half() / ofCovariate.half();
  }
}
