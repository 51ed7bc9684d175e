package io.tailspec.accuracy;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.internal.changepoint.Trend;
import io.tailspec.risk.ExtremeValueFit;
import io.tailspec.risk.FitOptions;
import io.tailspec.risk.GevFit;
import io.tailspec.risk.GpdFit;
import io.tailspec.risk.Interval;
import io.tailspec.risk.Peaks;
import io.tailspec.risk.TailDependence;
import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.PairDraws;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The tests and intervals of the GPD and GEV fits and of χ, on samples whose truth is known. */
final class FitStudy {
  /** What is seen in one seeded sample. */
  record Trial(String label, Predicate<Random> outcome) {
    double share(int runs) {
      return IntStream.range(0, runs)
              .parallel()
              .filter(seed -> outcome.test(new Random(new SplittableRandom(seed).nextLong())))
              .count()
          / (double) runs;
    }
  }

  private static final double LEVEL = 0.95;
  private static final double SLOPE = 0.02;
  private static final FitOptions PLAIN = FitOptions.DEFAULTS;
  private static final FitOptions LOCATION = PLAIN.withY(FitOptions.Y.LOCATION);
  private static final FitOptions SCALE = PLAIN.withY(FitOptions.Y.SCALE);
  private static final FitOptions CENSORED = PLAIN.withY(FitOptions.Y.CENSORED);

  private FitStudy() {}

  static void print() {
    for (List<Trial> trials : List.of(trueHypotheses(), falseHypotheses(), intervals())) {
      head("trial", "share");
      trials.forEach(
          trial -> row(trial.label(), Stream.of("%.1f%%".formatted(100 * trial.share(1000)))));
    }
  }

  /** Each is rejected at the 5% level. */
  static List<Trial> trueHypotheses() {
    List<Trial> trials = new ArrayList<>();
    for (boolean maxima : List.of(true, false)) {
      for (int n : List.of(30, 500)) {
        for (double step : List.of(0.0, 0.1, 0.5)) {
          trials.add(
              new Trial(
                  "fit, %s, %d values, step %s".formatted(maxima ? "GEV" : "GPD", n, step),
                  random ->
                      rejects(
                          fit(
                                  rounded(
                                      draw(random, n, random.nextDouble(-0.3, 0.6), maxima), step),
                                  maxima,
                                  PLAIN)
                              .fitPValue())));
        }
      }
      String family = maxima ? "GEV" : "GPD";
      trials.add(
          new Trial(
              "fit, censored " + family,
              random -> rejects(fit(censored(random, 200, maxima), maxima, CENSORED).fitPValue())));
      trials.add(
          new Trial(
              "fit, scale on y, " + family,
              random ->
                  rejects(fit(widening(random, 100, maxima, SLOPE), maxima, SCALE).fitPValue())));
      trials.add(
          new Trial(
              "slope of the scale, " + family,
              random ->
                  rejects(fit(widening(random, 50, maxima, 0), maxima, SCALE).slopePValue())));
    }
    trials.add(
        new Trial(
            "fit, Gumbel",
            random ->
                rejects(fit(draw(random, 50, 0, true), true, PLAIN.withShapeZero()).fitPValue())));
    trials.add(
        new Trial(
            "slope of the location, GEV",
            random -> rejects(fit(rising(random, 50, true, 0), true, LOCATION).slopePValue())));
    for (double step : List.of(0.0, 0.5)) {
      trials.add(
          new Trial(
              "slope of the threshold, step " + step,
              random ->
                  rejects(overLine(rounded(rising(random, 2000, false, 0), step)).slopePValue())));
    }
    for (int n : List.of(15, 50)) {
      trials.add(
          new Trial(
              "the report's trend, " + n + " maxima",
              random -> Trend.direction(draw(random, n, 0.1, true).toArray()) != 0));
    }
    trials.add(
        new Trial(
            "the report's trend, 50 maxima of AR(0.2)",
            random -> Trend.direction(autoregressive(random, 50, 0.2)) != 0));
    return trials;
  }

  static List<Trial> falseHypotheses() {
    List<Trial> trials = new ArrayList<>();
    for (int n : List.of(50, 200)) {
      trials.add(
          new Trial(
              "GPD to " + n + " lognormal excesses",
              random ->
                  rejects(
                      fit(series(n, i -> Math.exp(random.nextGaussian())), false, PLAIN)
                          .fitPValue())));
      trials.add(
          new Trial(
              "GPD to " + n + " gamma(2) excesses",
              random ->
                  rejects(
                      fit(
                              series(n, i -> random.nextExponential() + random.nextExponential()),
                              false,
                              PLAIN)
                          .fitPValue())));
      trials.add(
          new Trial(
              "GEV to " + n + " maxima of two kinds",
              random ->
                  rejects(
                      fit(
                              series(
                                  n,
                                  i ->
                                      value(random.nextDouble(), 0, true)
                                          + (random.nextDouble() < 0.3 ? 5 : 0)),
                              true,
                              PLAIN)
                          .fitPValue())));
      trials.add(
          new Trial(
              "Gumbel to " + n + " maxima of shape 0.3",
              random ->
                  rejects(
                      fit(draw(random, n, 0.3, true), true, PLAIN.withShapeZero()).fitPValue())));
    }
    trials.add(
        new Trial(
            "the report's trend, 2 scales in 50 years",
            random -> Trend.direction(rising(random, 50, true, 0.04).toArray()) != 0));
    return trials;
  }

