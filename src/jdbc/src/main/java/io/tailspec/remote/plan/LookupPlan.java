package io.tailspec.remote.plan;

import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The passes that give the answers for a statement's calls, each after those that it needs. */
public final class LookupPlan {
  /** Calls of one block that share a pass, since they take the same values. */
  public record Step(List<Call> calls) {
    public Call first() {
      return calls.get(0);
    }

    /** The aggregate whose rows are read. Empty if the calls take single rows. */
    public Optional<Call> aggregate() {
      return first().aggregateBehind();
    }
  }

  /** The order in which a database evaluates the parts of a block. */
  private enum Phase {
    FROM,
    WHERE,
    GROUP_KEYS,
    ROWS,
    AGGREGATES,
    ON_AGGREGATES,
    WINDOWS
  }

  public final Query query;
  public final List<Step> steps;

  private final boolean isArgument;

  /** The query may be the text argument of a table function, which alone reads its last column. */
  public LookupPlan(Query query, boolean isArgument) {
    this.query = query;
    this.isArgument = isArgument;
    List<Call> inOrder =
        query.calls().stream()
            .filter(call -> !isBehindAScalar(call))
            .sorted(Comparator.comparing(this::rank, Arrays::compare))
            .toList();
    Map<List<?>, List<Call>> alike = new LinkedHashMap<>();
    inOrder.forEach(
        call -> alike.computeIfAbsent(likeness(call), k -> new ArrayList<>()).add(call));
    // Only the text of a step's first call is sent, so the calls within the others need no answer.
    List<Call> unsent = alike.values().stream().flatMap(calls -> calls.stream().skip(1)).toList();
    steps =
        alike.values().stream()
            .filter(calls -> !calls.stream().allMatch(call -> isWithinAny(call, unsent)))
            .map(Step::new)
            .toList();
  }

  /** Whether the statement reads no rows but those within this piece. */
  public boolean readsRowsOnlyIn(Span span) {
    return query.calls().stream()
            .noneMatch(call -> takesText(call) && !call.span.holds(span.start()))
        && Query.tokensOf(query.whole())
            .noneMatch(i -> query.tokens.is(i, "TABLE") && !query.tokens.is(i + 1, "("))
        && query
            .blocks()
            .filter(block -> !feeds(block, span))
            .allMatch(block -> readsNoTable(block, span));
  }

  /**
   * Whether all that the statement shows of any rows is a step's answers, and their groups' keys.
   */
  public boolean showsOnlyAnswersOf(Step step, Grouping grouping) {
    Block block = step.first().block().orElseThrow();
    Span from = block.get(Clause.FROM);
    int end = block.get(block.has(Clause.WHERE) ? Clause.WHERE : Clause.FROM).end();
    return !block.has(Clause.HAVING)
        && !block.has(Clause.QUALIFY)
        && steps.stream()
            .allMatch(
                other ->
                    other.equals(step)
                        || other.aggregate().isEmpty()
                        || !other.first().block().equals(Optional.of(block)))
        && Regrouping.of(query, block, grouping, List.of())
            .filter(regrouping -> regrouping.aggregates.isEmpty())
            .isPresent()
        && readsRowsOnlyIn(new Span(from.start(), end));
  }

  /** Whether the text shows that a call's result goes nowhere but into our functions. */
  public boolean isReadOnlyByUs(Call call) {
    if (isFirstArgument(call.span)) {
      return true;
    }
    Optional<Block> around = call.block().filter(Block::isWholeSelect);
    List<Block.Item> items = around.map(Block::items).orElse(List.of());
    Optional<Block.Item> item = items.stream().filter(it -> it.value().equals(call.span)).findAny();
    if (item.isEmpty() || isUsedInItsOwnBlock(around.orElseThrow(), item.get())) {
      return false;
    }
    Block block = around.get();
    if (block.open < 0) {
      return isArgument && item.get().equals(items.get(items.size() - 1));
    }
    if (isFirstArgument(new Span(block.open, block.span().end() + 1))) {
      return true;
    }
    int alias = item.get().alias();
    List<DerivedTable> readers = DerivedTable.readersOf(query, block);
    return alias >= 0
        && !readers.isEmpty()
        && readers.stream().allMatch(reader -> passesOnlyToUs(reader, alias));
  }

  private boolean isUsedInItsOwnBlock(Block block, Block.Item item) {
    boolean byPosition =
        query.items(block.get(Clause.ORDER)).stream()
            .anyMatch(key -> query.tokens.token(key.start()).text().matches("(?i)\\d+|ALL|[#(]"));
    return byPosition
        || block.modifiers().size() > 1
        || Query.tokensOf(block.span())
            .anyMatch(
                i ->
                    item.alias() >= 0
                        && i != item.alias()
                        && query.sameName(i, item.alias())
                        && !item.value().holds(i)
                        && block.clauseOf(i) != Clause.FROM);
  }

