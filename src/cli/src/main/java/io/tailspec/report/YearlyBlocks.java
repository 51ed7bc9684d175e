package io.tailspec.report;

import static java.util.stream.Collectors.joining;

import java.time.LocalDateTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** The years of a record that are complete enough for their maxima to be fitted. */
final class YearlyBlocks {
  /** A year may cover this share of what the record's fuller years do. */
  private static final double LEAST_COVER = 0.9;

  /** Among events at random times, a gap of so many times the median is one in the record. */
  private static final int RANDOM_GAPS = 10;

  private static final int NAMED_YEARS = 10;

  /** Rows from one up to another, and the year with its fraction in which they start. */
  private record Block(int from, int to, double start) {}

  private final List<Block> blocks = new ArrayList<>();
  private final List<Integer> leftOut = new ArrayList<>();

  /** Calendar years from the given month. */
  YearlyBlocks(Timeline times, Month first) {
    double[] gaps = times.gaps();
    OptionalDouble step = gaps.length == 0 ? OptionalDouble.of(1) : StepChange.stepOf(gaps);
    double reach = step.orElseGet(() -> RANDOM_GAPS * gaps[gaps.length / 2]);
    List<Block> years = new ArrayList<>();
    List<Double> covers = new ArrayList<>();
    LocalDateTime start =
        LocalDateTime.of(
            times.date(0).minusMonths(first.getValue() - 1L).getYear(), first, 1, 0, 0);
    for (int row = 0; row < times.size(); start = start.plusYears(1)) {
      int from = row;
      double end = millis(start.plusYears(1));
      // Each time covers what follows it, up to the next one or to its reach.
      double cover =
          step.isPresent() || row == 0
              ? 0
              : Math.max(0, Math.min(times.at(row), times.at(row - 1) + reach) - millis(start));
      for (; row < times.size() && times.at(row) < end; row++) {
        cover +=
            Math.min(
                reach,
                Math.min(end, row + 1 < times.size() ? times.at(row + 1) : end) - times.at(row));
      }
      years.add(new Block(from, row, start.getYear() + (first.getValue() - 1) / 12.0));
      covers.add(row == from ? 0 : cover);
    }
    List<Double> sorted = covers.stream().filter(cover -> cover > 0).sorted().toList();
    double full = sorted.get(3 * sorted.size() / 4);
    for (int i = 0; i < years.size(); i++) {
      if (covers.get(i) >= LEAST_COVER * full) {
        blocks.add(years.get(i));
      } else {
        leftOut.add((int) years.get(i).start());
      }
    }
  }

  /** Runs of so many rows each, where no dates are known. They count from year 1. */
  YearlyBlocks(int rows, double perYear) {
    for (int year = 1; Math.round(year * perYear) <= rows; year++) {
      blocks.add(
          new Block(
              (int) Math.round((year - 1) * perYear), (int) Math.round(year * perYear), year));
    }
  }

  /** The mean number of rows in a year that is kept. */
  int length() {
    return (int)
        Math.round(
            blocks.stream().mapToInt(block -> block.to() - block.from()).average().orElse(1));
  }

  double[] maxima(double[] values) {
    return blocks.stream()
        .mapToDouble(block -> Arrays.stream(values, block.from(), block.to()).max().orElseThrow())
        .toArray();
  }

  /**
   * A GEV's blocks are all of one length, which years are not. So this has {@link #length} rows for
   * each year, with the year's maximum, and with its time, its mean covariate or its censoring.
   */
  Rows evened(Rows rows, Fitting fitting) {
    int length = length();
    double[] maxima = maxima(rows.values());
    double[] values = new double[length * maxima.length];
    double[] y = new double[values.length];
    for (int i = 0; i < maxima.length; i++) {
      Block block = blocks.get(i);
      Arrays.fill(values, i * length, (i + 1) * length, maxima[i]);
      if (fitting.hasSlope()) {
        double own =
            fitting.trend()
                ? block.start()
                : Arrays.stream(rows.y(), block.from(), block.to()).average().orElseThrow();
        Arrays.fill(y, i * length, (i + 1) * length, own);
      } else if (fitting.isPaired()) {
        // The largest censored row decides whether the maximum is known.
        OptionalDouble censored =
            IntStream.range(block.from(), block.to())
                .filter(row -> rows.y()[row] != 0)
                .mapToDouble(row -> rows.values()[row])
                .max();
        values[i * length] = length > 1 ? censored.orElse(maxima[i]) : maxima[i];
        y[i * length] = censored.isPresent() ? 1 : 0;
      }
    }
    return new Rows(values, y, Timeline.NONE);
  }

  Optional<Warning> warning() {
    String named = leftOut.stream().limit(NAMED_YEARS).map(String::valueOf).collect(joining(", "));
    return leftOut.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Warning(
                Warning.Kind.TIMES,
                "Years that lack over a tenth of their record were left out of the fit: %d of %d, those that start in %s%s."
                    .formatted(
                        leftOut.size(),
                        leftOut.size() + blocks.size(),
                        named,
                        leftOut.size() > NAMED_YEARS ? " and later ones" : "")));
  }

  private static double millis(LocalDateTime time) {
    return 1000.0 * (double) time.toEpochSecond(ZoneOffset.UTC);
  }
}
