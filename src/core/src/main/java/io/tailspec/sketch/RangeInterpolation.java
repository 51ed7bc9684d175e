package io.tailspec.sketch;

import io.tailspec.sketch.internal.BucketEdges;
import io.tailspec.sketch.internal.Edges;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Turns {@link Ranges} into rows that every estimator can read. Within a range the logit of the
 * exceedance probability is taken to be linear in the logarithm of the value, which makes the upper
 * tail a power law. An open range goes on with the slope below it. docs/latency.md has the rest.
 */
final class RangeInterpolation {
  /** A range is cut into so many slices for each unit of that logit. */
  private static final int SLICES = 64;

  /** An open range takes its slope from four times its rows, and from at least so many more. */
  private static final int SLOPE_ROWS = 32;

  private static final double LEAST_SLOPE = 0.5;
  private static final double GREATEST_SLOPE = 50;

  /** For an open range that has no positive edge under it. */
  private static final double DEFAULT_SLOPE = 2;

  /** Keeps a running total that is exactly half a row from being rounded by its last bits. */
  private static final double HALF = 0.5 + 1e-6;

  private final Histogram exact;
  private final Ranges ranges;
  private final BucketEdges edges;
  private final double total;

  RangeInterpolation(Histogram exact, Ranges ranges) {
    this.exact = exact;
    this.ranges = ranges;
    List<Range> all = new ArrayList<>(ranges.all());
    all.addAll(exact.asRanges());
    edges =
        new BucketEdges(
            edges(
                all, range -> range.low() == -Range.OPEN ? Double.NEGATIVE_INFINITY : range.low()),
            edges(
                all, range -> range.high() == Range.OPEN ? Double.POSITIVE_INFINITY : range.high()),
            edges(all.stream().filter(range -> range.low() == range.high()).toList(), Range::low));
    total = edges.upper().rows();
  }

  BucketEdges edges() {
    return edges;
  }

  /** The exact rows, and so many more from the ranges, by rounding the slices' running total. */
  Histogram histogram(long rows) {
    List<Weighted> slices = new ArrayList<>();
    ranges.all().forEach(range -> slice(range, slices));
    slices.sort(Comparator.comparingDouble(Weighted::value).reversed());
    HistogramBuilder histogram = new HistogramBuilder();
    histogram.add(exact);
    double passed = 0;
    long placed = 0;
    for (int i = 0; i < slices.size(); i++) {
      passed += slices.get(i).weight();
      long reached = i == slices.size() - 1 ? rows : Math.min(rows, (long) (passed + HALF));
      if (reached > placed) {
        histogram.add(slices.get(i).value(), reached - placed);
        placed = reached;
      }
    }
    return histogram.build();
  }

  private void slice(Range range, List<Weighted> slices) {
    boolean isOpenAbove = range.high() == Range.OPEN;
    double low = range.low() == -Range.OPEN ? Math.min(0, range.high()) : range.low();
    if (range.low() == range.high() || low == range.high() || (isOpenAbove && low <= 0)) {
      slices.add(new Weighted(isOpenAbove ? low : range.high(), range.rows()));
      return;
    }
    double top = rowsAbove(range.high());
    double bottom = Math.max(rowsAbove(range.low()), top + range.rows());
    double from = logit(top);
    double span = Math.max(logit(bottom) - from, 1e-100);
    // Other ranges may overlap this one, and have the rest of the rows between its edges.
    double between = Math.max(bottom - top, range.rows());
    int count = 1 + (int) (SLICES * span * (range.rows() / between));
    double slope = isOpenAbove ? slopeBelow(low, bottom) : Double.NaN;
    double before = top;
    for (int slice = 1; slice <= count; slice++) {
      double after = slice == count ? bottom : rowsOfLogit(from + span * slice / count);
      double middle = before / 2 + after / 2;
      double rise = Math.max(0, Math.min(span, from + span - logit(middle)));
      double value;
      if (isOpenAbove) {
        value = StrictMath.exp(Math.min(StrictMath.log(low) + rise / slope, 709));
      } else if (low > 0 || range.high() < 0) {
        double log = StrictMath.log(Math.abs(low));
        value =
            Math.signum(low)
                * StrictMath.exp(
                    Math.min(
                        log + (StrictMath.log(Math.abs(range.high())) - log) * (rise / span), 709));
      } else {
        double share = (bottom - middle) / between;
        value = low * (1 - share) + range.high() * share;
      }
      slices.add(
          new Weighted(
              Math.max(low, Math.min(value, range.high())),
              count == 1 ? range.rows() : range.rows() * ((after - before) / between)));
      before = after;
    }
  }

  /** How fast the logit falls with the logarithm of the value, just under an open range. */
  private double slopeBelow(double low, double rows) {
    double edge =
        edges.lower().at(Math.min(Math.max(4 * rows, rows + SLOPE_ROWS), total / 2 + rows / 2));
    if (!(edge > 0 && StrictMath.log(edge) < StrictMath.log(low))) {
      return DEFAULT_SLOPE;
    }
    double slope =
        (logit(rowsAbove(edge)) - logit(rows)) / (StrictMath.log(low) - StrictMath.log(edge));
    return Math.max(LEAST_SLOPE, Math.min(slope, GREATEST_SLOPE));
  }

  /** Exact where no range straddles the value, and otherwise with half of each that does. */
  private double rowsAbove(double x) {
    if (Math.abs(x) == Range.OPEN) {
      return x > 0 ? 0 : total;
    }
    return edges.rowsAbove(x, -1) / 2 + edges.rowsAbove(x, 1) / 2;
  }

  /** Half a row more on each side keeps it finite. */
  private double logit(double rows) {
    return StrictMath.log((rows + 0.5) / (total - rows + 0.5));
  }

  private double rowsOfLogit(double logit) {
    return (total + 1) / (1 + StrictMath.exp(-logit)) - 0.5;
  }

  private static Edges edges(List<Range> all, ToDoubleFunction<Range> edge) {
    List<Range> sorted = all.stream().sorted(Comparator.comparingDouble(edge).reversed()).toList();
    double[] ends = new double[sorted.size()];
    long units = 0;
    for (int i = 0; i < ends.length; i++) {
      units += sorted.get(i).units();
      ends[i] = (double) units / Range.ROW;
    }
    return new Edges(sorted.stream().mapToDouble(edge).toArray(), ends);
  }
}
