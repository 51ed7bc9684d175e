package io.tailspec.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.tailspec.internal.changepoint.Trend;
import io.tailspec.sketch.Series;
import io.tailspec.testing.Draws;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Fits with a covariate or censoring. The figures for real data are from R's evd. */
class PairedFitsTest {
  private static final FitOptions LOCATION = with(FitOptions.Y.LOCATION);

  static Stream<Arguments> models() {
    return Stream.of(FitOptions.Y.values())
        .flatMap(y -> Stream.of(Arguments.of(y, true), Arguments.of(y, false)));
  }

  @Test
  void venicesSeaLevelRises() throws IOException {
    Series venice =
        Series.of(RealData.column("venice.csv", 1)).pairedWith(RealData.column("venice.csv", 0));
    GevFit first = GevFit.of(venice, 1, LOCATION.withAt(1931));

    assertThat(first.location()).hasValueCloseTo(97.545, within(0.001));
    assertThat(first.slope()).hasValueCloseTo(0.5644, within(1e-4));
    assertThat(first.slopeError()).hasValueCloseTo(0.1395, within(1e-4));
    assertThat(first.scale()).hasValueCloseTo(14.584, within(0.001));
    assertThat(first.shape()).hasValueCloseTo(-0.0274, within(1e-4));
    assertThat(first.logLikelihood()).hasValueCloseTo(-216.063, within(0.001));
    assertThat(first.slopePValue())
        .hasValueCloseTo(Erf.erfc(Math.sqrt(222.715 - 216.063)), withinPercentage(0.2));
    assertThat(GevFit.of(venice, 1, LOCATION).quantile(0.99)).hasValueCloseTo(188.80, within(0.01));
    assertThat(Trend.direction(venice.toArray())).isOne();
    assertThat(Trend.direction(RealData.column("port_pirie.csv", 1))).isZero();
  }

  @Test
  void claimsAtTheirLimitMakeTheTailHeavier() throws IOException {
    Series claims =
        Series.of(RealData.column("liability_claims.csv", 0))
            .pairedWith(RealData.column("liability_claims.csv", 3));
    GpdFit fit = GpdFit.of(claims, own -> Peaks.above(own, 1e5, 0), with(FitOptions.Y.CENSORED));

    assertThat(fit.scale()).hasValueCloseTo(118_942.0, within(1.0));
    assertThat(fit.shape()).hasValueCloseTo(0.4693, within(1e-4));
    assertThat(fit.logLikelihood()).hasValueCloseTo(-1554.851, within(0.001));
    assertThat(GpdFit.of(fit.peaks()).shape()).hasValueCloseTo(0.246, within(0.001));
  }

  /** The oracle is the textbook's density, maximized by Nelder and Mead with the quantile held. */
  @ParameterizedTest
  @CsvSource({"LOCATION, true", "SCALE, true", "CENSORED, true", "SCALE, false", "CENSORED, false"})
  void theLikelihoodDropsByHalfOfChiSquaredAtEachLimit(FitOptions.Y role, boolean maxima) {
    for (int seed = 1; seed <= 3; seed++) {
      Series pairs = draw(role, maxima, 40 * seed, seed);
      ExtremeValueFit fit = fit(pairs, maxima, with(role));
      Interval limits = fit.quantileInterval(0.99, 0.95).orElseThrow();
      double best = fit.logLikelihood().orElseThrow();

      assertThat(profile(pairs, role, maxima, fit.quantile(0.99).orElseThrow()))
          .isCloseTo(best, within(1e-4));
      assertThat(best - profile(pairs, role, maxima, limits.low()))
          .isCloseTo(1.9207, within(0.002));
      assertThat(best - profile(pairs, role, maxima, limits.high()))
          .isCloseTo(1.9207, within(0.002));
    }
  }

