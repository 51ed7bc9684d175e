package io.tailspec.scan;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** How to scan. Immutable; a value out of range is an {@link IllegalArgumentException}. */
public final class ScanOptions {
  /** The second moment, with an intercept, over random scans. */
  public static final ScanOptions DEFAULTS = new ScanOptions();

  /** What is computed on each block. */
  public enum Statistic {
    /** The mean of |x|^r. */
    MOMENT,
    /** The largest value. */
    MAX,
    /** The largest value less the smallest. */
    RANGE,
    /** For α only: the median of the estimates from the moments 2 to r. */
    MOMENTS,
    /** For a rate only: the size of the mean. */
    MEAN
  }

  /** How the blocks grow. */
  public enum Scan {
    /** Outward from a random row. */
    RANDOM,
    /** From the first row; there is one such scan. */
    DIRECT,
    /** From the last row. */
    REVERSE
  }

  /** How the scans' estimates are combined. */
  public enum Average {
    /** Their median. */
    MEDIAN,
    /** Their mean. */
    MEAN
  }

  // Set only on a fresh copy, before it is returned.
  Statistic statistic = Statistic.MOMENT;
  OptionalInt power = OptionalInt.empty();
  Scan scan = Scan.RANDOM;
  OptionalInt scans = OptionalInt.empty();
  Optional<Average> average = Optional.empty();
  boolean intercept = true;
  boolean centred;
  int firstSize = 1;
  OptionalInt bandwidth = OptionalInt.empty();
  long seed = 1;

  private ScanOptions() {}

  /** Sets the statistic. */
  public ScanOptions withStatistic(Statistic statistic) {
    return with(copy -> copy.statistic = statistic);
  }

  /** Sets r: 2 unless given, or 4 for {@link Statistic#MOMENTS}. */
  public ScanOptions withPower(int r) {
    return with(copy -> copy.power = OptionalInt.of(Bounds.between("r", r, 2, 20)));
  }

  /** Sets how the blocks grow. */
  public ScanOptions withScan(Scan scan) {
    return with(copy -> copy.scan = scan);
  }

  /** Sets the number of random scans: 100 unless given, or 2,000 of the short centred ones. */
  public ScanOptions withScans(int count) {
    return with(
        copy -> copy.scans = OptionalInt.of(Bounds.between("scans", count, 1, Bounds.MAX_PASSES)));
  }

  /** Sets how they are combined: by the median unless given, or by the mean if centred. */
  public ScanOptions withAverage(Average average) {
    return with(copy -> copy.average = Optional.of(average));
  }

  /** Sets whether the line has an intercept. Without one the result depends on the units. */
  public ScanOptions withIntercept(boolean intercept) {
    return with(copy -> copy.intercept = intercept);
  }

  /** Sets whether a rate is that of the distance from the whole series' statistic. */
  public ScanOptions withCentred(boolean centred) {
    return with(copy -> copy.centred = centred);
  }

  /** Sets m, the size of the smallest block that is fitted. */
  public ScanOptions withFirstSize(int m) {
    return with(copy -> copy.firstSize = Bounds.between("m", m, 1, Series.MAX_VALUES));
  }

  /**
   * Sets b, for blocks up to m + b rows. Unless given it is √n if centred, and else all the rest.
   */
  public ScanOptions withBandwidth(int b) {
    return with(
        copy -> copy.bandwidth = OptionalInt.of(Bounds.between("b", b, 2, Series.MAX_VALUES)));
  }

  /** Sets the seed of the random scans. */
  public ScanOptions withSeed(long seed) {
    return with(copy -> copy.seed = seed);
  }

  private ScanOptions with(Consumer<ScanOptions> change) {
    ScanOptions copy = new ScanOptions();
    copy.statistic = statistic;
    copy.power = power;
    copy.scan = scan;
    copy.scans = scans;
    copy.average = average;
    copy.intercept = intercept;
    copy.centred = centred;
    copy.firstSize = firstSize;
    copy.bandwidth = bandwidth;
    copy.seed = seed;
    change.accept(copy);
    return copy;
  }
}
