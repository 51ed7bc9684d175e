package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The max-spectrum of weighted rows: the discounting that Remark 4 of Stoev and Michailidis (2010)
 * suggests. A block has the mean weight of its rows.
 *
 * @param scales from scale 1 up
 * @param unpaired the unpaired blocks, from the smallest up; one per set bit of the count
 */
record WeightedBlocks(
    long count,
    Monotonicity monotonicity,
    int scalesWithoutSum,
    double first,
    double last,
    List<Scale> scales,
    List<Weighted> unpaired) {
  /**
   * A scale is non-positive while its deficit is this share of one effective block. A design
   * choice: under exponential decay a deficit never reaches 0, and 1% of a block hardly moves Y.
   */
  private static final double MIN_DEFICIT = 0.01;

  /** The total weight of some blocks, and the means of what {@link ScaleSums} adds up. */
  record Scale(double weight, double log, double deficit) {
    static Scale of(Weighted block) {
      double sign = Math.signum(block.value());
      double log = sign == 0 ? 0 : sign * Binary64.exactLog2(Math.abs(block.value()));
      return new Scale(block.weight(), log, 1 - sign);
    }

    Scale plus(Scale other) {
      double total = weight + other.weight;
      return new Scale(
          total,
          mean(log, other.log, other.weight, total),
          mean(deficit, other.deficit, other.weight, total));
    }

    private double mean(double ours, double theirs, double theirWeight, double total) {
      double mean = (ours * weight + theirs * theirWeight) / total;
      return Math.abs(mean) < WeightedState.LEAST_WEIGHT ? 0 : mean;
    }
  }

  static WeightedBlocks of(BlockState rows) {
    BlockState pooled = new SpectrumBuilder().pool(rows).state();
    ScaleSums sums = pooled.sums();
    List<Scale> scales = new ArrayList<>();
    for (int j = 1; j <= Spectrum.scalesOf(rows.count()); j++) {
      double blocks = (double) (rows.count() >> j);
      scales.add(
          new Scale(
              blocks,
              sums.logSum(j) / blocks,
              j <= sums.scalesWithoutSum() ? 1 : sums.deficit(j) / blocks));
    }
    Run run = pooled.runs().get(0);
    List<Weighted> unpaired = new ArrayList<>();
    for (int block = Long.bitCount(rows.count()) - 1; block >= 0; block--) {
      unpaired.add(new Weighted(run.maximum(block), 1));
    }
    return new WeightedBlocks(
        rows.count(),
        pooled.monotonicity(),
        sums.scalesWithoutSum(),
        run.first(),
        run.last(),
        scales,
        unpaired);
  }

  WeightedBlocks times(double factor) {
    return new WeightedBlocks(
        count,
        monotonicity,
        scalesWithoutSum,
        first,
        last,
        scales.stream()
            .map(s -> new Scale(WeightedState.times(s.weight, factor), s.log, s.deficit))
            .toList(),
        unpaired.stream().map(block -> block.times(factor)).toList());
  }

  /**
   * Joins the unpaired blocks like carries in an addition. Of three at one scale, the latest stays
   * unpaired.
   */
  WeightedBlocks plus(WeightedBlocks later) {
    long total = count + later.count;
    List<Scale> sums = new ArrayList<>();
    List<Weighted> stillUnpaired = new ArrayList<>();
    Weighted carry = null;
    for (int j = 0; j <= Spectrum.scalesOf(total); j++) {
      if (j > 0) {
        sums.add(
            Stream.of(scale(j), later.scale(j), Stream.ofNullable(carry).map(Scale::of))
                .flatMap(part -> part)
                .reduce(Scale::plus)
                .orElseThrow());
      }
      List<Weighted> here =
          Stream.of(unpairedAt(j), Stream.ofNullable(carry), later.unpairedAt(j))
              .flatMap(part -> part)
              .toList();
      carry = here.size() < 2 ? null : joined(here.get(0), here.get(1));
      if (here.size() % 2 == 1) {
        stillUnpaired.add(here.get(here.size() - 1));
      }
    }
    Monotonicity both = monotonicity.plus(later.monotonicity);

    return new WeightedBlocks(
        total,
        BlockState.hasOwnMonotonicity(later.count, later.monotonicity)
            ? both
            : both.step(last, later.first),
        Math.max(scalesWithoutSum, later.scalesWithoutSum),
        first,
        later.last,
        sums,
        stillUnpaired);
  }

  /** The state of so many rows of equal weight that has the same spectrum. */
  BlockState effective(long rows) {
    double[] logSums = new double[Spectrum.scalesOf(rows)];
    double[] deficits = new double[logSums.length];
    int nonPositiveScales = 0;
    for (int j = logSums.length; j >= 1; j--) {
      Scale scale = scales.get(j - 1);
      double blocks = (double) (rows >> j);
      deficits[j - 1] = scale.deficit * blocks;
      if (nonPositiveScales == 0 && deficits[j - 1] >= MIN_DEFICIT) {
        nonPositiveScales = j;
      }
      logSums[j - 1] = scale.log * blocks / (nonPositiveScales > 0 ? 1 : 1 - scale.deficit);
    }
    return new BlockState(
        rows,
        List.of(new Run(0, rows, first, last, new double[Long.bitCount(rows)])),
        new ScaleSums(
            Math.min(scalesWithoutSum, nonPositiveScales),
            logSums,
            Arrays.copyOf(deficits, nonPositiveScales)),
        monotonicity);
  }

  private Stream<Scale> scale(int j) {
    return scales.stream().skip(j - 1L).limit(1);
  }

  private Stream<Weighted> unpairedAt(int j) {
    return unpaired.stream().skip(Long.bitCount(count & ((1L << j) - 1))).limit(count >> j & 1);
  }

  private static Weighted joined(Weighted left, Weighted right) {
    return new Weighted(
        Math.max(left.value(), right.value()), (left.weight() + right.weight()) / 2);
  }
}
