package io.tailspec.calibration;

import static io.tailspec.accuracy.Markdown.head;
import static io.tailspec.accuracy.Markdown.percent;
import static io.tailspec.accuracy.Markdown.row;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.Status;
import io.tailspec.alpha.TailIndex;
import io.tailspec.internal.changepoint.ChangePoint;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.scan.ScanOptions;
import io.tailspec.scan.Scanning;
import io.tailspec.simulate.Simulation;
import io.tailspec.sketch.Series;
import io.tailspec.sketch.Sketch;
import io.tailspec.testing.Draws;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How often each rule with a hand-set threshold fires where it should not, and where it should. */
final class ThresholdStudy {
  static final int ROWS = 8192;

  /** A process, and what becomes of its value at a time between 0 and 1. */
  record Samples(
      String label, Function<Simulation, DoubleSupplier> process, DoubleBinaryOperator change) {
    Samples(String label, Function<Simulation, DoubleSupplier> process) {
      this(label, process, (x, time) -> x);
    }

    double[] draw(int seed) {
      DoubleSupplier next = process.apply(new Simulation(seed));
      double[] values = new double[ROWS];
      Arrays.setAll(values, i -> change.applyAsDouble(next.getAsDouble(), (double) i / ROWS));
      return values;
    }
  }

  record Rule(String label, Predicate<double[]> fires, Samples absent, Samples present) {
    double rate(Samples samples, int paths) {
      return (double)
              IntStream.rangeClosed(1, paths)
                  .parallel()
                  .mapToObj(samples::draw)
                  .filter(fires)
                  .count()
          / paths;
    }
  }

  private static final Samples PARETO = new Samples("Pareto 1.5", random -> random.pareto(1.5));
  private static final Samples CLUSTERS =
      new Samples("max-AR(0.95)", random -> random.maxAutoregressive(1.5, 0.95));
  private static final Samples EXPONENTIAL = new Samples("exponential", Simulation::exponential);
  private static final Samples TREND =
      new Samples("exponential + 100t", Simulation::exponential, (x, time) -> x + 100 * time);

  static final List<Rule> RULES =
      List.of(
          new Rule("`sorted`", status(Status.SORTED), CLUSTERS, TREND),
          new Rule(
              "`sorted`, for stretches",
              status(Status.SORTED),
              CLUSTERS,
              new Samples("Pareto 1.5, sorted in stretches of 200", ThresholdStudy::stretches)),
          new Rule(
              "`flat`",
              status(Status.FLAT),
              PARETO,
              new Samples("the same, capped at 50", PARETO.process, (x, time) -> Math.min(x, 50))),
          new Rule(
              "`light_tail`",
              status(Status.LIGHT_TAIL),
              new Samples("Student t 3", random -> random.studentT(3)),
              new Samples("normal", Simulation::normal)),
          new Rule(
              "`unsettled`",
              status(Status.UNSETTLED),
              PARETO,
              new Samples("`mixture`", random -> random.mixture(1))),
          new Rule(
              "θ near 0",
              values ->
                  ThetaPosterior.estimate(Sketch.of(values), 0.95)
                      .filter(theta -> theta.median() < 0.01)
                      .isPresent(),
              CLUSTERS,
              new Samples(
                  "exponential + 100 sin πt",
                  Simulation::exponential,
                  (x, time) -> x + 100 * Math.sin(Math.PI * time))),
          new Rule(
              "scanning's bound",
              values ->
                  Scanning.alpha(Series.of(values), ScanOptions.DEFAULTS).status()
                      == Status.LIGHT_TAIL,
              PARETO,
              EXPONENTIAL),
          new Rule(
              "change point in location",
              values -> ChangePoint.ofLevel(values).isPresent(),
              CLUSTERS,
              new Samples(
                  "Pareto 1.5, doubled halfway",
                  PARETO.process,
                  (x, time) -> time < 0.5 ? x : 2 * x)),
          new Rule(
              "change point in α",
              values -> ChangePoint.ofAlpha(values).isPresent(),
              CLUSTERS,
              new Samples(
                  "Pareto 1.5, then 0.75", PARETO.process, (x, time) -> time < 0.5 ? x : x * x)));

  private ThresholdStudy() {}

  static void print(int paths) {
    head("rule", "should not fire on", "false alarms", "should fire on", "power");
    for (Rule rule : RULES) {
      row(
          rule.label,
          Stream.of(
              rule.absent.label,
              percent(rule.rate(rule.absent, paths)),
              rule.present.label,
              percent(rule.rate(rule.present, paths))));
    }
  }

  private static DoubleSupplier stretches(Simulation random) {
    return Arrays.stream(Draws.sortedStretches(Draws.take(random.pareto(1.5), ROWS), 200))
            .iterator()
        ::nextDouble;
  }

  private static Predicate<double[]> status(Status status) {
    return values -> TailIndex.fit(Sketch.of(values), AlphaOptions.DEFAULTS).status() == status;
  }
}
