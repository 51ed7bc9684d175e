package io.tailspec.internal.changepoint;

import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** A steady rise or fall in maxima, which a stationary fit would miss. */
public final class Trend {
  private static final int MIN_ROWS = 10;
  private static final double SIGNIFICANCE_LEVEL = 0.04;

  private Trend() {}

  /**
   * 1 for a rise, −1 for a fall, and 0 if none is seen. It is Spearman's test on values in time
   * order, with the variance raised for any lag-1 autocorrelation about the line.
   */
  public static int direction(double[] values) {
    if (values.length < MIN_ROWS) {
      return 0;
    }
    double[] ranks = new NaturalRanking().rank(values);
    SimpleRegression line = new SimpleRegression();
    IntStream.range(0, ranks.length).forEach(i -> line.addData(i, ranks[i]));
    double products =
        IntStream.range(1, ranks.length)
            .mapToDouble(i -> (ranks[i] - line.predict(i)) * (ranks[i - 1] - line.predict(i - 1)))
            .sum();
    double correlation = products > 0 ? Math.min(0.9, products / line.getSumSquaredErrors()) : 0;
    double t =
        line.getSlope() / line.getSlopeStdErr() * Math.sqrt((1 - correlation) / (1 + correlation));
    return Math.abs(t)
            > new TDistribution(null, ranks.length - 2)
                .inverseCumulativeProbability(1 - SIGNIFICANCE_LEVEL / 2)
        ? (int) Math.signum(t)
        : 0;
  }
}
