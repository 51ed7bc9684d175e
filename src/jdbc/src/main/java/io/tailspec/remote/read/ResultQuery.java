package io.tailspec.remote.read;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.Regrouping;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.substitute.Literals;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Writes the SQL of the single pass. It is the user's query, with a NULL in each call's place and
 * further columns that carry the calls' input.
 *
 * <p>With a {@link Regrouping} the innermost block reads from a subquery that lists its rows. That
 * lets each row have its place in the order of arrival, and lets windows stand for the groups.
 */
final class ResultQuery {
  static final String PREFIX = "tailspec_";
  static final String NO_ROWS = " WHERE 1 = 0";

  private final ResultPlan plan;
  private final Query query;
  private final DatabaseDialect dialect;
  private final Block block;
  private final Optional<Regrouping> regrouping;
  private final boolean byRows;

  /** For the user's expressions on rows, and for those on groups. */
  private final Renderer onRows;

  private final Renderer onGroups;
  private final Map<String, String> rowColumns = new LinkedHashMap<>();
  private final List<String> carried = new ArrayList<>();
  private List<String> outerOrder = List.of();
  private String where;
  private boolean numbersRows;

  ResultQuery(ResultPlan plan, Optional<Regrouping> regrouping, boolean byRows) {
    this.plan = plan;
    this.regrouping = regrouping;
    this.byRows = byRows;
    query = plan.query;
    dialect = query.dialect;
    block = plan.innermost();
    onRows = new Renderer(query);
    onGroups = new Renderer(query);
    where = query.asksForColumnsOnly() ? NO_ROWS : onRows.clause(" WHERE ", block, Clause.WHERE);
    for (Call call : query.calls()) {
      boolean isTyped =
          dialect.has(Template.LOOKUP) || (Literals.exist(dialect, call.type()) && !isItem(call));
      onGroups.answer(call, isTyped ? Literals.of(dialect, call.type(), Cell.NULL) : "0");
    }
  }

  /** SQL for an expression on rows, within the innermost block. */
  String onRow(String sql) {
    return regrouping.isEmpty()
        ? sql
        : rowColumns.computeIfAbsent(sql, unseen -> PREFIX + "row_" + rowColumns.size());
  }

  String onRow(Span span) {
    return onRow("(" + onRows.text(span) + ")");
  }

  /** A row's place in the order of arrival, if it can have one. */
  Optional<String> arrival() {
    numbersRows = regrouping.isPresent();
    return regrouping.map(present -> PREFIX + "arrival");
  }

  List<String> keys() {
    return regrouping.stream().flatMap(one -> one.keys.stream()).map(this::onRow).toList();
  }

  boolean hasWindows() {
    return regrouping.filter(one -> !one.aggregates.isEmpty()).isPresent();
  }

  String partition() {
    return Renderer.list("PARTITION BY ", keys(), ", ");
  }

  /** Adds a column to the result, and returns its label. */
  String carry(String sql) {
    carried.add(sql);
    return PREFIX + (carried.size() - 1);
  }

  /** Makes the innermost block an aggregate of no rows. */
  void dropAllRows() {
    where = NO_ROWS;
    carried.add("COUNT(*)");
  }

  /** Lets expressions on groups be written. It is called first. */
  void regroup() throws RetryableFailure {
    for (Regrouping parts : regrouping.stream().toList()) {
      parts.mentions.forEach((place, key) -> onGroups.replace(place, onRow(parts.keys.get(key))));
      parts.operands.forEach(operand -> onGroups.replace(operand, onRow(operand)));
      for (Span aggregate : byRows ? parts.aggregates : List.<Span>of()) {
        onGroups.replace(aggregate, asWindow(aggregate));
      }
    }
  }

  String onGroup(Span span) {
    return "(" + onGroups.text(span) + ")";
  }

  /**
   * The whole query.
   *
   * @param labels those that the innermost block's items must have, where they have no alias
   * @param order what puts the rows of a pass by rows in order, after the user's own keys
   * @param counted a label for the number of rows in the result, if that is wanted
   */
  String sql(List<String> labels, List<String> order, Optional<String> counted) {
    for (ResultPlan.Level level : plan.levels) {
      Block own = level.block();
      List<String> items = new ArrayList<>();
      for (Block.Item item : own.items()) {
        items.add(own == block ? item(item, labels, items.size()) : onGroups.item(item));
      }
      int passed = own == block ? 0 : carried.size();
      List<String> keys = sortKeys(level);
      for (int i = level.hasStar() ? passed : 0; i < carried.size(); i++) {
        items.add((i < passed ? "" : carried.get(i) + " AS ") + PREFIX + i);
      }
      if (own.open < 0 && counted.isPresent()) {
        items.add("COUNT(*) OVER () AS " + counted.get());
      }
      if (own.open < 0 && byRows) {
        keys = Stream.concat(outerOrder.stream(), order.stream()).toList();
      }
      onGroups.replace(
          own,
          "SELECT "
              + query.gapBefore(own.get(Clause.SELECT).start())
              + (level.limits() ? onGroups.text(own.modifiers()) + " " : "")
              + String.join(", ", items)
              + (own == block ? innermostClauses(level) : outerClauses(level))
              + Renderer.list(" ORDER BY ", keys, ", ")
              + (level.limits() ? " " + onGroups.text(own.rest()) : ""));
    }
    return onGroups.statement();
  }

