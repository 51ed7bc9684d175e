package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.catalogue.SqlType.DOUBLE;
import static io.tailspec.sql.catalogue.SqlType.VARBINARY;
import static io.tailspec.sql.catalogue.SqlType.VARCHAR;
import static io.tailspec.sql.entries.Parameters.SAMPLE;
import static java.util.stream.Collectors.toUnmodifiableMap;

import io.tailspec.sketch.SketchMerger;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.Sketching;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Every SQL function, once. The adapters, the install script and the reference follow from it. */
public final class Catalogue {
  private static final Parameter VALUE = new Parameter("x", DOUBLE);

  private static final Parameter COUNT = new Parameter("count", DOUBLE);

  private static final List<SqlFunction> AGGREGATES =
      List.of(
          overValues(
              "tail_alpha",
              "The tail index alpha: the smaller, the heavier the tail. Equals tail_alpha_of(tail_sketch(...)).",
              DOUBLE,
              ValueSink::alpha),
          overValues(
              "tail_theta",
              "The extremal index theta: the smaller, the more the extremes cluster. Equals tail_theta_of(tail_sketch(...)).",
              DOUBLE,
              ValueSink::theta),
          overValues(
              "tail_sketch",
              "A sketch: a few KB that can be stored, merged and asked for alpha, theta and quantiles.",
              VARBINARY,
              ValueSink::sketch),
          overValues(
              "tail_series",
              "A series: the values themselves in order, at most 100 million. Accepted wherever a sketch is.",
              VARBINARY,
              ValueSink::series),
          new AggregateFunction(
              new Signature(
                  "tail_pairs",
                  List.of(VALUE, new Parameter("y", DOUBLE)),
                  List.of(),
                  true,
                  "A series with a second number for each row: a covariate, a flag of censoring or another series. Accepted wherever a series is, for x."),
              VARBINARY,
              PairsReducer::new,
              Optional.empty()),
          new AggregateFunction(
              new Signature(
                  "tail_sketch_at",
                  List.of(VALUE, new Parameter("position", BIGINT)),
                  List.of(),
                  false,
                  "A sketch of rows that carry their place in the whole series, counted from 1. Such sketches merge exactly."),
              VARBINARY,
              KeylessReducer::positioned,
              Optional.of(new Sketching(Sketching.Rows.WITH_POSITIONS, true, ValueSink::bytes))),
          new AggregateFunction(
              new Signature(
                  "tail_sketch_counts",
                  List.of(VALUE, COUNT),
                  List.of(),
                  false,
                  "A sketch of values with how often each occurs. It has no order, so alpha is by method=shuffled and theta is NULL."),
              VARBINARY,
              KeylessReducer::counted,
              Optional.of(new Sketching(Sketching.Rows.WITH_COUNTS, true, ValueSink::bytes))),
          new AggregateFunction(
              new Signature(
                  "tail_sketch_buckets",
                  List.of(
                      new Parameter("low", DOUBLE, true),
                      new Parameter("high", DOUBLE, true),
                      COUNT),
                  List.of(),
                  false,
                  "A sketch of a histogram: so many rows above low and at or under high. A NULL or infinite edge is an open one, as for a time-out."),
              VARBINARY,
              KeylessReducer::bucketed,
              Optional.empty()),
          new AggregateFunction(
              new Signature(
                  "tail_merge",
                  List.of(SAMPLE),
                  List.of(),
                  true,
                  "One sketch of all the rows behind the given sketches."),
              VARBINARY,
              MergeReducer::new,
              Optional.empty()));

  private static final SqlFunction WEIGHT =
      new ScalarFunction(
          new Signature(
              "tail_weight",
              List.of(SAMPLE, new Parameter("w", DOUBLE)),
              List.of(),
              false,
              "The sketch with its rows weighted by w, so that tail_merge can let old rows decay."),
          VARBINARY,
          call -> new Cell.Bytes(call.sample(0).toSketch().weighted(call.number(1)).toBytes()));

  private static final SqlFunction APPEND =
      new ScalarFunction(
          new Signature(
              "tail_append",
              List.of(new Parameter("a", VARBINARY), new Parameter("b", VARBINARY)),
              List.of(),
              false,
              "The merge of sketch a and then sketch b, to keep a stored sketch up to date. If one is NULL, the other."),
          VARBINARY,
          Catalogue::append,
          true);

  private static final SqlFunction SIMULATE =
      new TableFunction(
          new Signature(
              "tail_simulate",
              List.of(new Parameter("process", VARCHAR), new Parameter("n", BIGINT)),
              List.of(new Parameter("seed", BIGINT)),
              false,
              "A random series of n rows whose tail is known."),
          false,
          SimulatedRows.COLUMNS,
          SimulatedRows::new);

  private static final List<SqlFunction> FUNCTIONS =
      Stream.of(
              AGGREGATES,
              List.of(APPEND, WEIGHT),
              AlphaFunctions.ALL,
              FitFunctions.ALL,
              ThetaFunctions.ALL,
              RiskFunctions.ALL,
              QuantileTables.ALL,
              ExtremeValueFunctions.ALL,
              ScalingFunctions.ALL,
              HillFunctions.ALL,
              ModelFunctions.ALL,
              ScanFunctions.ALL,
              List.of(SIMULATE))
          .flatMap(List::stream)
          .toList();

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

  private static Cell append(Arguments call) {
    if (call.isNull(0) && call.isNull(1)) {
      return Cell.NULL;
    }
    return ValueSink.bytes(
        call.isNull(0) || call.isNull(1)
            ? call.sample(call.isNull(0) ? 1 : 0)
            : SketchMerger.inOrder().add(call.sample(0)).add(call.sample(1)).build());
  }

  private static AggregateFunction overValues(
      String name, String help, SqlType result, Supplier<ValueSink> sinks) {
    ValueSink sink = sinks.get();
    return new AggregateFunction(
        new Signature(name, List.of(VALUE), List.of(), true, help),
        result,
        () -> new ValueReducer(sinks),
        sink.keepsValues()
            ? Optional.empty()
            : Optional.of(
                new Sketching(
                    Sketching.Rows.IN_ORDER,
                    sink.keeps() == ValueSink.Keeps.HISTOGRAM,
                    sink.answer())));
  }
}
