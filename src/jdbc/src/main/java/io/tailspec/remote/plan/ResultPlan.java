package io.tailspec.remote.plan;

import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.Token;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a query's result follows from a single pass. All calls are in one block, and any blocks
 * around it only pass its columns on, filter, sort and limit. The database does all that needs no
 * answer, and the rest is left for the client. A query with anything that is not understood has no
 * plan.
 */
public final class ResultPlan {
  /**
   * A column of a block.
   *
   * @param name its token, or -1
   * @param formula present if the client fills the column
   * @param item the item of the innermost block that it passes on unchanged, if any
   */
  public record Column(int name, Optional<Formula> formula, Optional<Span> item) {}

  /** What the database still does in a block. The conditions are the innermost one's HAVING. */
  public record Level(
      Block block, List<Span> conditions, List<SortKey> order, boolean limits, boolean hasStar) {}

  /** A condition of an outer block, and the items of the innermost one that it mentions. */
  public record Filter(Span condition, Map<Span, Span> items) {}

  public record Sort(Formula value, SortKey key) {}

  public final Query query;

  /** From the innermost block outwards. */
  public final List<Level> levels = new ArrayList<>();

  /** Conditions that may be tested before the innermost block makes its groups. */
  public final List<Filter> filters = new ArrayList<>();

  /** The client applies these three in this order. */
  public final List<Formula> conditions = new ArrayList<>();

  public final List<Sort> sorts = new ArrayList<>();
  public final List<RowLimit> limits = new ArrayList<>();

  private final TokenEditor tokens;
  private final boolean byRows;
  private List<Column> columns = List.of();

  private ResultPlan(Query query, boolean byRows) {
    this.query = query;
    this.byRows = byRows;
    tokens = query.tokens;
  }

  /**
   * The plan for a query, if it has one.
   *
   * @param byRows whether the pass has a row for each row of a group, and not one for the group
   */
  public static Optional<ResultPlan> of(Query query, boolean byRows) {
    ResultPlan plan = new ResultPlan(query, byRows);
    Optional<Block> first = query.calls().stream().findFirst().flatMap(Call::block);
    if (first.isEmpty()
        || !query.calls().stream().allMatch(call -> plan.isSimple(call, first.get()))
        || !plan.addInnermost(first.get())) {
      return Optional.empty();
    }
    for (Block block = first.get(); block.open >= 0; ) {
      List<DerivedTable> readers = DerivedTable.readersOf(query, block);
      if (readers.size() != 1 || !plan.addOuter(readers.get(0))) {
        return Optional.empty();
      }
      block = readers.get(0).outer();
    }
    return Optional.of(plan);
  }

  public Block innermost() {
    return levels.get(0).block();
  }

  public Level outermost() {
    return levels.get(levels.size() - 1);
  }

  /** The columns of the result. */
  public List<Column> columns() {
    return columns;
  }

  public List<Call> aggregates() {
    return query.calls().stream().filter(Call::isAggregate).toList();
  }

  /** The arguments of scalars that the database computes for each row of the result. */
  public List<Span> operands() {
    return query.calls().stream()
        .filter(call -> !call.isAggregate())
        .flatMap(call -> call.variables().stream())
        .filter(argument -> query.callThatIs(argument).isEmpty())
        .toList();
  }

  /** Whether the pass may compute a value that a condition or a CASE would have spared. */
  public boolean mayGuardValues() {
    return innermost().has(Clause.HAVING)
        || !conditions.isEmpty()
        || columns.stream()
            .flatMap(column -> column.formula().stream())
            .anyMatch(one -> one.asCall().isEmpty());
  }

  public boolean hasOuterCondition() {
    return levels.stream().skip(1).anyMatch(level -> !level.conditions().isEmpty());
  }

