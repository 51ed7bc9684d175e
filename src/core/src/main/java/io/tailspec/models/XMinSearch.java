package io.tailspec.models;

import io.tailspec.internal.compute.Cancellation;

/**
 * Finds the x_min whose power law has the least Kolmogorov-Smirnov distance from the values that it
 * covers. Every distinct value is tried, yet few cost more than one comparison: a candidate usually
 * loses at the value, or at the quantile, where its neighbour's gap was widest.
 */
final class XMinSearch {
  private static final int STRIDE_RATIO = 8;

  private final ValueCounts valueCounts;
  private final boolean discrete;

  /** The sum of ln(x / value) over the rows from each value up. */
  private final double[] logSums;

  private int widestAt;
  private double shareAboveWidest;

  private XMinSearch(ValueCounts valueCounts, boolean discrete) {
    this.valueCounts = valueCounts;
    this.discrete = discrete;
    logSums = new double[valueCounts.size()];
    for (int i = valueCounts.size() - 1; i > 0; i--) {
      logSums[i - 1] =
          logSums[i]
              + valueCounts.rowsFrom(i)
                  * ValueCounts.logRatio(valueCounts.value(i), valueCounts.value(i - 1));
    }
  }

  /** The best of this many smallest values. */
  static double among(int candidates, ValueCounts valueCounts, boolean discrete) {
    return valueCounts.value(new XMinSearch(valueCounts, discrete).best(candidates));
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
    private final PowerLaw powerLaw;
    private double widest;

    Candidate(int first) {
      this.first = first;
      powerLaw =
          PowerLaw.fit(
              logSums[first] / valueCounts.rowsFrom(first), valueCounts.value(first), discrete);
    }

    /** The distance, or else a lower bound of it that is above the limit. */
    double distance(double limit) {
      if (first % 1024 == 1) {
        Cancellation.check();
      }
      int last = valueCounts.size() - 1;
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

    /** Both survival functions fall, so their values at two points bound the gap between those. */
    private void compareBetween(int low, double fittedAtLow, int high, double fittedAtHigh) {
      if (high - low > 1
          && Math.max(fittedAtLow - share(high), share(low + 1) - fittedAtHigh) > widest) {
        int middle = (low + high) >>> 1;
        double fittedAtMiddle = compareAt(middle);
        compareBetween(low, fittedAtLow, middle, fittedAtMiddle);
        compareBetween(middle, fittedAtMiddle, high, fittedAtHigh);
      }
    }

    /**
     * Notes the gaps just below and at a value, and gives the fitted probability of at least it.
     */
    private double compareAt(int index) {
      double atLeast = powerLaw.atLeast(valueCounts.value(index));
      double exceed = atLeast - powerLaw.exactly(valueCounts.value(index));
      double gap = Math.max(Math.abs(atLeast - share(index)), Math.abs(exceed - share(index + 1)));
      if (gap > widest) {
        widest = gap;
        widestAt = index;
      }
      return atLeast;
    }

    private double share(int index) {
      return (double) valueCounts.rowsFrom(index) / valueCounts.rowsFrom(first);
    }
  }
}
