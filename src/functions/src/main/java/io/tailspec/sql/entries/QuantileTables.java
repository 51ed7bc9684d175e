package io.tailspec.sql.entries;

import static io.tailspec.sql.entries.Parameters.OPTIONS;
import static io.tailspec.sql.entries.Parameters.SAMPLE;

import io.tailspec.risk.Interval;
import io.tailspec.risk.QuantileChange;
import io.tailspec.risk.TailDependence;
import io.tailspec.risk.TailModel;
import io.tailspec.sketch.Series;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Options;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The catalogue's table functions that have a row for each probability. */
final class QuantileTables {
  private static final String PROBABILITIES = "probabilities";
  private static final double[] DEFAULT_PROBABILITIES = {0.5, 0.9, 0.99, 0.999};

  private record Row(
      double p,
      OptionalDouble quantile,
      Optional<Interval> quantileLimits,
      OptionalDouble shortfall,
      Optional<Interval> shortfallLimits) {
    Optional<String> message() {
      if (quantile.isEmpty()) {
        return Optional.of(
            "The rows do not reach this probability, and the model gives no quantile beyond them. Use more rows, or merge sketches.");
      } else if (quantileLimits
          .filter(limits -> limits.high() < Double.POSITIVE_INFINITY)
          .isEmpty()) {
        return Optional.of(
            "The data set no upper limit: the rows are too few, or the quantile may lie in an open bucket.");
      }
      return shortfall.isPresent()
          ? Optional.empty()
          : Optional.of(
              "There is no shortfall: the fitted tail has an infinite mean, or the large values are too few to fit one.");
    }
  }

  private static final List<Field<Row>> QUANTILES =
      List.of(
          Field.real("p", Row::p),
          Field.optional("quantile", Row::quantile),
          Field.low("quantile", Row::quantileLimits),
          Field.high("quantile", Row::quantileLimits),
          Field.optional("shortfall", Row::shortfall),
          Field.low("shortfall", Row::shortfallLimits),
          Field.high("shortfall", Row::shortfallLimits),
          Field.message(Row::message));

  private static final List<Field<QuantileChange>> CHANGES =
      List.of(
          Field.real("p", QuantileChange::p),
          Field.optional("quantile_before", QuantileChange::before),
          Field.optional("quantile_after", QuantileChange::after),
          Field.optional("ratio", QuantileChange::ratio),
          Field.low("ratio", QuantileChange::interval),
          Field.high("ratio", QuantileChange::interval),
          Field.optional("p_value", QuantileChange::pValue),
          Field.message(QuantileChange::message));

  private static final List<Field<TailDependence>> DEPENDENCE =
      List.of(
          Field.real("p", TailDependence::p),
          Field.whole("joint_rows", SqlType.BIGINT, TailDependence::jointRows),
          Field.optional("chi", TailDependence::chi),
          Field.low("chi", TailDependence::interval),
          Field.high("chi", TailDependence::interval),
          Field.optional("chi_bar", TailDependence::chiBar),
          Field.message(TailDependence::message));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.table(
              "tail_quantiles",
              SAMPLE,
              "Quantiles and shortfalls with their intervals from one fit, one row per probability.",
              QUANTILES,
              QuantileTables::quantiles),
          new TableFunction(
              new Signature(
                  "tail_change",
                  List.of(
                      new Parameter("before", SqlType.VARBINARY),
                      new Parameter("after", SqlType.VARBINARY)),
                  List.of(OPTIONS),
                  false,
                  "Whether the quantiles of two sketches of separate rows differ: their ratio, its interval and a p-value, one row per probability."),
              false,
              Field.columns(CHANGES),
              QuantileTables::changes),
          Entries.table(
              "tail_dependence",
              new Parameter("pairs", SqlType.VARBINARY),
              "Whether two series have their extremes together: chi with its interval, and chi-bar, one row per probability.",
              DEPENDENCE,
              QuantileTables::dependence));

  private QuantileTables() {}

  private static List<Row> quantiles(Arguments call) {
    LevelRequest request = new LevelRequest(call, 1, PROBABILITIES);
    TailModel model = request.model();
    return probabilities(call.options(1))
        .mapToObj(
            p ->
                new Row(
                    p,
                    model.quantile(p),
                    model.quantileInterval(p, request.level()),
                    model.shortfall(p),
                    model.shortfallInterval(p, request.level())))
        .toList();
  }

  private static List<List<Cell>> changes(Arguments call) {
    Options text = call.options(2);
    text.allowOnly(List.of("level", PROBABILITIES));
    double level = text.real("level").orElse(ThetaFunctions.LEVEL);
    return QuantileChange.of(call.sample(0), call.sample(1), level, probabilities(text).toArray())
        .stream()
        .map(change -> Field.row(CHANGES, change))
        .toList();
  }

  private static List<TailDependence> dependence(Arguments call) {
    Options text = call.options(1);
    text.allowOnly(List.of("level", PROBABILITIES));
    if (!(call.sample(0) instanceof Series pairs)) {
      throw new IllegalArgumentException(
          "it needs pairs, but was given a sketch. Make them with tail_pairs(x, y ORDER BY ...)");
    }
    return TailDependence.of(
        pairs,
        text.real("level").orElse(ThetaFunctions.LEVEL),
        text.reals(PROBABILITIES).orElse(new double[] {0.8, 0.9, 0.95, 0.98, 0.99, 0.995, 0.999}));
  }

  private static DoubleStream probabilities(Options text) {
    return Arrays.stream(text.reals(PROBABILITIES).orElse(DEFAULT_PROBABILITIES));
  }
}
