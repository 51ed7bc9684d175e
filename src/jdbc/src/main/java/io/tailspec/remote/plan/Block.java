package io.tailspec.remote.plan;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.text.Token;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One SELECT, UPDATE or DELETE, cut into its clauses. */
public final class Block {
  public enum Clause {
    SELECT,
    /** The tables after UPDATE. */
    TARGET,
    FROM,
    /** The further tables of a DELETE. */
    USING,
    WHERE,
    GROUP,
    HAVING,
    WINDOW,
    QUALIFY,
    SAMPLE,
    ORDER,
    /** LIMIT, INTO, SET and the like. */
    REST
  }

  /** An item of the select list, and the token of its alias or -1. */
  public record Item(Span value, int alias) {}

  /** After these an operand must follow, so a word there is a name. */
  private static final String[] BEFORE_OPERAND =
      "SELECT DISTINCT FROM WHERE HAVING JOIN ON BY AS AND OR XOR NOT IS IN LIKE ILIKE REGEXP RLIKE BETWEEN CASE WHEN THEN ELSE OVER COLLATE ZONE ESCAPE DIV MOD INTERVAL BINARY TO"
          .split(" ", -1);

  private static final String[] NO_ALIAS =
      "END NULL TRUE FALSE UNKNOWN PRECISION VARYING ZONE ISNULL NOTNULL".split(" ", -1);

  private static final Pattern MODIFIER =
      Pattern.compile(
          "(?i)ALL|DISTINCT|DISTINCTROW|HIGH_PRIORITY|STRAIGHT_JOIN|SQL_(\\w+_RESULT|(NO_)?CACHE|CALC_FOUND_ROWS)");

  private static final Pattern AGGREGATE =
      Pattern.compile(
          "(?i)count\\w*|sum|avg|mean|(arg_?)?(min|max)(_by)?|first|last|any_value|arbitrary|median|mode|every|corr|list|listagg|group_concat|\\w+(_|array|object)agg|(bool|bit)_(and|or|xor)|(std|var|covar|regr_|percentile|quantile|approx_)\\w*");

  /** The bracket that the block lies in, or -1. */
  public final int open;

  private final Query query;
  private final TokenEditor tokens;
  private final int start;
  private final Map<Clause, Span> clauses = new EnumMap<>(Clause.class);
  private int end;
  private int restStart = -1;
  private boolean repeatsClause;

  private Block(Query query, int open, int start) {
    this.query = query;
    this.open = open;
    this.start = start;
    tokens = query.tokens;
    end = query.inside(open).end();
  }

  static List<Block> parse(Query query, int open) {
    List<Block> blocks = new ArrayList<>();
    TokenEditor tokens = query.tokens;
    int free = 0;
    for (int i : query.topLevel(query.inside(open))) {
      // DuckDB lets a query start with FROM, which EXTRACT, SUBSTRING and TRIM have too.
      boolean fromFirst =
          tokens.is(i, "FROM")
              && (open < 0
                  || free > 0
                  || tokens.is(open + 1, "WITH")
                  || (i == open + 1 && !tokens.is(open - 1, "TRIM")));
      boolean change =
          tokens.isAny(i, "UPDATE", "DELETE")
              && open < 0
              && blocks.isEmpty()
              && !tokens.isAny(i - 1, "DO", "KEY", "THEN");
      if (i >= free
          && (tokens.is(i, "SELECT") || change || (fromFirst && !tokens.is(i - 2, "IS")))) {
        Block block = new Block(query, open, i);
        block.cutIntoClauses();
        blocks.add(block);
        free = block.end;
      }
    }
    return blocks;
  }

  public Span span() {
    return new Span(start, end);
  }

  public boolean has(Clause clause) {
    return clauses.containsKey(clause);
  }

  /** A clause without its keywords; empty if it is absent. */
  public Span get(Clause clause) {
    return clauses.getOrDefault(clause, new Span(end, end));
  }

  /** LIMIT and all that follows it, with the keywords. */
  public Span rest() {
    return new Span(restStart < 0 ? end : restStart, end);
  }

  /** Whether this is a SELECT with each clause once, and the only query in its bracket. */
  boolean isWholeSelect() {
    Span bracket = query.inside(open);
    return has(Clause.SELECT)
        && !repeatsClause
        && end == bracket.end()
        && query.topLevel(bracket).stream()
            .noneMatch(i -> tokens.isAny(i, "UNION", "INTERSECT", "EXCEPT", "MINUS"));
  }

