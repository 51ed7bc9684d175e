package io.tailspec.remote.plan;

import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A block whose every expression on groups is made of its keys, its calls, plain aggregates and
 * plain functions. Such a block can be computed from a subquery that lists its rows.
 */
public final class Regrouping {
  /** Each has a short result, and can be a window function too. */
  private static final Pattern AGGREGATES =
      Pattern.compile("(?i)count|count_if|sum|avg|min|max|median|corr|bool_(and|or)|(std|var)\\w*");

  /** Any other name might be that of an aggregate. */
  private static final Pattern FUNCTIONS =
      Pattern.compile(
          "(?i)cast|coalesce|nullif|round|trunc|floor|ceil|ceiling|abs|sqrt|ln|log|log10|exp|power|greatest|least|upper|lower|concat");

  public final List<Span> keys;

  /** The places that spell a key, each with that key's index. */
  public final Map<Span, Integer> mentions = new HashMap<>();

  /** The calls of the database's own aggregates. */
  public final List<Span> aggregates = new ArrayList<>();

  /** Their arguments and filters, which are expressions on rows. */
  public final List<Span> operands = new ArrayList<>();

  private final Query query;
  private final TokenEditor tokens;
  private final boolean hasOneTable;

  private Regrouping(Query query, Block block, List<Span> keys) {
    this.query = query;
    this.keys = keys;
    tokens = query.tokens;
    hasOneTable =
        Query.tokensOf(block.get(Clause.FROM)).noneMatch(i -> tokens.isAny(i, ",", "JOIN"));
  }

  /** Takes any expressions on groups that are neither items nor keys of ORDER BY. */
  public static Optional<Regrouping> of(
      Query query, Block block, Grouping grouping, List<Span> others) {
    List<Span> expressions = new ArrayList<>(others);
    block.items().forEach(item -> expressions.add(item.value()));
    query.items(block.get(Clause.ORDER)).stream()
        .map(key -> SortKey.of(query.tokens, key).value())
        .filter(key -> block.aliased(key).isEmpty())
        .forEach(expressions::add);
    Regrouping regrouping = new Regrouping(query, block, grouping.keys);
    boolean isPlain =
        grouping.isKnown()
            && grouping.sets.size() == 1
            && !hasHiddenOrder(query, block)
            && block.has(Clause.GROUP) != grouping.keys.isEmpty()
            && expressions.stream().distinct().allMatch(regrouping::add)
            && regrouping.operands.stream().noneMatch(query::hasHiddenDigits)
            && Stream.concat(regrouping.aggregates.stream(), regrouping.mentions.keySet().stream())
                .filter(query::hasHiddenDigits)
                .allMatch(part -> block.items().stream().anyMatch(it -> it.value().equals(part)));
    return isPlain ? Optional.of(regrouping) : Optional.empty();
  }

  /** MariaDB sorts by GROUP BY k DESC. To PostgreSQL, ORDER BY k means an item that casts k. */
  private static boolean hasHiddenOrder(Query query, Block block) {
    List<Span> order = query.items(block.get(Clause.ORDER));
    return Query.tokensOf(block.get(Clause.GROUP)).anyMatch(i -> query.tokens.is(i, "DESC"))
        || block.items().stream()
            .filter(item -> block.nameOf(item) < 0)
            .flatMapToInt(item -> Query.tokensOf(item.value()))
            .filter(i -> query.tokens.isAny(i + 1, ":", "AS"))
            .anyMatch(i -> order.stream().anyMatch(key -> query.sameName(key.start(), i)));
  }

  private boolean add(Span expression) {
    for (int i = expression.start(), end; i < expression.end(); i = end) {
      end = endOfPart(i, expression);
      if (end < 0) {
        return false;
      }
    }
    return true;
  }

  /** Where the key, call or token that starts here ends, or -1 if it is not understood. */
  private int endOfPart(int start, Span expression) {
    for (Call call : query.callsIn(new Span(start, start + 1))) {
      return call.span.end();
    }
    int name = start + 1;
    while (name + 1 < expression.end() && tokens.is(name, ".")) {
      name += 2;
    }
    for (int key = 0; key < keys.size(); key++) {
      int end = query.isName(keys.get(key)) ? name : start + keys.get(key).size();
      if (end <= expression.end() && spells(new Span(start, end), keys.get(key), expression)) {
        mentions.put(new Span(start, end), key);
        return end;
      }
    }
    String word = tokens.opensParentheses(start + 1) ? tokens.token(start).text() : "";
    if (AGGREGATES.matcher(word).matches()) {
      return endOfAggregate(start);
    }
    boolean isStar = tokens.is(start, "*") && start == expression.start();
    return (query.isSyntax(start) && !isStar) || FUNCTIONS.matcher(word).matches() ? start + 1 : -1;
  }

  private int endOfAggregate(int name) {
    Span inside = query.inside(name + 1);
    int end = inside.end() + 1;
    int first = inside.start() + (tokens.isAny(inside.start(), "DISTINCT", "ALL") ? 1 : 0);
    operands.addAll(query.items(new Span(first, inside.end())));
    if (tokens.is(end, "FILTER") && tokens.is(end + 2, "WHERE")) {
      operands.add(new Span(end + 3, tokens.closer(end + 1)));
      end = tokens.closer(end + 1) + 1;
    }
    operands.removeIf(query::isConstant);
    aggregates.add(new Span(name, end));
    return query.callsIn(new Span(name, end)).isEmpty() ? end : -1;
  }

  /** In {@code a + b * c} the first three tokens are no key, so an operator needs bounds. */
  private boolean spells(Span place, Span key, Span expression) {
    if (query.isName(key)) {
      boolean isBare = hasOneTable && (place.size() == 1 || key.size() == 1);
      return query.isName(place)
          && !tokens.is(place.end(), "(")
          && !query.isSyntax(place.start())
          && (isBare
              ? areAlike(last(place), last(key))
              : place.size() == key.size() && areAlike(place, key));
    }
    boolean isBounded =
        (place.start() == expression.start() || tokens.isAny(place.start() - 1, "(", ","))
            && (place.end() == expression.end() || tokens.isAny(place.end(), ")", ",", "AS"));
    boolean isCall = key.size() > 2 && tokens.closer(key.start() + 1) == key.end() - 1;
    return (isBounded || isCall) && areAlike(place, key);
  }

  private boolean areAlike(Span one, Span other) {
    List<String> left = query.spelling(one);
    List<String> right = query.spelling(other);
    for (int i = 0; i < left.size(); i++) {
      if (!left.get(i).equals(right.get(i)) && !tokens.is(one.start() + i, right.get(i))) {
        return false;
      }
    }
    return true;
  }

  private static Span last(Span span) {
    return new Span(span.end() - 1, span.end());
  }
}
