package io.tailspec.risk;

import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The part of a series up to a threshold, as a line from the chance of exceeding a value to that
 * value. It runs through the rows as PERCENTILE_CONT does, but starts at the threshold, with the
 * rate of exceedances. Ranks count from 0 for the largest, and the last exceedance's stands for the
 * threshold.
 */
final class EmpiricalBody {
  private final double[] sorted;
  private final double threshold;
  private final int exceedances;

  EmpiricalBody(double[] sorted, double threshold, int exceedances) {
    this.sorted = sorted;
    this.threshold = threshold;
    this.exceedances = exceedances;
  }

  double rate() {
    return (double) exceedances / sorted.length;
  }

  /** The value that is exceeded with a chance above the rate. */
  double exceededWith(double chance) {
    int rank = rankAfter(chance);
    double share = (chance - chanceAt(rank - 1)) / (chanceAt(rank) - chanceAt(rank - 1));
    double fall = share * (valueAt(rank - 1) / 2 - valueAt(rank) / 2);
    return Math.max(valueAt(rank), valueAt(rank - 1) - fall - fall);
  }

  /** The inverse, for a value under the threshold; the least chance where rows are tied. */
  double chanceOf(double x) {
    int rank = exceedances;
    while (rank < sorted.length && valueAt(rank) > x) {
      rank++;
    }
    if (rank == sorted.length) {
      return 1;
    }
    double share = (x / 2 - valueAt(rank) / 2) / (valueAt(rank - 1) / 2 - valueAt(rank) / 2);
    return chanceAt(rank) - share * (chanceAt(rank) - chanceAt(rank - 1));
  }

  /** The mean of the values up to a chance above the rate, given that of the exceedances. */
  double shortfall(double chance, double tailMean) {
    double mean = rate() / chance * tailMean;
    int last = rankAfter(chance);
    for (int rank = exceedances; rank <= last; rank++) {
      double end = rank < last ? valueAt(rank) : exceededWith(chance);
      double width = Math.min(chance, chanceAt(rank)) - chanceAt(rank - 1);
      mean += width / chance * (valueAt(rank - 1) / 2 + end / 2);
    }
    return mean;
  }

  /** The standard error of that mean, were the mean of the exceedances known. */
  double shortfallError(double chance, double tailMean) {
    double quantile = exceededWith(chance);
    double unit = tailMean / 2 - quantile / 2;
    double sum = 0;
    double squares = 0;
    for (int rank = 0; rank < rankAfter(chance); rank++) {
      double excess = rank < exceedances ? 1 : (valueAt(rank) / 2 - quantile / 2) / unit;
      sum += excess;
      squares += excess * excess;
    }
    return Math.sqrt(squares - sum * sum / sorted.length) / (chance * sorted.length) * unit * 2;
  }

  /**
   * The chances of the two order statistics that enclose the value with this chance, at this level.
   * They are outside 0 to 1 where no row does.
   */
  Interval enclosing(double chance, double level) {
    BinomialDistribution above = new BinomialDistribution(null, sorted.length, chance);
    return new Interval(
        (above.inverseCumulativeProbability((1 - level) / 2) - 1.0) / (sorted.length - 1),
        above.inverseCumulativeProbability((1 + level) / 2) / (sorted.length - 1.0));
  }

  private int rankAfter(double chance) {
    return Math.max(exceedances, (int) Math.ceil(chance * (sorted.length - 1)));
  }

  private double chanceAt(int rank) {
    return rank < exceedances ? rate() : rank / (sorted.length - 1.0);
  }

  private double valueAt(int rank) {
    return rank < exceedances ? threshold : sorted[sorted.length - 1 - rank];
  }
}
