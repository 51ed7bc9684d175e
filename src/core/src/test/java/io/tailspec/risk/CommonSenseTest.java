package io.tailspec.risk;

import static io.tailspec.testing.Draws.map;
import static io.tailspec.testing.Draws.take;
import static org.assertj.core.api.Assertions.assertThat;

import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import io.tailspec.testing.Naive;
import io.tailspec.testing.RealData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the default model must never do, on seeded series of many shapes and on real ones. */
class CommonSenseTest {
  /** The error of arithmetic, relative to the values' size. */
  private static final double ROUNDING = 1e-10;

  enum Source {
    SEEDED,
    REAL;

    Map<String, double[]> series() throws IOException {
      Map<String, double[]> series = new LinkedHashMap<>();
      if (this == REAL) {
        RealData.corpus()
            .forEach(
                (name, values) -> {
                  series.put(name, values);
                  series.put(name + ", a tenth", Arrays.copyOf(values, values.length / 10));
                  series.put(name + ", negated", map(values, x -> -x));
                });
        series.put("flares", RealData.clauset("flares"));
        series.put("Wooster's cold", map(RealData.column("wooster.csv", 1), x -> -x));
        return series;
      }
      SHAPES.forEach(
          (name, shape) -> {
            for (int rows : new int[] {20, 100, 700, 5000, 60_000}) {
              series.put(
                  name + " of " + rows,
                  take(shape.apply(new Simulation(rows + name.length())), rows));
            }
          });
      return series;
    }

    void check(BiConsumer<String, double[]> property) throws IOException {
      Map<String, double[]> all = series();
      SoftAssertions.assertSoftly(
          softly ->
              all.forEach((name, values) -> softly.check(() -> property.accept(name, values))));
    }
  }

  private static final Map<String, Function<Simulation, DoubleSupplier>> SHAPES =
      Map.ofEntries(
          Map.entry("Pareto", random -> random.pareto(1.5)),
          Map.entry("Pareto with no mean", random -> random.pareto(0.6)),
          Map.entry("negated Pareto", random -> () -> -random.pareto(1.5).getAsDouble()),
          Map.entry("Student", random -> random.studentT(3)),
          Map.entry("lognormal", Simulation::lognormal),
          Map.entry("normal", Simulation::normal),
          Map.entry("uniform", Simulation::uniform),
          Map.entry("far from 0", random -> () -> 1e9 + random.exponential().getAsDouble()),
          Map.entry(
              "less far from 0", random -> () -> 1e6 + 3 + random.exponential().getAsDouble()),
          Map.entry(
              "tenths", random -> () -> Math.floor(10 * random.lognormal().getAsDouble()) / 10),
          Map.entry(
              "mostly zeros", random -> () -> Math.max(0, random.studentT(4).getAsDouble() - 1)),
          Map.entry("truncated", random -> () -> Math.log1p(random.pareto(1).getAsDouble() / 300)),
          Map.entry("late tail", random -> random.mixture(1)),
          Map.entry("long clusters", random -> random.maxAutoregressive(2, 0.97)),
          Map.entry("light clusters", random -> random.autoregressive(random.normal(), 0.95)));

