package io.tailspec.scan;

import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Cancellation;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/** Runs the scans of one series, each in one pass. */
final class Scanner {
  private final double[] values;
  private final ScanOptions options;
  private final int count;
  private final double[] logSizes;

  Scanner(double[] values, ScanOptions options, int statistics) {
    this.values = values;
    this.options = options;
    count =
        options.scan == ScanOptions.Scan.RANDOM
            ? options.scans.orElse(options.centred ? 2000 : 100)
            : 1;
    int bandwidth =
        options.bandwidth.orElse(options.centred ? (int) Math.sqrt(values.length) : values.length);
    int lastSize = Math.min(values.length, options.firstSize + bandwidth);
    Bounds.work((long) count * statistics, lastSize, "scans");
    logSizes = IntStream.rangeClosed(0, lastSize).mapToDouble(FastMath::log).toArray();
  }

  /** The slope of ln T on ln k in each scan that has one. The scans are the same at every call. */
  double[] slopes(Supplier<BlockStatistic> blocks) {
    SplittableRandom random = new SplittableRandom(options.seed);
    return IntStream.range(0, count)
        .mapToDouble(i -> slope(blocks.get(), random))
        .filter(Double::isFinite)
        .toArray();
  }

  private double slope(BlockStatistic block, SplittableRandom random) {
    Cancellation.check();
    int start =
        switch (options.scan) {
          case DIRECT -> 0;
          case REVERSE -> values.length - 1;
          case RANDOM -> random.nextInt(values.length);
        };
    int lastSize = logSizes.length - 1;
    // With an intercept both axes may count from anywhere, and counting from nearby keeps the
    // digits.
    double originX = options.intercept ? logSizes[lastSize] : 0;
    double originY = 0;
    int points = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    int left = start;
    int row = start;
    for (int size = 1; size <= lastSize; size++) {
      double y = block.add(values[row], logSizes[size]);
      if (size >= options.firstSize && Double.isFinite(y)) {
        if (points++ == 0 && options.intercept) {
          originY = y;
        }
        double x = logSizes[size] - originX;
        sumX += x;
        sumY += y - originY;
        sumXx += x * x;
        sumXy += x * (y - originY);
      }
      // A step to each side with the odds of the rows left there permutes all the steps at random.
      // It is arithmetic, because a branch on it could not be predicted.
      long draw = Math.multiplyHigh(random.nextLong() >>> 1, 2L * (values.length - size));
      int leftward = (int) ((draw - left) >> 63);
      left += leftward;
      row = left + (size & ~leftward);
    }
    if (points < 3) {
      return Double.NaN;
    }
    return options.intercept
        ? (sumXy - sumX * sumY / points) / (sumXx - sumX * sumX / points)
        : sumXy / sumXx;
  }
}