  @ParameterizedTest
  @CsvSource({"LOCATION, true", "SCALE, true", "LOCATION, false", "SCALE, false"})
  void unitsAndOriginsDoNotMatter(FitOptions.Y role, boolean maxima) {
    Series pairs = draw(role, maxima, 400, 4);
    BiFunction<Series, FitOptions, ExtremeValueFit> fitting =
        (own, options) ->
            maxima
                ? GevFit.of(own, 4, options)
                : GpdFit.of(own, rows -> Peaks.aboveQuantile(rows, 0.7, 1), options);
    ExtremeValueFit plain = fitting.apply(pairs, with(role).withAt(2));
    for (double[] change :
        new double[][] {{1e-150, 2000, 80}, {1e150, 1.7e9, 3e7}, {3, 0, -1e-100}}) {
      Series moved =
          Series.of(Draws.map(pairs.toArray(), x -> change[0] * x))
              .pairedWith(
                  Draws.map(
                      pairs.paired().orElseThrow().toArray(), y -> change[1] + change[2] * y));
      ExtremeValueFit fit = fitting.apply(moved, with(role).withAt(change[1] + 2 * change[2]));

      assertThat(
              fit.slope().orElseThrow()
                  * change[2]
                  / (role == FitOptions.Y.LOCATION ? change[0] : 1))
          .isCloseTo(plain.slope().orElseThrow(), withinPercentage(0.01));
      assertThat(fit.slopePValue())
          .hasValueCloseTo(plain.slopePValue().orElseThrow(), withinPercentage(0.1));
      assertThat(fit.quantileInterval(0.999, 0.9).orElseThrow().high() / change[0])
          .isCloseTo(
              plain.quantileInterval(0.999, 0.9).orElseThrow().high(), withinPercentage(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void withNoRowCensoredTheFitIsThePlainOne(boolean maxima) {
    Series series = draw(FitOptions.Y.SCALE, maxima, 80, 5).pairedWith(new double[80]);
    ExtremeValueFit plain = fit(series, maxima, FitOptions.DEFAULTS);
    ExtremeValueFit flagged = fit(series, maxima, with(FitOptions.Y.CENSORED));

    assertThat(flagged.shapeError())
        .hasValueCloseTo(plain.shapeError().orElseThrow(), withinPercentage(0.1));
    assertThat(flagged.scaleError())
        .hasValueCloseTo(plain.scaleError().orElseThrow(), withinPercentage(0.1));
    assertThat(flagged.shortfallInterval(0.99, 0.8).orElseThrow().high())
        .isCloseTo(plain.shortfallInterval(0.99, 0.8).orElseThrow().high(), withinPercentage(0.01));
  }

  @Test
  void underTheThresholdProbabilitiesAreKaplanAndMeiers() {
    Series pairs = draw(FitOptions.Y.CENSORED, false, 3000, 6);
    double[] x = pairs.toArray();
    double[] flags = pairs.paired().orElseThrow().toArray();
    GpdFit fit = GpdFit.of(pairs, own -> Peaks.above(own, 3, 0), with(FitOptions.Y.CENSORED));
    for (double value : new double[] {0.5, 1.7, 2.9, 3}) {
      double survival = 1;
      for (int i = 0; i < x.length; i++) {
        double own = x[i];
        survival *=
            flags[i] == 0 && own <= value
                ? 1 - 1.0 / (double) Arrays.stream(x).filter(other -> other >= own).count()
                : 1;
      }
      Interval limits = fit.quantileInterval(1 - survival, 0.95).orElseThrow();

      assertThat(fit.probability(value)).hasValueCloseTo(survival, within(0.001));
      assertThat(fit.quantile(1 - survival)).hasValueCloseTo(value, within(0.05));
      assertThat(value).isStrictlyBetween(limits.low(), limits.high());
    }
  }

  @Test
  void aThresholdFollowsASteepLineAndSaysNothingUnderIt() {
    double[] noise = Draws.pareto(5000, 4, 7);
    double[] y = IntStream.range(0, 5000).asDoubleStream().toArray();
    Series pairs =
        Series.of(IntStream.range(0, 5000).mapToDouble(i -> noise[i] - 0.1 * i).toArray())
            .pairedWith(y);
    GpdFit fit = GpdFit.of(pairs, own -> Peaks.aboveQuantile(own, 0.9, 0), LOCATION);

    assertThat(fit.slope()).hasValueCloseTo(-0.1, within(3 * fit.slopeError().orElseThrow()));
    assertThat(fit.quantile(0.99)).hasValueCloseTo(Math.sqrt(10) - 499.9, within(0.3));
    assertThat(fit.quantile(0.5)).isEmpty();
    assertThat(
            GpdFit.of(pairs, own -> Peaks.aboveQuantile(own, 0.9, 0), with(FitOptions.Y.SCALE))
                .message())
        .isPresent();
  }

  @Test
  void aFitThatFailsSaysWhy() {
    double[] x = Draws.pareto(60, 3, 8);
    double[] lesser = Draws.map(x, own -> own < 1.1 ? 1 : 0);

    assertThat(
            GevFit.of(Series.of(x).pairedWith(new double[60]), 1, LOCATION).message().orElseThrow())
        .contains("same y");
    assertThat(GevFit.of(Series.of(x).pairedWith(x), 1, LOCATION).shape()).isEmpty();
    assertThat(
            GevFit.of(Series.of(x).pairedWith(x), 1, with(FitOptions.Y.CENSORED))
                .message()
                .orElseThrow())
        .contains("10 uncensored");
    assertThat(
            GevFit.of(Series.of(x).pairedWith(lesser), 3, with(FitOptions.Y.CENSORED))
                .message()
                .orElseThrow())
        .contains("r=0");
    assertThatThrownBy(() -> GevFit.of(Series.of(x), 1, LOCATION))
        .hasMessageContaining("tail_pairs");
    assertThatThrownBy(LOCATION::withLMoments).hasMessageContaining("cannot use y");
  }

  @ParameterizedTest
  @MethodSource("models")
  void awkwardRecordsGiveAReasonOrALevelInsideItsInterval(FitOptions.Y role, boolean maxima) {
    SplittableRandom random = new SplittableRandom(9);
    List<DoubleUnaryOperator> shapes =
        List.of(
            u -> u,
            u -> Math.pow(u, -2),
            u -> Math.ceil(-2 * Math.log(u)),
            u -> Math.min(3, 1 / u),
            u -> 1e300 / u,
            u -> u < 0.3 ? 0 : -Math.log(u));
    for (int round = 0; round < 36; round++) {
      int n = random.nextInt(0, 50);
      Series pairs =
          Series.of(random.doubles(n).map(shapes.get(round % 6)).toArray())
              .pairedWith(
                  random
                      .doubles(n)
                      .map(
                          round % 5 < 2 && role != FitOptions.Y.CENSORED
                              ? u -> 1 / u
                              : u -> u < 0.1 ? 1 : 0)
                      .toArray());
      ExtremeValueFit fit =
          maxima
              ? GevFit.of(pairs, 1, with(role))
              : GpdFit.of(pairs, own -> Peaks.aboveQuantile(own, 0.3, 0), with(role));

      assertThat(fit.shape().isPresent() || fit.message().isPresent()).isTrue();
      assertThat(DoubleStream.concat(fit.fitPValue().stream(), fit.slopePValue().stream()))
          .allMatch(p -> p >= 0 && p <= 1);
      if (fit.quantile(0.99).isPresent()) {
        Interval limits = fit.quantileInterval(0.99, 0.95).orElseThrow();
        assertThat(fit.quantile(0.99).orElseThrow())
            .as("round %d", round)
            .isBetween(limits.low(), limits.high());
      }
    }
  }

  private static FitOptions with(FitOptions.Y role) {
    return FitOptions.DEFAULTS.withY(role);
  }

  private static ExtremeValueFit fit(Series pairs, boolean maxima, FitOptions options) {
    return maxima
        ? GevFit.of(pairs, 1, options)
        : GpdFit.of(pairs, own -> Peaks.above(own, 0, 0), options);
  }

  /** Of the shape 0.1. A covariate rises to 0 in the last row, and limits lie between 1 and 6. */
  private static Series draw(FitOptions.Y role, boolean maxima, int n, int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double[] x = new double[n];
    double[] y = new double[n];
    for (int i = 0; i < n; i++) {
      double u = random.nextDouble();
      double z = (Math.pow(maxima ? -Math.log(u) : u, -0.1) - 1) / 0.1;
      double limit = random.nextDouble(1, 6);
      y[i] = role == FitOptions.Y.CENSORED ? (z > limit ? 1 : 0) : (i + 1.0 - n) / n;
      x[i] =
          switch (role) {
            case LOCATION -> z + y[i];
            case SCALE -> z * Math.exp(y[i]);
            case CENSORED -> Math.min(z, limit);
          };
    }
    return Series.of(x).pairedWith(y);
  }

  private static double profile(Series pairs, FitOptions.Y role, boolean maxima, double quantile) {
    double[] x = pairs.toArray();
    double[] y = pairs.paired().orElseThrow().toArray();
    MultivariateFunction logLikelihood =
        own -> {
          double shape = own[0];
          double location = maxima ? own[1] : 0;
          double scale =
              (quantile - location)
                  * shape
                  / (Math.pow(maxima ? -Math.log(0.99) : 0.01, -shape) - 1);
          double sum = 0;
          for (int i = 0; i < x.length; i++) {
            double spread = scale * (role == FitOptions.Y.SCALE ? Math.exp(own[2] * y[i]) : 1);
            double gap = x[i] - location - (role == FitOptions.Y.LOCATION ? own[2] * y[i] : 0);
            double t = Math.pow(1 + shape * gap / spread, -1 / shape);
            sum +=
                role == FitOptions.Y.CENSORED && y[i] != 0
                    ? Math.log(maxima ? 1 - Math.exp(-t) : t)
                    : (1 + shape) * Math.log(t) - (maxima ? t : 0) - Math.log(spread);
          }
          return Double.isFinite(sum) ? sum : -1e9;
        };
    double[] point = {0.05, 0, 0};
    for (int restart = 0; restart < 4; restart++) {
      point =
          new SimplexOptimizer(1e-13, 1e-13)
              .optimize(
                  MaxEval.unlimited(),
                  new ObjectiveFunction(logLikelihood),
                  GoalType.MAXIMIZE,
                  new InitialGuess(point),
                  new NelderMeadSimplex(3, 0.1))
              .getPoint();
    }
    return logLikelihood.value(point);
  }
}
