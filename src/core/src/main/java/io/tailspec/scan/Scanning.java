package io.tailspec.scan;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.scan.ScanOptions.Average;
import io.tailspec.scan.ScanOptions.Statistic;
import io.tailspec.sketch.Series;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.FastMath;

/**
 * The scanning estimators of McElroy and Politis (<a
 * href="https://doi.org/10.1214/009053607000000064">2007</a>).
 *
 * <p>A scan is a sequence of nested blocks, each one row longer than the last, to the left or to
 * the right (§3.2). The rate g of a statistic T is the least-squares slope of ln T on ln k, for the
 * block of k rows (§3.1). The estimates from several scans are combined by their median or mean
 * (§3.3). No interval is given.
 *
 * <p>The paper's algorithms for random scans are not printed in it. Here a scan draws its first row
 * uniformly, and permutes its left and right steps at random. Blocks whose T has no logarithm, as
 * in a run of zeros, are left out.
 */
public final class Scanning {
  /** A slope below this is rounding. */
  private static final double NO_GROWTH = 1e-9;

  private Scanning() {}

  /**
   * Estimates the tail index α. From the r-th absolute moment, each scan gives r / (max(g, 0) + 1),
   * which cannot exceed r; §2.2 has the case r = 2. From the maximum or the range, α is 1/g after
   * the scans are combined, since one scan's g may be 0.
   *
   * @param series the rows in time order
   * @param options the settings
   * @return the fit, which has no α if the rows are under 32, constant or monotonic, or the
   *     statistic has no rate that gives one
   * @throws IllegalArgumentException if the statistic is {@link Statistic#MEAN} or centred, or
   *     scans × moments × rows per scan exceeds 2e11
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static SeriesFit alpha(Series series, ScanOptions options) {
    if (options.statistic == Statistic.MEAN || options.centred) {
      throw new IllegalArgumentException(
          "for alpha the statistic must be moment, moments, max or range, and not centred");
    }
    return SeriesFit.ifUnusable(series, true)
        .orElseGet(
            () ->
                options.statistic == Statistic.MAX || options.statistic == Statistic.RANGE
                    ? fromExtremes(series, options)
                    : fromMoments(series, options));
  }

  /**
   * Estimates the rate g in T ~ k<sup>g</sup>. If centred, it is that of |T − T<sub>n</sub>|, where
   * T<sub>n</sub> is the statistic of the whole series (§4).
   *
   * @param series the rows in time order
   * @param options the settings
   * @return g; empty if the rows are under 32, constant or monotonic, or no scan has three blocks
   *     to fit
   * @throws IllegalArgumentException if the statistic is {@link Statistic#MOMENTS}, or scans × rows
   *     per scan exceeds 2e11
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static OptionalDouble rate(Series series, ScanOptions options) {
    if (options.statistic == Statistic.MOMENTS) {
      throw new IllegalArgumentException(
          "for a rate the statistic must be moment, max, range or mean");
    }
    if (SeriesFit.ifUnusable(series, true).isPresent()) {
      return OptionalDouble.empty();
    }
    double[] values = series.toArray();
    return combine(new Scanner(values, options, 1).slopes(blocks(values, options)), options);
  }

  /**
   * Estimates the long-memory parameter β, for autocorrelations that fall like lag<sup>−β</sup>, as
   * −2 times the centred rate of the mean (§5.1). It is about 1 for short memory, and assumes a
   * finite variance.
   *
   * @param series the rows in time order
   * @param options the settings, whose statistic and centring are ignored
   * @return β; empty as for {@link #rate}
   * @throws IllegalArgumentException if scans × rows per scan exceeds 2e11
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public static OptionalDouble memory(Series series, ScanOptions options) {
    OptionalDouble rate = rate(series, options.withStatistic(Statistic.MEAN).withCentred(true));
    return rate.isPresent() ? OptionalDouble.of(-2 * rate.getAsDouble()) : rate;
  }

  /** A maximum grows like k^(1/α). The rates are combined, since one scan's α may be infinite. */
  private static SeriesFit fromExtremes(Series series, ScanOptions options) {
    double rate = rate(series, options).orElse(0);
    return rate < NO_GROWTH ? noGrowth(series) : SeriesFit.of(series.count(), 1 / rate);
  }

  /** The r-th moment grows like k^(r/α − 1) while α is below r, and not at all otherwise. */
  private static SeriesFit fromMoments(Series series, ScanOptions options) {
    boolean several = options.statistic == Statistic.MOMENTS;
    int highest = options.power.orElse(several ? 4 : 2);
    int lowest = several ? 2 : highest;
    Scanner scanner = new Scanner(series.toArray(), options, highest - lowest + 1);
    double[] estimates =
        IntStream.rangeClosed(lowest, highest)
            .mapToObj(
                r ->
                    combine(
                        Arrays.stream(scanner.slopes(() -> new BlockStatistic.Moment(r)))
                            .map(g -> r / (Math.max(g, 0) + 1))
                            .toArray(),
                        options))
            .flatMapToDouble(OptionalDouble::stream)
            .toArray();
    if (estimates.length == 0) {
      return noGrowth(series);
    }
    double alpha = Quantiles.median(estimates);
    double upperBound = (lowest + highest) / 2.0;
    // Noise keeps the estimate just below its bound. The margin was set by hand; see
    // ThresholdStudy.
    return alpha > 0.97 * upperBound
        ? new SeriesFit(
            series.count(),
            OptionalDouble.of(alpha),
            Status.LIGHT_TAIL,
            "The estimate is at the most that these moments can tell, so alpha may be any larger number. Raise r, or use the default method.")
        : SeriesFit.of(series.count(), alpha);
  }

  private static SeriesFit noGrowth(Series series) {
    return SeriesFit.none(
        series.count(),
        Status.FLAT,
        "The statistic does not grow with the block size. Look for a cap, or for too few positive values.");
  }

  private static Supplier<BlockStatistic> blocks(double[] values, ScanOptions options) {
    if (options.statistic == Statistic.MEAN) {
      double unit =
          Math.scalb(
              1.0, Math.getExponent(Arrays.stream(values).map(Math::abs).max().orElseThrow()));
      double centre =
          options.centred ? Arrays.stream(values).map(x -> x / unit).average().orElseThrow() : 0;
      return () -> new BlockStatistic.Mean(unit, centre);
    }
    Supplier<BlockStatistic> plain =
        options.statistic == Statistic.MOMENT
            ? () -> new BlockStatistic.Moment(options.power.orElse(2))
            : () -> new BlockStatistic.Extremes(options.statistic == Statistic.RANGE);
    if (!options.centred) {
      return plain;
    }
    double logWhole = logOfWhole(plain.get(), values);
    return () -> new BlockStatistic.Centred(plain.get(), logWhole);
  }

  private static double logOfWhole(BlockStatistic block, double[] values) {
    double logSize = FastMath.log(values.length);
    double log = Double.NaN;
    for (double value : values) {
      log = block.add(value, logSize);
    }
    return log;
  }

  private static OptionalDouble combine(double[] estimates, ScanOptions options) {
    Average average = options.average.orElse(options.centred ? Average.MEAN : Average.MEDIAN);
    return average == Average.MEAN || estimates.length == 0
        ? Arrays.stream(estimates).average()
        : OptionalDouble.of(Quantiles.median(estimates));
  }
}
