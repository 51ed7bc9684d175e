package io.tailspec.scan;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Immutable settings for {@link Scanning}. Start from {@link #DEFAULTS}. */
public final class ScanOptions {
  /** The second moment, fitted with an intercept, and the median over 100 random scans. */
  public static final ScanOptions DEFAULTS = new ScanOptions();

  /** The statistic T that is computed on each block. */
  public enum Statistic {
    /** The mean of |x|<sup>r</sup>. */
    MOMENT,
    /** The largest value. */
    MAX,
    /** The largest value less the smallest. */
    RANGE,
    /**
     * For α only: the median of the estimates from the moments 2 to r, which is (12) of McElroy and
     * Politis.
     */
    MOMENTS,
    /** For a rate only: the absolute value of the mean. */
    MEAN
  }

  /** How the blocks grow. */
  public enum Scan {
    /** Outward from a random row. */
    RANDOM,
    /** One scan, from the first row forwards. */
    DIRECT,
    /** One scan, from the last row backwards. */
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

  /**
   * Sets the statistic.
   *
   * @param statistic {@link Statistic#MOMENT} by default
   * @return a copy with that setting
   */
  public ScanOptions withStatistic(Statistic statistic) {
    return with(copy -> copy.statistic = statistic);
  }

  /**
   * Sets the order of the moment, or of the highest one for {@link Statistic#MOMENTS}.
   *
   * @param r from 2 to 20; by default 2, or 4 for {@link Statistic#MOMENTS}
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ScanOptions withPower(int r) {
    return with(copy -> copy.power = OptionalInt.of(Bounds.between("r", r, 2, 20)));
  }

  /**
   * Sets how the blocks grow.
   *
   * @param scan {@link Scan#RANDOM} by default
   * @return a copy with that setting
   */
  public ScanOptions withScan(Scan scan) {
    return with(copy -> copy.scan = scan);
  }

  /**
   * Sets the number of random scans.
   *
   * @param count from 1 to 100,000; by default 100, or 2,000 if centred, since those scans are
   *     short
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ScanOptions withScans(int count) {
    return with(
        copy -> copy.scans = OptionalInt.of(Bounds.between("scans", count, 1, Bounds.MAX_PASSES)));
  }

  /**
   * Sets how the scans' estimates are combined.
   *
   * @param average by default the median, or the mean if centred
   * @return a copy with that setting
   */
  public ScanOptions withAverage(Average average) {
    return with(copy -> copy.average = Optional.of(average));
  }

  /**
   * Sets whether the regression has an intercept. Without one, the result depends on the units.
   *
   * @param intercept true by default
   * @return a copy with that setting
   */
  public ScanOptions withIntercept(boolean intercept) {
    return with(copy -> copy.intercept = intercept);
  }

  /**
   * Sets whether a rate is that of the distance from the whole series' statistic.
   *
   * @param centred false by default
   * @return a copy with that setting
   */
  public ScanOptions withCentred(boolean centred) {
    return with(copy -> copy.centred = centred);
  }

  /**
   * Sets the size of the smallest block in the regression.
   *
   * @param m from 1 to {@link Series#MAX_VALUES}; 1 by default
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ScanOptions withFirstSize(int m) {
    return with(copy -> copy.firstSize = Bounds.between("m", m, 1, Series.MAX_VALUES));
  }

  /**
   * Sets the bandwidth b, so that the regression takes the blocks of m to m + b rows.
   *
   * @param b from 2 to {@link Series#MAX_VALUES}; by default the whole series, or ⌊√n⌋ if centred
   * @return a copy with that setting
   * @throws IllegalArgumentException if it is out of range
   */
  public ScanOptions withBandwidth(int b) {
    return with(
        copy -> copy.bandwidth = OptionalInt.of(Bounds.between("b", b, 2, Series.MAX_VALUES)));
  }

  /**
   * Sets the seed of the random scans.
   *
   * @param seed any number; 1 by default
   * @return a copy with that setting
   */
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
