package io.tailspec.remote.substitute;

import io.tailspec.sql.catalogue.SqlType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some columns of a result: their metadata, which outlives it, and a way to keep their values. */
public final class StoredColumns implements InvocationHandler {
  private interface Getter {
    @Nullable Object get(ResultSet row, int column) throws SQLException;
  }

  private final ResultSetMetaData source;
  private final List<Integer> indexes;
  private final List<Map<String, @Nullable Object>> facts = new ArrayList<>();

  /** For each column, the further getters that its driver has not yet refused. */
  private final List<List<Getter>> getters = new ArrayList<>();

  StoredColumns(ResultSetMetaData source) throws SQLException {
    this(source, IntStream.rangeClosed(1, source.getColumnCount()).boxed().toList());
  }

  /** The indexes count from 1. */
  public StoredColumns(ResultSetMetaData source, List<Integer> indexes) throws SQLException {
    this.source = source;
    this.indexes = indexes;
    for (int i : indexes) {
      Map<String, @Nullable Object> fact = new HashMap<>();
      fact.put("getColumnLabel", source.getColumnLabel(i));
      String name = String.valueOf(source.getColumnName(i));
      fact.put("getColumnName", name.startsWith("tailspec_") ? source.getColumnLabel(i) : name);
      fact.put("getPrecision", source.getPrecision(i));
      fact.put("getScale", source.getScale(i));
      fact.put("getColumnType", source.getColumnType(i));
      fact.put("getColumnTypeName", source.getColumnTypeName(i));
      fact.put("getColumnClassName", source.getColumnClassName(i));
      facts.add(fact);
      getters.add(new ArrayList<>(gettersFor(source.getColumnType(i))));
    }
  }

  public int size() {
    return indexes.size();
  }

  /** Gives a column, counted from 0, another type than its source reports. */
  public void retype(int column, SqlType type) {
    Class<?> objects =
        switch (type) {
          case DOUBLE -> Double.class;
          case VARCHAR -> String.class;
          case VARBINARY -> byte[].class;
          default -> Long.class;
        };
    Map<String, @Nullable Object> fact = facts.get(column);
    fact.put("getColumnType", JDBCType.valueOf(type.name()).getVendorTypeNumber());
    fact.put("getColumnTypeName", type.name());
    fact.put("getColumnClassName", objects.getName());
    int digits = Number.class.isAssignableFrom(objects) ? 24 : Integer.MAX_VALUE;
    fact.put("getPrecision", digits);
    fact.put("getColumnDisplaySize", digits);
    fact.put("isNullable", ResultSetMetaData.columnNullable);
  }

  /** Likewise the type of another result's column. */
  public void retype(int column, StoredColumns other, int its) {
    Map<String, @Nullable Object> fact = new HashMap<>(other.facts.get(its));
    fact.keySet().removeAll(List.of("getColumnLabel", "getColumnName"));
    facts.get(column).putAll(fact);
  }

  /** The value in the current row of a column, which counts from 0. */
  public StoredValue keep(ResultSet row, int column) throws SQLException {
    int index = indexes.get(column);
    Object object;
    try {
      object = row.getObject(index);
    } catch (SQLException unreadable) {
      return new StoredValue(
          unreadable, row.getString(index), List.of()); // As MySQL's zero dates are.
    }
    List<Object> forms = new ArrayList<>(0);
    for (Iterator<Getter> all = getters.get(column).iterator(); object != null && all.hasNext(); ) {
      try {
        Optional.ofNullable(all.next().get(row, index)).ifPresent(forms::add);
      } catch (SQLException | RuntimeException refused) {
        all.remove();
      }
    }
    return new StoredValue(
        object, object instanceof String own ? own : row.getString(index), forms);
  }

  public ResultSetMetaData metaData() {
    return (ResultSetMetaData)
        Proxy.newProxyInstance(
            getClass().getClassLoader(), new Class<?>[] {ResultSetMetaData.class}, this);
  }

  @Override
  public @Nullable Object invoke(Object self, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("getColumnCount")) {
      return size();
    }
    if (arguments != null && arguments[0] instanceof Integer column) {
      check(column);
      if (facts.get(column - 1).containsKey(method.getName())) {
        return facts.get(column - 1).get(method.getName());
      }
      arguments[0] = indexes.get(column - 1);
    }
    try {
      return method.invoke(source, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  /** Whether the driver gives this column's bytes as a {@link java.sql.Blob}. */
  boolean hasBlobs(int column) {
    return String.valueOf(facts.get(column - 1).get("getColumnClassName")).contains("Blob");
  }

  void check(int column) throws SQLException {
    if (column < 1 || column > size()) {
      throw new SQLException("The result has " + size() + " columns, and no " + column, "22023");
    }
  }

  int find(@Nullable String label) throws SQLException {
    for (int i = 0; i < size(); i++) {
      if (String.valueOf(facts.get(i).get("getColumnLabel")).equalsIgnoreCase(label)) {
        return i + 1;
      }
    }
    if (label != null && label.contains(".")) {
      return find(label.substring(label.indexOf('.') + 1)); // MySQL's drivers take a table's name.
    }
    throw new SQLException("The result has no column " + label, "42703");
  }

  /** Drivers differ on these, so their own answers are kept. The first time is the truest. */
  private static List<Getter> gettersFor(int type) {
    return switch (type) {
      case Types.DATE ->
          List.of(
              as(LocalDate.class), ResultSet::getDate, ResultSet::getTimestamp, ResultSet::getLong);
      case Types.TIME, Types.TIME_WITH_TIMEZONE ->
          List.of(
              as(LocalTime.class),
              as(OffsetTime.class),
              as(OffsetDateTime.class),
              ResultSet::getTime);
      case Types.TIMESTAMP ->
          List.of(
              as(LocalDateTime.class),
              as(OffsetDateTime.class),
              ResultSet::getTimestamp,
              ResultSet::getDate,
              ResultSet::getTime);
      case Types.TIMESTAMP_WITH_TIMEZONE ->
          List.of(
              as(OffsetDateTime.class),
              as(ZonedDateTime.class),
              ResultSet::getTimestamp,
              ResultSet::getDate,
              ResultSet::getTime);
      case Types.REAL, Types.FLOAT -> List.of(ResultSet::getDouble);
      case Types.BIT, Types.VARBINARY -> List.of(ResultSet::getLong);
      default -> List.of();
    };
  }

  private static Getter as(Class<?> type) {
    return (row, column) -> row.getObject(column, type);
  }
}
