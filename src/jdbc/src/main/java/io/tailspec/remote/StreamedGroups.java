package io.tailspec.remote;

import io.tailspec.calcite.PostgresDriver;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.order.Direction;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of each group while its rows stream in. A row has the arguments, any keys that are
 * sorted here, and hashes: one that names its group in each grouping set, and one to sum. Column 0
 * stands for the hash of nothing.
 */
final class StreamedGroups implements Link.RowReader {
  private static final Map<String, Class<?>> TIMES =
      Map.of(
          "date",
          LocalDate.class,
          "timestamp",
          LocalDateTime.class,
          "timestamptz",
          OffsetDateTime.class);

  private static final class Group {
    final Accumulator[] states;
    long sum;

    Group(Accumulator[] states) {
      this.states = states;
    }
  }

  private final Aggregation aggregation;
  private final Link link;

  private final boolean numbers;
  private final List<Link.Column> orderTypes;
  private final int[] ids;
  private final int hash;
  private final List<Map<Long, Group>> sets;
  private final int given;
  private final @Nullable Object[] values;
  private final Arguments arguments;
  private final Boolean[] binary;

  private StreamedGroups(
      Aggregation aggregation, boolean numbers, List<Link.Column> orderTypes, int[] ids, int hash) {
    this.aggregation = aggregation;
    link = aggregation.rewriting.attempt.link;
    given = aggregation.arguments.size();
    binary = new Boolean[given + orderTypes.size() + 1];
    this.numbers = numbers;
    this.orderTypes = orderTypes;
    this.ids = ids;
    this.hash = hash;
    sets = Stream.<Map<Long, Group>>generate(HashMap::new).limit(ids.length).toList();
    List<@Nullable Object> row =
        new ArrayList<>(Collections.nCopies(given + 2 * orderTypes.size(), null));
    row.addAll(orderTypes.isEmpty() ? aggregation.keyOfSortedRows() : List.of());
    values = row.toArray();
    for (int i = 0; i < orderTypes.size(); i++) {
      Call.Key key = aggregation.call.keys.get(i);
      values[given + 2 * i + 1] =
          Direction.of(key.descending(), key.nullsFirst().orElse(key.descending())).marker;
    }
    arguments = new Arguments(values, Comparator.naturalOrder());
  }

  /** Reads and answers. The order keys have types if they are to be sorted here. */
  static void read(
      Aggregation aggregation,
      HashedGroups.Input input,
      boolean numbers,
      List<Link.Column> orderTypes)
      throws SQLException {
    Rewriting rewriting = aggregation.rewriting;
    List<String> columns = new ArrayList<>(input.arguments());
    String rows = input.rows();
    if (!orderTypes.isEmpty()) {
      columns.addAll(rewriting.texts(input.keys().stream().map(Call.Key::value).toList()));
    } else if (!input.keys().isEmpty()) {
      rows += " ORDER BY " + rewriting.sorting(input.keys());
    }
    int[] ids = input.ids().stream().mapToInt(id -> columnOf(columns, id)).toArray();
    StreamedGroups groups =
        new StreamedGroups(aggregation, numbers, orderTypes, ids, columnOf(columns, input.hash()));
    groups.link.read(
        input.with() + new Reading("", columns, rows).sql(), columns.size(), !numbers, groups);
    groups.answer(input.byId());
  }

  private static int columnOf(List<String> columns, String hash) {
    if (hash.equals(Vendor.HASH_OF_NOTHING)) {
      return 0;
    }
    if (!columns.contains(hash)) {
      columns.add(hash);
    }
    return columns.indexOf(hash) + 1;
  }

  @Override
  public void read(ResultSet row, int before) throws SQLException {
    values[0] = numbers ? (Object) row.getDouble(1) : aggregation.rewriting.attempt.value(row, 1);
    if (numbers ? row.wasNull() : values[0] == null) {
      return;
    }
    for (int i = 1; i < given; i++) {
      values[i] = link.value(row, i + 1);
    }
    for (int i = 0; i < orderTypes.size(); i++) {
      values[given + 2 * i] = key(row, given + i + 1, orderTypes.get(i).type());
    }
    long own = hash == 0 ? 1 : row.getLong(hash);
    for (int i = 0; i < ids.length; i++) {
      long id = ids[i] == hash ? own : ids[i] == 0 ? 1 : row.getLong(ids[i]);
      Group group = sets.get(i).computeIfAbsent(id, unseen -> new Group(aggregation.start()));
      group.sum = Aggregation.plus(group.sum, own);
      for (Accumulator state : group.states) {
        state.add(arguments);
      }
    }
  }

  private @Nullable Object key(ResultSet row, int column, String type) throws SQLException {
    if (!TIMES.containsKey(type)) {
      return row.getObject(column);
    }
    if (binary[column] == null) {
      binary[column] = !type.equals("date") && PostgresDriver.isBinary(row.getMetaData(), column);
    }
    if (binary[column]) {
      byte[] microseconds = row.getBytes(column); // Far quicker than the driver's way to a time.
      return microseconds == null ? null : ByteBuffer.wrap(microseconds).getLong();
    }
    return row.getObject(column, TIMES.get(type));
  }

  /** Frees each group as it is answered. */
  private void answer(boolean byId) throws SQLException {
    for (Map<Long, Group> set : sets) {
      for (Iterator<Map.Entry<Long, Group>> all = set.entrySet().iterator();
          all.hasNext();
          all.remove()) {
        Map.Entry<Long, Group> group = all.next();
        link.checkStopped();
        aggregation.answer(byId ? group.getKey() : group.getValue().sum, group.getValue().states);
      }
    }
  }
}
