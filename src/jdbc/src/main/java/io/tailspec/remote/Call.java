package io.tailspec.remote;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.SqlFunction;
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
final class Call {
  /** An order key. Where NULLs go is the database's choice, unless the call says. */
  record Key(Span value, boolean descending, Optional<Boolean> nullsFirst) {
    /** The item of an ORDER BY, given the SQL of the value. */
    String sql(Vendor vendor, String text) {
      String direction = descending ? " DESC" : "";
      return nullsFirst
          .map(first -> vendor.sql(first ? "nullsFirst" : "nullsLast", text, direction))
          .orElse(text + direction);
    }
  }

  final SqlFunction function;

  /** From any schema's name to the end of any OVER. */
  final Span span;

  final List<Span> arguments;
  final List<Key> keys = new ArrayList<>();

  /** The condition of a FILTER. */
  final Optional<Span> filter;

  /** What follows OVER. */
  final Optional<Span> window;

  private final TokenEditor tokens;

  Call(Query query, int name, SqlFunction function) throws SQLException {
    this.function = function;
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
      query.items(new Span(order + 2, inside.end())).forEach(key -> keys.add(key(tokens, key)));
      if (tokens.is(end, "WITHIN") && tokens.opensParentheses(end + 2)) {
        query
            .items(new Span(end + 5, tokens.closer(end + 2)))
            .forEach(key -> keys.add(key(tokens, key)));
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
    if (keys.stream().map(Key::value).anyMatch(query::isConstant)) {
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

  boolean isAggregate() {
    return function instanceof AggregateFunction;
  }

  /** Reads an item of an ORDER BY. */
  static Key key(TokenEditor tokens, Span item) {
    int end = item.end();
    Optional<Boolean> nullsFirst = Optional.empty();
    if (item.size() > 2 && tokens.is(end - 2, "NULLS")) {
      nullsFirst = Optional.of(tokens.is(end - 1, "FIRST"));
      end -= 2;
    }
    boolean directed =
        end - 1 > item.start() && tokens.isAny(end - 1, "ASC", "DESC") && !tokens.is(end - 2, ".");
    return new Key(
        new Span(item.start(), directed ? end - 1 : end),
        directed && tokens.is(end - 1, "DESC"),
        nullsFirst);
  }

  private void addKeyOrMarker(Span argument) {
    Optional<Direction> marker =
        Direction.ofMarker(tokens.token(argument.start()).text().replace("'", ""));
    if (marker.isEmpty()) {
      keys.add(new Key(argument, false, Optional.empty()));
    } else if (!keys.isEmpty()) {
      Span value = keys.remove(keys.size() - 1).value();
      keys.add(new Key(value, marker.get().descending, Optional.of(marker.get().nullsFirst)));
    }
  }
}