  /** A scalar may take another call's answer whole. No other argument may need an answer. */
  private boolean isSimple(Call call, Block block) {
    return !(call.function instanceof TableFunction)
        && call.window.isEmpty()
        && call.block().equals(Optional.of(block))
        && List.of(Clause.SELECT, Clause.HAVING, Clause.ORDER)
            .contains(block.clauseOf(call.span.start()))
        && !block.isInAggregate(call.span.start())
        && call.arguments.stream()
            .allMatch(one -> query.callsIn(one).isEmpty() || query.callThatIs(one).isPresent());
  }

  private boolean addInnermost(Block block) {
    List<Column> own = new ArrayList<>();
    for (Block.Item item : block.items()) {
      Optional<Formula> formula = formula(block, item.value(), Map.of());
      if (DerivedTable.hasWildcard(query, block, item.value())
          || (formula.isEmpty() && !query.callsIn(item.value()).isEmpty())) {
        return false;
      }
      own.add(new Column(block.nameOf(item), formula, Optional.of(item.value())));
    }
    columns = own;
    Span group = block.get(Clause.GROUP);
    boolean groupsByAnswer =
        Query.tokensOf(group)
            .anyMatch(
                i ->
                    tokens.isAny(i, "ALL", "AUTO")
                        ? !operands().isEmpty()
                        : byNumber(new Span(i, i + 1), own).flatMap(Column::formula).isPresent()
                            && tokens.isAny(i - 1, "BY", ",", "(")
                            && (i + 1 == group.end() || tokens.isAny(i + 1, ",", ")")));
    // Elsewhere the alias of an answer could only be a column's name too, or reach a stand-in.
    Stream<Span> others =
        Stream.of(
                Stream.of(Clause.WHERE, Clause.GROUP, Clause.WINDOW).map(block::get),
                block.items().stream()
                    .map(Block.Item::value)
                    .filter(value -> query.dialect.has(Feature.ALIASES_IN_HAVING)))
            .flatMap(spans -> spans);
    // MySQL takes a name in HAVING for a key of GROUP BY first.
    boolean sharesAKeysName =
        block.has(Clause.HAVING)
            && Query.tokensOf(group)
                .anyMatch(i -> named(i, own).stream().anyMatch(it -> it.formula().isPresent()));
    return !groupsByAnswer
        && !sharesAKeysName
        && Stream.of(Clause.HAVING, Clause.ORDER)
            .noneMatch(clause -> DerivedTable.hasWildcard(query, block, block.get(clause)))
        && others.allMatch(span -> answersIn(span, -1, own).isEmpty())
        && addLevel(block, Clause.HAVING, -1, own, false);
  }

  private boolean addOuter(DerivedTable table) {
    Block block = table.outer();
    List<Column> inner = columns;
    boolean isUnclear =
        inner.stream()
            .anyMatch(
                column ->
                    column.formula().isPresent()
                        && (column.name() < 0 || named(column.name(), inner).size() > 1));
    boolean passesAll = block.items().size() == 1 && isStar(block.items().get(0).value());
    if (!block.get(Clause.FROM).equals(table.reference())
        || Stream.of(Clause.GROUP, Clause.HAVING, Clause.WINDOW, Clause.SAMPLE).anyMatch(block::has)
        || (isUnclear && (!passesAll || block.has(Clause.WHERE) || block.has(Clause.ORDER)))
        || !table.isReadOnlyByName(block.get(Clause.WHERE))
        || !table.isReadOnlyByName(block.get(Clause.ORDER))) {
      return false;
    }
    List<Column> own = new ArrayList<>(passesAll ? inner : List.of());
    for (Block.Item item : passesAll ? List.<Block.Item>of() : block.items()) {
      Optional<Column> column = passed(table, item, inner);
      if (column.isEmpty()) {
        return false;
      }
      own.add(column.get());
    }
    columns = own;
    return addLevel(block, Clause.WHERE, table.name(), inner, passesAll);
  }