  /** Clauses such as ON DUPLICATE KEY UPDATE see the table too, so all that follows counts. */
  private boolean passesOnlyToUs(DerivedTable reader, int alias) {
    Span before = new Span(reader.outer().span().start(), reader.reference().start());
    Span after = new Span(reader.reference().end(), query.whole().end());
    for (Span span : List.of(before, after)) {
      if (!reader.isReadOnlyByName(span)
          || !Query.tokensOf(span)
              .filter(i -> query.sameName(i, alias) && !query.tokens.is(i + 1, "."))
              .mapToObj(i -> new Span(query.tokens.is(i - 1, ".") ? i - 2 : i, i + 1))
              .allMatch(this::isFirstArgument)) {
        return false;
      }
    }
    return true;
  }

  private boolean isFirstArgument(Span span) {
    return query.calls().stream().anyMatch(call -> call.arguments.get(0).equals(span));
  }

  private boolean takesText(Call call) {
    return call.function instanceof TableFunction table
        && table.takesQuery()
        && query.isConstant(call.arguments.get(0));
  }

  /** Whether a block is in the piece, or defines a WITH name that is used only on the way there. */
  private boolean feeds(Block block, Span span) {
    return span.holds(block.span().start())
        || (block.has(Clause.FROM) && span.holds(block.get(Clause.FROM).start()))
        || query.namedQueries(span.start()).stream()
            .anyMatch(definition -> definition.holds(block.span().start()));
  }

  /** Its FROM may have subqueries, our table functions, and the WITH name of the piece itself. */
  private boolean readsNoTable(Block block, Span span) {
    Span from = block.get(Clause.FROM);
    List<Integer> own =
        query.blockAround(span.start()).stream()
            .flatMap(inner -> DerivedTable.readersOf(query, inner).stream())
            .map(reader -> reader.reference().start())
            .toList();
    return query.topLevel(from).stream()
        .filter(i -> i == from.start() || query.tokens.isAny(i - 1, ",", "JOIN"))
        .allMatch(
            i ->
                own.contains(i)
                    || !query.callsIn(new Span(i, i + 1)).isEmpty()
                    || (query.tokens.opensParentheses(i) && !query.blocksIn(i).isEmpty()));
  }

  private boolean isBehindAScalar(Call call) {
    return query.calls().stream()
        .anyMatch(other -> other != call && other.aggregateBehind().equals(Optional.of(call)));
  }

  private static boolean isWithinAny(Call call, List<Call> others) {
    return others.stream().anyMatch(other -> other != call && other.span.holds(call.span.start()));
  }

  /** For each bracket around a call, from the outermost: its block, its phase and its end. */
  @SuppressWarnings("EnumOrdinal") // The phases are declared in their order.
  private int[] rank(Call call) {
    List<Integer> rank = new ArrayList<>();
    int end = call.span.end();
    boolean isOwn = true;
    for (int at = call.span.start(); at >= 0; at = query.enclosing(at)) {
      int token = at;
      List<Block> blocks = query.blocksIn(query.enclosing(at));
      Optional<Block> block = blocks.stream().filter(one -> one.span().holds(token)).findAny();
      if (block.isPresent()) {
        Phase phase = phase(block.get().clauseOf(at), isOwn ? Optional.of(call) : Optional.empty());
        rank.addAll(0, List.of(block.get().span().start(), phase.ordinal(), end));
        isOwn = false;
      } else if (!blocks.isEmpty() || query.enclosing(at) < 0) {
        rank.addAll(0, List.of(end - 1, 0, end)); // In the definition of a WITH name.
      }
      end = isOwn || blocks.isEmpty() ? end : query.inside(query.enclosing(at)).end() + 1;
    }
    return rank.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The call is absent if it is in a subquery. */
  private static Phase phase(Clause clause, Optional<Call> call) {
    return switch (clause) {
      case TARGET, FROM, USING -> Phase.FROM;
      case WHERE -> Phase.WHERE;
      case GROUP -> Phase.GROUP_KEYS;
      default -> {
        if (call.isEmpty() || !(call.get().isAggregate() || call.get().isOnGroups())) {
          yield Phase.ROWS;
        }
        if (call.get().isOnWindow()) {
          yield Phase.WINDOWS;
        }
        yield call.get().aggregateBehind().isPresent() ? Phase.AGGREGATES : Phase.ON_AGGREGATES;
      }
    };
  }

  /** Calls in FROM each have rows of their own. */
  private List<?> likeness(Call call) {
    Clause clause = query.clauseOf(call.span.start());
    if (call.aggregateBehind().isPresent()) {
      return List.of(call.block(), call.aggregateBehind().get().input());
    }
    if (!(call.function instanceof ScalarFunction)
        || call.block().isEmpty()
        || List.of(Clause.TARGET, Clause.FROM, Clause.USING).contains(clause)) {
      return List.of(call);
    }
    return List.of(
        call.block(),
        clause == Clause.WHERE,
        query.isConstant(call.arguments.get(0)),
        call.variables().stream().map(query::spelling).toList());
  }
}
