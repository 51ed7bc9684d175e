package io.tailspec.models;

import io.tailspec.internal.compute.Cancellation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** The values from x_min up, as ascending t = ln(x / x_min) with the rows at each. */
final class TailSample {
  private static final int BINS = 2048;

  final double xMin;
  final boolean discrete;
  final int rows;
  private final double[] logs;
  private final double[] weights;

  private TailSample(double xMin, boolean discrete, int rows, double[] logs, double[] weights) {
    this.xMin = xMin;
    this.discrete = discrete;
    this.rows = rows;
    this.logs = logs;
    this.weights = weights;
  }

  static TailSample of(ValueCounts valueCounts, double xMin, boolean discrete) {
    int first = valueCounts.indexFrom(xMin);
    double[] logs = new double[valueCounts.size() - first];
    double[] weights = new double[logs.length];
    Arrays.setAll(logs, i -> ValueCounts.logRatio(valueCounts.value(first + i), xMin));
    Arrays.setAll(weights, i -> valueCounts.rowsAt(first + i));
    return new TailSample(xMin, discrete, valueCounts.rowsFrom(first), logs, weights);
  }

  /**
   * A stand-in for searches, whose means of smooth functions agree to about nine digits: the values
   * in each narrow bin become two points with their mean and variance.
   */
  TailSample condensed() {
    if (logs.length <= 2 * BINS) {
      return this;
    }
    double width = (largest() - logs[0]) / BINS;
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int next = 0; next < logs.length; ) {
      double edge = logs[next];
      double weight = 0;
      double sum = 0;
      double squares = 0;
      for (; next < logs.length && logs[next] - edge <= width; next++) {
        double offset = logs[next] - edge;
        weight += weights[next];
        sum += weights[next] * offset;
        squares += weights[next] * offset * offset;
      }
      double mean = sum / weight;
      double deviation = Math.sqrt(Math.max(0, squares / weight - mean * mean));
      points.add(edge + mean - deviation).add(edge + mean + deviation);
      shares.add(weight / 2).add(weight / 2);
    }
    return new TailSample(xMin, discrete, rows, points.build().toArray(), shares.build().toArray());
  }

  double largest() {
    return logs[logs.length - 1];
  }

  /** The mean over the rows, by Kahan's sum. */
  double mean(DoubleUnaryOperator ofLog) {
    Cancellation.check();
    double sum = 0;
    double compensation = 0;
    for (int i = 0; i < logs.length; i++) {
      double term = weights[i] * ofLog.applyAsDouble(logs[i]) - compensation;
      double next = sum + term;
      compensation = (next - sum) - term;
      sum = next;
    }
    return sum / rows;
  }

  /** The sample standard deviation over the rows, about their mean. */
  double deviation(DoubleUnaryOperator ofLog, double mean) {
    double square = mean(t -> Math.pow(ofLog.applyAsDouble(t) - mean, 2));
    return Math.sqrt(square * rows / (rows - 1));
  }
}
