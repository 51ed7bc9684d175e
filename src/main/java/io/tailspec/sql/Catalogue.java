package io.tailspec.sql;

import static io.tailspec.sql.SqlType.BIGINT;
import static io.tailspec.sql.SqlType.DOUBLE;
import static io.tailspec.sql.SqlType.VARBINARY;
import static io.tailspec.sql.SqlType.VARCHAR;
import static io.tailspec.sql.TypeFamily.BINARY;
import static io.tailspec.sql.TypeFamily.NUMBER;
import static java.util.stream.Collectors.toUnmodifiableMap;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.TailIndex;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Every SQL function, once. The adapters, the install script and the reference follow from it. */
public final class Catalogue {
  private static final List<String> ORDER = List.of("ORDER BY ...");

  private static final List<SqlFunction> FUNCTIONS =
      List.of(
          overValues(
              "tail_alpha",
              "The tail index alpha: the smaller, the heavier the tail. Equals tail_alpha_of(tail_sketch(...)).",
              DOUBLE,
              ValueSink::alpha),
          overValues(
              "tail_sketch",
              "A sketch: a few KB that can be stored, merged and asked for alpha.",
              VARBINARY,
              ValueSink::sketch),
          overValues(
              "tail_series",
              "A series: the values themselves in order, at most 100 million. Accepted wherever a sketch is.",
              VARBINARY,
              ValueSink::series),
          new AggregateFunction(
              new Signature(
                  "tail_sketch_at",
                  List.of("x", "position"),
                  List.of(),
                  "A sketch of rows that carry their place in the whole series, counted from 1. Such sketches merge exactly."),
              NUMBER,
              VARBINARY,
              PositionReducer::new),
          new AggregateFunction(
              new Signature(
                  "tail_merge",
                  List.of("s"),
                  ORDER,
                  "One sketch of all the rows behind the given sketches."),
              BINARY,
              VARBINARY,
              MergeReducer::new),
          ofFit("tail_alpha_of", "The tail index alpha of a sketch.", DOUBLE, AlphaColumns::alpha),
          ofFit(
              "tail_alpha_low",
              "The lower end of the interval for alpha.",
              DOUBLE,
              AlphaColumns::low),
          ofFit(
              "tail_alpha_high",
              "The upper end of the interval for alpha; infinity where the data set no bound.",
              DOUBLE,
              AlphaColumns::high),
          ofFit(
              "tail_status",
              "One word on whether to trust alpha, or on why it is NULL.",
              VARCHAR,
              AlphaColumns::status),
          new ScalarFunction(
              ofSample("tail_count", "The number of rows in a sketch."), BIGINT, Catalogue::count),
          new ScalarFunction(
              ofSample("tail_json", "A sketch and its fit as JSON."),
              VARCHAR,
              call -> new Cell.Text(TailIndex.toJson(call.sample(0), options(call)))),
          table(
              "tail_fit",
              "One row with alpha, its interval, the scales used, the status and a message in plain words.",
              AlphaColumns.FIT,
              call -> List.of(fit(call))),
          table(
              "tail_spectrum",
              "The max-spectrum with its intervals and its fitted line, one row per scale.",
              AlphaColumns.SPECTRUM,
              call -> TailIndex.spectrum(call.sample(0), options(call))),
          new TableFunction(
              new Signature(
                  "tail_simulate",
                  List.of("process", "n"),
                  List.of("seed"),
                  "A random series of n rows whose tail is known."),
              false,
              SimulatedRows.COLUMNS,
              SimulatedRows::new));

  private static final Map<String, SqlFunction> BY_NAME =
      FUNCTIONS.stream().collect(toUnmodifiableMap(SqlFunction::name, function -> function));

  private Catalogue() {}

  /** All functions, in the order of the reference. */
  public static List<SqlFunction> functions() {
    return FUNCTIONS;
  }

  /** The function of this kind with this lower-case name. */
  public static <F extends SqlFunction> Optional<F> find(String name, Class<F> kind) {
    return Optional.ofNullable(BY_NAME.get(name)).filter(kind::isInstance).map(kind::cast);
  }

  private static AggregateFunction overValues(
      String name, String help, SqlType result, Supplier<ValueSink> sinks) {
    return new AggregateFunction(
        new Signature(name, List.of("x"), ORDER, help),
        NUMBER,
        result,
        () -> new ValueReducer(sinks));
  }

  private static ScalarFunction ofFit(
      String name, String help, SqlType result, Function<AlphaFit, Cell> part) {
    return new ScalarFunction(ofSample(name, help), result, call -> part.apply(fit(call)));
  }

  private static <R> TableFunction table(
      String name, String help, List<Field<R>> fields, Function<Arguments, List<R>> results) {
    return new TableFunction(
        ofSample(name, help),
        true,
        Field.columns(fields),
        call -> results.apply(call).stream().map(result -> Field.row(fields, result)).toList());
  }

  private static Signature ofSample(String name, String help) {
    return new Signature(name, List.of("s"), List.of("options"), help);
  }

  private static AlphaFit fit(Arguments call) {
    return TailIndex.fit(call.sample(0), options(call));
  }

  private static Cell count(Arguments call) {
    var unused = options(call); // Checked like any other scalar's, though none changes the count.
    return new Cell.Whole(call.sample(0).count());
  }

  private static AlphaOptions options(Arguments call) {
    return AlphaOptionText.read(call.options(1));
  }
}