  /** An outer item is a formula, or another column with at most a cast. */
  private Optional<Column> passed(DerivedTable table, Block.Item item, List<Column> inner) {
    Span value = item.value();
    int name = table.outer().nameOf(item);
    Map<Span, Formula> answers = answersIn(value, table.name(), inner);
    if (!table.isReadOnlyByName(value)) {
      return Optional.empty();
    }
    if (!answers.isEmpty()) {
      return formula(table.outer(), value, answers)
          .map(formula -> new Column(name, Optional.of(formula), Optional.empty()));
    }
    Map<Span, Column> mentions = mentions(value, table.name(), inner);
    boolean isPlain =
        query.isName(value)
            ? !mentions.isEmpty() || columns.stream().anyMatch(column -> column.name() < 0)
            : Query.tokensOf(value)
                .allMatch(
                    i ->
                        query.isSyntax(i)
                            || tokens.is(i, "CAST")
                            || mentions.keySet().stream().anyMatch(span -> span.holds(i)));
    Optional<Span> source = Optional.ofNullable(mentions.get(value)).flatMap(Column::item);
    return isPlain ? Optional.of(new Column(name, Optional.empty(), source)) : Optional.empty();
  }

  /** Splits a block's condition, order and limit. Names in its expressions mean these columns. */
  private boolean addLevel(
      Block block, Clause condition, int table, List<Column> scope, boolean hasStar) {
    Optional<RowLimit> limit = RowLimit.of(query, block);
    if (limit.isEmpty()
        || !block.isWholeSelect()
        || block.has(Clause.QUALIFY)
        || (!limits.isEmpty() && (block.has(condition) || block.has(Clause.ORDER)))) {
      return false;
    }
    List<Span> kept = new ArrayList<>();
    for (Span part : query.conjuncts(block.get(condition))) {
      Map<Span, Formula> answers = answersIn(part, table, scope);
      if (isAmbiguous(block, part, scope)) {
        return false;
      } else if (answers.isEmpty() && query.callsIn(part).isEmpty()) {
        kept.add(part);
        addFilter(part, mentions(part, table, scope));
      } else if (block.hasWindow(block.span())
          || !formula(block, part, answers).map(conditions::add).orElse(false)) {
        return false;
      }
    }
    Optional<List<SortKey>> order = splitOrder(block, table, scope);
    boolean isLeft = byRows || !conditions.isEmpty() || !sorts.isEmpty() || !limits.isEmpty();
    boolean hasLimit = !limit.get().equals(RowLimit.NONE);
    if (hasLimit && isLeft) {
      // A database need not keep the order of a subquery whose limit is left for the client.
      order = order.filter(keys -> byRows || keys.isEmpty() || block.open < 0);
      limits.add(limit.get());
    }
    order.ifPresent(keys -> levels.add(new Level(block, kept, keys, hasLimit && !isLeft, hasStar)));
    return order.isPresent();
  }

  /** A stable sort by the answers completes the database's, so their keys must come first. */
  private Optional<List<SortKey>> splitOrder(Block block, int table, List<Column> scope) {
    List<SortKey> kept = new ArrayList<>();
    if (block.has(Clause.ORDER)) {
      sorts.clear();
    }
    for (Span item : query.items(block.get(Clause.ORDER))) {
      SortKey key = SortKey.of(tokens, item);
      Span value = key.value();
      List<Column> own = value.size() == 1 ? named(value.start(), columns) : List.of();
      Optional<Column> column = byNumber(value, columns).or(() -> own.stream().findFirst());
      Map<Span, Formula> answers = answersIn(value, table, scope);
      boolean isOurs =
          column.isPresent()
              ? column.get().formula().isPresent()
              : !answers.isEmpty() || !query.callsIn(value).isEmpty();
      Optional<Formula> formula =
          column.isPresent() ? column.get().formula() : formula(block, value, answers);
      boolean isUnclear =
          column.isEmpty()
              && (isAmbiguous(block, value, scope)
                  || query.isConstant(value)
                  || tokens.is(value.start(), "ALL")
                  || (!levels.isEmpty() && block.hasWindow(value)));
      // Quotes may make a name another one, or a text.
      isUnclear |=
          query.mayBeText(value)
              || own.stream().anyMatch(one -> differInQuotedCase(one.name(), value.start()));
      // A column without a name cannot be sorted by further out.
      isUnclear |= byRows && !levels.isEmpty() && column.filter(one -> one.name() < 0).isPresent();
      if (isUnclear || own.size() > 1 || (isOurs && (formula.isEmpty() || !kept.isEmpty()))) {
        return Optional.empty();
      } else if (isOurs) {
        sorts.add(new Sort(formula.get(), key));
      } else {
        kept.add(column.map(one -> withValueOf(block, one, key)).orElse(key));
      }
    }
    return Optional.of(kept);
  }

