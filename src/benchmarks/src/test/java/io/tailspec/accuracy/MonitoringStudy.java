package io.tailspec.accuracy;

import io.tailspec.risk.Interval;
import io.tailspec.risk.QuantileChange;
import io.tailspec.risk.TailModel;
import io.tailspec.risk.TailRisk;
import io.tailspec.sketch.CountedSketchBuilder;
import io.tailspec.sketch.Sample;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** What a dashboard asks: whether a quantile has changed, and quantiles from histograms. */
final class MonitoringStudy {
  /** Prometheus's default edges, in seconds. */
  static final double[] PROMETHEUS = {0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10};

  static final List<KnownTail> TAILS =
      Stream.concat(KnownTail.SUITE.stream(), KnownTail.OTHERS.stream()).toList();

  private static final double LEVEL = 0.95;

  /**
   * How the values are recorded. Rounding leaves six steps from the median to the cap, which is the
   * 0.99 quantile.
   */
  enum Recording {
    EXACT,
    ROUNDED,
    CAPPED;

    Sample of(KnownTail tail, int rows, int seed) {
      double cap = tail.level().applyAsDouble(0.01);
      double step = (cap - tail.level().applyAsDouble(0.5)) / 6;
      return Sketch.of(
          Draws.map(
              tail.draw(rows, seed),
              x ->
                  this == EXACT
                      ? x
                      : this == CAPPED ? Math.min(x, cap) : step * Math.rint(x / step)));
    }
  }

  /** How a histogram cuts the values. The tail's median is put between 60 and 120 ms. */
  enum Buckets {
    PROMETHEUS,
    /** HdrHistogram with two significant digits: 128 buckets to each power of two. */
    HDR,
    /** Exact values, and a time-out at the 0.998 quantile. */
    TIME_OUT;

    Sketch of(double[] values, double timeOut) {
      CountedSketchBuilder sketch = new CountedSketchBuilder();
      for (double x : values) {
        if (this == TIME_OUT) {
          sketch.addBucket(Math.min(x, timeOut), x > timeOut ? Double.POSITIVE_INFINITY : x, 1);
        } else if (this == HDR) {
          double width = Math.scalb(1.0, Math.getExponent(x) - 7);
          sketch.addBucket(width * Math.floor(x / width), width * Math.floor(x / width + 1), 1);
        } else {
          double[] edges = MonitoringStudy.PROMETHEUS;
          int index = (int) Arrays.stream(edges).filter(edge -> edge < x).count();
          sketch.addBucket(
              index == 0 ? 0 : edges[index - 1],
              index == edges.length ? Double.POSITIVE_INFINITY : edges[index],
              1);
        }
      }
      return sketch.build();
    }
  }

  /**
   * @param width the median of the interval's width in logarithms, over that from the rows
   */
  record Coverage(double least, double mean, double error, double width) {}

  private MonitoringStudy() {}

  static void print() {
    double[] probabilities = {0.5, 0.9, 0.99, 0.999, 0.9999};
    System.out.printf(
        "%n| values | rows | p = 0.5 | 0.9 | 0.99 | 0.999 | 0.9999 |%n|---|---|---|---|---|---|---|%n");
    for (Recording recording : Recording.values()) {
      for (int[] rows : new int[][] {{5000, 5000}, {1000, 20_000}}) {
        System.out.printf("| %s | %,d and %,d |", recording, rows[0], rows[1]);
        List<double[]> rates =
            TAILS.parallelStream()
                .map(tail -> rejections(tail, recording, rows, 1, 300, probabilities))
                .toList();
        for (int i = 0; i < probabilities.length; i++) {
          int column = i;
          DoubleSummaryStatistics all =
              rates.stream().mapToDouble(one -> one[column]).summaryStatistics();
          System.out.printf(" %.1f%% (%.1f%%) |", 100 * all.getAverage(), 100 * all.getMax());
        }
        System.out.println();
      }
    }
    System.out.printf("%n| rows each | factor | p = 0.9 | 0.99 | 0.999 |%n|---|---|---|---|---|%n");
    for (int rows : new int[] {2000, 20_000}) {
      for (double factor : new double[] {1.2, 1.5, 3}) {
        double[] power = power(rows, factor, 500, 0.9, 0.99, 0.999);
        System.out.printf(
            "| %,d | %s | %.0f%% | %.0f%% | %.0f%% |%n",
            rows, factor, 100 * power[0], 100 * power[1], 100 * power[2]);
      }
    }
    printBuckets(100);
  }

