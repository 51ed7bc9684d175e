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
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Some columns of a result: their metadata, which outlives it, and a way to keep their values. */
public final class StoredColumns implements InvocationHandler {
  private final ResultSetMetaData source;
  private final List<Integer> indexes;
  private final List<Map<String, @Nullable Object>> facts = new ArrayList<>();

  /** For each column, the classes for a time that its driver has not yet refused. */
  private final List<List<Class<? extends Temporal>>> times = new ArrayList<>();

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
      fact.put("getColumnName", source.getColumnName(i));
      fact.put("getColumnType", source.getColumnType(i));
      fact.put("getColumnTypeName", source.getColumnTypeName(i));
      fact.put("getColumnClassName", source.getColumnClassName(i));
      facts.add(fact);
      times.add(new ArrayList<>(timeClasses(source.getColumnType(i))));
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

  /** The value in the current row of a column, which counts from 0. */
  public StoredValue keep(ResultSet row, int column) throws SQLException {
    int index = indexes.get(column);
    Object object;
    try {
      object = row.getObject(index);
    } catch (SQLException unreadable) {
      return new StoredValue(unreadable, row.getString(index), null); // As MySQL's zero dates are.
    }
    List<Class<? extends Temporal>> classes = times.get(column);
    Temporal time = object instanceof Temporal own ? own : null;
    while (object != null && time == null && !classes.isEmpty()) {
      try {
        time = row.getObject(index, classes.get(0));
        break;
      } catch (SQLException | RuntimeException refused) {
        classes.remove(0);
      }
    }
    return new StoredValue(object, object instanceof String own ? own : row.getString(index), time);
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

  int find(String label) throws SQLException {
    for (int i = 0; i < size(); i++) {
      if (label.equalsIgnoreCase((String) facts.get(i).get("getColumnLabel"))) {
        return i + 1;
      }
    }
    throw new SQLException("The result has no column " + label, "42703");
  }

  /** PostgreSQL's driver reports the same type for a time with a zone and one without. */
  private static List<Class<? extends Temporal>> timeClasses(int type) {
    return switch (type) {
      case Types.DATE -> List.of(LocalDate.class);
      case Types.TIME -> List.of(LocalTime.class, OffsetTime.class);
      case Types.TIME_WITH_TIMEZONE -> List.of(OffsetTime.class);
      case Types.TIMESTAMP -> List.of(LocalDateTime.class, OffsetDateTime.class);
      case Types.TIMESTAMP_WITH_TIMEZONE -> List.of(OffsetDateTime.class, ZonedDateTime.class);
      default -> List.of();
    };
  }
}
