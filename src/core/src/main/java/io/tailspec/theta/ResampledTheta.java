package io.tailspec.theta;

import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Estimates the extremal index θ by resampling: Algorithms 1 and 2 in §4 of Hamidieh, Stoev and
 * Michailidis (<a href="https://arxiv.org/abs/1005.4358">2009</a>).
 *
 * <p>At scale j an estimate is 2<sup>−α(j)·Δ</sup>, where Δ is the mean of the positive gaps
 * between the max-spectra of resampled series and the observed one. The result is the median of
 * such estimates over the longest range of scales that a Kruskal-Wallis test does not reject.
 *
 * <p>Step 4 of Algorithm 1 prints a maximum with 1, where its discussion and this class have a
 * minimum. Δ is 0 if no gap is positive, and the test has the correction for ties, since many
 * estimates are exactly 1.
 *
 * <p>The interval is a {@linkplain ResampleOptions.Interval percentile or asymptotic normal}
 * confidence interval. Neither allows for bias or for the choice of scales, so both can be far too
 * narrow. Instances are immutable.
 */
public final class ResampledTheta {
  private record Test(int first, int last, double pValue) {}

  private final ResampleOptions options;
  private final List<Replicates> scales;
  private final List<Test> tests = new ArrayList<>();
  private final List<Replicates> pooled;

  /**
   * Resamples the series, and chooses the scales. The same options give the same results.
   *
   * @param series the rows in time order
   * @param options the settings
   * @throws IllegalArgumentException if resamples × rows exceeds 2e11
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public ResampledTheta(Series series, ResampleOptions options) {
    this.options = options;
    scales = Replicates.of(series, options);
    KruskalWallis test = new KruskalWallis(scales.stream().map(Replicates::thetas).toList());
    for (int first = 0; first < scales.size(); first++) {
      for (int last = first + 1; last < scales.size(); last++) {
        tests.add(new Test(first, last, test.pValue(first, last)));
      }
    }
    pooled = choose();
  }

  /**
   * Pools the estimates of the chosen scales.
   *
   * @return their median with its confidence interval; empty if no scale within the options' limits
   *     has an α(j), as when the rows are under 32, constant or monotonic
   */
  public Optional<ThetaEstimate> estimate() {
    if (pooled.isEmpty()) {
      return Optional.empty();
    }
    double[] all = pooled.stream().flatMapToDouble(at -> Arrays.stream(at.thetas())).toArray();
    double theta = Quantiles.median(all);
    double low = Quantiles.ofSorted(all, (1 - options.level) / 2);
    double high = Quantiles.ofSorted(all, (1 + options.level) / 2);
    if (options.interval == ResampleOptions.Interval.NORMAL) {
      double margin = pooled.get(0).margin(theta, options.level);
      low = Math.max(0, theta - margin);
      high = Math.min(1, theta + margin);
    }
    return Optional.of(
        new ThetaEstimate(
            theta, low, high, pooled.get(0).scale(), pooled.get(pooled.size() - 1).scale()));
  }

  /**
   * {@return a box plot for each scale that has an α(j), in ascending order; the top two scales
   * never have one}
   */
  public List<Boxplot> boxplots() {
    return scales.stream().map(at -> at.boxplot(options.level, pooled.contains(at))).toList();
  }

  /** {@return the test of each range of two or more scales that have an α(j)} */
  public List<ScaleRange> ranges() {
    return tests.stream()
        .map(
            test ->
                new ScaleRange(
                    scales.get(test.first).scale(),
                    scales.get(test.last).scale(),
                    test.pValue,
                    span(test).equals(pooled)))
        .toList();
  }

  /** The longest range that passes, the lowest of equals, or else the middle scale. */
  private List<Replicates> choose() {
    List<Replicates> allowed =
        scales.stream()
            .filter(
                at ->
                    at.scale() >= options.j1.orElse(1)
                        && at.scale() <= options.j2.orElse(Integer.MAX_VALUE))
            .toList();
    if (allowed.isEmpty() || (options.j1.isPresent() && options.j2.isPresent())) {
      return allowed;
    }
    List<Replicates> best = List.of(allowed.get((allowed.size() - 1) / 2));
    for (Test test : tests) {
      List<Replicates> range = span(test);
      if (test.pValue >= options.significance
          && range.size() > best.size()
          && allowed.containsAll(range)) {
        best = range;
      }
    }
    return best;
  }

  private List<Replicates> span(Test test) {
    return scales.subList(test.first, test.last + 1);
  }
}
