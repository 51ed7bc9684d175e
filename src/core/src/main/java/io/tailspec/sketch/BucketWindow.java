package io.tailspec.sketch;

/**
 * The histogram's fast path for arrays: a plain array for the buckets just below a ceiling, where a
 * value costs one addition and no hashing.
 */
final class BucketWindow {
  static final int MAX_VALUES = 1 << 15;
  static final int BUCKETS = 1024;

  // An entry packs a count above a sum of codes. Counted from the first bucket, a code has 28 bits.
  private static final int COUNT_SHIFT = 44;

  private final long[] entries = new long[BUCKETS];
  private final int shift;
  private final int firstCode;
  private final long floorBits;
  private final long ceilingBits;

  /** The ceiling is positive and normal. */
  BucketWindow(double ceiling, int shift) {
    int lowestCode = BucketStore.code(Double.MIN_NORMAL);
    this.shift = shift;
    firstCode =
        Math.max((BucketStore.code(ceiling) >> shift) - BUCKETS + 1, lowestCode >> shift) << shift;
    floorBits = BucketStore.bitsOf(Math.max(firstCode, lowestCode));
    ceilingBits = Double.doubleToRawLongBits(ceiling);
  }

  /** Takes values for as long as they lie in the window, and returns where it stopped. */
  int take(double[] values, int from, int to) {
    long[] entries = this.entries;
    long floor = floorBits;
    long span = ceilingBits - floor;
    int shift = this.shift;
    long origin = BucketStore.bitsOf(firstCode) - BucketStore.HALF_CODE;
    for (int i = from; i < to; i++) {
      long bits = Double.doubleToRawLongBits(values[i]);
      if (Long.compareUnsigned(bits - floor, span) > 0) {
        return i;
      }
      long code = (bits - origin) >>> BucketStore.DROPPED_BITS;
      entries[(int) (code >> shift)] += (1L << COUNT_SHIFT) + code;
    }
    return to;
  }

  void drainTo(BucketStoreBuilder store) {
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      long count = entries[bucket] >> COUNT_SHIFT;
      if (count > 0) {
        long codes = entries[bucket] - (count << COUNT_SHIFT);
        store.tally(firstCode + (bucket << shift), count, firstCode * count + codes);
      }
    }
  }
}
