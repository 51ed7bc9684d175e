package io.tailspec.report;

import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A record that is regular at one time step in one part, and at another elsewhere.
 *
 * @param shorter that step in milliseconds
 * @param share of the regular parts' time that is at the longer step
 */
record StepChange(double shorter, double longer, double share) {
  /** The gaps between distinct times are judged so many at a time. */
  private static final int WINDOW = 24;

  /** Trading days have four gaps in five at their step. */
  private static final double REGULAR_SHARE = 0.7;

  /** Months differ by up to this much. */
  private static final double TOLERANCE = 0.15;

  private static final double LEAST_RATIO = 1.9;

  /** An error in the rows per year of under this share hardly moves a level. */
  private static final double NEGLIGIBLE = 0.1;

  static Optional<StepChange> in(Timeline times) {
    double[] gaps = times.gaps();
    NavigableMap<Double, Integer> windows = new TreeMap<>();
    for (int from = 0; from + WINDOW <= gaps.length; from += WINDOW) {
      stepOf(Arrays.copyOfRange(gaps, from, from + WINDOW))
          .ifPresent(
              step ->
                  windows.merge(requireNonNullElse(near(windows, step), step), 1, Integer::sum));
    }
    // Events at random times have a regular window now and then.
    windows.values().removeIf(count -> count < 2 + gaps.length / WINDOW / 1000);
    int regular = windows.values().stream().mapToInt(Integer::intValue).sum();
    if (windows.isEmpty()
        || 2 * regular < gaps.length / WINDOW
        || windows.lastKey() < LEAST_RATIO * windows.firstKey()) {
      return Optional.empty();
    }
    double time =
        windows.entrySet().stream().mapToDouble(step -> step.getKey() * step.getValue()).sum();
    Map.Entry<Double, Integer> longest = windows.lastEntry();
    return Optional.of(
        new StepChange(
            windows.firstKey(), longest.getKey(), longest.getKey() * longest.getValue() / time));
  }

  /** The step that most of the gaps have, if there is one. Sorts them. */
  static OptionalDouble stepOf(double[] gaps) {
    Arrays.sort(gaps);
    double median = gaps[gaps.length / 2];
    long alike = Arrays.stream(gaps).filter(gap -> Math.abs(gap / median - 1) <= TOLERANCE).count();
    return (double) alike >= REGULAR_SHARE * gaps.length
        ? OptionalDouble.of(median)
        : OptionalDouble.empty();
  }

  private static @Nullable Double near(NavigableMap<Double, Integer> known, double step) {
    Double above = known.ceilingKey(step * (1 - TOLERANCE));
    return above != null && above <= step * (1 + TOLERANCE) ? above : null;
  }

  boolean matters() {
    return share >= NEGLIGIBLE;
  }

  /** The rows of the first time in each of the longer steps. */
  BitSet rowsAtLongerStep(Timeline times) {
    BitSet wanted = new BitSet();
    double last = Double.NEGATIVE_INFINITY;
    // Half the shorter step allows for jitter, and a month may be shorter than the usual one.
    double least =
        longer > 27 * Timeline.DAY ? longer * (1 - TOLERANCE / 1.5) : longer - shorter / 2;
    for (int row = 0; row < times.size(); row++) {
      if (times.at(row) == last || times.at(row) - last >= least) {
        wanted.set(row);
        last = times.at(row);
      }
    }
    return wanted;
  }

  Warning warning(boolean wasThinned) {
    return new Warning(
        Warning.Kind.TIMES,
        "The time step changes part-way, between "
            + Timeline.duration(longer)
            + " and "
            + Timeline.duration(shorter)
            + ". "
            + (wasThinned
                ? "Only one reading in "
                    + Timeline.duration(longer)
                    + " was kept, and the figures are for such readings."
                : "The part with the shorter step counts for more in every figure."));
  }
}
