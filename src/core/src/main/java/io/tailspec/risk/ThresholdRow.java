package io.tailspec.risk;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;

/**
 * The generalized Pareto fit over one of several thresholds. Above a good threshold the mean excess
 * is linear in it, the shape stays within its interval, and the test does not reject.
 *
 * @param fit the fit, with its peaks and its test
 * @param meanExcess the mean of the peaks, less the threshold, and with censoring Kaplan and
 *     Meier's; empty if there are none, or the largest is censored
 * @param shapeInterval the shape's profile-likelihood confidence interval; a limit is infinite
 *     where the data allow every shape up to the end of the search
 * @param selected whether the threshold is {@link Peaks#autoThreshold(Series, FitOptions)}
 */
public record ThresholdRow(
    GpdFit fit, OptionalDouble meanExcess, Optional<Interval> shapeInterval, boolean selected) {
  private static final int FEWEST_EXCEEDANCES = 15;
  private static final int MOST_THRESHOLDS = 20;

  /**
   * Chooses thresholds for a plot: the automatic one, and up to 20 that are exceeded by from a
   * third of the rows down to 15 of them. Each lies halfway between two distinct values.
   *
   * @param series the rows in time order, paired if they are censored
   * @param options those of the fits
   * @return the thresholds, ascending
   */
  public static double[] grid(Series series, FitOptions options) {
    double[] sorted = series.toArray();
    Arrays.sort(sorted);
    double most = sorted.length / 3.0;
    double ratio = Math.max(1.25, Math.pow(most / FEWEST_EXCEEDANCES, 1.0 / (MOST_THRESHOLDS - 1)));
    DoubleStream.Builder thresholds = DoubleStream.builder();
    for (double count = FEWEST_EXCEEDANCES; count < most + 0.5; count *= ratio) {
      int first = sorted.length - (int) Math.round(count);
      while (first < sorted.length && sorted[first] == sorted[first - 1]) {
        first++;
      }
      if (first < sorted.length) {
        thresholds.add(sorted[first] / 2 + sorted[first - 1] / 2);
      }
    }
    Peaks.autoThreshold(series, options).ifPresent(thresholds);
    return thresholds.build().sorted().distinct().toArray();
  }

  /**
   * Fits the peaks over each threshold.
   *
   * @param series the rows in time order, paired if they are censored
   * @param options those of the fits, which may have censoring but no covariate
   * @param thresholds finite values
   * @param r the run length; empty for each threshold's {@link Peaks#autoRunLength}
   * @param level the confidence level, from 1e-9 to 1 − 1e-9
   * @return an unmodifiable list with one row for each threshold
   * @throws IllegalArgumentException if an argument is out of range
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static List<ThresholdRow> of(
      Series series, FitOptions options, double[] thresholds, OptionalInt r, double level) {
    Bounds.probability("level", level);
    if (options.hasCovariate()) {
      throw new IllegalArgumentException(
          "thresholds take only y=censored. Subtract a trend or a covariate from the values first");
    }
    double automatic = Peaks.autoThreshold(series, options).orElse(Double.NaN);
    List<ThresholdRow> rows = new ArrayList<>();
    for (double threshold : thresholds) {
      Peaks peaks =
          Peaks.above(series, threshold, r.orElseGet(() -> Peaks.autoRunLength(series, threshold)));
      GpdFit fit = GpdFit.of(series, same -> peaks, options);
      rows.add(
          new ThresholdRow(
              fit,
              peaks.toFit(options).meanExcess(),
              fit.shapeInterval(level).map(searched -> open(searched, options)),
              threshold == automatic));
    }
    return List.copyOf(rows);
  }

  private static Interval open(Interval searched, FitOptions options) {
    double least = options.y == null ? -1 : RowLikelihood.LEAST_SHAPE;
    return new Interval(
        searched.low() > least ? searched.low() : Double.NEGATIVE_INFINITY,
        searched.high() < Likelihood.MAX_SHAPE ? searched.high() : Double.POSITIVE_INFINITY);
  }
}
