package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Grouping;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an aggregate's rows, streamed or reduced, each with a hash that names its group. The key of
 * a group's answer is the sum over its rows of a hash of their values, order keys and group keys.
 */
final class HashedGroups {
  private static final class Group {
    final AggregateInput.State state;
    long sum;

    Group(AggregateInput.State state) {
      this.state = state;
    }
  }

  final Aggregation aggregation;

  /** The WITH clause that the rest needs, and the clauses from FROM on. */
  final String with;

  final String rows;

  /** For each grouping set, the hash that names a row's group. */
  final List<String> ids;

  /** The hash to sum. */
  final String hash;

  private final DatabaseDialect dialect;

  /** If the answers go unchecked they wait here, under the names of their groups. */
  private final Optional<Map<Long, List<Cell>>> unchecked;

  HashedGroups(Aggregation aggregation, Grouping grouping, String rows, boolean isUnchecked) {
    this.aggregation = aggregation;
    this.rows = rows;
    dialect = aggregation.dialect;
    with = aggregation.renderer.namedQueries(aggregation.place);
    List<String> parts = new ArrayList<>(aggregation.parts(Template.KEY_PART, grouping.keys));
    ids =
        grouping.sets.stream()
            .map(set -> dialect.hash(set.stream().map(parts::get).toList()))
            .toList();
    parts.addAll(aggregation.content());
    hash = isUnchecked ? ids.get(0) : dialect.hash(parts);
    unchecked = isUnchecked ? Optional.of(new HashMap<>()) : Optional.empty();
  }

  /** The types are those of the arguments. */
  Aggregation.Key read(List<ColumnType> types) throws SQLException {
    if (aggregation.lookups.mode == Lookups.Mode.REDUCED
        && types.stream().allMatch(ColumnType::isNumber)
        && ReducedGroups.sketching(aggregation.input.functions).isPresent()) {
      new ReducedGroups(this).read();
    } else {
      stream();
    }
    String counted = aggregation.ofCountedRows(hash);
    if (unchecked.isEmpty()) {
      aggregation.answerNoRows(0);
      return new Aggregation.Key(dialect.sql(Template.SUM, counted, "", ""), Optional.empty());
    }
    // The database must make just these groups: as many, and none of several of ours.
    int count = unchecked.get().size();
    aggregation.answerNoRows(count);
    for (Map.Entry<Long, List<Cell>> group : unchecked.get().entrySet()) {
      aggregation.answer(group.getKey() + count, group.getValue());
    }
    return new Aggregation.Key(
        "(CASE WHEN MIN(%1$s) < MAX(%1$s) THEN 2 ELSE COALESCE(MIN(%1$s), 0) END + COUNT(MIN(%1$s)) OVER ())"
            .formatted(counted),
        Optional.empty());
  }

  void answer(long id, long sum, List<Cell> results) throws SQLException {
    if (unchecked.isPresent()) {
      unchecked.get().put(id, results);
    } else {
      aggregation.answer(sum, results);
    }
  }

  private void stream() throws SQLException {
    AggregateInput input = aggregation.input;
    List<String> columns = new ArrayList<>(aggregation.arguments);
    columns.set(0, input.column(columns.get(0)));
    int first = columns.size() + 1;
    columns.add(hash);
    columns.addAll(ids);
    List<Map<Long, Group>> sets =
        Stream.<Map<Long, Group>>generate(HashMap::new).limit(ids.size()).toList();
    String order = aggregation.renderer.orderBy(aggregation.call.order());
    if (!order.isEmpty() && !dialect.has(Feature.DISTRIBUTED)) {
      order += ", " + dialect.sql(Template.ARRIVAL) + " ASC";
    }
    @Nullable Object[] values = input.newRow();
    Arguments arguments = AggregateInput.arguments(values);
    aggregation.lookups.runner.read(
        with + new Pass("", columns, rows).sql() + order,
        input.isNumeric ? StatementRunner.FETCH_ROWS : StatementRunner.FETCH_WIDE_ROWS,
        row -> {
          input.read(row, 1, values);
          long own = row.getLong(first);
          for (int i = 0; values[0] != null && i < sets.size(); i++) {
            Group group =
                sets.get(i)
                    .computeIfAbsent(
                        row.getLong(first + 1 + i), unseen -> new Group(input.new State()));
            group.sum = Aggregation.plus(group.sum, own);
            group.state.add(arguments);
          }
        });
    for (Map<Long, Group> set : sets) {
      // Frees each group as it is answered.
      for (Iterator<Map.Entry<Long, Group>> all = set.entrySet().iterator();
          all.hasNext();
          all.remove()) {
        Map.Entry<Long, Group> group = all.next();
        answer(group.getKey(), group.getValue().sum, group.getValue().state.results());
      }
    }
  }
}
