package io.tailspec.sketch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The max-spectrum of weighted rows: Remark 4 of Stoev and Michailidis. A block has the mean weight
 * of its rows.
 *
 * @param scales from scale 1 up
 * @param tiles the blocks that wait for a partner, from the smallest up; one per set bit of the
 *     count
 */
record WeightedBlocks(
    long count,
    Monotonicity trend,
    int lostScales,
    double first,
    double last,
    List<Scale> scales,
    List<Weighted> tiles) {
  /** A scale is void while its maxima ≤ 0 amount to this much of one effective block. */
  private static final double VOID = 0.01;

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
              j <= sums.lostScales() ? 1 : sums.deficit(j) / blocks));
    }
    Run run = pooled.runs().get(0);
    List<Weighted> tiles = new ArrayList<>();
    for (int tile = Long.bitCount(rows.count()) - 1; tile >= 0; tile--) {
      tiles.add(new Weighted(run.maximum(tile), 1));
    }
    return new WeightedBlocks(
        rows.count(), pooled.trend(), sums.lostScales(), run.first(), run.last(), scales, tiles);
  }

  WeightedBlocks times(double factor) {
    return new WeightedBlocks(
        count,
        trend,
        lostScales,
        first,
        last,
        scales.stream()
            .map(s -> new Scale(WeightedState.times(s.weight, factor), s.log, s.deficit))
            .toList(),
        tiles.stream().map(tile -> tile.times(factor)).toList());
  }

  /** Joins the tiles like carries in an addition. Of three at one scale, the latest waits. */
  WeightedBlocks plus(WeightedBlocks later) {
    long total = count + later.count;
    List<Scale> sums = new ArrayList<>();
    List<Weighted> waiting = new ArrayList<>();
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
          Stream.of(tile(j), Stream.ofNullable(carry), later.tile(j))
              .flatMap(part -> part)
              .toList();
      carry = here.size() < 2 ? null : joined(here.get(0), here.get(1));
      if (here.size() % 2 == 1) {
        waiting.add(here.get(here.size() - 1));
      }
    }
    Monotonicity both = trend.plus(later.trend);

    return new WeightedBlocks(
        total,
        BlockState.showsTrend(later.count, later.trend) ? both : both.step(last, later.first),
        Math.max(lostScales, later.lostScales),
        first,
        later.last,
        sums,
        waiting);
  }

  /** The state of so many rows of equal weight that has the same spectrum. */
  BlockState effective(long rows) {
    double[] logSums = new double[Spectrum.scalesOf(rows)];
    double[] deficits = new double[logSums.length];
    int voidScales = 0;
    for (int j = logSums.length; j >= 1; j--) {
      Scale scale = scales.get(j - 1);
      double blocks = (double) (rows >> j);
      deficits[j - 1] = scale.deficit * blocks;
      if (voidScales == 0 && deficits[j - 1] >= VOID) {
        voidScales = j;
      }
      logSums[j - 1] = scale.log * blocks / (voidScales > 0 ? 1 : 1 - scale.deficit);
    }
    return new BlockState(
        rows,
        List.of(new Run(0, rows, first, last, new double[Long.bitCount(rows)])),
        new ScaleSums(
            Math.min(lostScales, voidScales), logSums, Arrays.copyOf(deficits, voidScales)),
        trend);
  }

  private Stream<Scale> scale(int j) {
    return scales.stream().skip(j - 1L).limit(1);
  }

  private Stream<Weighted> tile(int j) {
    return tiles.stream().skip(Long.bitCount(count & ((1L << j) - 1))).limit(count >> j & 1);
  }

  private static Weighted joined(Weighted left, Weighted right) {
    return new Weighted(
        Math.max(left.value(), right.value()), (left.weight() + right.weight()) / 2);
  }
}
