package io.tailspec.sql.order;

import java.util.function.IntBinaryOperator;
import java.util.function.IntToLongFunction;

/** Sorts row numbers without boxing them. Equal rows keep their order. */
final class StableSort {
  private static final int MAX_DIGIT_BITS = 11;

  /** How many more bits of a rank are used than it takes to number the rows. */
  private static final int SPARE_BITS = 6;

  private StableSort() {}

  /**
   * Sorts {@code from} to {@code to - 1}. A row that comes before another must not have a higher
   * rank. The leading bits of the ranks are sorted first, and the order decides where they are
   * equal.
   */
  static int[] of(int from, int to, IntToLongFunction rank, IntBinaryOperator order) {
    long[] packed = new long[to - from];
    long least = Long.MAX_VALUE;
    long most = Long.MIN_VALUE;
    for (int i = 0; i < packed.length; i++) {
      packed[i] = rank.applyAsLong(from + i);
      least = Math.min(least, packed[i]);
      most = Math.max(most, packed[i]);
    }
    int bits =
        Math.min(length(most - least), Math.min(length(packed.length) + SPARE_BITS, Integer.SIZE));
    int dropped = length(most - least) - bits;
    for (int i = 0; i < packed.length; i++) {
      packed[i] = ((packed[i] - least) >>> dropped << Integer.SIZE) | (from + i);
    }
    packed = byUpperHalf(packed, bits);

    int[] rows = new int[packed.length];
    int[] spare = new int[rows.length / 2];
    for (int start = 0, end = 1; end <= rows.length; end++) {
      rows[end - 1] = (int) packed[end - 1];
      if (end == rows.length || (packed[end] ^ packed[start]) >>> Integer.SIZE != 0) {
        mergeSort(rows, start, end, spare, order);
        start = end;
      }
    }
    return rows;
  }

  /** A radix sort by so many of the lowest bits of the upper halves. */
  private static long[] byUpperHalf(long[] in, int bits) {
    int digitBits = Math.min(MAX_DIGIT_BITS, length(in.length));
    int mask = (1 << digitBits) - 1;
    long[] out = new long[in.length];
    for (int shift = Integer.SIZE; shift < Integer.SIZE + bits; shift += digitBits) {
      int[] starts = new int[mask + 2];
      for (long value : in) {
        starts[((int) (value >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit < mask; digit++) {
        starts[digit + 1] += starts[digit];
      }
      for (long value : in) {
        out[starts[(int) (value >>> shift) & mask]++] = value;
      }
      long[] sorted = out;
      out = in;
      in = sorted;
    }
    return in;
  }

  private static int length(long unsigned) {
    return Long.SIZE - Long.numberOfLeadingZeros(unsigned);
  }

  private static void mergeSort(
      int[] rows, int from, int to, int[] spare, IntBinaryOperator order) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(rows, from, middle, spare, order);
    mergeSort(rows, middle, to, spare, order);
    if (order.applyAsInt(rows[middle - 1], rows[middle]) <= 0) {
      return;
    }
    int leftSize = middle - from;
    System.arraycopy(rows, from, spare, 0, leftSize);
    for (int left = 0, right = middle, out = from; left < leftSize; out++) {
      boolean takeRight = right < to && order.applyAsInt(spare[left], rows[right]) > 0;
      rows[out] = takeRight ? rows[right++] : spare[left++];
    }
  }
}
