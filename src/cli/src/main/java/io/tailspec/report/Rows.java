package io.tailspec.report;

import io.tailspec.sketch.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * One group's values in time order, with the sign of the sample.
 *
 * @param y each one's covariate or flag of censoring; empty for none
 * @param times none unless every row has one
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too long to copy.
record Rows(double[] values, double[] y, Timeline times) {
  Series series() {
    return y.length == values.length ? Series.of(values).pairedWith(y) : Series.of(values);
  }

  Rows pairedWith(double[] others) {
    return new Rows(values, others, times);
  }

  /** The values as they would be at one y, if they rise so much with each unit of it. */
  Rows movedTo(double at, double slope) {
    return new Rows(
        IntStream.range(0, values.length)
            .mapToDouble(row -> values[row] + slope * (at - y[row]))
            .toArray(),
        new double[0],
        times);
  }

  /** In a seeded random order, so that the order in which they were stored shows no clusters. */
  Rows shuffled() {
    List<Integer> order = new ArrayList<>(IntStream.range(0, values.length).boxed().toList());
    Collections.shuffle(order, new Random(1));
    return new Rows(
        order.stream().mapToDouble(row -> values[row]).toArray(),
        y.length == 0 ? y : order.stream().mapToDouble(row -> y[row]).toArray(),
        Timeline.NONE);
  }
}
