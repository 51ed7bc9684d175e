package io.tailspec.theta;

import io.tailspec.internal.compute.Quantiles;
import io.tailspec.sketch.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * θ from how far a series' spectrum lies below those of its rearrangements: Algorithms 1 and 2 of
 * Hamidieh, Stoev and Michailidis. A series that is too short, sorted or flat gives empty results.
 */
public final class ResampledTheta {
  private record Test(int first, int last, double pValue) {}

  private final ResampleOptions options;
  private final List<Replicates> scales;
  private final List<Test> tests = new ArrayList<>();
  private final List<Replicates> pooled;

  /** Does all the resampling. */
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

  /** The median of the chosen scales' estimates, with its interval. */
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

  /** One for each scale that has estimates. The top two never do, as no line fits above them. */
  public List<Boxplot> boxplots() {
    return scales.stream().map(at -> at.boxplot(options.level, pooled.contains(at))).toList();
  }

  /** Every range of two or more of those scales. */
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
