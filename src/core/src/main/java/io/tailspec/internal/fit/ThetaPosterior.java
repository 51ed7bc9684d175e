package io.tailspec.internal.fit;

import io.tailspec.internal.compute.BiasPrior;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.SlopePosterior;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sketch.internal.SketchAccess;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The default estimate of θ, which needs only a sketch: the posterior median, a credible interval,
 * and the scales used. It lies below {@code alpha}, whose JSON includes it.
 *
 * <p>The maximum of m neighbouring rows is as large as that of some number e(m) of rows drawn at
 * random, and e(m) is near θm + c once blocks are longer than clusters. So e is read off as the
 * horizontal gap between the spectrum and the shuffled one, which takes no α, and θ is the limit of
 * its slopes.
 *
 * @param atMiddleScale e(m) / m at the middle scale, which also shows dependence that dies away
 *     among the most extreme values
 */
public record ThetaPosterior(
    double median, double low, double high, int j1, int j2, double atMiddleScale) {
  private static final double NO_RISE = 1e-9;

  /**
   * θ with its interval, which allows for the choice of scales. Empty for a sample that is too
   * short, constant or sorted, or in which too few scales can be compared with the shuffled rows.
   */
  public static Optional<ThetaPosterior> estimate(Sample sample, double level) {
    Bounds.probability("level", level);
    Spectrum spectrum = sample.spectrum();
    if (!hasOrder(spectrum) || !sample.isOrdered()) {
      return Optional.empty();
    }
    Distribution values = sample.distribution();
    return fromLogarithms(spectrum, values, level).or(() -> fromSigned(spectrum, values, level));
  }

  /**
   * Like {@link #estimate}, but it reads every scale wherever there are negative values, and so
   * hardly depends on where zero lies. The values are the sample's own.
   */
  public static Optional<ThetaPosterior> estimateOverAllScales(
      Sample sample, Distribution values, double level) {
    Bounds.probability("level", level);
    Spectrum spectrum = sample.spectrum();
    if (!hasOrder(spectrum) || !sample.isOrdered()) {
      return Optional.empty();
    }
    return fromSigned(spectrum, values, level).or(() -> fromLogarithms(spectrum, values, level));
  }

  private static Optional<ThetaPosterior> fromLogarithms(
      Spectrum spectrum, Distribution values, double level) {
    return estimate(
        spectrum,
        values,
        spectrum.firstScale(),
        j -> adjustedY(spectrum, j),
        values.meanLogMaxima(),
        level);
  }

  private static Optional<ThetaPosterior> fromSigned(
      Spectrum spectrum, Distribution values, double level) {
    return SketchAccess.get()
        .signedSpectrum(spectrum, values)
        .flatMap(
            signed ->
                estimate(
                    spectrum,
                    values,
                    signed.firstScale(),
                    j ->
                        signed.y()[j]
                            + (j < spectrum.firstScale()
                                ? 0
                                : adjustedY(spectrum, j) - spectrum.y(j)),
                    signed.shuffled(),
                    level));
  }

  private static Optional<ThetaPosterior> estimate(
      Spectrum spectrum,
      Distribution values,
      int j1,
      IntToDoubleFunction ys,
      double[] shuffled,
      double level) {
    // Scales with under eight blocks overstate θ. One with four is used only if it must be.
    int top = Math.max(spectrum.lastScale() - 3, j1);
    if (top > spectrum.lastScale() - 2) {
      return Optional.empty();
    }
    // Where the lowest scales are non-positive, e(1) = 1 stands in for the last of them.
    int first = Math.max(1, j1 - 1);
    double[] rows =
        DoubleStream.concat(
                j1 > 1 ? DoubleStream.of(1) : DoubleStream.empty(),
                effectiveRows(
                    spectrum, values, IntStream.rangeClosed(j1, top).mapToDouble(ys), shuffled))
            .toArray();
    if (rows.length < 2) {
      return Optional.empty();
    }
    double[] sizes = new double[rows.length];
    Arrays.setAll(sizes, i -> first + i < j1 ? 1 : Math.scalb(1.0, first + i));
    double[] slopes = new double[rows.length - 1];
    Arrays.setAll(
        slopes,
        i ->
            Math.max(
                (rows[i + 1] - rows[i]) / (sizes[i + 1] - sizes[i]),
                1 / (double) spectrum.count()));
    double pilotTheta = Math.min(1, rows[rows.length / 2] / sizes[rows.length / 2]);
    double[][] noise = noise(spectrum, first + 1, slopes.length, pilotTheta);
    if (j1 > 1) {
      // The slope from that stand-in keeps about c / e(m) of bias, which matters only in large
      // samples.
      noise[0][0] += 4 / (rows[1] * rows[1]);
    }
    SlopePosterior limit = new SlopePosterior(slopes, noise, first - 1, BiasPrior.TUNED);
    return Optional.of(
        new ThetaPosterior(
            Math.min(1, limit.quantile(0.5)),
            Math.min(1, limit.quantile((1 - level) / 2)),
            Math.min(1, limit.quantile((1 + level) / 2)),
            j1,
            first + slopes.length,
            pilotTheta));
  }

  /** Whether the rows are enough, and neither sorted nor constant. */
  public static boolean hasOrder(Spectrum spectrum) {
    return spectrum.count() >= Spectrum.MIN_ROWS && !spectrum.isSorted() && !spectrum.isConstant();
  }

  /** e(2^j) from the first scale up, for as long as it can be read. */
  private static DoubleStream effectiveRows(
      Spectrum spectrum, Distribution values, DoubleStream ys, double[] shuffled) {
    double leastRise = Math.max(NO_RISE, values.resolution());
    // Beyond this most blocks hold the largest value, as under an upper bound, and tell nothing
    // more.
    double most = (double) spectrum.count() / (double) values.maximumTies();
    return ys.map(y -> StrictMath.pow(2, scaleOf(y, shuffled, leastRise)))
        .takeWhile(rows -> rows <= most);
  }

  /**
   * Y_j, but counting a sample maximum that lies in no complete block. The shuffled spectrum has
   * it, and the gap would otherwise pass for clustering.
   */
  private static double adjustedY(Spectrum spectrum, int j) {
    double excess =
        StrictMath.log(spectrum.leftover(j)) / StrictMath.log(2) - spectrum.y(spectrum.lastScale());
    return spectrum.y(j) + Math.max(0, excess) / (double) spectrum.blocks(j);
  }

  /**
   * The scale at which the shuffled spectrum has this value, or infinity where it is too flat to
   * say. Between whole scales its slope is taken to change geometrically.
   */
  private static double scaleOf(double y, double[] shuffled, double leastRise) {
    int i = 0;
    while (i + 2 < shuffled.length && shuffled[i + 1] <= y) {
      i++;
    }
    double rise = shuffled[i + 1] - shuffled[i];
    if (i + 2 == shuffled.length || rise < leastRise) {
      return Double.POSITIVE_INFINITY;
    }
    double share = Math.max(0, y - shuffled[i]) / rise;
    double slopeChange =
        Math.max(0.25, Math.min(4, (shuffled[i + 2] - shuffled[i + 1]) / rise)) - 1;
    return i
        + (slopeChange == 0
            ? share
            : StrictMath.log1p(share * slopeChange) / StrictMath.log1p(slopeChange));
  }

  /**
   * The covariance of the slopes' relative errors, as measured in simulation: {@code
   * ThetaNoiseStudy} in the benchmarks fits these four constants. The first term is that of
   * independent rows, and the second comes from clusters of random size.
   */
  private static double[][] noise(Spectrum spectrum, int first, int slopes, double theta) {
    double[][] noise = new double[slopes][];
    for (int i = 0; i < slopes; i++) {
      noise[i] = new double[i + 1];
      for (int k = 0; k <= i; k++) {
        noise[i][k] =
            (0.8 * StrictMath.pow(0.3, i - k) + 2.5 * (1 - theta) * StrictMath.pow(0.8, i - k))
                / Math.sqrt(
                    (double) spectrum.blocks(first + i) * (double) spectrum.blocks(first + k));
      }
    }
    return noise;
  }
}
