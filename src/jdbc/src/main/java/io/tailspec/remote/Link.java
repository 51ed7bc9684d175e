package io.tailspec.remote;

import io.tailspec.calcite.PostgresDriver;
import io.tailspec.sql.catalogue.Unsupported;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sends the SQL that we compose for one execution, and can stop it from another thread. */
final class Link {
  private static final int FETCH_ROWS = 10_000;

  /** For rows that may each hold a series. */
  private static final int FETCH_WIDE_ROWS = 100;

  /** Takes a row whose own columns come after the given number of others. */
  @FunctionalInterface
  interface RowReader {
    void read(ResultSet row, int before) throws SQLException;
  }

  /** A column of a result. */
  record Column(
      String label, String type, boolean isNumber, boolean isFloating, boolean isBinary) {}

  /** If present, readings are only checked and listed here, and give no rows. */
  Optional<List<String>> plan = Optional.empty();

  /** The most characters in a statement. */
  final long longest;

  private final Connection database;
  private final Vendor vendor;
  private final Caller caller;
  private final Transaction transaction;
  private volatile boolean stopped;
  private @Nullable Statement running;

  Link(Connection database, Vendor vendor, Caller caller, Transaction transaction, long longest) {
    this.longest = longest;
    this.database = database;
    this.vendor = vendor;
    this.caller = caller;
    this.transaction = transaction;
  }

  /** Streams a query's rows, of which the last columns are the reader's. */
  void read(String sql, int columns, boolean wide, RowReader reader) throws SQLException {
    if (plan.isPresent()) {
      check(sql);
      plan.get().add(withMarks(sql));
      return;
    }
    query(
        sql,
        wide ? FETCH_WIDE_ROWS : FETCH_ROWS,
        rows -> {
          int before = rows.getMetaData().getColumnCount() - columns;
          while (rows.next()) {
            checkStopped();
            reader.read(rows, before);
          }
        });
  }

  /** The one row of a query, as JDK objects. */
  List<@Nullable Object> row(String sql) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    query(
        sql,
        0,
        rows -> {
          while (rows.next()) {
            for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
              values.add(value(rows, i));
            }
          }
        });
    return values;
  }

  /** The columns of a query that has no LIMIT. */
  List<Column> describe(String sql) throws SQLException {
    List<Column> columns = new ArrayList<>();
    query(
        sql + " LIMIT 0",
        0,
        rows -> {
          ResultSetMetaData shape = rows.getMetaData();
          for (int i = 1; i <= shape.getColumnCount(); i++) {
            columns.add(column(shape, i));
          }
          var unused = rows.next();
        });
    return columns;
  }

  Column column(ResultSetMetaData shape, int i) throws SQLException {
    int type = shape.getColumnType(i);
    boolean floating = type == Types.DOUBLE || type == Types.FLOAT || type == Types.REAL;
    boolean exact =
        String.valueOf(shape.getColumnClassName(i))
            .matches("java\\.(lang\\.(Byte|Short|Integer|Long)|math\\..*)");
    boolean disguised =
        vendor.has("numbers") && shape.getColumnTypeName(i).matches(vendor.sql("numbers"));
    boolean binary =
        Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB).contains(type);
    return new Column(
        shape.getColumnLabel(i),
        shape.getColumnTypeName(i),
        floating || exact || disguised,
        floating,
        binary);
  }

  /** Has the database check a query without running it. */
  void check(String sql) throws SQLException {
    query("EXPLAIN " + sql, 0, ResultSet::next);
  }

  /** Runs the user's statement. True if it is already on its first row, false if past its last. */
  Optional<Boolean> finish(String sql) throws SQLException {
    if (sql.length() > longest) {
      throw Setback.tooLarge();
    }
    String text = withMarks(sql);
    try {
      Statement statement = caller.statementFor(text);
      bind(statement, sql);
      // A result that is still being fetched would not outlive what follows it.
      if (transaction.endsOpenResults() && statement.getFetchSize() != 0) {
        statement.setFetchSize(0);
      }
      try {
        watch(statement);
        caller.execute(statement, text);
        ResultSet rows = vendor.has("failsLate") ? statement.getResultSet() : null;
        return rows == null ? Optional.empty() : Optional.of(rows.next());
      } finally {
        unwatch();
      }
    } catch (SQLException e) {
      throw classified(e);
    }
  }

  /** A statement may miss a cancel as it starts, so this is called until the execution ends. */
  synchronized void stop() {
    stopped = true;
    if (running != null) {
      cancel(running);
      PostgresDriver.cancelFetch(database);
    }
  }

  void recover() throws SQLException {
    transaction.recover();
  }

  boolean canRetry() {
    return transaction.survivesErrors();
  }

  void checkStopped() {
    if (stopped) {
      throw new CancellationException();
    }
  }

  @Nullable Object value(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if ((value instanceof Boolean || value instanceof java.sql.Date)
        && column(row.getMetaData(), column).isNumber()) {
      return row.getLong(column);
    }
    return value instanceof Blob blob ? blob.getBytes(1, (int) blob.length()) : value;
  }

  /** The text with a question mark for each numbered parameter. */
  static String withMarks(String sql) {
    return sql.replaceAll(Query.PARAMETER + "\\d+" + Query.PARAMETER, "?");
  }

  private interface Results {
    void read(ResultSet rows) throws SQLException;
  }

  private void query(String sql, int fetchSize, Results results) throws SQLException {
    String text = withMarks(sql);
    boolean prepares = caller.isPrepared() || (vendor.has("prepares") && text.indexOf('?') < 0);
    try (Statement statement =
        prepares ? database.prepareStatement(text) : database.createStatement()) {
      bind(statement, sql);
      if (fetchSize > 0) {
        statement.setFetchSize(MySqlDriver.fetchSize(database, fetchSize));
        PostgresDriver.preferBinaryRows(statement);
      }
      try {
        watch(statement);
        ResultSet rows =
            prepares
                ? ((PreparedStatement) statement).executeQuery()
                : statement.executeQuery(text);
        MySqlDriver.keepCancellable(statement);
        try {
          results.read(rows);
        } catch (SQLException | CancellationException | OutOfMemoryError e) {
          cancel(statement); // MySQL's drivers would read the rest before they close.
          throw e;
        }
      } finally {
        unwatch();
      }
    } catch (SQLException e) {
      throw classified(e);
    }
  }

  private SQLException classified(SQLException error) throws SQLException {
    if (error instanceof Setback
        || error instanceof Unsupported
        || stopped
        || !vendor.rejected(error)) {
      return error;
    }
    transaction.recover();
    return new Setback(Setback.Kind.REJECTED, error);
  }

  private void bind(Statement statement, String sql) throws SQLException {
    if (statement instanceof PreparedStatement prepared && caller.isPrepared()) {
      Matcher mark = Pattern.compile(Query.PARAMETER + "(\\d+)" + Query.PARAMETER).matcher(sql);
      for (int place = 1; mark.find(); place++) {
        caller.bind(prepared, place, Integer.parseInt(mark.group(1)));
      }
    }
  }

  /** One at a time: two cancels at once break MySQL's driver. */
  private synchronized void cancel(Statement statement) {
    try {
      statement.cancel();
    } catch (SQLException ignored) {
      // It has ended, or its connection has.
    }
  }

  private synchronized void watch(Statement statement) {
    checkStopped();
    running = statement;
  }

  private synchronized void unwatch() {
    running = null;
  }
}
