package io.tailspec.remote.plan;

import io.tailspec.remote.dialect.Feature;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.order.Direction;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One call of one of our functions, with the clauses that belong to it. */
public final class Call {
  public final SqlFunction function;

  /** From any schema's name to the end of any OVER. */
  public final Span span;

  public final List<Span> arguments;
  public final List<SortKey> keys = new ArrayList<>();

  /** The condition of a FILTER. */
  public final Optional<Span> filter;

  /** What follows OVER. */
  public final Optional<Span> window;

  /** The token of the function's name. */
  final int name;

  private final Query query;
  private final TokenEditor tokens;

  Call(Query query, int name, SqlFunction function) throws SQLException {
    this.function = function;
    this.query = query;
    this.name = name;
    tokens = query.tokens;
    int start = name;
    while (tokens.is(start - 1, ".") && start >= 2) {
      start -= 2;
    }
    Span inside = query.inside(name + 1);
    int end = inside.end() + 1;
    Optional<Span> condition = Optional.empty();
    Optional<Span> over = Optional.empty();
    if (function instanceof AggregateFunction aggregate) {
      int order =
          query.topLevel(inside).stream()
              .filter(i -> tokens.is(i, "ORDER"))
              .findFirst()
              .orElse(inside.end());
      List<Span> given =
          query.items(new Span(inside.start() + (tokens.is(inside.start(), "ALL") ? 1 : 0), order));
      aggregate.checkCall(given.size(), Optional.empty());
      arguments = given.subList(0, function.signature().required().size());
      given.subList(arguments.size(), given.size()).forEach(this::addKeyOrMarker);
      query
          .items(new Span(order + 2, inside.end()))
          .forEach(key -> keys.add(SortKey.of(tokens, key)));
      if (tokens.is(end, "WITHIN") && tokens.opensParentheses(end + 2)) {
        query
            .items(new Span(end + 5, tokens.closer(end + 2)))
            .forEach(key -> keys.add(SortKey.of(tokens, key)));
        end = tokens.closer(end + 2) + 1;
      }
      if (tokens.is(end, "FILTER") && tokens.opensParentheses(end + 1)) {
        condition =
            Optional.of(
                new Span(end + (tokens.is(end + 2, "WHERE") ? 3 : 2), tokens.closer(end + 1)));
        end = tokens.closer(end + 1) + 1;
      }
      if (tokens.is(end, "OVER") && end + 1 < tokens.size()) {
        over = Optional.of(new Span(end + 1, Math.max(end + 1, tokens.closer(end + 1)) + 1));
        end = over.get().end();
      }
    } else {
      arguments = query.items(inside);
      function.signature().checkCount(arguments.size());
    }
    if (arguments.stream().anyMatch(argument -> argument.size() == 0)) {
      throw function.signature().wrongCount();
    }
    if (keys.stream().map(SortKey::value).anyMatch(query::isConstant)) {
      throw function.signature().constantKey();
    }
    if (IntStream.range(inside.start(), inside.end())
        .anyMatch(i -> tokens.is(i, "COLUMNS") && tokens.is(i + 1, "("))) {
      throw new Unsupported(
          function.name() + ": write one call for each column in place of COLUMNS");
    }
    if (function instanceof TableFunction) {
      if (tokens.is(start - 2, "TABLE") && tokens.closer(start - 1) == end) {
        start -= 2;
        end++;
      }
      start -= tokens.is(start - 1, "LATERAL") ? 1 : 0;
    }
    filter = condition;
    window = over;
    span = new Span(start, end);
  }

  public boolean isAggregate() {
    return function instanceof AggregateFunction;
  }

  /** The innermost block around the call. */
  public Optional<Block> block() {
    return query.blockAround(span.start());
  }

  /** The aggregate whose result this is, or is a function of with no other variable. */
  public Optional<Call> aggregateBehind() {
    if (isAggregate()) {
      return Optional.of(this);
    }
    return function instanceof ScalarFunction
            && arguments.stream().skip(1).allMatch(query::isConstant)
        ? query.callThatIs(arguments.get(0)).filter(Call::isAggregate)
        : Optional.empty();
  }

  /** Equal for aggregates of one block that take the same values in the same order. */
  public List<?> input() {
    Span afterName = new Span(arguments.get(0).start(), span.end());
    return List.of(query.spelling(afterName), function.signature().required(), isOrdered());
  }

  public boolean isOrdered() {
    return function.signature().ordered();
  }

  /** The keys that can change the result. */
  public List<SortKey> order() {
    return isOrdered() ? keys : List.of();
  }

  /** Whether the first argument is a number, and not a sketch or a series. */
  public boolean takesNumbers() {
    return function.signature().required().get(0).type() == SqlType.DOUBLE;
  }

  /** The type of an aggregate's or a scalar's result. A table function's rows travel as text. */
  public SqlType type() {
    if (function instanceof AggregateFunction aggregate) {
      return aggregate.result();
    }
    return function instanceof ScalarFunction scalar ? scalar.result() : SqlType.VARCHAR;
  }

  /** The arguments that are no constants. */
  public List<Span> variables() {
    return arguments.stream().filter(argument -> !query.isConstant(argument)).toList();
  }

  /** The same, with one of our aggregates in the place of its alias, as MySQL and DuckDB allow. */
  public List<Span> variablesWithoutAliases() {
    return variables().stream().map(this::withoutAlias).toList();
  }

  /** Whether an argument is the result of an aggregate or a window function. */
  public boolean isOnGroups() {
    Block in = block().orElseThrow();
    return isOnWindow()
        || variablesWithoutAliases().stream()
            .anyMatch(one -> in.callsItsAggregate(one) || in.callsOurAggregate(one));
  }

  public boolean isOnWindow() {
    return window.isPresent()
        || variablesWithoutAliases().stream().anyMatch(block().orElseThrow()::hasWindow);
  }

  private Span withoutAlias(Span argument) {
    return block()
        .filter(
            in ->
                query.dialect.has(Feature.ALIASES_IN_SELECT)
                    || in.clauseOf(argument.start()).compareTo(Block.Clause.HAVING) >= 0)
        .flatMap(
            in ->
                in.aliased(argument)
                    .filter(value -> in.callsOurAggregate(value) && !value.holds(argument.start())))
        .orElse(argument);
  }

  private void addKeyOrMarker(Span argument) {
    Optional<Direction> marker =
        Direction.ofMarker(tokens.token(argument.start()).text().replace("'", ""));
    if (marker.isEmpty()) {
      keys.add(new SortKey(argument, "", Optional.empty()));
    } else if (!keys.isEmpty()) {
      Span value = keys.remove(keys.size() - 1).value();
      keys.add(
          new SortKey(
              value,
              marker.get().descending ? " DESC" : " ASC",
              Optional.of(marker.get().nullsFirst)));
    }
  }
}
