package io.tailspec.sketch;

import io.tailspec.sketch.internal.LargestValues;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Fills a {@link BucketStore}, at the finest resolution that its number of buckets allows. */
final class BucketStoreBuilder {
  private static final int GOLDEN_RATIO = 0x9E3779B9;
  private static final int FREE = Integer.MIN_VALUE;

  private final LargestValues top = new LargestValues(Double.NEGATIVE_INFINITY);

  // An open-addressed table, at most half full; a slot with the key FREE is free. The sums of codes
  // may wrap around: only their distance from the bucket's base is ever used, and that fits.
  private int shift;
  private int buckets;
  private int[] keys = {FREE, FREE, FREE, FREE};
  private long[] counts = new long[4];
  private long[] codeSums = new long[4];

  void add(double value) {
    double rest = value > top.threshold() ? top.admit(value) : value;
    if (rest != 0) {
      int code = BucketStore.code(rest);
      tally(code, 1, code);
    }
  }

  void add(double value, long rows) {
    for (; rows > 0 && value > top.threshold(); rows--) {
      add(value);
    }
    if (rows > 0) {
      int code = BucketStore.code(value);
      tally(code, rows, code * rows);
    }
  }

  void add(BucketStore other) {
    coarsen(other.shift());
    for (double value : other.top()) {
      add(value);
    }
    for (int bucket = 0; bucket < other.keys().length; bucket++) {
      int base = other.keys()[bucket] << other.shift();
      long count = other.counts()[bucket];
      tally(base, count, base * count + other.offsets()[bucket]);
    }
  }

  void coarsen(int leastShift) {
    if (leastShift > shift) {
      rebuild(leastShift, keys.length);
    }
  }

  /**
   * The fast path for positive values, unless every bucket is exact and it would be too narrow to
   * pay. The shift and the threshold only grow, so a window made from older ones stays right.
   */
  @Nullable BucketWindow window() {
    return shift == 0 || top.threshold() < Double.MIN_NORMAL
        ? null
        : new BucketWindow(top.threshold(), shift);
  }

  long retainedBytes() {
    return (long) BucketStore.ENTRY_BYTES * (keys.length + BucketStore.TOP_VALUES);
  }

  BucketStore build() {
    int[] sortedKeys = new int[buckets];
    for (int slot = 0, bucket = 0; slot < keys.length; slot++) {
      if (keys[slot] != FREE) {
        sortedKeys[bucket++] = keys[slot];
      }
    }
    Arrays.sort(sortedKeys);
    long[] sortedCounts = new long[buckets];
    long[] offsets = new long[buckets];
    for (int bucket = 0; bucket < buckets; bucket++) {
      int slot = slotOf(sortedKeys[bucket]);
      sortedCounts[bucket] = counts[slot];
      offsets[bucket] = codeSums[slot] - counts[slot] * ((long) keys[slot] << shift);
    }
    return new BucketStore(
        top.descending(), buckets == 0 ? 0 : shift, sortedKeys, sortedCounts, offsets);
  }

  /** Adds rows to the bucket of a code. */
  void tally(int code, long count, long codeSum) {
    if (put(code >> shift, count, codeSum)) {
      while (buckets > BucketStore.MAX_BUCKETS) {
        rebuild(shift + 1, keys.length);
      }
      if (2 * buckets > keys.length) {
        rebuild(shift, 4 * keys.length);
      }
    }
  }

  /** Returns whether the bucket is new. */
  private boolean put(int key, long count, long codeSum) {
    int slot = slotOf(key);
    boolean fresh = keys[slot] == FREE;
    if (fresh) {
      keys[slot] = key;
      buckets++;
    }
    counts[slot] += count;
    codeSums[slot] += codeSum;
    return fresh;
  }

  private int slotOf(int key) {
    int mask = keys.length - 1;
    int slot = (key * GOLDEN_RATIO) >>> Integer.numberOfLeadingZeros(mask);
    while (keys[slot] != key && keys[slot] != FREE) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void rebuild(int newShift, int slots) {
    int[] oldKeys = keys;
    long[] oldCounts = counts;
    long[] oldSums = codeSums;
    int coarser = newShift - shift;
    keys = new int[slots];
    Arrays.fill(keys, FREE);
    counts = new long[slots];
    codeSums = new long[slots];
    shift = newShift;
    buckets = 0;
    for (int slot = 0; slot < oldKeys.length; slot++) {
      if (oldKeys[slot] != FREE) {
        put(oldKeys[slot] >> coarser, oldCounts[slot], oldSums[slot]);
      }
    }
  }
}