  @ParameterizedTest
  @EnumSource(Source.class)
  void insideTheDataAQuantileIsAmongTheValuesAndItsIntervalHoldsTheExactOne(Source source)
      throws IOException {
    source.check(
        (name, values) -> {
          double[] sorted = Arrays.stream(values).sorted().toArray();
          int n = sorted.length;
          // A sketch rounds its lesser values to 16 bits.
          double least = sorted[0] - Math.abs(sorted[0]) * (name.contains("far") ? 0 : 0x1p-16);
          TailRisk risk = TailRisk.of(Sketch.of(values));
          for (double above = 1; above < 0.95 * n; above *= 1.3) {
            double p = 1 - above / n;
            double exact = Naive.quantile(sorted, p);
            double slack = ROUNDING * Math.abs(exact);
            Interval interval = risk.quantileInterval(p, 0.95).orElseThrow();
            assertThat(risk.quantile(p).orElseThrow())
                .as("%s at %s", name, p)
                .isBetween(least, sorted[n - 1] + slack);
            assertThat(exact)
                .as("%s at %s", name, p)
                .isBetween(interval.low() - slack, interval.high() + slack);
          }
        });
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void noIntervalNarrowsFurtherOut(Source source) throws IOException {
    source.check(
        (name, values) -> {
          TailRisk risk = TailRisk.of(Sketch.of(values));
          // Heights are from the median, unless a short series has lower limits under that.
          double median =
              Math.min(
                  risk.quantile(0.5).orElseThrow(),
                  risk.returnLevelInterval(values.length / 4.0, 0.95)
                      .map(Interval::low)
                      .orElse(Double.MAX_VALUE));
          double before = 0;
          for (double m = values.length; m < 1e6 * values.length; m *= 1.5) {
            Interval interval = risk.returnLevelInterval(m, 0.95).orElse(null);
            // Rows that pile up at their maximum have it as their bound.
            if (interval == null
                || interval.low() <= median
                || interval.high() == risk.quantile(1 - 1e-12).orElse(0)) {
              continue;
            }
            double width = Math.log((interval.high() - median) / (interval.low() - median));
            assertThat(width).as("%s at %s", name, m).isGreaterThanOrEqualTo(0.999 * before);
            before = width;
          }
        });
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void theOrderOfTheRowsMovesNoQuantileAndNoShortfall(Source source) throws IOException {
    source.check(
        (name, values) -> {
          TailRisk risk = TailRisk.of(Sketch.of(values));
          TailRisk shuffled =
              TailRisk.of(
                  Sketch.of(
                      Arrays.stream(Draws.permutation(values.length, 1))
                          .mapToDouble(i -> values[i])
                          .toArray()));
          // Whether ties at the maximum are a cap or one cluster is for θ to tell.
          if (Sketch.of(values).distribution().maximumTies() < 4) {
            for (double p : new double[] {0.975, 1 - 0.1 / values.length}) {
              assertThat(List.of(risk.quantile(p), risk.shortfall(p)))
                  .as(name)
                  .containsExactly(shuffled.quantile(p), shuffled.shortfall(p));
            }
          }
        });
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void clustersOnlyLowerAReturnLevelAndTheRecordRecurs(Source source) throws IOException {
    source.check(
        (name, values) -> {
          TailRisk risk = TailRisk.of(Sketch.of(values));
          double record = Arrays.stream(values).max().orElseThrow();
          double height = record - risk.quantile(0.5).orElseThrow();
          for (double m = 10; m < 1e4 * values.length; m *= 3) {
            if (risk.returnLevel(m).isPresent()) {
              double quantile = risk.quantile(Math.exp(-1 / m)).orElseThrow();
              assertThat(risk.returnLevel(m).orElseThrow())
                  .as("%s at %s", name, m)
                  .isLessThanOrEqualTo(quantile + 0.02 * (height + Math.abs(quantile - record)));
            }
          }
          if (values.length >= 100) {
            assertThat(risk.returnLevel(20.0 * values.length).orElse(record))
                .as(name)
                .isGreaterThanOrEqualTo(record - ROUNDING * Math.abs(record));
          }
        });
  }

  @ParameterizedTest
  @EnumSource(Source.class)
  void noAnswerPassesABound(Source source) throws IOException {
    source.check(
        (name, values) -> {
          double record = Arrays.stream(values).max().orElseThrow();
          double bound = record + (record - Naive.quantile(values, 0.9)) / 8;
          TailRisk risk = TailRisk.of(Sketch.of(values)).withBound(bound);
          for (double m = 5; m < 1e13; m *= 30) {
            for (var interval :
                List.of(
                    risk.quantileInterval(1 - 1 / m, 0.99),
                    risk.shortfallInterval(1 - 1 / m, 0.99),
                    risk.returnLevelInterval(m, 0.99))) {
              assertThat(interval.map(Interval::high).orElse(bound))
                  .as(name)
                  .isLessThanOrEqualTo(bound);
            }
          }
          assertThat(risk.probability(bound).orElse(0)).as(name).isZero();
        });
  }

  @Test
  void aShortfallIsSteadyWhileTheLargeLossesStayTheSame() {
    assertThat(shareOfJumps(take(new Simulation(4).garch(0.02, 0.1, 0.88), 1500))).isLessThan(0.01);
  }

  @Test
  @Tag("slow")
  void soIsThatOfAnIndex() throws IOException {
    for (String name : List.of("losses_ftse", "losses_nikkei")) {
      assertThat(shareOfJumps(Arrays.copyOf(RealData.corpus().get(name), 3000)))
          .as(name)
          .isLessThan(0.01);
    }
  }

  /** Of the days that leave the top 25 of 250 rows as they were, those that move it by over 10%. */
  private static double shareOfJumps(double[] losses) {
    List<double[]> tops = new ArrayList<>();
    double[] shortfalls = new double[losses.length - 250];
    for (int day = 0; day < shortfalls.length; day++) {
      double[] window = Arrays.copyOfRange(losses, day, day + 250);
      tops.add(Arrays.stream(window).sorted().skip(225).toArray());
      shortfalls[day] = TailRisk.of(Sketch.of(window)).shortfall(0.975).orElseThrow();
    }
    return IntStream.range(1, shortfalls.length)
        .filter(day -> Arrays.equals(tops.get(day), tops.get(day - 1)))
        .mapToDouble(day -> Math.abs(shortfalls[day] / shortfalls[day - 1] - 1) > 0.1 ? 1 : 0)
        .average()
        .orElseThrow();
  }
}