  /**
   * The database names such a column itself, as "round" or by its text, and a query may use that.
   */
  private boolean mayNameAnAnswer(int token) {
    String name = tokens.token(token).name();
    return !tokens.is(token + 1, "(")
        && !query.isSyntax(token)
        && columns.stream()
            .filter(column -> column.name() < 0)
            .flatMap(column -> column.formula().stream())
            .anyMatch(
                formula ->
                    name.matches("(?is).*[(?].*|_col\\d+|float8|int[248]")
                        || Query.tokensOf(formula.span())
                            .filter(i -> tokens.is(i + 1, "(") || query.isSyntax(i))
                            .anyMatch(i -> query.sameName(i, token)));
  }

  /** A pass by rows sorts further out, so it needs the expression behind a name or a number. */
  private SortKey withValueOf(Block block, Column column, SortKey key) {
    if (!byRows) {
      return key;
    }
    List<Block.Item> items = block.items();
    Span value =
        items.size() == columns.size() && !isStar(items.get(0).value())
            ? items.get(columns.indexOf(column)).value()
            : new Span(column.name(), column.name() + 1);
    return new SortKey(value, key.direction(), key.nullsFirst());
  }

  /** A condition may go below the groups unless a LIMIT is in its way, or it could split one. */
  private void addFilter(Span condition, Map<Span, Column> mentions) {
    Map<Span, Span> items = new HashMap<>();
    // A column's name may be a keyword here, as in INTERVAL 1 DAY, DATE '…' or EXTRACT(DAY FROM d).
    mentions
        .keySet()
        .removeIf(
            place ->
                query.isSyntax(place.start())
                    || tokens.is(place.end(), "FROM")
                    || isLiteral(place.start() - 1)
                    || isLiteral(place.end()));
    mentions.forEach((place, column) -> column.item().ifPresent(item -> items.put(place, item)));
    if (!levels.isEmpty()
        && levels.stream().noneMatch(Level::limits)
        && !items.isEmpty()
        && items.size() == mentions.size()
        && Query.tokensOf(condition)
            .mapToObj(i -> tokens.token(i).text())
            .noneMatch(word -> word.matches("(?i)SELECT|COLLATE|BINARY|RAND\\w*|@"))) {
      filters.add(new Filter(condition, items));
    }
  }

  /** Whether an alias of the block may, or may not, be what a name in this expression means. */
  private boolean isAmbiguous(Block block, Span span, List<Column> scope) {
    return Query.tokensOf(span).anyMatch(this::mayNameAnAnswer)
        || mentions(span, -1, columns).entrySet().stream()
            .anyMatch(
                mention -> {
                  Column own = mention.getValue();
                  if (!levels.isEmpty()) {
                    return named(own.name(), scope).stream()
                        .noneMatch(inner -> isPassedOn(inner, own));
                  }
                  return own.formula().isPresent()
                      ? !query.dialect.has(Feature.ALIASES_IN_HAVING)
                      : byRows
                          && block.aliased(mention.getKey()).isPresent()
                          && !block.isInAggregate(mention.getKey().start());
                });
  }

  private static boolean isPassedOn(Column inner, Column outer) {
    return inner.formula().isPresent() == outer.formula().isPresent()
        && (inner.formula().isEmpty()
            || inner.equals(outer)
            || inner
                .formula()
                .get()
                .equals(outer.formula().get().references().get(outer.formula().get().span())));
  }