  /** What a block's own ORDER BY keeps. In a pass by rows, all keys move to the outermost. */
  private List<String> sortKeys(ResultPlan.Level level) {
    List<String> keys = new ArrayList<>();
    for (SortKey key : level.order()) {
      String value = (level.block() == block ? onGroups : onRows).text(key.value());
      keys.add(key.sql(dialect, byRows ? carry(value) : value));
    }
    if (byRows && level.block().has(Clause.ORDER)) {
      outerOrder = keys;
    }
    return byRows ? List.of() : keys;
  }

  private String item(Block.Item item, List<String> labels, int index) {
    String text = onGroups.text(item.value());
    String named = onGroups.item(item);
    String name = named.substring(text.length());
    if (name.isEmpty() && regrouping.isPresent()) {
      int own = block.nameOf(item);
      name =
          " AS "
              + (!labels.isEmpty()
                  ? dialect.quoted(labels.get(index))
                  : own >= 0
                      ? query.tokens.token(own).text()
                      : dialect.quoted(onRows.labelByText(item.value(), block)));
    }
    return text + name;
  }

  private String innermostClauses(ResultPlan.Level level) {
    String rows = onRows.clause(" FROM ", block, Clause.FROM) + where;
    String sample = onRows.clause(" USING SAMPLE ", block, Clause.SAMPLE);
    String having = Renderer.list(" HAVING ", onGroups.texts(level.conditions()), " AND ");
    if (regrouping.isEmpty()) {
      String groups = onRows.clause(" GROUP BY ", block, Clause.GROUP);
      return rows + groups + having + onRows.clause(" WINDOW ", block, Clause.WINDOW) + sample;
    }
    String groups = byRows ? "" : Renderer.list(" GROUP BY ", keys(), ", ") + having;
    String filters = Renderer.list(" WHERE ", filters(regrouping.get()), " AND ");
    List<String> columns = new ArrayList<>();
    rowColumns.forEach((sql, name) -> columns.add(sql + " AS " + name));
    String table = "(SELECT " + String.join(", ", columns) + rows + sample + ") " + PREFIX + "rows";
    if (!numbersRows) {
      return " FROM " + table + filters + groups;
    }
    return " FROM (SELECT %1$srows.*, %2$s AS %1$sarrival FROM %3$s) %1$snumbered%4$s"
        .formatted(PREFIX, dialect.sql(Template.ARRIVAL), table + filters, groups);
  }

  /** No database moves a condition past the numbering of the rows, so it is repeated below that. */
  private List<String> filters(Regrouping parts) {
    List<String> filters = new ArrayList<>();
    for (ResultPlan.Filter filter : plan.filters) {
      if (parts.mentions.keySet().containsAll(filter.items().values())) {
        Renderer below = new Renderer(query);
        filter
            .items()
            .forEach(
                (place, item) ->
                    below.replace(
                        place, onRow(parts.keys.get(requireNonNull(parts.mentions.get(item))))));
        filters.add("(" + below.text(filter.condition()) + ")");
      }
    }
    return filters;
  }

  private String outerClauses(ResultPlan.Level level) {
    return onGroups.clause(" FROM ", level.block(), Clause.FROM)
        + Renderer.list(" WHERE ", onGroups.texts(level.conditions()), " AND ");
  }

  private String asWindow(Span aggregate) throws RetryableFailure {
    String name = query.tokens.token(aggregate.start()).text();
    if (!dialect.has(Template.EXTREME_OF_PARTITION) || name.matches("(?i)count|sum|avg")) {
      return onGroups.text(aggregate) + " OVER (" + partition() + ")";
    }
    if (!name.matches("(?i)min|max")) {
      throw RetryableFailure.inapplicable();
    }
    return dialect.sql(
        Template.EXTREME_OF_PARTITION,
        onGroups.text(query.inside(aggregate.start() + 1)),
        partition(),
        name.equalsIgnoreCase("min") ? "ASC" : "DESC");
  }

  private boolean isItem(Call call) {
    return block.items().stream().anyMatch(item -> item.value().equals(call.span));
  }
}