  private static void printBuckets(int runs) {
    System.out.printf(
        "%n| buckets | p | median error | coverage | the least | width against the rows' |%n|---|---|---|---|---|---|%n");
    double[] probabilities = {0.5, 0.99, 0.999, 0.9999, 0.999999};
    for (Buckets buckets : Buckets.values()) {
      List<Coverage> all = coverage(buckets, 20_000, runs, probabilities);
      for (int i = 0; i < probabilities.length; i++) {
        Coverage one = all.get(i);
        System.out.printf(
            "| %s | %s | %.1f%% | %.0f%% | %.0f%% | %.2f |%n",
            buckets, probabilities[i], 100 * one.error, 100 * one.mean, 100 * one.least, one.width);
      }
    }
  }

  /** On a Pareto tail with α = 2. */
  static double[] power(int rows, double factor, int runs, double... probabilities) {
    KnownTail pareto =
        new KnownTail("Pareto 2", random -> random.pareto(2), c -> Math.pow(c, -0.5));
    return rejections(pareto, Recording.EXACT, new int[] {rows, rows}, factor, runs, probabilities);
  }

  /** The share of pairs that differ at the 5% level, where the second is so many times as large. */
  static double[] rejections(
      KnownTail tail,
      Recording recording,
      int[] rows,
      double factor,
      int runs,
      double... probabilities) {
    KnownTail scaled =
        new KnownTail(
            tail.label(),
            random -> {
              DoubleSupplier draws = tail.process().apply(random);
              return () -> factor * draws.getAsDouble();
            },
            tail.level());
    double[] rates = new double[probabilities.length];
    for (int run = 0; run < runs; run++) {
      List<QuantileChange> changes =
          QuantileChange.of(
              recording.of(tail, rows[0], 2 * run),
              recording.of(scaled, rows[1], 2 * run + 1),
              LEVEL,
              probabilities);
      for (int i = 0; i < rates.length; i++) {
        double pValue = changes.get(i).pValue().orElse(1);
        rates[i] += pValue < 1 - LEVEL ? 1.0 / runs : 0;
      }
    }
    return rates;
  }

  /** Over independent, positive tails that latencies might have. */
  static List<Coverage> coverage(Buckets buckets, int rows, int runs, double... probabilities) {
    List<String> labels =
        List.of(
            "Pareto 1.5",
            "Lomax 2",
            "lognormal, σ = 1.0",
            "Weibull ½",
            "exponential",
            "Fréchet 4",
            "Weibull 2");
    List<KnownTail> tails = TAILS.stream().filter(tail -> labels.contains(tail.label())).toList();
    double[][] covered = new double[probabilities.length][tails.size()];
    double[][] errors = new double[probabilities.length][tails.size() * runs];
    double[][] widths = new double[probabilities.length][tails.size() * runs];
    IntStream.range(0, tails.size())
        .parallel()
        .forEach(
            t -> {
              KnownTail tail = tails.get(t);
              for (int run = 0; run < runs; run++) {
                // The edges fall in other places in each run.
                double unit =
                    0.06 * Math.pow(2, (double) run / runs) / tail.level().applyAsDouble(0.5);
                double[] values = Draws.map(tail.draw(rows, run), x -> unit * x);
                TailModel exact = TailRisk.of(Sketch.of(values));
                TailModel model =
                    TailRisk.of(buckets.of(values, unit * tail.level().applyAsDouble(0.002)));
                for (int i = 0; i < probabilities.length; i++) {
                  double p = probabilities[i];
                  double truth = unit * tail.level().applyAsDouble(1 - p);
                  Interval limits = model.quantileInterval(p, LEVEL).orElseThrow();
                  covered[i][t] += limits.low() <= truth && truth <= limits.high() ? 1.0 / runs : 0;
                  errors[i][t * runs + run] =
                      Math.abs(Math.log(model.quantile(p).orElseThrow() / truth));
                  widths[i][t * runs + run] =
                      width(limits) / width(exact.quantileInterval(p, LEVEL).orElseThrow());
                }
              }
            });
    return IntStream.range(0, probabilities.length)
        .mapToObj(
            i ->
                new Coverage(
                    StatUtils.min(covered[i]),
                    StatUtils.mean(covered[i]),
                    median(errors[i]),
                    median(widths[i])))
        .toList();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().skip(values.length / 2).findFirst().orElseThrow();
  }

  private static double width(Interval limits) {
    return Math.log(limits.high() / limits.low());
  }
}
