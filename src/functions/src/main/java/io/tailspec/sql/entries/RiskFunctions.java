package io.tailspec.sql.entries;

import static io.tailspec.sql.entries.Parameters.OPTIONS;
import static io.tailspec.sql.entries.Parameters.SAMPLE;

import io.tailspec.risk.Interval;
import io.tailspec.risk.LevelRow;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The catalogue's entries for levels inside the data and beyond it. */
final class RiskFunctions {
  private static final List<Field<LevelRow>> LEVELS =
      List.of(
          Field.real("period", LevelRow::period),
          Field.real("m", LevelRow::rows),
          Field.optional("return_level", LevelRow::level),
          Field.low("level", LevelRow::interval),
          Field.high("level", LevelRow::interval),
          Field.optional("observed", LevelRow::observed));

  static final List<SqlFunction> ALL =
      Stream.of(
              withInterval(
                  "quantile",
                  "p",
                  "The value that a row stays under with probability p, also beyond the largest one seen: the value at risk.",
                  (request, p) -> request.model().quantile(p),
                  (request, p) -> request.model().quantileInterval(p, request.level())),
              withInterval(
                  "shortfall",
                  "p",
                  "The mean of the rows above that quantile, for any p: the expected shortfall of the upper tail. NULL if it is infinite.",
                  (request, p) -> request.model().shortfall(p),
                  (request, p) -> request.model().shortfallInterval(p, request.level())),
              withInterval(
                  "return_level",
                  "m",
                  "The return level: the value that the maximum of the next m rows, or years, stays under with probability 1/e. Allows for clustering.",
                  (request, m) -> request.model().returnLevel(request.rows(m)),
                  (request, m) ->
                      request.model().returnLevelInterval(request.rows(m), request.level())),
              withInterval(
                  "probability",
                  "x",
                  "The probability that a row exceeds x: the inverse of tail_quantile.",
                  (request, x) -> request.model().probability(x),
                  (request, x) -> request.model().probabilityInterval(x, request.level())),
              List.of(
                  entry(
                      "return_period",
                      "x",
                      "The rows, or years, between clusters that exceed x: the inverse of tail_return_level.",
                      (request, x) ->
                          request.model().returnPeriod(x).stream()
                              .map(rows -> rows / request.rowsPerPeriod())
                              .findAny()),
                  Entries.table(
                      "tail_levels",
                      SAMPLE,
                      "Return levels with their intervals and the observed values, one row per period.",
                      LEVELS,
                      call -> new LevelRequest(call, 1, "periods").table())))
          .flatMap(List::stream)
          .toList();

  private RiskFunctions() {}

  private static List<SqlFunction> withInterval(
      String name,
      String argument,
      String help,
      BiFunction<LevelRequest, Double, OptionalDouble> level,
      BiFunction<LevelRequest, Double, Optional<Interval>> interval) {
    return List.of(
        entry(name, argument, help, level),
        entry(
            name + "_low",
            argument,
            "The lower limit of the interval for tail_" + name + ".",
            interval.andThen(found -> limit(found, Interval::low))),
        entry(
            name + "_high",
            argument,
            "The upper limit of the interval for tail_"
                + name
                + (name.equals("probability") ? "." : "; infinity where the data set no bound."),
            interval.andThen(found -> limit(found, Interval::high))));
  }

  private static SqlFunction entry(
      String name,
      String argument,
      String help,
      BiFunction<LevelRequest, Double, OptionalDouble> answer) {
    return new ScalarFunction(
        new Signature(
            "tail_" + name,
            List.of(SAMPLE, new Parameter(argument, SqlType.DOUBLE)),
            List.of(OPTIONS),
            false,
            help),
        SqlType.DOUBLE,
        call -> Cell.of(answer.apply(new LevelRequest(call, 2), call.number(1))));
  }

  static OptionalDouble limit(Optional<Interval> interval, ToDoubleFunction<Interval> end) {
    return interval.stream().mapToDouble(end).findAny();
  }
}
