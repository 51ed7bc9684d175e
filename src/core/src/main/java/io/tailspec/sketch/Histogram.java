package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.List;

/**
 * The distribution of a sketch's values, without their order.
 *
 * @param negative empty if some negative values were only counted, as version 1 of the format does
 */
record Histogram(long negatives, long zeros, BucketStore positive, BucketStore negative) {
  static final Histogram EMPTY = new Histogram(0, 0, BucketStore.EMPTY, BucketStore.EMPTY);

  /** Whether it has negative values, and knows them. */
  boolean isSigned() {
    return negative.top().length > 0;
  }

  /** The rows with what is known of their values. */
  List<Range> asRanges() {
    List<Range> all = new ArrayList<>(positive.asRanges());
    all.add(new Range(0, 0, zeros * Range.ROW));
    all.addAll(negative.asRanges());
    all.add(new Range(-Range.OPEN, 0, (negatives - negative.rows()) * Range.ROW));
    all.removeIf(range -> range.units() == 0);
    return all;
  }

  /** The largest value, or 0 if none is positive. */
  double maximum() {
    return positive.top().length == 0 ? 0 : positive.top()[0];
  }
}
