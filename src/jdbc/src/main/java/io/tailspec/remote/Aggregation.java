package io.tailspec.remote;

import static java.util.Objects.requireNonNull;

import io.tailspec.sketch.Sketch;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Sketching;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** The aggregates of a block that take the same values in the same order, and their answers. */
final class Aggregation {
  /** Sums of hashes are taken modulo this prime, in the database too. */
  private static final long MODULUS = (1L << 61) - 1;

  /** A call that is an aggregate, or a scalar function of one. */
  private record Use(
      Call call, int state, List<@Nullable Object> options, boolean asHandle, Lookup lookup) {}

  final Rewriting rewriting;
  final Vendor vendor;
  final Block block;

  /** One of the aggregates. */
  final Call call;

  /** Its arguments. The first is NULL where FILTER leaves the row out. */
  final List<String> arguments;

  final boolean takesNumbers;
  final Set<Long> answered = new HashSet<>();

  private final List<AggregateFunction> functions = new ArrayList<>();
  private final Map<Call, Call> twins;
  private final Map<Call, Use> uses = new LinkedHashMap<>();

  Aggregation(Rewriting rewriting, Call first) throws SQLException {
    this.rewriting = rewriting;
    vendor = rewriting.vendor;
    Query query = rewriting.query;
    call = rewriting.aggregateBehind(first).orElseThrow();
    block =
        query
            .blockAround(call.span.start())
            .orElseThrow(
                () ->
                    new SQLSyntaxErrorException(
                        call.function.name() + ": an aggregate needs a SELECT", "42000"));
    takesNumbers = call.function.signature().required().get(0).type() == SqlType.DOUBLE;
    List<Call> alike = rewriting.claim(first, other -> likeness(rewriting, other));
    twins = firstOfEachSpelling(query, alike);
    arguments = rewriting.texts(call.arguments);
    if (call.filter.isPresent()) {
      arguments.set(
          0,
          "CASE WHEN " + rewriting.text(call.filter.get()) + " THEN " + arguments.get(0) + " END");
    }
    for (Call use : new LinkedHashSet<>(twins.values())) {
      AggregateFunction function =
          (AggregateFunction) rewriting.aggregateBehind(use).orElseThrow().function;
      if (!functions.contains(function)) {
        functions.add(function);
      }
      boolean asHandle =
          alike.stream()
              .filter(other -> twins.get(other) == use)
              .allMatch(other -> Handles.sufficeFor(query, other, rewriting.isArgument));
      List<@Nullable Object> options =
          rewriting.values(
              use.isAggregate() ? List.of() : use.arguments.subList(1, use.arguments.size()));
      SqlType type =
          use.function instanceof ScalarFunction scalar ? scalar.result() : function.result();
      uses.put(
          use,
          new Use(
              use,
              functions.indexOf(function),
              options,
              asHandle,
              new Lookup(rewriting.attempt, type)));
    }
  }

  static long plus(long sum, long hash) {
    long next = sum + hash;
    return next >= MODULUS ? next - MODULUS : next;
  }

  /**
   * Calls that are spelt alike must become the same text, or GROUP BY and DISTINCT would differ.
   */
  static Map<Call, Call> firstOfEachSpelling(Query query, List<Call> calls) {
    Map<List<String>, Call> first = new HashMap<>();
    Map<Call, Call> twins = new LinkedHashMap<>();
    calls.forEach(
        call ->
            twins.put(call, first.computeIfAbsent(query.spelling(call.span), spelling -> call)));
    return twins;
  }

  /** Reads the rows, and gives the SQL for each call. */
  Map<Call, String> answers() throws SQLException {
    Key key = null;
    if (call.window.isPresent()) {
      key = new Frames(this).read();
    } else if (rewriting.attempt.way != Attempt.Way.COLLECTED) {
      try {
        key = new HashedGroups(this).read();
      } catch (Setback setback) {
        if (setback.kind != Setback.Kind.REJECTED) {
          throw setback;
        }
      }
    }
    Key found = key == null ? new CollectedGroups(this).read() : key;
    if (!rewriting.attempt.link.canRetry() && found.unchanged().isEmpty()) {
      // Finds a missing answer without the error that would end the user's transaction.
      readKeys(found.sql(), one -> one == 0 || answered.contains(one));
    }
    Map<Call, String> answers = new HashMap<>();
    for (Use use : uses.values()) {
      use.lookup().put(0, () -> Cell.NULL); // The key of no rows.
    }
    twins.forEach(
        (one, twin) ->
            answers.put(
                one, requireNonNull(uses.get(twin)).lookup().sql(found.sql(), found.unchanged())));
    return answers;
  }