  public Clause clauseOf(int token) {
    return clauses.keySet().stream()
        .filter(clause -> get(clause).holds(token))
        .findFirst()
        .orElse(Clause.REST);
  }

  /** The block that this one is a subquery of. */
  public Optional<Block> outer() {
    return open < 0 ? Optional.empty() : query.blockAround(open);
  }

  /** What stands between SELECT and its first item, such as DISTINCT. */
  public Span modifiers() {
    Span list = get(Clause.SELECT);
    int first = list.start();
    while (first < list.end() && MODIFIER.matcher(tokens.token(first).text()).matches()) {
      first =
          tokens.is(first + 1, "ON") ? Math.max(tokens.closer(first + 2), first) + 1 : first + 1;
    }
    boolean top =
        tokens.is(first, "TOP")
            && first + 2 < list.end()
            && (tokens.is(first + 1, "(") || tokens.token(first + 1).text().matches("\\d+"));
    return new Span(list.start(), top ? Math.max(tokens.closer(first + 1), first + 1) + 1 : first);
  }

  public List<Item> items() {
    return query.items(new Span(modifiers().end(), get(Clause.SELECT).end())).stream()
        .filter(item -> item.size() > 0)
        .map(this::item)
        .toList();
  }

  /** The token that names an item's column, or -1 if the database makes a name up. */
  public int nameOf(Item item) {
    if (item.alias() >= 0) {
      return item.alias();
    }
    Span value = item.value();
    return query
        .callThatIs(value)
        .map(call -> call.name)
        .orElse(query.isName(value) ? value.end() - 1 : -1);
  }

  /** The value of the item that has this one word as its alias. */
  public Optional<Span> aliased(Span name) {
    return items().stream()
        .filter(
            item ->
                name.size() == 1 && item.alias() >= 0 && query.sameName(name.start(), item.alias()))
        .map(Item::value)
        .findFirst();
  }

  /** Whether anything in the block may refer to an item of its select list. */
  public boolean refersToItems() {
    return query.items(get(Clause.GROUP)).stream()
            .flatMap(key -> IntStream.range(key.start(), key.end()).boxed())
            .anyMatch(
                i ->
                    tokens.isAny(i, "ALL", "AUTO")
                        || (tokens.token(i).text().matches("\\d+")
                            && tokens.isAny(i - 1, "BY", ",", "(", "DISTINCT")))
        || items().stream()
            .anyMatch(
                item ->
                    item.alias() >= 0
                        && IntStream.range(start, end)
                            .anyMatch(i -> i != item.alias() && query.sameName(i, item.alias())));
  }

  /** Whether a place is evaluated on the rows as FROM gives them, and not on groups of them. */
  public boolean isBeforeGroups(int token) {
    return !has(Clause.GROUP) || clauseOf(token) == Clause.FROM || clauseOf(token) == Clause.WHERE;
  }

  /** Whether a piece of this block calls one of the database's usual aggregates. */
  public boolean callsItsAggregate(Span span) {
    return Query.tokensOf(span).anyMatch(i -> namesItsAggregate(i) && owns(i));
  }

  public boolean namesItsAggregate(int token) {
    return tokens.is(token + 1, "(") && AGGREGATE.matcher(tokens.token(token).name()).matches();
  }

  /** Whether a piece of this block has a window function. */
  public boolean hasWindow(Span span) {
    return Query.tokensOf(span).anyMatch(i -> tokens.is(i, "OVER") && owns(i));
  }

  /** Whether a token is within the call of an aggregate of this block. */
  public boolean isInAggregate(int token) {
    for (int at = query.enclosing(token); at > open; at = query.enclosing(at)) {
      if (namesItsAggregate(at - 1)
          || tokens.is(at - 1, "FILTER")
          || tokens.callAt(at - 1, AggregateFunction.class).isPresent()) {
        return true;
      }
    }
    return false;
  }

  /** Whether a piece of this block calls one of our aggregates. */
  public boolean callsOurAggregate(Span span) {
    return query.callsIn(span).stream()
        .anyMatch(call -> call.isAggregate() && owns(call.span.start()));
  }

