package io.tailspec.sql;

import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Turns {@code f(x ORDER BY k)} and {@code f(x) WITHIN GROUP (ORDER BY k)} into {@code f(x, k)} for
 * our aggregates. It replaces single tokens and moves none, so parameters keep their order.
 */
final class OrderByRewriter {
  private static final int NONE = -1;

  /** The tokens from start to end - 1. */
  private record Span(int start, int end) {}

  private final List<Token> tokens;
  private final int[] closers;
  private final String[] output;

  private OrderByRewriter(List<Token> tokens) {
    this.tokens = tokens;
    output = tokens.stream().map(Token::text).toArray(String[]::new);
    closers = new int[tokens.size()];
    Arrays.fill(closers, NONE);
    Deque<Integer> open = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      if (is(i, "(") || is(i, "[") || is(i, "{")) {
        open.push(i);
      } else if ((is(i, ")") || is(i, "]") || is(i, "}")) && !open.isEmpty()) {
        closers[open.pop()] = i;
      }
    }
  }

  static String rewrite(String sql, List<Token> tokens) throws SQLException {
    OrderByRewriter rewriter = new OrderByRewriter(tokens);
    for (int i = 0; i < tokens.size(); i++) {
      if (rewriter.opensParentheses(i + 1)) {
        Optional<AggregateFunction> aggregate =
            Catalogue.find(tokens.get(i).name().toLowerCase(Locale.ROOT), AggregateFunction.class);
        if (aggregate.isPresent()) {
          rewriter.rewriteCall(aggregate.get().signature(), i + 1);
        }
      }
    }
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int i = 0; i < tokens.size(); i++) {
      result.append(sql, copied, tokens.get(i).start()).append(rewriter.output[i]);
      copied = tokens.get(i).end();
    }
    return result.append(sql, copied, sql.length()).toString();
  }

  private void rewriteCall(Signature function, int open) throws SQLException {
    if (is(open + 1, "DISTINCT")) {
      throw new SQLFeatureNotSupportedException(
          function.name()
              + ": DISTINCT is not allowed, because dropping repeated values changes the series",
          "0A000");
    }
    int close = closers[open];
    // In f(SELECT ... ORDER BY k) the clause is the subquery's.
    boolean bareQuery = is(open + 1, "SELECT") || is(open + 1, "WITH");
    List<Integer> inside =
        bareQuery
            ? List.of()
            : topLevel(open + 1, close).stream().filter(this::startsOrderBy).toList();
    boolean within =
        is(close + 1, "WITHIN")
            && is(close + 2, "GROUP")
            && opensParentheses(close + 3)
            && startsOrderBy(close + 4);
    if (inside.isEmpty() && !within) {
      List<Span> arguments = bareQuery ? List.of() : items(open + 1, close);
      for (int i = function.required().size(); i < arguments.size(); i++) {
        refuseConstant(function, arguments.get(i).start(), arguments.get(i).end());
      }
      return;
    }
    int order = within ? close + 4 : inside.get(0);
    int end = within ? closers[close + 3] : close;
    if (topLevel(order + 2, end).stream().anyMatch(this::startsOrderBy)
        || (within && !inside.isEmpty())) {
      throw new SQLSyntaxErrorException(
          function.name() + ": give one ORDER BY, with commas between its keys", "42000");
    }
    int argumentsEnd = within ? close : order;
    if (!bareQuery && items(open + 1, argumentsEnd).size() != function.required().size()) {
      throw function.wrongCount();
    }
    Arrays.fill(output, argumentsEnd, order + 2, "");
    output[argumentsEnd] = ",";
    for (Span key : items(order + 2, end)) {
      markDirection(function, key.start(), key.end());
    }
  }

  /** Replaces the ASC, DESC and NULLS that end a key with the marker that means the same. */
  private void markDirection(Signature function, int start, int end) throws SQLException {
    int cut = end;
    boolean nullsGiven =
        endsExpression(start, cut - 2)
            && is(cut - 2, "NULLS")
            && (is(cut - 1, "FIRST") || is(cut - 1, "LAST"));
    if (nullsGiven) {
      cut -= 2;
    }
    boolean descending = false;
    if (endsExpression(start, cut - 1) && (is(cut - 1, "ASC") || is(cut - 1, "DESC"))) {
      descending = is(--cut, "DESC");
    }
    Direction direction = Direction.of(descending, nullsGiven ? is(end - 1, "FIRST") : descending);
    refuseConstant(function, start, cut);
    Arrays.fill(output, cut, end, "");
    if (direction != Direction.ASC) {
      output[cut] = ", '" + direction.marker + "'";
    }
  }

  /**
   * A constant key orders nothing, so it was meant as something else: options, or a column's
   * number.
   */
  private void refuseConstant(Signature function, int start, int end) throws SQLException {
    if (end == start + 1
        && tokens.get(start).category() == Token.Category.LITERAL
        && Direction.ofMarker(tokens.get(start).text().replace("'", "")).isEmpty()) {
      throw new SQLSyntaxErrorException(
          function.name()
              + ": an order key cannot be a constant; name a column. Aggregates take no options, so write those as in tail_alpha_of(tail_sketch(x ORDER BY ts), 'method=cutoff')",
          "42000");
    }
  }

  /** H2 does not reserve DESC: in {@code t.desc} or {@code a + desc} it is a column. */
  private boolean endsExpression(int start, int end) {
    if (end <= start) {
      return false;
    }
    Token last = tokens.get(end - 1);
    return last.category() != Token.Category.SYMBOL || ")]}?".contains(last.text());
  }

  /** The items of a list with commas between them; at least one. */
  private List<Span> items(int from, int to) {
    List<Span> items = new ArrayList<>();
    int start = from;
    for (int i : topLevel(from, to)) {
      if (is(i, ",")) {
        items.add(new Span(start, i));
        start = i + 1;
      }
    }
    items.add(new Span(start, to));
    return items;
  }

  private List<Integer> topLevel(int from, int to) {
    List<Integer> indexes = new ArrayList<>();
    for (int i = from; i < to; i = Math.max(i, closers[i]) + 1) {
      indexes.add(i);
    }
    return indexes;
  }

  private boolean opensParentheses(int i) {
    return is(i, "(") && closers[i] != NONE && is(closers[i], ")");
  }

  private boolean startsOrderBy(int i) {
    return is(i, "ORDER") && is(i + 1, "BY");
  }

  private boolean is(int i, String text) {
    return i < tokens.size() && tokens.get(i).is(text);
  }
}
