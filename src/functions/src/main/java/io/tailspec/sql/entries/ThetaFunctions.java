package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.catalogue.SqlType.DOUBLE;
import static io.tailspec.sql.catalogue.SqlType.INTEGER;
import static io.tailspec.sql.entries.Parameters.SAMPLE;
import static io.tailspec.sql.entries.Parameters.SERIES;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.internal.compute.Bounds;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Options;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.theta.Boxplot;
import io.tailspec.theta.Exceedances;
import io.tailspec.theta.ExtremalIndex;
import io.tailspec.theta.ResampleOptions;
import io.tailspec.theta.ResampledTheta;
import io.tailspec.theta.ScaleRange;
import io.tailspec.theta.ThetaEstimate;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/** The catalogue's entries for the extremal index. */
final class ThetaFunctions {
  static final double LEVEL = 0.95;

  private enum Method {
    AUTO,
    RESAMPLE,
    INTERVALS,
    RUNS
  }

  private static final List<String> AUTO_KEYS = List.of("method", "level");
  private static final List<String> RESAMPLE_KEYS =
      List.of(
          "method",
          "level",
          "j1",
          "j2",
          "n_out",
          "n_in",
          "weights",
          "resample",
          "p",
          "interval",
          "seed");
  private static final List<String> INTERVALS_KEYS =
      List.of("method", "level", "threshold", "quantile");
  private static final List<String> RUNS_KEYS =
      List.of("method", "level", "threshold", "quantile", "r");

  private static final List<Field<Boxplot>> BOXPLOT =
      List.of(
          Field.whole("j", INTEGER, Boxplot::scale),
          Field.whole("blocks", BIGINT, Boxplot::blocks),
          Field.real("alpha_j", Boxplot::alpha),
          Field.real("theta_min", Boxplot::minimum),
          Field.real("whisker_low", Boxplot::lowWhisker),
          Field.real("q1", Boxplot::lowerQuartile),
          Field.real("theta_median", Boxplot::median),
          Field.real("q3", Boxplot::upperQuartile),
          Field.real("whisker_high", Boxplot::highWhisker),
          Field.real("theta_max", Boxplot::maximum),
          Field.whole("outliers", INTEGER, Boxplot::outliers),
          Field.real("normal_low", Boxplot::normalLow),
          Field.real("normal_high", Boxplot::normalHigh),
          Field.flag("selected", Boxplot::selected));

  private static final List<Field<ScaleRange>> RANGE =
      List.of(
          Field.whole("j1", INTEGER, ScaleRange::j1),
          Field.whole("j2", INTEGER, ScaleRange::j2),
          Field.real("p_value", ScaleRange::pValue),
          Field.flag("selected", ScaleRange::selected));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.scalar(
              "tail_theta_of",
              SAMPLE,
              "The extremal index theta: 1 where extremes come alone, and otherwise one over the mean size of their clusters.",
              DOUBLE,
              ThetaFunctions::theta),
          Entries.scalar(
              "tail_theta_low",
              SAMPLE,
              "The lower limit of theta's interval: a credible interval, or with resampling a confidence interval.",
              DOUBLE,
              call -> end(call, ThetaEstimate::low)),
          Entries.scalar(
              "tail_theta_high",
              SAMPLE,
              "The upper limit of theta's interval.",
              DOUBLE,
              call -> end(call, ThetaEstimate::high)),
          Entries.table(
              "tail_theta_boxplot",
              SERIES,
              "Boxplots of the resampled estimates of theta, one row per scale.",
              BOXPLOT,
              call -> resampled(call).boxplots()),
          Entries.table(
              "tail_theta_ranges",
              SERIES,
              "Whether those estimates agree, one row per range of scales.",
              RANGE,
              call -> resampled(call).ranges()));

  private ThetaFunctions() {}

  private static Cell theta(Arguments call) {
    return byThreshold(call).map(Cell::of).orElseGet(() -> pooled(call, ThetaEstimate::theta));
  }

  /** The methods with a threshold have no interval, but their input is checked all the same. */
  private static Cell end(Arguments call, ToDoubleFunction<ThetaEstimate> part) {
    return byThreshold(call).isPresent() ? Cell.NULL : pooled(call, part);
  }

  private static Cell pooled(Arguments call, ToDoubleFunction<ThetaEstimate> part) {
    Options text = call.options(1);
    // An option that only resampling has asks for that method, named or not.
    if (AUTO_KEYS.containsAll(text.keys())
        && text.choice("method", Method.values()).orElse(Method.AUTO) == Method.AUTO) {
      return part(ExtremalIndex.estimate(call.sample(0), text.real("level").orElse(LEVEL)), part);
    }
    return part(resampled(call).estimate(), part);
  }

  static Cell part(Optional<ThetaEstimate> estimate, ToDoubleFunction<ThetaEstimate> part) {
    return Cell.of(estimate.stream().mapToDouble(part).findAny());
  }

  /** The estimate, if the options ask for one of the methods with a threshold. */
  private static Optional<OptionalDouble> byThreshold(Arguments call) {
    Options text = call.options(1);
    Method method = text.choice("method", Method.values()).orElse(Method.AUTO);
    if (method != Method.INTERVALS && method != Method.RUNS) {
      return Optional.empty();
    }
    text.allowOnly(method == Method.RUNS ? RUNS_KEYS : INTERVALS_KEYS);
    text.real("level").ifPresent(level -> Bounds.probability("level", level));
    Optional<Double> threshold = text.real("threshold");
    if (threshold.isPresent()) {
      text.refuse(List.of("quantile"), "no threshold");
    }
    Series series = call.series(0, "method=" + Options.word(method));
    Exceedances high =
        threshold.isPresent()
            ? Exceedances.above(series, threshold.get())
            : Exceedances.aboveQuantile(series, text.real("quantile").orElse(0.95));
    return Optional.of(
        method == Method.RUNS ? high.runs(text.whole("r").orElse(5)) : high.intervals());
  }

  private static ResampledTheta resampled(Arguments call) {
    Options text = call.options(1);
    var unused = text.choice("method", new Method[] {Method.AUTO, Method.RESAMPLE});
    text.allowOnly(RESAMPLE_KEYS);
    ResampleOptions options = ResampleOptions.DEFAULTS;
    options = text.real("level").map(options::withLevel).orElse(options);
    options = text.whole("j1").map(options::withJ1).orElse(options);
    options = text.whole("j2").map(options::withJ2).orElse(options);
    options = text.whole("n_out").map(options::withOuter).orElse(options);
    options = text.whole("n_in").map(options::withInner).orElse(options);
    options =
        text.choice("weights", AlphaOptions.Weights.values())
            .map(options::withWeights)
            .orElse(options);
    options =
        text.choice("resample", ResampleOptions.Scheme.values())
            .map(options::withScheme)
            .orElse(options);
    options = text.real("p").map(options::withSignificance).orElse(options);
    options =
        text.choice("interval", ResampleOptions.Interval.values())
            .map(options::withInterval)
            .orElse(options);
    options = text.seed().map(options::withSeed).orElse(options);
    return new ResampledTheta(
        call.series(0, "resampling, which any option but level asks for,"), options);
  }
}
