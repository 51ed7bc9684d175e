package io.tailspec.remote.read;

import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A query of ours on the rows of a block.
 *
 * @param head what stands between SELECT and our columns
 * @param tail the clauses after them
 * @param lifted whether it runs a correlated subquery for each row of the blocks around it
 * @param complete whether it is sure to cover each row that the query's result depends on
 */
record Pass(String head, List<String> columns, String tail, boolean lifted, boolean complete) {
  private static final String NAME = "tailspec_";

  /** The label of our first column. */
  static final String FIRST = NAME + 0;

  @FunctionalInterface
  interface Sender {
    void send(String sql) throws SQLException;
  }

  Pass(String head, List<String> columns, String tail) {
    this(head, columns, tail, false, true);
  }

  /** Keeps the block's own select list in front if other clauses may refer to it. */
  static Pass onGroups(
      Lookups lookups, Block block, int place, List<String> columns, boolean having)
      throws SQLException {
    // Only HAVING could need the answers for these groups.
    Renderer items =
        lookups.renderer.without(
            call -> !having && block.owns(call.span.start()) && call.aggregateBehind().isPresent());
    String head =
        block.refersToItems()
            ? block.items().stream().map(item -> items.item(item) + ", ").collect(joining())
            : "";
    RowSource source = new RowSource(lookups.runner, lookups.renderer, block, place);
    return new Pass(head, columns, source.groups(having));
  }

  String sql() {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> columns.get(i) + " AS " + NAME + i)
        .collect(joining(", ", "SELECT " + head, tail));
  }

  /** Reads the rows whose first column is not NULL, and returns the pass that did. */
  Pass run(Lookups lookups, int place, StatementRunner.Reader reader) throws SQLException {
    return send(
        lookups,
        place,
        sql ->
            lookups.runner.read(
                sql,
                StatementRunner.FETCH_WIDE_ROWS,
                row -> {
                  if (row.getObject(FIRST) != null) {
                    reader.read(row);
                  }
                }));
  }

  /** Only the database can tell a correlated subquery, by refusing it without the blocks around. */
  Pass send(Lookups lookups, int place, Sender sender) throws SQLException {
    String with = lookups.renderer.namedQueries(place);
    List<Pass> candidates = List.of(this);
    for (Optional<Block> inner = lookups.query.blockAround(place); ; inner = inner.get().outer()) {
      List<RetryableFailure> rejections = new ArrayList<>();
      for (Pass candidate : candidates) {
        Optional<RetryableFailure> rejection =
            lookups.runner.rejectionOf(() -> sender.send(with + candidate.sql()));
        if (rejection.isEmpty()) {
          return candidate;
        }
        rejections.add(rejection.get());
      }
      if (inner.flatMap(Block::outer).isEmpty()) {
        throw rejections.get(0);
      }
      List<Pass> wider = new ArrayList<>();
      for (Pass candidate : candidates) {
        wider.addAll(candidate.within(lookups, inner.get().outer().get(), inner.get().open));
      }
      candidates = wider;
    }
  }

  /** A condition that holds if the pass would again give just these keys. */
  String stillGives(DatabaseDialect dialect, Set<Long> keys, String key) {
    String again = new Pass(head, lifted ? columns : columns.subList(0, 1), tail).sql();
    return "(SELECT %s FROM (%s) AS tailspec_again) = %d"
        .formatted(
            dialect.sql(Template.SUM, key, "", "DISTINCT "),
            again,
            keys.stream().reduce(0L, Aggregation::plus));
  }

  /** The ways to run this for each group, or else for each row, of the block around it. */
  private List<Pass> within(Lookups lookups, Block outer, int place) throws SQLException {
    DatabaseDialect dialect = lookups.dialect;
    RowSource source = new RowSource(lookups.runner, lookups.renderer, outer, place);
    if (source.isEmpty()) {
      return List.of(this);
    }
    List<String> subqueries = columns.stream().map(column -> subquery(dialect, column)).toList();
    boolean covers = complete && outer.isBeforeGroups(place);
    List<Pass> ways = new ArrayList<>();
    if (!outer.isBeforeGroups(place) && !outer.isInAggregate(place)) {
      Pass groups = onGroups(lookups, outer, place, subqueries, false);
      ways.add(new Pass(groups.head, subqueries, groups.tail, true, false));
    }
    if (dialect.has(Feature.LATERAL)) {
      List<String> names = IntStream.range(0, columns.size()).mapToObj(i -> NAME + i).toList();
      String rows = source.joinedTo(List.of("LATERAL (" + sql() + ") AS tailspec_inner"));
      ways.add(new Pass("DISTINCT ", names, rows, true, covers));
    }
    ways.add(new Pass("DISTINCT ", subqueries, source.joinedTo(List.of()), true, covers));
    return ways;
  }

  /** Several columns must come from one row, so then a subquery may give only one. */
  private String subquery(DatabaseDialect dialect, String column) {
    String sql =
        head.isEmpty() || head.equals("DISTINCT ")
            ? "SELECT " + head + column + tail
            : "SELECT "
                + FIRST
                + " FROM ("
                + new Pass(head, List.of(column), tail).sql()
                + ") AS tailspec_inner";
    return columns.size() == 1 && dialect.has(Template.EACH_ROW)
        ? dialect.sql(Template.EACH_ROW, sql)
        : "(" + sql + ")";
  }
}
