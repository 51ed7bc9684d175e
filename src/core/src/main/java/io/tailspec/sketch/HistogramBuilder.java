package io.tailspec.sketch;

import org.jspecify.annotations.Nullable;

/** Fills a {@link Histogram}. */
final class HistogramBuilder {
  private final BucketStoreBuilder positive = new BucketStoreBuilder();
  private @Nullable BucketStoreBuilder negative;
  private long negatives;
  private long zeros;

  void add(double value) {
    if (value > 0) {
      positive.add(value);
    } else {
      add(value, 1);
    }
  }

  void add(double value, long rows) {
    if (value > 0) {
      positive.add(value, rows);
    } else if (value == 0) {
      zeros += rows;
    } else {
      negative().add(value, rows);
      negatives += rows;
    }
  }

  /** Takes at most {@link BucketWindow#MAX_VALUES} values. */
  void addAll(double[] values, int from, int to) {
    BucketWindow window = to - from < BucketWindow.BUCKETS ? null : positive.window();
    if (window == null) {
      for (int i = from; i < to; i++) {
        add(values[i]);
      }
      return;
    }
    for (int i = window.take(values, from, to); i < to; i = window.take(values, i + 1, to)) {
      add(values[i]);
    }
    window.drainTo(positive);
  }

  void add(Histogram other) {
    negatives += other.negatives();
    zeros += other.zeros();
    positive.add(other.positive());
    if (other.isSigned()) {
      negative().add(other.negative());
    }
  }

  void add(boolean isPositive, BucketStore part) {
    (isPositive ? positive : negative()).add(part);
    negatives += isPositive ? 0 : part.rows();
  }

  /** For values that stand for buckets of these widths. */
  void coarsen(int positiveShift, int negativeShift) {
    positive.coarsen(positiveShift);
    negative().coarsen(negativeShift);
  }

  long retainedBytes() {
    return positive.retainedBytes() + (negative == null ? 0 : negative.retainedBytes());
  }

  /** Negative values that were only counted leave the ranks of all the others unknown. */
  Histogram build() {
    BucketStore below = negative == null ? BucketStore.EMPTY : negative.build();
    return new Histogram(
        negatives, zeros, positive.build(), below.rows() == negatives ? below : BucketStore.EMPTY);
  }

  private BucketStoreBuilder negative() {
    if (negative == null) {
      negative = new BucketStoreBuilder();
    }
    return negative;
  }
}
