package io.tailspec.sketch;

import io.tailspec.sketch.internal.Bucket;
import io.tailspec.sketch.internal.BucketEdges;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The empirical distribution of a sample, as its order statistics. Ranks count from 0 for the
 * largest value to n − 1 for the smallest.
 *
 * <p>A series knows every value. A sketch knows the 64 largest of each sign, and the others to
 * within the width of a histogram bucket. A sketch in version 1 of the format only counts its
 * negative values, so their ranks have no known value. Rows that were given as {@linkplain
 * CountedSketchBuilder#addBucket buckets} are interpolated between their edges.
 *
 * <p>A distribution is immutable.
 */
public final class Distribution {
  private final long count;
  private final BucketStore positive;
  private final long zeros;
  private final BucketStore negative;

  /** The ranks from this one on are of values that are not known. */
  private final long known;

  /** Where the rows were interpolated within buckets. */
  private final @Nullable BucketEdges edges;

  Distribution(long count, Histogram histogram) {
    this(count, histogram, null);
  }

  Distribution(long count, Histogram histogram, @Nullable BucketEdges edges) {
    this.edges = edges;
    this.count = count;
    positive = histogram.positive();
    zeros = histogram.zeros();
    negative = histogram.negative();
    known = positive.rows() + zeros + negative.rows();
  }

  /** {@return the number of positive values} */
  public long positives() {
    return positive.rows();
  }

  /**
   * {@return the number of rows that tie for the largest value; if a sketch has 64 or more, that
   * includes the others in their bucket}
   */
  public long maximumTies() {
    if (positive.entries() > 0) {
      return positive.maximumTies();
    }
    return zeros > 0 ? zeros : negative.maximumTies();
  }

  /**
   * {@return the approximate width in log₂ of a bucket of the positive values, or of the negative
   * ones if none is positive; 0 if those are exact}
   */
  public double resolution() {
    return (positive.entries() > 0 ? positive : negative).resolution();
  }

  /**
   * Returns an order statistic, with linear interpolation between whole ranks. The rank (1 − p)(n −
   * 1) gives SQL's {@code PERCENTILE_CONT(p)}.
   *
   * @param rank from 0 to n − 1
   * @return the value; empty if the rank is out of range or its value is not known
   */
  public OptionalDouble valueAt(double rank) {
    if (!(rank >= 0 && rank <= (double) (count - 1))) {
      return OptionalDouble.empty();
    }
    long whole = (long) rank;
    double part = rank - (double) whole;
    double above = valueOfRank(whole);
    double below = part == 0 ? above : valueOfRank(whole + 1);
    // Half the step, twice: the whole of it can overflow between values of opposite signs.
    double fall = part * (above / 2 - below / 2);
    return Double.isNaN(fall)
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.max(below, above - fall - fall));
  }

  /**
   * Averages {@link #valueAt} over a continuous range of ranks.
   *
   * @param from the first rank, at least 0
   * @param to the last rank, from {@code from} to n − 1
   * @return the mean; empty if a rank is out of range or a value is not known
   */
  public OptionalDouble meanBetween(long from, double to) {
    OptionalDouble last = valueAt(to);
    if (last.isEmpty() || from < 0 || to < (double) from) {
      return OptionalDouble.empty();
    }
    long whole = (long) to;
    if (whole == from) {
      return OptionalDouble.of(valueOfRank(from) / 2 + last.getAsDouble() / 2);
    }
    double width = to - (double) from;
    double part = (to - (double) whole) / width;
    return OptionalDouble.of(
        valueOfRank(from) / 2 / width
            + sum(from + 1, whole, width)
            + valueOfRank(whole) / 2 * (1 / width + part)
            + last.getAsDouble() / 2 * part);
  }

  /**
   * Computes the expectation of log₂ of the maximum of 2<sup>j</sup> rows that are drawn without
   * replacement, given that this maximum is positive.
   *
   * @return a new array indexed by j, from 0 to ⌊log₂ n⌋; of length 0 if no value is positive
   */
  public double[] meanLogMaxima() {
    return positives() == 0 ? new double[0] : underPermutation().meanLogs();
  }

  Spectrum shuffledSpectrum(boolean constant) {
    return underPermutation().build(constant);
  }

  long count() {
    return count;
  }

  Optional<BucketEdges> edges() {
    return Optional.ofNullable(edges);
  }

  Histogram histogram() {
    return new Histogram(count - positives() - zeros, zeros, positive, negative);
  }

  long known() {
    return known;
  }

  boolean isSigned() {
    return negative.entries() > 0;
  }

  /** The entries of both signs, with one between them for the zeros, if there are any. */
  int entries() {
    return firstNegative() + negative.entries();
  }

  long rows(int entry) {
    if (entry < positive.entries()) {
      return positive.rows(entry);
    }
    return entry < firstNegative() ? zeros : negative.rows(entry - firstNegative());
  }

  /** An entry's value, which for a bucket is that of its mean code. */
  double value(int entry) {
    if (entry < positive.entries()) {
      return positive.value(entry);
    }
    return entry < firstNegative() ? 0 : negative.value(entry - firstNegative());
  }

  Optional<Bucket> bucketAt(long rank) {
    return rank < positives()
        ? positive.bucketAt(rank, 0)
        : negative.bucketAt(rank, positives() + zeros);
  }

  boolean isBucket(int entry) {
    return entry < positive.entries()
        ? entry >= positive.top().length
        : entry >= firstNegative() + negative.top().length;
  }

  /** Log2 of an entry's absolute value, and 0 for the zeros. */
  double log(int entry) {
    if (entry < positive.entries()) {
      return positive.log(entry);
    }
    return entry < firstNegative() ? 0 : negative.log(entry - firstNegative());
  }

  private int firstNegative() {
    return positive.entries() + (zeros > 0 ? 1 : 0);
  }

  private ShuffledSpectrum underPermutation() {
    ShuffledSpectrum spectrum = new ShuffledSpectrum(count);
    for (int entry = 0; entry < positive.entries(); entry++) {
      spectrum.add(positive.log(entry), positive.rows(entry));
    }
    return spectrum;
  }

  /** NaN where it is not known. */
  private double valueOfRank(long rank) {
    return rank < known ? sum(rank, rank + 1, 1) : Double.NaN;
  }

  /** The sum of the values from one rank to before another, each divided first lest it overflow. */
  private double sum(long from, long to, double divisor) {
    long firstNegative = positives() + zeros;
    return positive.sum(from, to, divisor)
        + negative.sum(from - firstNegative, to - firstNegative, divisor);
  }
}
