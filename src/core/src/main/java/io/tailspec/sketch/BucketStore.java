package io.tailspec.sketch;

import io.tailspec.sketch.internal.Bucket;
import io.tailspec.sketch.internal.DistinctValues;
import io.tailspec.sketch.internal.LargestValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The histogram of one sign. The largest are kept exactly, as each of them carries weight at the
 * top scales. The others are counted in buckets that also know their mean, so a bucket of ties
 * loses nothing.
 *
 * <p>A positive value's <em>code</em> is its binary exponent followed by 16 rounded bits of its
 * mantissa: a logarithm that is linear between powers of two. A negative value has minus the code
 * of its absolute value, so that codes rise with the values. A bucket's key is the code less the
 * lowest {@code shift} bits. All of it is integer arithmetic, and depends on the set of values
 * alone.
 *
 * @param top the largest values, descending
 * @param keys the non-empty buckets, ascending
 * @param offsets per bucket, the sum of the bits that the shift cut from the codes
 */
@SuppressWarnings("ArrayRecordComponent") // Package-private, and never changed or compared.
record BucketStore(double[] top, int shift, int[] keys, long[] counts, long[] offsets) {
  static final BucketStore EMPTY =
      new BucketStore(new double[0], 0, new int[0], new long[0], new long[0]);

  static final int TOP_VALUES = LargestValues.CAPACITY;
  static final int MAX_BUCKETS = 512;

  /** The heap that a bucket takes. */
  static final int ENTRY_BYTES = Integer.BYTES + 2 * Long.BYTES;

  /** With buckets that span a factor of 2⁸, every double fits. */
  static final int MAX_SHIFT = 19;

  static final int CODE_BITS = DistinctValues.CODE_BITS;
  static final int DROPPED_BITS = Binary64.FRACTION_BITS - CODE_BITS;
  static final long HALF_CODE = 1L << (DROPPED_BITS - 1);

  /** Any number of descending values, all of them exact. */
  static BucketStore exact(double[] values) {
    return new BucketStore(values, 0, EMPTY.keys, EMPTY.counts, EMPTY.offsets);
  }

  /** A store of one bucket, to be added to a builder. */
  static BucketStore ofBucket(int key, int shift, long rows, long offsets) {
    return new BucketStore(
        EMPTY.top, shift, new int[] {key}, new long[] {rows}, new long[] {offsets});
  }

  static int code(double value) {
    long rounded = Binary64.normalBits(Math.abs(value)) + HALF_CODE;
    int code = (int) (rounded >> DROPPED_BITS) - (Binary64.BIAS << CODE_BITS);
    return value < 0 ? -code : code;
  }

  /** The bits of the positive normal number that a code stands for. */
  static long bitsOf(int code) {
    return (long) (code + (Binary64.BIAS << CODE_BITS)) << DROPPED_BITS;
  }

  long rows() {
    return top.length + Arrays.stream(counts).sum();
  }

  /** The exact values and the buckets are the entries, and are numbered from the largest down. */
  int entries() {
    return top.length + keys.length;
  }

  long rows(int entry) {
    return entry < top.length ? 1 : counts[bucket(entry)];
  }

  /** Log2 of an entry's absolute value, which for a bucket is that of its mean code. */
  double log(int entry) {
    if (entry < top.length) {
      return Binary64.log2(Math.abs(top[entry]));
    }
    double linearLog = linearLog(bucket(entry), meanOffset(bucket(entry)));
    double exponent = Math.floor(linearLog);
    double log = exponent + Binary64.log2(1 + (linearLog - exponent));
    // Rounding must not lift a bucket above the exact values.
    return sign() * Math.min(sign() * log, sign() * log(top.length - 1));
  }

  /** An entry's value, which for a bucket is that of its mean code. */
  double value(int entry) {
    return entry < top.length ? top[entry] : valueAt(bucket(entry), meanOffset(bucket(entry)));
  }