  /** Each 95% interval covers its truth. That of a fit is for the quantile 0.99, at the last y. */
  static List<Trial> intervals() {
    List<Trial> trials = new ArrayList<>();
    for (boolean maxima : List.of(true, false)) {
      String family = maxima ? "GEV, " : "GPD, ";
      double usual = value(0.01, 0.1, maxima);
      trials.add(
          new Trial(
              family + "scale on y",
              random ->
                  covers(
                      fit(widening(random, 50, maxima, SLOPE), maxima, SCALE),
                      0.99,
                      usual * Math.exp(49 * SLOPE))));
      trials.add(
          new Trial(
              family + "censored",
              random -> covers(fit(censored(random, 100, maxima), maxima, CENSORED), 0.99, usual)));
      for (int n : List.of(30, 2000)) {
        trials.add(
            new Trial(
                family + "L-moments of " + n,
                random ->
                    covers(
                        fit(draw(random, n, 0.1, maxima), maxima, PLAIN.withLMoments()),
                        0.99,
                        usual)));
      }
    }
    trials.add(
        new Trial(
            "GEV, location on y",
            random ->
                covers(
                    fit(rising(random, 50, true, SLOPE), true, LOCATION),
                    0.99,
                    value(0.01, 0.1, true) + 49 * SLOPE)));
    trials.add(
        new Trial(
            "GPD, threshold on y",
            random ->
                covers(
                    overLine(rising(random, 2000, false, 0.002)),
                    0.99,
                    value(0.01, 0.1, false) + 1999 * 0.002)));
    trials.add(
        new Trial(
            "Gumbel",
            random ->
                covers(
                    fit(draw(random, 30, 0, true), true, PLAIN.withShapeZero()),
                    0.99,
                    value(0.01, 0, true))));
    for (double memory : List.of(0.0, 0.5, 0.9)) {
      for (double p : List.of(0.9, 0.99)) {
        trials.add(
            new Trial(
                "χ(%s), rows repeated with probability %s".formatted(p, memory),
                random -> {
                  double[][] pairs = PairDraws.logistic(random, 5000, 0.6, memory);
                  Interval chi =
                      TailDependence.of(Series.of(pairs[0]).pairedWith(pairs[1]), LEVEL, p)
                          .get(0)
                          .interval()
                          .orElseThrow();
                  return chi.low() <= PairDraws.logisticChi(0.6, p)
                      && PairDraws.logisticChi(0.6, p) <= chi.high();
                }));
      }
    }
    trials.add(
        new Trial(
            "χ(0.98) of two independent AR(0.9)",
            random -> {
              Series pairs =
                  Series.of(autoregressive(random, 5000, 0.9))
                      .pairedWith(autoregressive(random, 5000, 0.9));
              Interval chi = TailDependence.of(pairs, LEVEL, 0.98).get(0).interval().orElseThrow();
              return chi.low() <= 0.02 && 0.02 <= chi.high();
            }));
    return trials;
  }

  private static boolean rejects(OptionalDouble pValue) {
    return pValue.orElse(1) < 1 - LEVEL;
  }

  private static boolean covers(TailModel fit, double p, double truth) {
    return fit.quantileInterval(p, LEVEL)
        .filter(limits -> limits.low() <= truth && truth <= limits.high())
        .isPresent();
  }

  private static ExtremeValueFit fit(Series series, boolean maxima, FitOptions options) {
    return maxima
        ? GevFit.of(series, 1, options)
        : GpdFit.of(series, own -> Peaks.above(own, 0, 0), options);
  }

  private static ExtremeValueFit overLine(Series series) {
    return GpdFit.of(series, own -> Peaks.aboveQuantile(own, 0.95, 0), LOCATION);
  }

  /** What is exceeded with this probability, at location 0 and scale 1. */
  private static double value(double exceedance, double shape, boolean maxima) {
    double rate = maxima ? -Math.log1p(-exceedance) : exceedance;
    return shape == 0 ? -Math.log(rate) : (Math.pow(rate, -shape) - 1) / shape;
  }

  /** Paired with the rows' numbers. */
  private static Series series(int n, IntToDoubleFunction value) {
    return Series.of(IntStream.range(0, n).mapToDouble(value).toArray())
        .pairedWith(IntStream.range(0, n).asDoubleStream().toArray());
  }

  private static Series draw(Random random, int n, double shape, boolean maxima) {
    return series(n, i -> value(random.nextDouble(), shape, maxima));
  }

  private static Series rising(Random random, int n, boolean maxima, double slope) {
    return series(n, i -> slope * i + value(random.nextDouble(), 0.1, maxima));
  }

  private static Series widening(Random random, int n, boolean maxima, double slope) {
    return series(n, i -> Math.exp(slope * i) * value(random.nextDouble(), 0.1, maxima));
  }

  /** Each row has one of three limits, and about a sixth reach theirs. */
  private static Series censored(Random random, int n, boolean maxima) {
    double[] limits = random.ints(n, 0, 3).mapToDouble(kind -> 1 + 1.5 * kind).toArray();
    double[] values =
        Draws.map(limits, limit -> Math.min(limit, value(random.nextDouble(), 0.1, maxima)));
    return Series.of(values)
        .pairedWith(
            IntStream.range(0, n).mapToDouble(i -> values[i] == limits[i] ? 1 : 0).toArray());
  }

  private static Series rounded(Series series, double step) {
    double[] values = series.toArray();
    return series(values.length, i -> step == 0 ? values[i] : step * Math.rint(values[i] / step));
  }

  private static double[] autoregressive(Random random, int n, double phi) {
    return DoubleStream.iterate(
            random.nextGaussian(), x -> phi * x + Math.sqrt(1 - phi * phi) * random.nextGaussian())
        .limit(n)
        .toArray();
  }
}
