package io.tailspec.theta;

import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.internal.compute.Quantiles;
import io.tailspec.internal.compute.Resampler;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Spectrum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.util.FastMath;

/**
 * The estimates of θ at one scale, in ascending order.
 *
 * @param alpha α̂(j), which turns a gap between two spectra into θ
 */
@SuppressWarnings("ArrayRecordComponent")
record Replicates(int scale, long blocks, double alpha, double[] thetas) {
  /** Algorithm 1 of Hamidieh et al., for each scale that has an α̂(j). */
  static List<Replicates> of(Series series, ResampleOptions options) {
    Bounds.work((long) options.outer * options.inner, series.count(), "n_out or n_in");
    Spectrum spectrum = series.spectrum();
    List<Replicates> scales = new ArrayList<>();
    for (int j = 1; j <= spectrum.lastScale(); j++) {
      OptionalDouble alpha = TailIndex.alphaFrom(spectrum, j, options.weights);
      if (alpha.isPresent()) {
        scales.add(
            new Replicates(j, spectrum.blocks(j), alpha.getAsDouble(), new double[options.outer]));
      }
    }
    if (!scales.isEmpty()) {
      fill(scales, new Resampler(series.toArray(), options.seed), options);
    }
    return scales;
  }

  private static void fill(List<Replicates> scales, Resampler resampler, ResampleOptions options) {
    double[] observed = resampler.spectrum();
    for (int outer = 0; outer < options.outer; outer++) {
      double[] gaps = new double[observed.length];
      int[] positive = new int[observed.length];
      for (int inner = 0; inner < options.inner; inner++) {
        double[] y =
            options.scheme == ResampleOptions.Scheme.PERMUTATION
                ? resampler.permuted()
                : resampler.bootstrapped();
        for (int j = 1; j < y.length; j++) {
          if (y[j] > observed[j]) {
            gaps[j] += y[j] - observed[j];
            positive[j]++;
          }
        }
      }
      for (Replicates at : scales) {
        double gap = gaps[at.scale] / Math.max(1, positive[at.scale]);
        at.thetas[outer] = FastMath.pow(2, -at.alpha * gap);
      }
    }
    scales.forEach(at -> Arrays.sort(at.thetas));
  }

  /** Half the width of interval (5.23) around a θ. */
  double margin(double theta, double level) {
    return Math.sqrt(2) * Erf.erfInv(level) * theta * Math.PI / Math.sqrt(6.0 * blocks);
  }

  Boxplot boxplot(double level, boolean selected) {
    double lower = Quantiles.ofSorted(thetas, 0.25);
    double median = Quantiles.ofSorted(thetas, 0.5);
    double upper = Quantiles.ofSorted(thetas, 0.75);
    double whiskerLength = 1.5 * (upper - lower);
    double[] inside =
        Arrays.stream(thetas)
            .filter(t -> t >= lower - whiskerLength && t <= upper + whiskerLength)
            .toArray();
    double margin = margin(median, level);
    return new Boxplot(
        scale,
        blocks,
        alpha,
        thetas[0],
        Math.min(lower, inside[0]),
        lower,
        median,
        upper,
        Math.max(upper, inside[inside.length - 1]),
        thetas[thetas.length - 1],
        thetas.length - inside.length,
        Math.max(0, median - margin),
        Math.min(1, median + margin),
        selected);
  }
}