  /**
   * The value a fraction from 0 to 1 of the way down an entry's rows. A bucket's rows are spread
   * evenly about their mean, unless an empty bucket beside it suggests that they are ties.
   */
  private double value(int entry, double fraction) {
    if (entry < top.length) {
      return top[entry];
    }
    int bucket = bucket(entry);
    double offset = meanOffset(bucket);
    if (hasNeighbours(bucket)) {
      double last =
          Math.min((1 << shift) - 1, (double) code(leastExact()) - (keys[bucket] << shift));
      offset += Math.max(0, Math.min(offset, last - offset)) * (1 - 2 * fraction);
    }
    // The least value's code may have been rounded down, and no estimate should lie under it.
    return valueAt(bucket, bucket == 0 && isFinerThanCodes() ? offset + 0.5 : offset);
  }

  /** The bucket of a rank, where this store's ranks start at the first one. */
  Optional<Bucket> bucketAt(long rank, long first) {
    long start = first + top.length;
    for (int bucket = keys.length - 1; bucket >= 0 && start <= rank; start += counts[bucket--]) {
      if (rank < start + counts[bucket]) {
        Range range = rangeOf(bucket);
        return Optional.of(new Bucket(start, range.low(), range.high()));
      }
    }
    return Optional.empty();
  }

  List<Range> asRanges() {
    return Stream.concat(
            Arrays.stream(top).mapToObj(value -> new Range(value, value, Range.ROW)),
            IntStream.range(0, keys.length).mapToObj(this::rangeOf))
        .toList();
  }

  /** The sum of the offsets limits each of them, which narrows the range of ties at an edge. */
  private Range rangeOf(int bucket) {
    double last = (1 << shift) - 1;
    double least = Math.max(0, (double) offsets[bucket] - (double) (counts[bucket] - 1) * last);
    double greatest = Math.min(last, (double) offsets[bucket]);
    return new Range(
        valueAt(bucket, least - 0.5), valueAt(bucket, greatest + 0.5), counts[bucket] * Range.ROW);
  }

  /** The sum of the values from one rank to before another, each divided first. */
  double sum(long from, long to, double divisor) {
    double sum = 0;
    int entry = (int) Math.max(0, Math.min(from, top.length));
    for (long start = entry; entry < entries() && start < to; start += rows(entry++)) {
      long first = Math.max(from - start, 0);
      long end = Math.min(to - start, rows(entry));
      if (end > first) {
        double fraction = (double) (first + end) / (double) (2 * rows(entry));
        sum += value(entry, fraction) / (divisor / (double) (end - first));
      }
    }
    return sum;
  }

  /** The width of a bucket in log2, or 0 if there is none. */
  double resolution() {
    return keys.length == 0 ? 0 : Math.scalb(1.0, shift - CODE_BITS);
  }

  /** The rows that hold the largest value, or share its bucket if all the exact ones do. */
  long maximumTies() {
    int ties = 0;
    while (ties < top.length && top[ties] == top[0]) {
      ties++;
    }
    int last = keys.length - 1;
    return ties == top.length && last >= 0 && keys[last] == code(top[0]) >> shift
        ? ties + counts[last]
        : ties;
  }

  private double valueAt(int bucket, double offset) {
    double linearLog = linearLog(bucket, offset);
    double exponent = Math.floor(linearLog);
    double size =
        Math.min(Math.scalb(1 + (linearLog - exponent), (int) exponent), Double.MAX_VALUE);
    return Math.min(sign() * size, leastExact());
  }

  /** The lowest bucket needs none below it, and the exact values lie above the highest. */
  private boolean hasNeighbours(int bucket) {
    int above = bucket + 1 < keys.length ? keys[bucket + 1] : code(leastExact()) >> shift;
    return above <= keys[bucket] + 1 && (bucket == 0 || keys[bucket - 1] == keys[bucket] - 1);
  }

  /** Whether the two least exact values that differ are under a code's width apart. */
  private boolean isFinerThanCodes() {
    int other = top.length - 1;
    while (other > 0 && top[other] == leastExact()) {
      other--;
    }
    return top[other] != leastExact() && DistinctValues.isRounded(leastExact(), top[other]);
  }

  private double leastExact() {
    return top[top.length - 1];
  }

  private int bucket(int entry) {
    return entries() - 1 - entry;
  }

  private double sign() {
    return Math.signum(top[0]);
  }

  private double linearLog(int bucket, double offset) {
    return sign() * Math.scalb((keys[bucket] << shift) + offset, -CODE_BITS);
  }

  private double meanOffset(int bucket) {
    return (double) offsets[bucket] / (double) counts[bucket];
  }
}
