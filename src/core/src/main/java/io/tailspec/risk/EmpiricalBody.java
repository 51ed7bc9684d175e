package io.tailspec.risk;

import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The part of a series up to a threshold, as a piecewise linear function from exceedance
 * probability to value. It runs through the rows as PERCENTILE_CONT does, but starts at the
 * threshold, with the rate of exceedances. Ranks count from 0 for the largest, and the last
 * exceedance's stands for the threshold.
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

  /** The value that is exceeded with a probability above the rate. */
  double exceededWith(double exceedance) {
    int rank = rankAfter(exceedance);
    double share =
        (exceedance - exceedanceAtRank(rank - 1))
            / (exceedanceAtRank(rank) - exceedanceAtRank(rank - 1));
    double fall = share * (valueAt(rank - 1) / 2 - valueAt(rank) / 2);
    return Math.max(valueAt(rank), valueAt(rank - 1) - fall - fall);
  }

  /** The inverse, for a value under the threshold; the least probability where rows are tied. */
  double exceedanceOf(double x) {
    int rank = exceedances;
    while (rank < sorted.length && valueAt(rank) > x) {
      rank++;
    }
    if (rank == sorted.length) {
      return 1;
    }
    double share = (x / 2 - valueAt(rank) / 2) / (valueAt(rank - 1) / 2 - valueAt(rank) / 2);
    return exceedanceAtRank(rank) - share * (exceedanceAtRank(rank) - exceedanceAtRank(rank - 1));
  }

  /** The mean of the values up to a probability above the rate, given that of the exceedances. */
  double shortfall(double exceedance, double tailMean) {
    double mean = rate() / exceedance * tailMean;
    int last = rankAfter(exceedance);
    for (int rank = exceedances; rank <= last; rank++) {
      double lastValue = rank < last ? valueAt(rank) : exceededWith(exceedance);
      double width = Math.min(exceedance, exceedanceAtRank(rank)) - exceedanceAtRank(rank - 1);
      mean += width / exceedance * (valueAt(rank - 1) / 2 + lastValue / 2);
    }
    return mean;
  }

  /** The standard error of that mean, were the mean of the exceedances known. */
  double shortfallError(double exceedance, double tailMean) {
    double quantile = exceededWith(exceedance);
    double unit = tailMean / 2 - quantile / 2;
    double sum = 0;
    double squares = 0;
    for (int rank = 0; rank < rankAfter(exceedance); rank++) {
      double excess = rank < exceedances ? 1 : (valueAt(rank) / 2 - quantile / 2) / unit;
      sum += excess;
      squares += excess * excess;
    }
    return Math.sqrt(squares - sum * sum / sorted.length) / (exceedance * sorted.length) * unit * 2;
  }

  /**
   * The exceedance probabilities of the two order statistics that enclose a quantile at this
   * confidence level. They are outside 0 to 1 where no row does.
   */
  Interval enclosing(double exceedance, double level) {
    BinomialDistribution above = new BinomialDistribution(null, sorted.length, exceedance);
    return new Interval(
        (above.inverseCumulativeProbability((1 - level) / 2) - 1.0) / (sorted.length - 1),
        above.inverseCumulativeProbability((1 + level) / 2) / (sorted.length - 1.0));
  }

  private int rankAfter(double exceedance) {
    return Math.max(exceedances, (int) Math.ceil(exceedance * (sorted.length - 1)));
  }

  private double exceedanceAtRank(int rank) {
    return rank < exceedances ? rate() : rank / (sorted.length - 1.0);
  }

  private double valueAt(int rank) {
    return rank < exceedances ? threshold : sorted[sorted.length - 1 - rank];
  }
}
