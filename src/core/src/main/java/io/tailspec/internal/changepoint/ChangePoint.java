package io.tailspec.internal.changepoint;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import io.tailspec.sketch.Sketch;
import io.tailspec.sketch.SketchMerger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A change point, in location or in α. Every estimate assumes a stationary series, which has none.
 * The thresholds were set by hand. {@code ThresholdStudy} in the benchmarks measures their false
 * alarms and their power.
 *
 * @param row about where the later part starts, counted from 0
 * @param before the high quantile, or α, of the earlier part
 * @param after that of the later part
 */
public record ChangePoint(int row, double before, double after) {
  /** Fewer rows are not tested. */
  public static final int MIN_ROWS = 32;

  private static final int SEGMENTS = 64;
  private static final double CRITICAL = 3.3;

  /** A higher correlation between segments is more likely a trend than noise. */
  private static final double MAX_CORRELATION = 0.5;

  /**
   * Long series show changes that are too small to matter: under this share of the high quantile's
   * distance from the median.
   */
  private static final double MIN_CHANGE = 0.1;

  private static final int PARTS = 8;
  private static final double SIGNIFICANCE_LEVEL = 0.01;

  /**
   * Pettitt's test on a high quantile of each of 64 segments, allowing for their lag-1
   * autocorrelation. The result has that quantile's median before and after.
   */
  public static Optional<ChangePoint> ofLevel(double[] values) {
    int count = Math.min(SEGMENTS, values.length);
    if (count < MIN_ROWS) {
      return Optional.empty();
    }
    double[] highQuantiles = new double[count];
    double[] medians = new double[count];
    for (int i = 0; i < count; i++) {
      double[] segment = part(values, i, count);
      Arrays.sort(segment);
      highQuantiles[i] = segment[segment.length - (int) Math.sqrt(segment.length)];
      medians[i] = segment[(segment.length - 1) / 2];
    }
    // Twice each rank, less the mean of that.
    double[] scores =
        Arrays.stream(highQuantiles)
            .map(high -> Arrays.stream(highQuantiles).map(other -> Math.signum(high - other)).sum())
            .toArray();
    double variance = Arrays.stream(scores).map(score -> score * score).sum() / (count - 1);
    int split = 0;
    double z = 0;
    double sum = 0;
    for (int i = 1; i < count; i++) {
      sum += scores[i - 1];
      double own = Math.abs(sum) / Math.sqrt(variance * i * (count - i) / count);
      if (own > z) {
        z = own;
        split = i;
      }
    }
    if (split == 0) {
      return Optional.empty();
    }
    double correlation = Math.max(0, Math.min(MAX_CORRELATION, correlation(scores, split)));
    ChangePoint change =
        new ChangePoint(
            start(values, split, count),
            median(highQuantiles, 0, split),
            median(highQuantiles, split, count));
    double height = median(highQuantiles, 0, count) - median(medians, 0, count);
    return z * Math.sqrt((1 - correlation) / (1 + correlation)) > CRITICAL
            && Math.abs(change.after - change.before) > MIN_CHANGE * height
        ? Optional.of(change)
        : Optional.empty();
  }

  /** Compares the α before and after each eighth, and takes the least p-value. */
  public static Optional<ChangePoint> ofAlpha(double[] values) {
    List<Sketch> parts =
        IntStream.range(0, PARTS).mapToObj(i -> Sketch.of(part(values, i, PARTS))).toList();
    Optional<ChangePoint> mostSignificant = Optional.empty();
    double least = SIGNIFICANCE_LEVEL;
    for (int split = 1; split < PARTS; split++) {
      Sketch before = merged(parts.subList(0, split));
      Sketch after = merged(parts.subList(split, PARTS));
      double p = TailIndex.compare(before, after, AlphaOptions.DEFAULTS).orElse(1);
      if (p < least) {
        least = p;
        mostSignificant =
            Optional.of(
                new ChangePoint(
                    start(values, split, PARTS),
                    TailIndex.alpha(before).orElseThrow(),
                    TailIndex.alpha(after).orElseThrow()));
      }
    }
    return mostSignificant;
  }

  /** The lag-1 autocorrelation, about separate means before and after the split. */
  private static double correlation(double[] scores, int split) {
    double sum = Arrays.stream(scores, 0, split).sum();
    double products = 0;
    double squares = Double.MIN_NORMAL;
    double last = 0;
    for (int i = 0; i < scores.length; i++) {
      double rest = scores[i] - (i < split ? sum / split : -sum / (scores.length - split));
      products += rest * last;
      squares += rest * rest;
      last = rest;
    }
    return products / squares;
  }

  private static double median(double[] values, int from, int to) {
    return Arrays.stream(values, from, to).sorted().toArray()[(to - from) / 2];
  }

  private static Sketch merged(List<Sketch> parts) {
    SketchMerger merger = SketchMerger.inOrder();
    parts.forEach(merger::add);
    return merger.build();
  }

  private static double[] part(double[] values, int part, int parts) {
    return Arrays.copyOfRange(values, start(values, part, parts), start(values, part + 1, parts));
  }

  private static int start(double[] values, int part, int parts) {
    return (int) ((long) values.length * part / parts);
  }
}
