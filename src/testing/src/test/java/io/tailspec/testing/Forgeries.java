package io.tailspec.testing;

import static io.tailspec.testing.Vectors.forge;

import java.util.Arrays;
import java.util.List;

/** Values with a correct check and impossible contents. The offsets are those of docs/format.md. */
public final class Forgeries {
  /** A forged value, and words that the error for it must hold. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Forgery(String what, String error, byte[] bytes) {}

  private Forgeries() {}

  public static List<Forgery> all() {
    // In "sketch": rows 10, trend 18, void 19, scales 20, sums 21, runs 37, the run 41, its maxima
    // 74, negatives 98, zeros 106, top 114, shift 155. In "buckets" the 7-byte buckets come last.
    int lastBucket = Vectors.read("buckets").length - 8 - 7;
    int ranges = Vectors.read("ranges").length - 8 - 4 * 24;
    byte[] sketch = Vectors.read("sketch");
    return List.of(
        new Forgery("NaN sum", "NaN", forge("sketch", b -> b.putDouble(29, Double.NaN))),
        new Forgery(
            "infinite sum",
            "infinity",
            forge("sketch", b -> b.putDouble(29, Double.POSITIVE_INFINITY))),
        new Forgery(
            "sum above the largest value",
            "sum is out of range",
            forge("sketch", b -> b.putDouble(29, 5))),
        new Forgery(
            "sum below any double",
            "sum is out of range",
            forge("sketch", b -> b.putDouble(29, -1e300))),
        new Forgery(
            "sum at a void scale", "left out has a sum", forge("sketch", b -> b.putDouble(21, 1))),
        new Forgery("negative rows", "row count", forge("sketch", b -> b.putLong(10, -7))),
        new Forgery("huge rows", "row count", forge("sketch", b -> b.putLong(10, Long.MAX_VALUE))),
        new Forgery("one row fewer", "do not add up", forge("sketch", b -> b.putLong(10, 6))),
        new Forgery("rows for more scales", "scales", forge("sketch", b -> b.putLong(10, 1000))),
        new Forgery("unknown trend", "trend", forge("sketch", b -> b.put(18, (byte) 4))),
        new Forgery("too many void scales", "scales", forge("sketch", b -> b.put(19, (byte) 3))),
        new Forgery(
            "huge number of runs",
            "past its end",
            forge("sketch", b -> b.putInt(37, Integer.MAX_VALUE))),
        new Forgery(
            "negative number of runs", "past its end", forge("sketch", b -> b.putInt(37, -1))),
        new Forgery("position 0", "positions", forge("sketch", b -> b.putLong(41, 0))),
        new Forgery(
            "overflowing run", "positions", forge("sketch", b -> b.putLong(41, Long.MAX_VALUE))),
        new Forgery("pooled run not at 1", "out of place", forge("sketch", b -> b.putLong(41, 9))),
        new Forgery(
            "pooled sketch of two runs",
            "out of place",
            forge("positioned", b -> b.put(4, (byte) 1))),
        new Forgery("overlapping runs", "out of place", forge("positioned", b -> b.putLong(98, 5))),
        new Forgery(
            "maximum above all values", "maximum", forge("sketch", b -> b.putDouble(74, 17))),
        new Forgery("negative maximum", "maximum", forge("sketch", b -> b.putDouble(74, -1))),
        new Forgery(
            "counts that wrap around",
            "do not add up",
            forge(
                "sketch", b -> b.putLong(98, Long.MIN_VALUE + 1).putLong(106, Long.MIN_VALUE + 1))),
        new Forgery("unsorted top", "out of order", forge("sketch", b -> b.putDouble(123, 99))),
        new Forgery("huge shift", "impossible size", forge("sketch", b -> b.put(155, (byte) 20))),
        new Forgery(
            "huge number of buckets",
            "impossible size",
            forge("sketch", b -> b.putShort(158, (short) -1))),
        new Forgery(
            "empty bucket",
            "bucket is empty",
            forge("buckets", b -> b.put(lastBucket + 4, (byte) 0))),
        new Forgery(
            "mean outside its bucket",
            "outside",
            forge("buckets", b -> b.putShort(lastBucket + 5, (short) -1))),
        new Forgery(
            "unsorted buckets", "out of order", forge("buckets", b -> b.putInt(lastBucket, 0))),
        new Forgery(
            "bucket above the top",
            "above",
            forge("buckets", b -> b.putInt(lastBucket, Integer.MAX_VALUE))),
        new Forgery(
            "a byte left over",
            "left over",
            Vectors.reseal(Arrays.copyOf(sketch, sketch.length + 1))),
        new Forgery(
            "series of 100M", "past its end", forge("series", b -> b.putLong(10, 100_000_000))),
        new Forgery(
            "series beyond the limit", "row count", forge("series", b -> b.putLong(10, 1L << 61))),
        new Forgery("NaN in a series", "NaN", forge("series", b -> b.putDouble(18, Double.NaN))),
        new Forgery("version 0", "damaged", forge("sketch", b -> b.put(5, (byte) 0))),
        // In "signed": weight 10, sums 29, lost scales 45, the deficit 46, the negative values 154.
        new Forgery("weight 0", "weight", forge("signed", b -> b.putDouble(10, 0))),
        new Forgery("more lost than void", "scales", forge("signed", b -> b.put(45, (byte) 2))),
        new Forgery(
            "lost scale with a sum",
            "left out has a sum",
            forge("signed", b -> b.put(45, (byte) 1))),
        new Forgery(
            "deficit beyond the blocks",
            "sum is out of range",
            forge("signed", b -> b.putDouble(46, 7))),
        new Forgery(
            "huge signed sum", "sum is out of range", forge("signed", b -> b.putDouble(29, 1e9))),
        new Forgery(
            "positive among negatives", "out of order", forge("signed", b -> b.putDouble(154, 1))),
        new Forgery("counts of no rows", "row count", forge("counts", b -> b.putLong(18, 0))),
        // In "blended": rows 18, their weight 26, scale 1 at 61, the number of points 167.
        new Forgery("blend of one row", "row count", forge("blended", b -> b.putLong(18, 1))),
        new Forgery("negative total weight", "weight", forge("blended", b -> b.putDouble(26, -5))),
        new Forgery(
            "mean beyond any double",
            "sum is out of range",
            forge("blended", b -> b.putDouble(69, 1e9))),
        new Forgery(
            "too many points",
            "impossible size",
            forge("blended", b -> b.putShort(167, (short) -1))),
        new Forgery(
            "unsorted points", "out of order", forge("blended", b -> b.putDouble(169, -99))),
        // In "ranges" the four ranges of 24 bytes come last, after their shift and their number.
        new Forgery(
            "shift of ranges",
            "impossible size",
            forge("ranges", b -> b.put(ranges - 3, (byte) 28))),
        new Forgery(
            "no ranges",
            "impossible size",
            forge("ranges", b -> b.putShort(ranges - 2, (short) 0))),
        new Forgery(
            "empty range", "do not add up", forge("ranges", b -> b.putLong(ranges + 16, 0))),
        new Forgery(
            "huge range",
            "do not add up",
            forge("ranges", b -> b.putLong(ranges + 16, Long.MAX_VALUE))),
        new Forgery(
            "reversed range", "out of order", forge("ranges", b -> b.putDouble(ranges + 24, 2))),
        new Forgery(
            "unsorted ranges", "out of order", forge("ranges", b -> b.putDouble(ranges + 56, 3))),
        new Forgery("NaN edge", "NaN", forge("ranges", b -> b.putDouble(ranges, Double.NaN))),
        new Forgery("NaN in a pair", "NaN", forge("pairs", b -> b.putDouble(90, Double.NaN))),
        new Forgery("pairs with no y", "past its end", forge("pairs", b -> b.putLong(10, 14))),
        new Forgery("version 4", "newer", forge("sketch", b -> b.put(5, (byte) 4))),
        new Forgery("kind 8", "newer", forge("ranges", b -> b.put(4, (byte) 8))),
        new Forgery("kind 6", "newer", forge("signed", b -> b.put(4, (byte) 6))),
        new Forgery("kind 4", "newer", forge("sketch", b -> b.put(4, (byte) 4))));
  }
}
