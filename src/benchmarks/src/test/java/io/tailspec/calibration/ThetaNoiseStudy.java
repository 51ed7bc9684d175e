package io.tailspec.calibration;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;

/**
 * Measures the covariance of the slopes whose limit is θ, and fits the form a·r^lag + b(1 −
 * θ)·s^lag to it. Max-autoregressive processes have θ = 1 − φ exactly, and clusters of geometric
 * size.
 */
final class ThetaNoiseStudy {
  record Constants(double a, double r, double b, double s) {}

  private static final int ROWS = 8192;
  private static final int FIRST_SCALE = 4;
  private static final int SLOPES = 5;
  private static final int LAGS = 3;
  private static final double[] THETAS = {1, 0.8, 0.5, 0.2};

  private ThetaNoiseStudy() {}

  static void print(int paths) {
    Constants fitted = fit(paths);
    head("noise of θ's slopes", "a", "r", "b", "s");
    row("fitted", Stream.of(fitted.a, fitted.r, fitted.b, fitted.s).map("%.2f"::formatted));
  }

  /**
   * Independent rows give a and r. The excess of the others, in proportion to 1 − θ, gives b and s.
   */
  static Constants fit(int paths) {
    double[] independent = covariances(THETAS[0], paths);
    double[] excess = new double[LAGS];
    double squares = 0;
    for (double theta : Arrays.copyOfRange(THETAS, 1, THETAS.length)) {
      double[] own = covariances(theta, paths);
      Arrays.setAll(excess, lag -> excess[lag] + (1 - theta) * (own[lag] - independent[lag]));
      squares += (1 - theta) * (1 - theta);
    }
    return new Constants(independent[0], decay(independent), excess[0] / squares, decay(excess));
  }

  /** The least-squares ratio of each lag's covariance to that of the lag before. */
  private static double decay(double[] byLag) {
    return IntStream.range(1, LAGS).mapToDouble(lag -> byLag[lag] * byLag[lag - 1]).sum()
        / IntStream.range(1, LAGS).mapToDouble(lag -> byLag[lag - 1] * byLag[lag - 1]).sum();
  }

  /** For each lag, the mean covariance of the relative errors, times √(N_i·N_l). */
  private static double[] covariances(double theta, int paths) {
    List<double[]> errors =
        IntStream.rangeClosed(1, paths).parallel().mapToObj(seed -> errors(theta, seed)).toList();
    double[][] matrix =
        new Covariance(errors.toArray(double[][]::new)).getCovarianceMatrix().getData();
    return IntStream.range(0, LAGS)
        .mapToDouble(
            lag ->
                StatUtils.mean(
                    IntStream.range(lag, SLOPES).mapToDouble(i -> matrix[i][i - lag]).toArray()))
        .toArray();
  }

  /**
   * One path's slopes of e(m) against m, over θ and times the root of their upper scale's blocks.
   */
  private static double[] errors(double theta, int seed) {
    Simulation random = new Simulation(seed);
    Series series =
        Series.of(
            DoubleStream.generate(
                    theta == 1 ? random.frechet(1) : random.maxAutoregressive(1, 1 - theta))
                .limit(ROWS)
                .toArray());
    double[] shuffled = series.distribution().meanLogMaxima();
    double[] rows =
        IntStream.rangeClosed(FIRST_SCALE, FIRST_SCALE + SLOPES)
            .mapToDouble(j -> Math.pow(2, scaleOf(series.spectrum().y(j), shuffled)))
            .toArray();
    return IntStream.range(0, SLOPES)
        .mapToDouble(
            i ->
                (rows[i + 1] - rows[i])
                    / (theta * (1 << (FIRST_SCALE + i)))
                    * Math.sqrt(ROWS >> (FIRST_SCALE + i + 1)))
        .toArray();
  }

  private static double scaleOf(double y, double[] shuffled) {
    int j = 0;
    while (j + 2 < shuffled.length && shuffled[j + 1] <= y) {
      j++;
    }
    return j + (y - shuffled[j]) / (shuffled[j + 1] - shuffled[j]);
  }
}
