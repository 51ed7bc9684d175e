package io.tailspec.remote.substitute;

import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Blob;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import javax.sql.rowset.RowSetMetaDataImpl;
import org.jspecify.annotations.Nullable;

/** A result in the client's memory. It can scroll, and cannot be updated. */
public record StoredRows(StoredColumns columns, List<StoredValue[]> rows) {
  /** The rest of a result. */
  public static StoredRows of(ResultSet result) throws SQLException {
    StoredColumns columns = new StoredColumns(result.getMetaData());
    int count = columns.size();
    List<StoredValue[]> rows = new ArrayList<>();
    while (result.next()) {
      StoredValue[] row = new StoredValue[count];
      for (int i = 0; i < count; i++) {
        row[i] = columns.keep(result, i);
      }
      rows.add(row);
    }
    return new StoredRows(columns, rows);
  }

  /** Rows of integers and texts. */
  public static StoredRows of(
      List<String> labels, Predicate<String> isInteger, List<List<@Nullable Object>> rows)
      throws SQLException {
    RowSetMetaDataImpl shape = new RowSetMetaDataImpl();
    shape.setColumnCount(labels.size());
    for (int i = 1; i <= labels.size(); i++) {
      String label = labels.get(i - 1);
      JDBCType type = isInteger.test(label) ? JDBCType.INTEGER : JDBCType.VARCHAR;
      shape.setColumnName(i, label);
      shape.setColumnLabel(i, label);
      shape.setColumnType(i, type.getVendorTypeNumber());
      shape.setColumnTypeName(i, type.getName());
      shape.setNullable(i, ResultSetMetaData.columnNullable);
    }
    return new StoredRows(
        new StoredColumns(shape),
        rows.stream()
            .map(row -> row.stream().map(StoredValue::of).toArray(StoredValue[]::new))
            .toList());
  }

  /** A result set that stands before the first row, with the settings of any statement. */
  public ResultSet open(@Nullable Statement statement) {
    return (ResultSet)
        Proxy.newProxyInstance(
            getClass().getClassLoader(),
            new Class<?>[] {ResultSet.class},
            new Cursor(this, statement));
  }

  private static final class Cursor implements InvocationHandler {
    private final StoredRows stored;
    private final int size;
    private final @Nullable Statement statement;
    private int row;
    private boolean wasNull;
    private boolean closed;

    Cursor(StoredRows stored, @Nullable Statement statement) {
      this.stored = stored;
      this.statement = statement;
      size = stored.rows.size();
    }

    @Override
    public @Nullable Object invoke(Object self, Method method, Object @Nullable [] given)
        throws SQLException {
      Object[] arguments = given == null ? new Object[0] : given;
      String name = method.getName();
      closed |= name.equals("close") || (statement != null && statement.isClosed());
      if (closed && !name.matches("close|isClosed|equals|hashCode|toString")) {
        throw new SQLException("The result set is closed", "24000");
      }
      return switch (name) {
        case "next" -> moveTo(row + 1);
        case "previous" -> moveTo(row - 1);
        case "first" -> moveTo(1);
        case "last" -> moveTo(size);
        case "beforeFirst" -> moveTo(0);
        case "afterLast" -> moveTo(size + 1);
        case "relative" -> moveTo(row + (int) arguments[0]);
        case "absolute" -> moveTo((int) arguments[0] + ((int) arguments[0] < 0 ? size + 1 : 0));
        case "getRow" -> row > size ? 0 : row;
        case "isBeforeFirst" -> size > 0 && row == 0;
        case "isFirst" -> size > 0 && row == 1;
        case "isLast" -> size > 0 && row == size;
        case "isAfterLast" -> size > 0 && row > size;
        case "wasNull" -> wasNull;
        case "isClosed" -> closed;
        case "getMetaData" -> stored.columns.metaData();
        case "findColumn" -> stored.columns.find((String) arguments[0]);
        case "getStatement" -> statement;
        case "getType" ->
            statement == null ? ResultSet.TYPE_SCROLL_INSENSITIVE : statement.getResultSetType();
        case "getFetchSize" -> statement == null ? 0 : statement.getFetchSize();
        case "getConcurrency" -> ResultSet.CONCUR_READ_ONLY;
        case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
        case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
        case "rowUpdated", "rowInserted", "rowDeleted" -> false;
        case "close", "getWarnings", "clearWarnings", "setFetchSize", "setFetchDirection" -> null;
        case "isWrapperFor" -> ((Class<?>) arguments[0]).isInstance(self);
        case "equals" -> self == arguments[0];
        case "hashCode" -> hashCode();
        case "toString" -> size + " rows of Tailspec";
        default -> get(method, arguments);
      };
    }

    private boolean moveTo(int wanted) {
      row = Math.max(0, Math.min(size + 1, wanted));
      return row >= 1 && row <= size;
    }

    private @Nullable Object get(Method method, Object[] arguments) throws SQLException {
      if (!method.getName().startsWith("get") || arguments.length == 0) {
        throw new SQLFeatureNotSupportedException(
            "A result that Tailspec holds does not support " + method.getName(), "0AT01");
      }
      if (row < 1 || row > size) {
        throw new SQLException("The result set is not on a row", "24000");
      }
      int column =
          arguments[0] instanceof Integer index
              ? index
              : stored.columns.find((String) arguments[0]);
      stored.columns.check(column);
      Object last = arguments[arguments.length - 1];
      Class<?> type = last instanceof Class<?> wanted ? wanted : method.getReturnType();
      Optional<ZoneId> zone =
          last instanceof Calendar calendar
              ? Optional.of(calendar.getTimeZone().toZoneId())
              : Optional.empty();
      Class<?> boxed = type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
      StoredValue cell = stored.rows.get(row - 1)[column - 1];
      boolean isBlob =
          type == Object.class
              && cell.object() instanceof byte[]
              && stored.columns.hasBlobs(column);
      Object value = cell.as(isBlob ? Blob.class : boxed, zone);
      wasNull = value == null;
      return wasNull && type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : value;
    }
  }
}
