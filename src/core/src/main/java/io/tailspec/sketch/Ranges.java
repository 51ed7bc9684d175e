package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The rows of a sketch that a {@link Histogram} cannot hold: those in a bucket with its own edges,
 * and those whose count is not whole. They depend on the set of their inputs alone.
 *
 * <p>The 64 highest distinct ranges are kept as they are. The others are joined where the codes of
 * both their edges agree in all but the lowest {@code shift} bits, which is the least that leaves
 * at most 1,024 of them.
 *
 * @param all distinct, from the highest down
 */
record Ranges(int shift, List<Range> all) {
  static final Ranges NONE = new Ranges(0, List.of());

  static final int EXACT = 64;
  static final int MAX_RANGES = EXACT + 1024;

  /** A code has no more bits. */
  static final int MAX_SHIFT = 27;

  /** Takes ranges in any order, of which some may have been joined with this shift already. */
  static Ranges of(List<Range> given, int leastShift) {
    TreeMap<Range, Range> distinct = new TreeMap<>(Range.ORDER);
    given.stream()
        .filter(range -> range.units() > 0)
        .forEach(range -> distinct.merge(range, range, Range::plus));
    List<Range> sorted = List.copyOf(distinct.values());
    int exact = Math.min(EXACT, sorted.size());
    for (int shift = leastShift; ; shift++) {
      Map<Long, Range> joined = new HashMap<>();
      for (Range range : sorted.subList(exact, sorted.size())) {
        joined.merge(
            (cell(range.low(), shift) << 32) | cell(range.high(), shift), range, Range::plus);
      }
      if (exact + joined.size() <= MAX_RANGES) {
        List<Range> kept = new ArrayList<>(sorted.subList(0, exact));
        joined.values().stream().sorted(Range.ORDER).forEach(kept::add);
        return new Ranges(shift, List.copyOf(kept));
      }
    }
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  long units() {
    return all.stream().mapToLong(Range::units).sum();
  }

  /** Rounded up, for the limit on a sketch's rows. */
  long mostRows() {
    return (units() + Range.ROW - 1) / Range.ROW;
  }

  Ranges plus(Ranges other) {
    if (isEmpty() || other.isEmpty()) {
      return isEmpty() ? other : this;
    }
    Limits.checkRoom(mostRows(), other.mostRows());
    return of(
        Stream.concat(all.stream(), other.all.stream()).toList(), Math.max(shift, other.shift));
  }

  /** A number below 2³² for the sign and the shifted code. */
  private static long cell(double edge, int shift) {
    long key = edge == 0 ? 0 : BucketStore.code(edge) >> shift;
    return (key + (1L << MAX_SHIFT)) * 4 + (long) Math.signum(edge) + 1;
  }
}