  /** Has the database compute a key for each of its groups, all of which must be as expected. */
  void readKeys(String key, LongPredicate expected) throws SQLException {
    int place = call.span.start();
    Link.RowReader check =
        (row, before) -> {
          if (!expected.test(row.getLong(before + 1))) {
            throw Setback.changed(null);
          }
        };
    var unused =
        Reading.onGroups(rewriting, block, place, List.of(key), call.window.isPresent())
            .run(rewriting, block, place, check);
  }

  /** What the database computes in an aggregate's place. See {@link Lookup#sql}. */
  record Key(String sql, Optional<String> unchanged) {}

  /** The state of one group. */
  Accumulator[] start() {
    return functions.stream().map(AggregateFunction::start).toArray(Accumulator[]::new);
  }

  /** What a sketch must have to answer all the calls. Empty if none will do. */
  Optional<Sketching> sketching() {
    List<Sketching> all =
        functions.stream().flatMap(function -> function.sketching().stream()).toList();
    return all.size() < functions.size()
        ? Optional.empty()
        : all.stream().max(Comparator.comparing(Sketching::needsHistogram));
  }

  void answer(long key, Accumulator[] states) throws SQLException {
    Cell[] results = new Cell[states.length];
    for (int i = 0; i < states.length; i++) {
      results[i] = states[i].result();
    }
    answer(key, results);
  }

  void answer(long key, Sketch sketch) throws SQLException {
    Cell[] results = new Cell[functions.size()];
    for (int i = 0; i < results.length; i++) {
      results[i] = functions.get(i).resultOf(sketch);
    }
    answer(key, results);
  }

  private void answer(long key, Cell[] results) throws SQLException {
    answered.add(key);
    for (Use use : uses.values()) {
      Cell result = results[use.state()];
      if (use.call().function instanceof ScalarFunction scalar) {
        List<@Nullable Object> values = new ArrayList<>(use.options());
        values.add(
            0,
            result instanceof Cell.Bytes bytes
                ? bytes.value()
                : result instanceof Cell.Real real ? real.value() : null);
        use.lookup().put(key, () -> scalar.call(RowCalls.arguments(values)));
      } else {
        use.lookup()
            .put(key, () -> use.asHandle() ? rewriting.attempt.handles.inPlaceOf(result) : result);
      }
    }
  }

  /**
   * Arguments for rows that the database has sorted. Rows with equal keys keep their order, and
   * without any key a merge would ignore it.
   */
  List<@Nullable Object> keyOfSortedRows() {
    return takesNumbers || call.keys.isEmpty() ? List.of() : List.of(0);
  }

  /** A hash for the rows that count, and NULL for the others. */
  String ofCountedRows(String hash) {
    return "CASE WHEN " + arguments.get(0) + " IS NOT NULL THEN " + hash + " END";
  }

  /** The parts of a hash of the arguments. */
  List<String> content(boolean rounded) {
    String first =
        rounded && takesNumbers
            ? vendor.sql("rounded", vendor.sql("number", arguments.get(0)))
            : arguments.get(0);
    List<String> parts =
        new ArrayList<>(List.of(vendor.sql(takesNumbers ? "part" : "bytesPart", first)));
    arguments.stream().skip(1).forEach(argument -> parts.add(vendor.sql("part", argument)));
    return parts;
  }

  /** The parts of a hash of those of these expressions that are no constants. */
  List<String> parts(String kind, List<Span> expressions) throws SQLException {
    return rewriting
        .texts(expressions.stream().filter(one -> !rewriting.query.isConstant(one)).toList())
        .stream()
        .map(text -> vendor.sql(kind, text))
        .toList();
  }

  private static List<?> likeness(Rewriting rewriting, Call use) {
    Query query = rewriting.query;
    Optional<Call> behind = rewriting.aggregateBehind(use);
    boolean withinAnother =
        query.calls().stream()
            .anyMatch(
                other -> other != use && rewriting.aggregateBehind(other).equals(Optional.of(use)));
    if (behind.isEmpty() || withinAnother) {
      return List.of(use);
    }
    Call aggregate = behind.get();
    Span afterName = new Span(aggregate.arguments.get(0).start(), aggregate.span.end());
    return List.of(query.spelling(afterName), aggregate.function.signature().required());
  }
}
