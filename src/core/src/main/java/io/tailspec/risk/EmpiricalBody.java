package io.tailspec.risk;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

  /** How many rows those before a rank stand for, which without censoring is the rank. */
  private final IntToDoubleFunction rowsAbove;

  EmpiricalBody(double[] sorted, double threshold, int exceedances) {
    this(sorted, threshold, exceedances, rank -> rank);
  }

  private EmpiricalBody(
      double[] sorted, double threshold, int exceedances, IntToDoubleFunction rowsAbove) {
    this.sorted = sorted;
    this.threshold = threshold;
    this.exceedances = exceedances;
    this.rowsAbove = rowsAbove;
  }

  /**
   * Kaplan and Meier's estimate: a row that is censored up to the threshold is left out, and the
   * rows above it share its weight.
   */
  static EmpiricalBody ofCensored(double[] values, double[] flags, double threshold) {
    IntPredicate isLost = row -> flags[row] != 0 && values[row] <= threshold;
    double[] lost =
        IntStream.range(0, values.length)
            .filter(isLost)
            .mapToDouble(row -> values[row])
            .sorted()
            .toArray();
    double[] kept =
        IntStream.range(0, values.length)
            .filter(isLost.negate())
            .mapToDouble(row -> values[row])
            .sorted()
            .toArray();
    double[] rowsAbove = new double[kept.length + 1];
    double weight = 1;
    for (int i = 0, passed = 0; i < kept.length; i++) {
      for (; passed < lost.length && lost[passed] < kept[i]; passed++) {
        weight *= 1 + 1.0 / (kept.length - i + lost.length - passed - 1);
      }
      rowsAbove[kept.length - i] = weight;
    }
    for (int rank = 1; rank < rowsAbove.length; rank++) {
      rowsAbove[rank] += rowsAbove[rank - 1];
    }
    int exceedances = (int) Arrays.stream(kept).filter(value -> value > threshold).count();
    return new EmpiricalBody(kept, threshold, exceedances, rank -> rowsAbove[rank]);
  }

  double rate() {
    return rowsAbove.applyAsDouble(exceedances) / rows();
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
      sum += weight(rank) * excess;
      squares += weight(rank) * weight(rank) * excess * excess;
    }
    return Math.sqrt(squares - sum * sum / rows()) / (exceedance * rows()) * unit * 2;
  }

  /**
   * The exceedance probabilities of the two order statistics that enclose a quantile at this
   * confidence level. They are outside 0 to 1 where no row does.
   */
  Interval enclosing(double exceedance, double level) {
    int count =
        (int) Math.round(rows() / weight(Math.min(rankAfter(exceedance), sorted.length) - 1));
    BinomialDistribution above = new BinomialDistribution(null, count, exceedance);
    return new Interval(
        (above.inverseCumulativeProbability((1 - level) / 2) - 1.0) / (count - 1),
        above.inverseCumulativeProbability((1 + level) / 2) / (count - 1.0));
  }

  private int rankAfter(double exceedance) {
    int low = exceedances;
    for (int high = sorted.length - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (exceedanceAtRank(middle) < exceedance) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private double rows() {
    return rowsAbove.applyAsDouble(sorted.length);
  }

  private double weight(int rank) {
    return rowsAbove.applyAsDouble(rank + 1) - rowsAbove.applyAsDouble(rank);
  }

  private double exceedanceAtRank(int rank) {
    return rank < exceedances
        ? rate()
        : rowsAbove.applyAsDouble(rank) / rowsAbove.applyAsDouble(sorted.length - 1);
  }

  private double valueAt(int rank) {
    return rank < exceedances ? threshold : sorted[sorted.length - 1 - rank];
  }
}
