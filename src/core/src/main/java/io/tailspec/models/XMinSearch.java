package io.tailspec.models;

import io.tailspec.internal.compute.Cancellation;

/**
 * Finds the x_min whose power law has the least Kolmogorov-Smirnov distance from the values that it
 * covers. Every distinct value is tried, yet few cost more than one comparison: a candidate usually
 * loses at the value, or at the quantile, where its neighbour's gap was widest.
 */
final class XMinSearch {
  private static final int STRIDE_RATIO = 8;

  private final ValueCounts tally;
  private final boolean discrete;

  /** The sum of ln(x / value) over the rows from each value up. */
  private final double[] logSums;

  private int widestAt;
  private double shareAboveWidest;

  private XMinSearch(ValueCounts tally, boolean discrete) {
    this.tally = tally;
    this.discrete = discrete;
    logSums = new double[tally.size()];
    for (int i = tally.size() - 1; i > 0; i--) {
      logSums[i - 1] =
          logSums[i] + tally.rowsFrom(i) * ValueCounts.logRatio(tally.value(i), tally.value(i - 1));
    }
  }

  /** The best of this many smallest values. */
  static double among(int candidates, ValueCounts tally, boolean discrete) {
    return tally.value(new XMinSearch(tally, discrete).best(candidates));
  }

  /** Goes from coarse to fine, so that the distance to beat is soon near the least. */
  private int best(int candidates) {
    int best = 0;
    double least = new Candidate(0).distance(1);
    int coarsest = 1;
    while (coarsest * STRIDE_RATIO < candidates) {
      coarsest *= STRIDE_RATIO;
    }
    for (int stride = coarsest; stride > 0; stride /= STRIDE_RATIO) {
      for (int first = stride; first < candidates; first += stride) {
        if (first % (stride * STRIDE_RATIO) != 0) {
          double distance = new Candidate(first).distance(least);
          if (distance < least) {
            least = distance;
            best = first;
          }
        }
      }
    }
    return best;
  }

  /** The tail from one value up, and its power law. */
  private final class Candidate {
    private final int first;
    private final PowerLaw law;
    private double widest;

    Candidate(int first) {
      this.first = first;
      law = PowerLaw.fit(logSums[first] / tally.rowsFrom(first), tally.value(first), discrete);
    }

    /** The distance, or else a lower bound of it that is above the limit. */
    double distance(double limit) {
      if (first % 1024 == 1) {
        Cancellation.check();
      }
      int last = tally.size() - 1;
      compareAt(Math.max(first, widestAt));
      if (widest <= limit) {
        compareAt(last - (int) (shareAboveWidest * (last - first)));
      }
      if (widest <= limit) {
        Cancellation.check();
        compareBetween(first, compareAt(first), last, compareAt(last));
        shareAboveWidest = (double) (last - widestAt) / (last - first);
      }
      return widest;
    }

    /** Both curves fall, so their ends bound the gap between two values. */
    private void compareBetween(int low, double lawAtLow, int high, double lawAtHigh) {
      if (high - low > 1 && Math.max(lawAtLow - share(high), share(low + 1) - lawAtHigh) > widest) {
        int middle = (low + high) >>> 1;
        double lawAtMiddle = compareAt(middle);
        compareBetween(low, lawAtLow, middle, lawAtMiddle);
        compareBetween(middle, lawAtMiddle, high, lawAtHigh);
      }
    }

    /** Notes the gaps on both sides of a value's step, and gives the law's chance to reach it. */
    private double compareAt(int index) {
      double reach = law.atLeast(tally.value(index));
      double exceed = reach - law.exactly(tally.value(index));
      double gap = Math.max(Math.abs(reach - share(index)), Math.abs(exceed - share(index + 1)));
      if (gap > widest) {
        widest = gap;
        widestAt = index;
      }
      return reach;
    }

    private double share(int index) {
      return (double) tally.rowsFrom(index) / tally.rowsFrom(first);
    }
  }
}
