package io.tailspec.risk;

import java.util.stream.DoubleStream;

/**
 * Stands in for sorted values from 0 to 1 in a likelihood, so that a million cost no more than a
 * few thousand. Close neighbours give way to two points with their mean and variance. A term of the
 * likelihood has its singularity outside the data, so it is all but quadratic over a group that is
 * narrow beside its distance from 0 and 1.
 */
final class WeightedValues {
  private static final double WIDTH = 0.005;

  final double[] values;
  final double[] weights;

  WeightedValues(double[] sorted) {
    DoubleStream.Builder points = DoubleStream.builder();
    DoubleStream.Builder shares = DoubleStream.builder();
    for (int end = 0; end < sorted.length; ) {
      int start = end;
      double first = sorted[start];
      double sum = 0;
      double squares = 0;
      for (;
          end < sorted.length && sorted[end] - first <= WIDTH * Math.min(first, 1 - first);
          end++) {
        sum += sorted[end] - first;
        squares += (sorted[end] - first) * (sorted[end] - first);
      }
      double count = end - start;
      double mean = sum / count;
      double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
      if (deviation == 0) {
        points.add(first + mean);
        shares.add(count);
      } else {
        points.add(first + mean - deviation).add(first + mean + deviation);
        shares.add(count / 2).add(count / 2);
      }
    }
    values = points.build().toArray();
    weights = shares.build().toArray();
  }
}
