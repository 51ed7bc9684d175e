package io.tailspec.remote.plan;

import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block's GROUP BY as expressions over its rows, and the sets of them that make groups. */
public final class Grouping {
  public final List<Span> keys = new ArrayList<>();

  /** Indexes into the keys. */
  public final List<List<Integer>> sets;

  private final Query query;
  private final TokenEditor tokens;
  private final Block block;
  private final Set<Span> columns;
  private boolean hasStar;

  /** Takes those of {@link #ambiguousNames} that are columns of the block's tables. */
  public Grouping(Query query, Block block, Set<Span> columns) {
    this.query = query;
    this.block = block;
    this.columns = columns;
    tokens = query.tokens;
    Span clause = block.get(Block.Clause.GROUP);
    if (clause.size() == 1 && tokens.isAny(clause.start(), "ALL", "AUTO")) {
      hasStar = block.items().stream().anyMatch(this::isStar);
      block.items().stream()
          .map(Block.Item::value)
          .filter(item -> !aggregates(item) && !query.isConstant(item))
          .forEach(keys::add);
      sets = List.of(IntStream.range(0, keys.size()).boxed().toList());
    } else if (clause.size() > 2 && tokens.is(clause.end() - 2, "WITH")) {
      sets = prefixes(new Span(clause.start(), clause.end() - 2));
    } else {
      int first =
          clause.start()
              + (clause.size() > 1 && tokens.isAny(clause.start(), "ALL", "DISTINCT") ? 1 : 0);
      List<List<Integer>> all = List.of(List.of());
      for (Span element : query.items(new Span(first, clause.end()))) {
        all = product(all, setsOf(element));
      }
      sets = all;
    }
  }

  /** The keys that are an item's alias, unless the database has a column of that name. */
  public static List<Span> ambiguousNames(Query query, Block block) {
    return Query.tokensOf(block.get(Block.Clause.GROUP))
        .filter(i -> !query.tokens.is(i - 1, ".") && !query.tokens.isAny(i + 1, ".", "("))
        .mapToObj(i -> new Span(i, i + 1))
        .filter(
            name ->
                block
                    .aliased(name)
                    .filter(item -> !query.spelling(item).equals(query.spelling(name)))
                    .isPresent())
        .toList();
  }

  /** False if a star is among the keys, since only the database knows what that stands for. */
  public boolean isKnown() {
    return !hasStar;
  }

  private boolean isStar(Block.Item item) {
    return DerivedTable.hasWildcard(query, block, item.value());
  }

  /** Whether an item calls an aggregate, or names an earlier item that does. */
  private boolean aggregates(Span item) {
    return block.callsOurAggregate(item)
        || block.callsItsAggregate(item)
        || IntStream.range(item.start(), item.end())
            .mapToObj(i -> block.aliased(new Span(i, i + 1)))
            .flatMap(Optional::stream)
            .anyMatch(other -> other.end() < item.start() && aggregates(other));
  }

  private List<List<Integer>> setsOf(Span element) {
    int first = element.start();
    if (tokens.is(first, "ROLLUP") && tokens.opensParentheses(first + 1)) {
      return prefixes(query.inside(first + 1));
    }
    List<List<Integer>> all = new ArrayList<>();
    if (tokens.is(first, "CUBE") && tokens.opensParentheses(first + 1)) {
      all.add(List.of());
      for (Span part : query.items(query.inside(first + 1))) {
        all = product(all, List.of(List.of(), keysOf(part)));
      }
    } else if (tokens.is(first + 1, "SETS") && tokens.opensParentheses(first + 2)) {
      for (Span part : query.items(query.inside(first + 2))) {
        all.addAll(setsOf(part));
      }
    } else {
      all.add(keysOf(element));
    }
    return all;
  }

  private List<List<Integer>> prefixes(Span list) {
    List<List<Integer>> all = new ArrayList<>(List.of(List.of()));
    for (Span part : query.items(list)) {
      all.add(joined(all.get(all.size() - 1), keysOf(part)));
    }
    return all;
  }

  private List<Integer> keysOf(Span element) {
    if (element.size() == 0) {
      return List.of();
    }
    if (tokens.closer(element.start()) == element.end() - 1
        && tokens.is(element.start(), "(")
        && !query.isSubquery(element)) {
      List<Integer> all = new ArrayList<>();
      for (Span part : query.items(query.inside(element.start()))) {
        all.addAll(keysOf(part));
      }
      return all;
    }
    Span key = expression(SortKey.of(tokens, element).value());
    if (query.isConstant(key)) {
      return List.of();
    }
    keys.add(key);
    return List.of(keys.size() - 1);
  }

  /** A key may be an item's number, or its alias unless a column has that name. */
  private Span expression(Span key) {
    String text = query.source(key);
    List<Block.Item> items = block.items();
    if (text.matches("[1-9]\\d{0,5}")) {
      int number = Math.min(Integer.parseInt(text), items.size());
      hasStar |= items.subList(0, number).stream().anyMatch(this::isStar);
      return number == Integer.parseInt(text) ? items.get(number - 1).value() : key;
    }
    Optional<Span> aliased = block.aliased(key);
    return aliased.isPresent() && !columns.contains(key) ? aliased.get() : key;
  }

  private static List<List<Integer>> product(List<List<Integer>> left, List<List<Integer>> right) {
    return left.stream().flatMap(one -> right.stream().map(other -> joined(one, other))).toList();
  }

  private static List<Integer> joined(List<Integer> one, List<Integer> other) {
    return Stream.concat(one.stream(), other.stream()).toList();
  }
}
