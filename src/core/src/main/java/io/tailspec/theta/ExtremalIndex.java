package io.tailspec.theta;

import io.tailspec.alpha.SpectrumRow;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Distribution;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Spectrum;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The default estimator of the extremal index θ, which needs only a sketch.
 *
 * <p>Like §2 of Hamidieh, Stoev and Michailidis (<a
 * href="https://arxiv.org/abs/1005.4358">2009</a>), it compares the max-spectrum with that of the
 * randomly permuted rows. It departs from the paper in three ways:
 *
 * <ul>
 *   <li>It uses the {@linkplain Sample#shuffledSpectrum expected spectrum under permutation}, so it
 *       does not resample.
 *   <li>It reads the horizontal gap between the spectra and not the vertical one, so it needs no α.
 *       The maximum of m consecutive rows is as large as that of e(m) rows drawn at random, and
 *       e(m) approaches θm + c once blocks are longer than clusters.
 *   <li>It chooses no range of scales. θ is the limit of the slopes of e against m, found by
 *       Bayesian model averaging over their bias.
 * </ul>
 *
 * <p>The estimate is the posterior median, and the interval an equal-tailed credible interval. Both
 * are cut at 1.
 */
public final class ExtremalIndex {
  private ExtremalIndex() {}

  /**
   * Estimates θ from the scales whose block maxima are all positive. If those give no estimate, it
   * uses the signed logarithms of {@link #estimateOverAllScales}.
   *
   * @param sample a sketch or a series
   * @param level the credible level, from 1e-9 to 1 − 1e-9
   * @return θ with its credible interval; empty if the rows are under 32, constant, monotonic or
   *     unordered, or if too few scales can be compared with the shuffled spectrum
   * @throws IllegalArgumentException if the level is out of range
   */
  public static Optional<ThetaEstimate> estimate(Sample sample, double level) {
    return ThetaPosterior.estimate(sample, level).map(ExtremalIndex::toEstimate);
  }

  /**
   * Estimates θ so that it hardly depends on where zero lies. If there are negative values, both
   * spectra take sign(x)·log₂(|x| / u) in place of log₂ x, where u is the least non-zero |x|, so
   * non-positive scales count too. Otherwise this is {@link #estimate}.
   *
   * @param sample a sketch or a series
   * @param values the sample's own {@link Sample#distribution}
   * @param level the credible level, from 1e-9 to 1 − 1e-9
   * @return θ with its credible interval; empty as for {@link #estimate}
   * @throws IllegalArgumentException if the level is out of range
   */
  public static Optional<ThetaEstimate> estimateOverAllScales(
      Sample sample, Distribution values, double level) {
    return ThetaPosterior.estimateOverAllScales(sample, values, level)
        .map(ExtremalIndex::toEstimate);
  }

  /**
   * Computes the published estimate at one scale: (2.9) of Hamidieh, Stoev and Michailidis, with
   * the shuffled spectrum as Y*. It is biased upwards at the low scales.
   *
   * @param spectrum the max-spectrum that the row belongs to
   * @param row a row of {@link io.tailspec.alpha.TailIndex#spectrum}
   * @return min(1, 2<sup>−α(Y* − Y)</sup>); empty if the row lacks one of those three, or the rows
   *     are under 32, constant or monotonic
   */
  public static OptionalDouble atScale(Spectrum spectrum, SpectrumRow row) {
    if (!ThetaPosterior.hasOrder(spectrum)
        || row.y().isEmpty()
        || row.shuffled().isEmpty()
        || row.alpha().isEmpty()) {
      return OptionalDouble.empty();
    }
    double gap = Math.max(0, row.shuffled().getAsDouble() - row.y().getAsDouble());
    return OptionalDouble.of(StrictMath.pow(2, -row.alpha().getAsDouble() * gap));
  }

  private static ThetaEstimate toEstimate(ThetaPosterior theta) {
    return new ThetaEstimate(theta.median(), theta.low(), theta.high(), theta.j1(), theta.j2());
  }
}
