package io.tailspec.scaling;

import io.tailspec.alpha.SeriesFit;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.scaling.ScalingOptions.Branch;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.FastMath;

/**
 * The empirical scaling function of §3 of Grahovac, Jia, Leonenko and Taufer (<a
 * href="https://arxiv.org/abs/1310.0333">2015</a>), and the tail index α fitted to it.
 *
 * <p>The partition function S<sub>q</sub> is the mean of |block sum|<sup>q</sup> over blocks of
 * n<sup>s</sup> rows, and τ(q) is the least-squares slope of ln S<sub>q</sub> / ln n against s. A
 * light tail follows q/2, and a heavy one has a kink at q = α. The estimate of α is the
 * least-squares fit (5) of the asymptotic form (4), for q = 0.1, 0.2, …, 6.
 *
 * <p>That form has one branch for α ≤ 2 and one above. The paper chooses between them by eye or by
 * the better fit. The latter is unreliable, so by default the max-spectrum α of |x| chooses the
 * branch, and whether to subtract the mean.
 *
 * <p>This is a diagnostic plot more than an estimator: its α moves with {@link
 * ScalingOptions#withPoints}, and has no interval. It measures the heavier of the two tails.
 * Instances are immutable.
 */
public final class ScalingFunction {
  private final List<PartitionRow> partition = new ArrayList<>();
  private final double[] taus;
  private final SeriesFit fit;

  /**
   * Computes the partition function, the scaling function and the fit.
   *
   * @param series the rows in time order
   * @param options the settings
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ScalingFunction(Series series, ScalingOptions options) {
    Optional<SeriesFit> unusable = SeriesFit.ifUnusable(series, true);
    if (series.count() < Spectrum.MIN_ROWS) {
      taus = new double[0];
      fit = unusable.orElseThrow();
      return;
    }
    // The paper's choice between the branches by their fit is unreliable.
    double pilotAlpha =
        TailIndex.alpha(Spectrum.of(Arrays.stream(series.toArray()).map(Math::abs).toArray()))
            .orElse(Double.POSITIVE_INFINITY);
    taus =
        slopes(
            new PartitionFunction(series.toArray(), options.demean.orElse(pilotAlpha > 1)),
            series.count(),
            options.points);
    Branch branch =
        options.branch.orElse(pilotAlpha <= 2 ? Branch.INFINITE_VARIANCE : Branch.FINITE_VARIANCE);
    fit = unusable.orElseGet(() -> doubtedIfLight(fit(series.count(), taus, branch), pilotAlpha));
  }

  /**
   * {@return the fit, whose α is at most 6; it has none if the rows are under 32, constant or
   * monotonic, or the block sums are zero}
   */
  public SeriesFit fit() {
    return fit;
  }

  /** {@return one row for each q from 0.1 to 6; none for a series of under 32 rows} */
  public List<ScalingRow> rows() {
    return IntStream.range(0, taus.length)
        .mapToObj(
            power -> {
              double q = PartitionFunction.q(power);
              return new ScalingRow(
                  q,
                  finite(taus[power]),
                  finite(AsymptoticForm.tau(q, fit.alpha().orElse(Double.NaN))));
            })
        .toList();
  }

  /**
   * {@return the partition function, by q and then by block size; empty for a series of under 32
   * rows}
   */
  public List<PartitionRow> partition() {
    return List.copyOf(partition);
  }

  private double[] slopes(PartitionFunction sums, long count, int points) {
    List<double[]> logMoments =
        IntStream.range(1, points).mapToObj(i -> sums.logMoments((double) i / points)).toList();
    double[] slopes = new double[PartitionFunction.POWERS];
    for (int power = 0; power < slopes.length; power++) {
      SimpleRegression line = new SimpleRegression();
      for (int i = 1; i < points; i++) {
        double s = (double) i / points;
        OptionalDouble logMoment = finite(logMoments.get(i - 1)[power]);
        partition.add(
            new PartitionRow(PartitionFunction.q(power), s, sums.blockSize(s), logMoment));
        logMoment.ifPresent(y -> line.addData(s, y / FastMath.log((double) count)));
      }
      slopes[power] = line.getSlope();
    }
    return slopes;
  }

  private static SeriesFit fit(long count, double[] taus, Branch branch) {
    if (Double.isNaN(taus[0])) {
      return SeriesFit.none(
          count,
          Status.FLAT,
          "The sums of the blocks are all zero, so there is no growth to measure.");
    }
    double alpha = AsymptoticForm.fit(taus, branch);
    return alpha == 2
        ? new SeriesFit(
            count,
            OptionalDouble.of(alpha),
            Status.UNSETTLED,
            "The fit stopped at 2, where its branch ends. Look at tail_scaling, and try the other branch.")
        : SeriesFit.of(count, alpha);
  }

  /** By chance alone a light tail leaves the baseline at about q = 3. */
  private static SeriesFit doubtedIfLight(SeriesFit fit, double pilotAlpha) {
    return fit.status() == Status.OK
            && SeriesFit.of(fit.count(), pilotAlpha).status() == Status.LIGHT_TAIL
        ? new SeriesFit(
            fit.count(),
            fit.alpha(),
            Status.LIGHT_TAIL,
            "The default method finds no heavy tail in the absolute values, and this one gives an alpha near 3 for light tails too.")
        : fit;
  }

  private static OptionalDouble finite(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
