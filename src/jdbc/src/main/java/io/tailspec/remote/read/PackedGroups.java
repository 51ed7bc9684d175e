package io.tailspec.remote.read;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.order.Direction;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The single pass, where the database makes the groups and sends each in one row. */
final class PackedGroups {
  /** About so many rows of groups are fetched at a time. */
  private static final int FETCH_PACKED_ROWS = 1 << 17;

  private interface Unpacker {
    AggregateInput.State stateOf(ResultSet row) throws SQLException;
  }

  private final StatementRunner runner;
  private final DatabaseDialect dialect;
  private final ResultPlan plan;
  private final ResultQuery sql;
  private final Transport transport;
  private final long mostRows;

  PackedGroups(
      StatementRunner runner,
      ResultPlan plan,
      ResultQuery sql,
      Transport transport,
      long mostRows) {
    this.runner = runner;
    this.plan = plan;
    this.sql = sql;
    this.transport = transport;
    this.mostRows = mostRows;
    dialect = runner.dialect;
  }

  /** The types are those of each input's arguments and order keys. */
  void read(
      List<AggregateInput> inputs,
      List<List<ColumnType>> types,
      List<String> labels,
      ClientResult result)
      throws SQLException {
    List<Unpacker> unpackers = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      unpackers.add(pack(inputs.get(i), types.get(i)));
    }
    Optional<String> size = inputs.stream().findAny().map(any -> sql.carry("COUNT(*)"));
    Optional<String> counted = result.countLabel();
    boolean hasLimit = plan.outermost().limits();
    runner.readAll(
        sql.sql(labels, List.of(), counted),
        size.isPresent() ? 1 : StatementRunner.FETCH_WIDE_ROWS,
        hasLimit,
        rows -> {
          result.describe(rows);
          long largest = 1;
          for (int read = 1; runner.next(rows); read++) {
            if (size.isPresent()) {
              largest = Math.max(largest, rows.getLong(size.get()));
              if (largest > mostRows) {
                throw RetryableFailure.outOfMemory();
              }
              rows.setFetchSize((int) Math.max(1, Math.min(read, FETCH_PACKED_ROWS / largest)));
            }
            List<List<Cell>> results = new ArrayList<>();
            for (Unpacker unpacker : unpackers) {
              results.add(unpacker.stateOf(rows).results());
            }
            result.add(result.start(rows), results);
          }
        });
  }

  private Unpacker pack(AggregateInput input, List<ColumnType> types) throws SQLException {
    // In an array a time is a number, which would pass for a position or a count.
    if (!input.hasRightType()
        || !types.subList(1, input.call.arguments.size()).stream().allMatch(ColumnType::isNumber)) {
      throw RetryableFailure.inapplicable();
    }
    List<String> arguments = new Renderer(plan.query).arguments(input.call);
    arguments.set(0, input.value(arguments.get(0)));
    arguments.replaceAll(sql::onRow);
    List<SortKey> keys = input.call.order();
    Optional<String> arrival = input.call.isOrdered() ? sql.arrival() : Optional.empty();
    boolean sortsHere =
        transport == Transport.ARRAYS
            && keys.stream().noneMatch(key -> key.direction().contains("USING"))
            && types.stream()
                .skip(1)
                .allMatch(type -> PostgresArray.SORTABLE.matcher(type.name()).matches());
    if (sortsHere) {
      return arrays(input, arguments, arrival);
    }
    List<String> order = new ArrayList<>();
    keys.forEach(key -> order.add(key.sql(dialect, sql.onRow(key.value()))));
    arrival.ifPresent(place -> order.add(place + " ASC"));
    String orderBy = Renderer.list(" ORDER BY ", order, ", ");
    String count = sql.carry("COUNT(" + arguments.get(0) + ")");
    String text = carry(dialect.sql(Template.COLLECT, input.entry(arguments), orderBy));
    return row -> input.stateOf(requireNonNullElse(row.getString(text), ""), row.getLong(count));
  }

  /** All arrays of a group have its rows in the same order, whatever that is. */
  private Unpacker arrays(AggregateInput input, List<String> arguments, Optional<String> arrival) {
    List<String> columns = new ArrayList<>(arguments);
    List<SortKey> keys = input.call.order();
    keys.forEach(key -> columns.add(sql.onRow(key.value())));
    arrival.ifPresent(columns::add);
    List<String> labels =
        columns.stream().map(one -> carry(dialect.sql(Template.COLLECT_ARRAY, one))).toList();
    int given = arguments.size();
    int width = given + keys.size();
    return row -> {
      AggregateInput.State state = input.new State();
      List<PostgresArray> arrays = new ArrayList<>();
      for (String label : labels) {
        byte[] sent = row.getBytes(label);
        if (sent == null) {
          return state;
        }
        arrays.add(new PostgresArray(sent));
      }
      @Nullable Object[] values = new Object[given + 2 * keys.size()];
      for (int i = 0; i < keys.size(); i++) {
        boolean down = keys.get(i).isDescending();
        values[given + 2 * i + 1] =
            Direction.of(down, keys.get(i).nullsFirst().orElse(down)).marker;
      }
      Arguments all = AggregateInput.arguments(values);
      int length = arrays.get(0).length;
      int[] order = arrival.isPresent() ? arrays.get(width).ranking() : null;
      for (int n = 0; n < length; n++) {
        for (int i = 0; i < width; i++) {
          values[i < given ? i : 2 * i - given] = arrays.get(i).get(order == null ? n : order[n]);
        }
        state.add(all);
      }
      return state;
    };
  }

  /** A group that is too large for the client stays in the database. */
  private String carry(String packed) {
    return sql.carry("CASE WHEN COUNT(*) <= " + mostRows + " THEN " + packed + " END");
  }
}
