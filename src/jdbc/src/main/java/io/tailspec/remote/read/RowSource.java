package io.tailspec.remote.read;

import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Block.Clause;
import io.tailspec.remote.plan.Grouping;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The FROM and later clauses that give the rows which a place in a block is evaluated on. */
final class RowSource {
  private static final String[] JOINS =
      ", JOIN INNER LEFT RIGHT FULL OUTER CROSS NATURAL ASOF SEMI ANTI STRAIGHT_JOIN"
          .split(" ", -1);

  private final StatementRunner runner;
  private final Renderer renderer;
  private final Query query;
  private final TokenEditor tokens;
  private final Block block;
  private final int place;
  private final List<String> tables = new ArrayList<>();
  private final List<String> conditions = new ArrayList<>();

  /** For a place within FROM or WHERE there are more rows than the query keeps. */
  RowSource(StatementRunner runner, Renderer renderer, Block block, int place) throws SQLException {
    this.runner = runner;
    this.renderer = renderer;
    this.block = block;
    this.place = place;
    query = renderer.query;
    tokens = query.tokens;
    Span where = block.get(Clause.WHERE);
    for (Clause clause : List.of(Clause.TARGET, Clause.FROM, Clause.USING)) {
      Span list = block.get(clause);
      if (list.holds(place)) {
        addTablesBefore(list);
        return;
      }
      if (list.size() > 0) {
        tables.add(renderer.text(list));
      }
    }
    if (where.holds(place)) {
      conditions.addAll(withoutOurCalls(where));
    } else if (where.size() > 0) {
      conditions.add(renderer.text(where));
    }
  }

  /** A block's GROUP BY, once the database has told which of its names are columns. */
  static Grouping grouping(StatementRunner runner, Renderer renderer, Block block)
      throws SQLException {
    Set<Span> columns = new HashSet<>();
    for (Span name : Grouping.ambiguousNames(renderer.query, block)) {
      String sql =
          renderer.namedQueries(name.start())
              + ("SELECT " + renderer.text(name) + renderer.clause(" FROM ", block, Clause.FROM));
      if (runner.tryToDescribe(sql + ResultQuery.NO_ROWS).isPresent()) {
        columns.add(name);
      }
    }
    return new Grouping(renderer.query, block, columns);
  }

  boolean isEmpty() {
    return tables.isEmpty();
  }

  /** The clauses up to the grouping. */
  String rows() {
    return joinedTo(List.of()) + renderer.clause(" USING SAMPLE ", block, Clause.SAMPLE);
  }

  /** The clauses up to the window functions, or without HAVING up to the aggregates. */
  String groups(boolean having) {
    return joinedTo(List.of())
        + renderer.clause(" GROUP BY ", block, Clause.GROUP)
        + (having ? renderer.clause(" HAVING ", block, Clause.HAVING) : "")
        + renderer.clause(" WINDOW ", block, Clause.WINDOW)
        + renderer.clause(" USING SAMPLE ", block, Clause.SAMPLE);
  }

  /** FROM with more tables at its end, and WHERE. */
  String joinedTo(List<String> more) {
    return Renderer.list(" FROM ", Stream.concat(tables.stream(), more.stream()).toList(), ", ")
        + Renderer.list(" WHERE ", conditions, " AND ");
  }

  /**
   * Keeps of WHERE what the database accepts on these tables alone. That leaves out references to
   * an outer query, and to tables that are joined later.
   */
  void keepConditionsThatBind() throws SQLException {
    conditions.clear();
    String tablesAlone = renderer.namedQueries(place) + "SELECT 1" + joinedTo(List.of());
    for (String condition : withoutOurCalls(block.get(Clause.WHERE))) {
      if (runner.tryToDescribe(tablesAlone + " WHERE " + condition).isPresent()) {
        conditions.add(condition);
      }
    }
  }

  private void addTablesBefore(Span list) throws SQLException {
    List<Integer> words = query.topLevel(list);
    int before =
        words.stream()
            .filter(i -> i < place && (startsJoin(i) || tokens.is(i, "ON")))
            .reduce((a, b) -> b)
            .orElse(list.start());
    if (tokens.is(before, "ON")) {
      int end =
          words.stream().filter(i -> i > place && startsJoin(i)).findFirst().orElse(list.end());
      List<String> others = withoutOurCalls(new Span(before + 1, end));
      tables.add(
          renderer.text(new Span(list.start(), before + 1))
              + (others.isEmpty() ? " 1 = 1" : Renderer.list(" ", others, " AND ")));
      return;
    }
    while (before > list.start() && startsJoin(before - 1)) {
      before--;
    }
    if (before > list.start()) {
      tables.add(renderer.text(new Span(list.start(), before)));
      // After a RIGHT or FULL JOIN, WHERE speaks of other rows than these.
      if (words.stream().noneMatch(i -> i > place && tokens.isAny(i, "RIGHT", "FULL"))) {
        keepConditionsThatBind();
      }
    }
  }

  private boolean startsJoin(int i) {
    return tokens.isAny(i, JOINS) && !(tokens.isAny(i, "LEFT", "RIGHT") && tokens.is(i + 1, "("));
  }

  private List<String> withoutOurCalls(Span condition) {
    return renderer.texts(
        query.conjuncts(condition).stream().filter(part -> query.callsIn(part).isEmpty()).toList());
  }
}