  /** Whether a token is in this block, and in no subquery of it. */
  public boolean owns(int token) {
    return query.blockAround(token).equals(Optional.of(this));
  }

  private Item item(Span item) {
    int last = item.end() - 1;
    if (item.size() > 2 && tokens.is(item.start() + 1, ":") && !tokens.is(item.start() + 2, ":")) {
      return new Item(new Span(item.start() + 2, item.end()), item.start());
    }
    if (item.size() > 2 && tokens.is(last - 1, "AS")) {
      return new Item(new Span(item.start(), last - 1), last);
    }
    boolean bare =
        item.size() > 1
            && (!tokens.token(last).name().isEmpty()
                || (tokens.is(last - 1, ")") && tokens.token(last).text().startsWith("'")))
            && !tokens.isAny(last, NO_ALIAS)
            && endsOperand(last - 1)
            && !(tokens.is(last - 2, "INTERVAL") || tokens.is(last - 1, "*"));
    return bare ? new Item(new Span(item.start(), last), last) : new Item(item, -1);
  }

  boolean endsOperand(int i) {
    return tokens.token(i).category() == Token.Category.SYMBOL
        ? tokens.isAny(i, ")", "]", "}", "?", "*")
        : !tokens.isAny(i, BEFORE_OPERAND);
  }

  private void cutIntoClauses() {
    Clause current =
        tokens.is(start, "SELECT")
            ? Clause.SELECT
            : tokens.is(start, "FROM")
                ? Clause.FROM
                : tokens.is(start, "UPDATE") ? Clause.TARGET : Clause.REST;
    int from = start + 1;
    for (int i : tokens.topLevel(start + 1, end)) {
      if (endsBlock(i)) {
        end = i;
        break;
      }
      Optional<Clause> next =
          endsOperand(i - 1)
                  || (tokens.is(i, "FROM")
                      && !tokens.is(i - 2, "IS")
                      && !tokens.is(i - 2, "NOT")
                      && !tokens.is(i - 1, "."))
              ? clauseAt(i)
              : Optional.empty();
      if (next.isPresent()) {
        clauses.put(current, new Span(from, i));
        current = next.get();
        repeatsClause |= current != Clause.REST && (has(current) || restStart >= 0);
        restStart = current == Clause.REST && restStart < 0 ? i : restStart;
        from = i + (tokens.isAny(i + 1, "BY") || current == Clause.SAMPLE ? 2 : 1);
      }
    }
    clauses.put(current, new Span(from, end));
  }

  private boolean endsBlock(int i) {
    return (tokens.isAny(i, ";", "UNION", "INTERSECT", "EXCEPT", "RETURNING")
            && !tokens.isAny(i - 1, ".", "AS"))
        || (tokens.is(i, "ON") && tokens.isAny(i + 1, "CONFLICT", "DUPLICATE"))
        || (tokens.is(i, "WITH") && tokens.isAny(i + 1, "DATA", "NO"));
  }

  private Optional<Clause> clauseAt(int i) {
    String word = tokens.token(i).text().toUpperCase(Locale.ROOT);
    boolean followed = i + 1 < end && !tokens.isAny(i + 1, ",", "FROM", ".");
    return Optional.ofNullable(
        switch (word) {
          case "SELECT", "FROM", "WHERE", "HAVING" -> Clause.valueOf(word);
          case "GROUP", "ORDER" ->
              tokens.is(i + 1, "BY") && !tokens.is(i - 1, "FOR") ? Clause.valueOf(word) : null;
          case "WINDOW" -> tokens.is(i + 2, "AS") ? Clause.WINDOW : null;
          case "QUALIFY" -> followed ? Clause.QUALIFY : null;
          case "USING" ->
              tokens.is(i + 1, "SAMPLE")
                  ? Clause.SAMPLE
                  : tokens.is(start, "DELETE") && !tokens.is(i + 1, "(") ? Clause.USING : null;
          case "LIMIT", "OFFSET", "FETCH", "INTO", "SET" -> followed ? Clause.REST : null;
          case "FOR", "LOCK" ->
              tokens.isAny(i + 1, "UPDATE", "SHARE", "NO", "KEY", "IN") ? Clause.REST : null;
          default -> null;
        });
  }
}
