package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Grouping;
import io.tailspec.remote.plan.LookupPlan;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.substitute.Lookup;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The lookups for a step's aggregates, and for the scalars that take nothing but their results. */
final class Aggregation {
  /** Sums of hashes are taken modulo this prime, in the database too. */
  private static final long MODULUS = (1L << 61) - 1;

  /** What the database computes in an aggregate's place. See {@link Lookup#sql}. */
  record Key(String sql, Optional<String> unchanged) {}

  private record Use(
      int function, List<@Nullable Object> options, boolean asHandle, Lookup lookup) {}

  final Lookups lookups;
  final DatabaseDialect dialect;
  final Renderer renderer;
  final Block block;
  final Call call;
  final int place;
  final AggregateInput input;

  /** The first is an {@link AggregateInput#value}, and NULL where FILTER leaves the row out. */
  final List<String> arguments;

  final Set<Long> answered = new HashSet<>();

  private final Map<Call, Call> twins;
  private final Map<Call, Use> uses = new LinkedHashMap<>();

  private Aggregation(Lookups lookups, LookupPlan.Step step, ColumnType type) throws SQLException {
    this.lookups = lookups;
    dialect = lookups.dialect;
    renderer = lookups.renderer;
    call = step.aggregate().orElseThrow();
    block = call.block().orElseThrow();
    place = call.span.start();
    List<Call> aggregates =
        step.calls().stream().map(one -> one.aggregateBehind().orElseThrow()).toList();
    input = new AggregateInput(lookups.runner, aggregates, type, lookups.handles::resolve);
    arguments = renderer.arguments(call);
    arguments.set(0, input.value(arguments.get(0)));
    twins = lookups.firstOfEachSpelling(step.calls());
    for (Call use : new LinkedHashSet<>(twins.values())) {
      boolean asHandle =
          step.calls().stream()
              .filter(one -> twins.get(one) == use)
              .allMatch(lookups.plan::isReadOnlyByUs);
      List<Span> options =
          use.isAggregate() ? List.of() : use.arguments.subList(1, use.arguments.size());
      int function = input.functions.indexOf(use.aggregateBehind().orElseThrow().function);
      uses.put(
          use, new Use(function, lookups.values(options), asHandle, lookups.newLookup(use.type())));
    }
  }

  /** Reads the step's rows, and puts the answers in the place of its calls. */
  static void answer(Lookups lookups, LookupPlan.Step step) throws SQLException {
    Call call = step.aggregate().orElseThrow();
    Block block =
        call.block()
            .orElseThrow(
                () ->
                    new SQLSyntaxErrorException(
                        call.function.name() + ": an aggregate needs a SELECT", "42000"));
    int place = call.span.start();
    String with = lookups.renderer.namedQueries(place);
    List<String> columns = lookups.renderer.arguments(call);
    if (call.window.isPresent()) {
      String sql = Pass.onGroups(lookups, block, place, columns.subList(0, 1), true).sql();
      List<ColumnType> types = lookups.runner.describe(with + sql);
      Aggregation aggregation = new Aggregation(lookups, step, types.get(types.size() - 1));
      aggregation.substitute(new Frames(aggregation).read());
      return;
    }
    Grouping grouping = RowSource.grouping(lookups.runner, lookups.renderer, block);
    columns.addAll(lookups.renderer.texts(grouping.keys));
    columns.addAll(lookups.renderer.texts(call.order().stream().map(SortKey::value).toList()));
    String rows = new RowSource(lookups.runner, lookups.renderer, block, place).rows();
    Optional<List<ColumnType>> types =
        lookups.runner.tryToDescribe(with + new Pass("", columns, rows).sql());
    if (types.isPresent() && grouping.isKnown() && lookups.mode != Lookups.Mode.COLLECTED) {
      Aggregation aggregation = new Aggregation(lookups, step, types.get().get(0));
      HashedGroups groups =
          new HashedGroups(aggregation, grouping, rows, lookups.mayGoUnchecked(step, grouping));
      aggregation.substitute(groups.read(types.get().subList(0, call.arguments.size())));
    } else {
      ColumnType type =
          types.isPresent() ? types.get().get(0) : CollectedGroups.typeOf(lookups, call);
      Aggregation aggregation = new Aggregation(lookups, step, type);
      aggregation.substitute(new CollectedGroups(aggregation).read());
    }
  }

  static long plus(long sum, long hash) {
    long next = sum + hash;
    return next >= MODULUS ? next - MODULUS : next;
  }

  /** Takes the result of each of the input's functions for a key. */
  void answer(long key, List<Cell> results) throws SQLException {
    answered.add(key);
    for (Map.Entry<Call, Use> entry : uses.entrySet()) {
      Use use = entry.getValue();
      Cell result = results.get(use.function());
      if (entry.getKey().function instanceof ScalarFunction scalar) {
        List<@Nullable Object> values = new ArrayList<>(use.options());
        values.add(0, AggregateInput.objectOf(result));
        lookups.put(
            use.lookup(), key, () -> scalar.call(AggregateInput.arguments(values.toArray())));
      } else {
        use.lookup().put(key, use.asHandle() ? lookups.handles.inPlaceOf(result) : result);
      }
    }
  }

  void answerNoRows(long key) throws SQLException {
    answer(key, input.new State().results());
  }

  /** A hash for the rows that count, and NULL for the others. */
  String ofCountedRows(String hash) {
    return "CASE WHEN " + arguments.get(0) + " IS NOT NULL THEN " + hash + " END";
  }

  /** The parts of a hash of all that a row gives the call: its arguments and its order keys. */
  List<String> content() {
    String first = arguments.get(0);
    if (input.type.isFloating() && lookups.mode == Lookups.Mode.ROUNDED) {
      first = "(ROUND(LN(ABS(%1$s) + 1e-300) * 1e8) * SIGN(%1$s))".formatted(first);
    }
    Template kind =
        input.isNumeric
            ? Template.NUMBER_PART
            : input.type.isBinary() ? Template.BYTES_PART : Template.PART;
    List<String> parts = new ArrayList<>(List.of(dialect.around(kind, first)));
    parts.addAll(parts(Template.PART, call.arguments.subList(1, arguments.size())));
    parts.addAll(parts(Template.PART, call.order().stream().map(SortKey::value).toList()));
    return parts;
  }

  /** The parts of a hash of those of these expressions that are no constants. */
  List<String> parts(Template kind, List<Span> expressions) {
    return renderer
        .texts(expressions.stream().filter(one -> !lookups.query.isConstant(one)).toList())
        .stream()
        .map(text -> dialect.around(kind, text))
        .toList();
  }

  private void substitute(Key key) throws SQLException {
    if (!lookups.runner.mayFail()
        && key.unchanged().isEmpty()
        && !lookups.runner.text.onlyPlans()) {
      // Finds a missing answer before the statement does, whose failure could not be undone.
      var unused =
          Pass.onGroups(lookups, block, place, List.of(key.sql()), call.window.isPresent())
              .run(
                  lookups,
                  place,
                  row -> {
                    if (!answered.contains(row.getLong(Pass.FIRST))) {
                      throw RetryableFailure.changed(null);
                    }
                  });
    }
    twins.forEach(
        (one, twin) ->
            renderer.answer(
                one, requireNonNull(uses.get(twin)).lookup().sql(key.sql(), key.unchanged())));
  }
}