  /** Present if the piece has an answer, and nothing else but constants and scalar functions. */
  private Optional<Formula> formula(Block block, Span span, Map<Span, Formula> references) {
    List<Call> calls = new ArrayList<>();
    for (Call call : query.callsIn(span)) {
      if (calls.stream().noneMatch(outer -> outer.span.holds(call.span.start()))) {
        calls.add(call);
      }
    }
    List<Span> answers =
        Stream.concat(calls.stream().map(call -> call.span), references.keySet().stream()).toList();
    boolean isPlain =
        Query.tokensOf(span)
            .filter(i -> answers.stream().noneMatch(answer -> answer.holds(i)))
            .allMatch(
                i ->
                    query.isSyntax(i)
                        || (tokens.is(i + 1, "(")
                            && !block.namesItsAggregate(i)
                            && !tokens.isAny(i, "OVER", "SELECT")));
    boolean meansTheSame =
        references.entrySet().stream()
            .noneMatch(
                named ->
                    query.mayBeText(named.getKey())
                        || (!named.getKey().equals(span)
                            && named.getValue().spans().anyMatch(query::hasHiddenDigits)));
    return isPlain && meansTheSame && !answers.isEmpty()
        ? Optional.of(new Formula(span, calls, references))
        : Optional.empty();
  }

  private Map<Span, Formula> answersIn(Span span, int table, List<Column> scope) {
    Map<Span, Formula> answers = new HashMap<>();
    mentions(span, table, scope)
        .forEach((place, column) -> column.formula().ifPresent(one -> answers.put(place, one)));
    return answers;
  }

  /** The names in a piece that are those of columns, bare or after the given name of a table. */
  private Map<Span, Column> mentions(Span span, int table, List<Column> scope) {
    Map<Span, Column> mentions = new HashMap<>();
    for (int i = span.start(); i < span.end(); i++) {
      boolean isQualified = tokens.is(i - 1, ".");
      List<Column> found = named(i, scope);
      if (!found.isEmpty()
          && !tokens.is(i + 1, "(")
          && !(tokens.is(i + 1, ".") && isTable(i, table))
          && (!isQualified || (table >= 0 && query.sameName(i - 2, table)))) {
        Column column =
            found.stream().filter(one -> one.formula().isPresent()).findAny().orElse(found.get(0));
        mentions.put(new Span(isQualified ? i - 2 : i, i + 1), column);
      }
    }
    return mentions;
  }

  /** Before a dot there may be a column too, with a field or, on DuckDB, a function after it. */
  private boolean isTable(int name, int table) {
    return levels.isEmpty()
        ? !query.dialect.has(Feature.ALIASES_IN_SELECT)
        : table >= 0 && query.sameName(name, table);
  }

  private List<Column> named(int token, List<Column> scope) {
    return scope.stream()
        .filter(column -> column.name() >= 0 && query.sameName(column.name(), token))
        .toList();
  }

  private Optional<Column> byNumber(Span span, List<Column> scope) {
    String text = query.source(span);
    return text.matches("[1-9]\\d{0,5}") && Integer.parseInt(text) <= scope.size()
        ? Optional.of(scope.get(Integer.parseInt(text) - 1))
        : Optional.empty();
  }

  private boolean differInQuotedCase(int one, int other) {
    return !query.nameAt(one).equals(query.nameAt(other))
        && Stream.of(one, other).anyMatch(i -> tokens.token(i).category() != Token.Category.WORD);
  }

  private boolean isLiteral(int token) {
    return token < tokens.size() && tokens.token(token).category() == Token.Category.LITERAL;
  }

  private boolean isStar(Span value) {
    return tokens.is(value.end() - 1, "*")
        && (value.size() == 1 || (value.size() == 3 && tokens.is(value.start() + 1, ".")));
  }
}
