package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.dialect.TextPattern;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.StatementText;
import io.tailspec.remote.substitute.MarkedErrors;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.RetryableFailure.Kind;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.drivers.MySqlDriver;
import io.tailspec.sql.drivers.PostgresDriver;
import java.sql.Blob;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Sends the SQL of one attempt, under the statement's own settings and free of any limit on rows.
 * It alone tells what an error of the database means, and it can be stopped from another thread.
 */
public final class StatementRunner {
  static final int FETCH_ROWS = 10_000;

  /** For rows that may each hold a series. */
  static final int FETCH_WIDE_ROWS = 100;

  private static final Pattern MARK = Pattern.compile(Query.PARAMETER + "(\\d+)" + Query.PARAMETER);

  /** Trino's driver hangs on a prepared text of about 220 KB. */
  private static final int LONGEST_HEADER = 200_000;

  /** Takes a result, or each of its rows. */
  @FunctionalInterface
  interface Reader {
    void read(ResultSet rows) throws SQLException;
  }

  public final DatabaseDialect dialect;
  public final MarkedErrors errors = new MarkedErrors();

  /** If the user asks for the plan, passes are only checked and listed here. */
  public final List<String> plan = new ArrayList<>();

  public final StatementText text;
  public final Caller caller;
  final Transaction transaction;
  final SessionState session;

  private final Connection database;
  private final boolean preparesInHeader;
  private Optional<Template> isolation = Optional.empty();
  private boolean hasBegun;
  private boolean hasSentStatement;
  private volatile boolean stopped;
  private @Nullable Statement running;
  private @Nullable SQLWarning warnings;
  private Optional<Boolean> firstNext = Optional.empty();
  private long longest;

  public StatementRunner(
      Connection database,
      StatementText text,
      Caller caller,
      Transaction.Owner owner,
      boolean preparesInHeader) {
    this.database = database;
    this.text = text;
    this.caller = caller;
    this.preparesInHeader = preparesInHeader;
    dialect = text.query().dialect;
    transaction = new Transaction(database, dialect, owner);
    session = new SessionState(this, transaction);
  }

  /** The text with a question mark for each numbered parameter. */
  public static String withMarks(String sql) {
    return MARK.matcher(sql).replaceAll("?");
  }

  /** Asks for a snapshot, if the transaction is our own. */
  public void wantSnapshot() {
    isolation = Optional.of(text.isQuery() ? Template.SNAPSHOT : Template.SNAPSHOT_FOR_WRITE);
  }

  public void commit() throws SQLException {
    if (hasBegun) {
      transaction.commit();
    }
  }

  /** Leaves the session as it was, but for what a statement that succeeded has done. */
  public void end(boolean succeeded) throws SQLException {
    transaction.abandon();
    if (!database.isClosed()) {
      session.end(succeeded);
    }
  }

  /** Whether the user has chosen a transaction in which each statement sees newer rows. */
  public boolean seesOthersWrites() throws SQLException {
    return !transaction.isOwn()
        && dialect.has(Template.SNAPSHOT)
        && database.getTransactionIsolation() < Connection.TRANSACTION_REPEATABLE_READ;
  }

  /** Whether another attempt can follow one that has failed. */
  public boolean mayTryAgain() {
    return !hasSentStatement || mayFail();
  }

  /** Waits for the first SQL, so that a strategy that does not apply costs nothing. */
  private void begin() throws SQLException {
    if (!hasBegun) {
      hasBegun = true;
      transaction.begin(isolation);
      session.saveVariables(text.query());
    }
  }

  /** Streams the result of a query that has no LIMIT, unless it is to keep its own. */
  void readAll(String sql, int fetchSize, boolean hasLimit, Reader reader) throws SQLException {
    String whole =
        sql
            + (hasLimit ? "" : dialect.clause(Template.ALL_ROWS))
            + (text.isQuery() ? "" : dialect.clause(Template.LOCKING_READ));
    if (text.onlyPlans()) {
      check(whole);
      plan.add(withMarks(whole));
    } else {
      session.restoreVariables();
      query(whole, fetchSize, reader);
    }
  }

  /** Likewise, a row at a time. */
  void read(String sql, int fetchSize, Reader reader) throws SQLException {
    readAll(
        sql,
        fetchSize,
        false,
        rows -> {
          while (next(rows)) {
            reader.read(rows);
          }
        });
  }

  boolean next(ResultSet rows) throws SQLException {
    checkStopped();
    return rows.next();
  }

  /** The values of all rows of a short result, as JDK objects. */
  public List<@Nullable Object> values(String sql) throws SQLException {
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

  @Nullable Object value(String expression) throws SQLException {
    return values("SELECT " + expression + dialect.clause(Template.ALL_ROWS)).get(0);
  }

  @Nullable Object value(ResultSet row, int column) throws SQLException {
    Object value = row.getObject(column);
    if ((value instanceof Boolean || value instanceof java.sql.Date)
        && ColumnType.of(dialect, row.getMetaData(), column).isNumber()) {
      return row.getLong(column);
    }
    return value instanceof Blob blob ? blob.getBytes(1, (int) blob.length()) : value;
  }

  /** The columns of a query that has no LIMIT. Where the dialect has none, it must give no rows. */
  public List<ColumnType> describe(String sql) throws SQLException {
    List<ColumnType> columns = new ArrayList<>();
    query(
        dialect.around(Template.NO_ROWS, sql),
        0,
        rows -> {
          ResultSetMetaData shape = rows.getMetaData();
          for (int i = 1; i <= shape.getColumnCount(); i++) {
            columns.add(ColumnType.of(dialect, shape, i));
          }
          var unused = rows.next();
        });
    return columns;
  }

  /** Likewise, but empty if the database refuses the query. */
  Optional<List<ColumnType>> tryToDescribe(String sql) throws SQLException {
    List<ColumnType> columns = new ArrayList<>();
    return rejectionOf(() -> columns.addAll(describe(sql))).isEmpty()
        ? Optional.of(columns)
        : Optional.empty();
  }

  /** Work that sends SQL. */
  @FunctionalInterface
  public interface Work {
    void run() throws SQLException;
  }

  /** Does work, and tells if the database refused its SQL. The transaction then goes on. */
  public Optional<RetryableFailure> rejectionOf(Work work) throws SQLException {
    try {
      work.run();
      return Optional.empty();
    } catch (RetryableFailure failure) {
      if (failure.kind != Kind.REJECTED) {
        throw failure;
      }
      return Optional.of(failure);
    }
  }

  /** Has the database check a statement without running it, if it can. */
  public void check(String sql) throws SQLException {
    if (dialect.has(Feature.PREPARES_IN_HEADER) && sql.indexOf(Query.PARAMETER) >= 0) {
      // Trino explains no statement that has parameters.
      var unused = text.isQuery() ? describe("SELECT 1 FROM (" + sql + ")") : null;
    } else if (dialect.has(Template.EXPLAIN)) {
      query(dialect.sql(Template.EXPLAIN, sql), 0, ResultSet::next);
    }
  }

  /** The counts of rows in the database's plan for a query, which cost no scan. */
  double[] estimates(String sql) throws SQLException {
    return dialect
        .pattern(TextPattern.ESTIMATED_ROWS)
        .matcher(String.valueOf(values(dialect.sql(Template.ESTIMATE, sql)).get(0)))
        .results()
        .mapToDouble(count -> Double.parseDouble(count.group(1)))
        .toArray();
  }

  /** The most rows that the session lets a query without a LIMIT return. */
  public long sessionRowLimit() throws SQLException {
    return dialect.has(Template.SESSION_ROW_LIMIT)
            && value(dialect.sql(Template.SESSION_ROW_LIMIT)) instanceof Number limit
        ? (long) limit.doubleValue()
        : Long.MAX_VALUE;
  }

  /** The most characters in a statement. */
  long longest() throws SQLException {
    if (longest == 0) {
      String given = dialect.sql(Template.LONGEST_STATEMENT);
      longest = Long.parseLong(given.matches("\\d+") ? given : String.valueOf(value(given)));
    }
    return longest;
  }

  /** Whether the user's statement may fail, and another attempt follow, with no harm done. */
  public boolean mayFail() {
    return transaction.survivesErrors() && (text.isQuery() || !dialect.has(Feature.PARTIAL_WRITES));
  }

  /** Runs the user's statement, or lists it in the plan. */
  public void finish(String sql) throws SQLException {
    if (text.onlyPlans()) {
      plan.add(withMarks(sql));
      return;
    }
    String marked = text.settings() + withMarks(sql);
    boolean prepares = prepares(sql);
    if (sql.length() > longest()) {
      throw RetryableFailure.tooLarge("");
    }
    if (prepares && preparesInHeader && sql.length() > LONGEST_HEADER) {
      throw RetryableFailure.tooLarge(", or add explicitPrepare=false to the URL");
    }
    begin();
    session.restoreVariables();
    try {
      Statement statement = caller.statementFor(marked, prepares);
      bind(statement, sql);
      // A result that is still being fetched would not outlive what follows it.
      if ((transaction.isOwn() || dialect.has(Feature.MYSQL_SESSION))
          && statement.getFetchSize() != 0) {
        statement.setFetchSize(0);
      }
      watch(statement);
      hasSentStatement = true;
      caller.execute(statement, marked);
      ResultSet rows = dialect.has(Feature.FAILS_LATE) ? statement.getResultSet() : null;
      firstNext = rows == null ? Optional.empty() : Optional.of(rows.next());
    } catch (SQLException e) {
      throw meaningOf(e);
    } finally {
      unwatch();
    }
  }

  /** What the result's first {@code next} gave, if {@link #finish} had to call it. Told once. */
  public Optional<Boolean> takeFirstNext() {
    Optional<Boolean> found = firstNext;
    firstNext = Optional.empty();
    return found;
  }

  /** Those of the last pass. */
  @Nullable SQLWarning warnings() {
    return warnings;
  }

  /** A statement may miss a cancel as it starts, so this is called until the execution ends. */
  public synchronized void stop() {
    stopped = true;
    if (running != null) {
      cancel(running);
      PostgresDriver.cancelFetch(database);
    }
  }

  public void checkStopped() {
    if (stopped) {
      throw new CancellationException();
    }
  }

  void query(String sql, int fetchSize, Reader reader) throws SQLException {
    begin();
    String marked = text.settings() + withMarks(sql);
    try (Statement statement =
        prepares(sql) ? database.prepareStatement(marked) : database.createStatement()) {
      bind(statement, sql);
      statement.setMaxRows(0); // The URL may give each statement a limit.
      if (fetchSize > 0) {
        statement.setFetchSize(MySqlDriver.fetchSize(database, fetchSize));
      }
      try {
        watch(statement);
        // MySQL's driver does not take SET STATEMENT for a query.
        var unused =
            prepares(sql) ? ((PreparedStatement) statement).execute() : statement.execute(marked);
        ResultSet rows = statement.getResultSet();
        MySqlDriver.keepCancellable(statement);
        try {
          reader.read(rows);
        } catch (SQLException | CancellationException | OutOfMemoryError e) {
          cancel(statement); // MySQL's drivers would read the rest before they close.
          throw e;
        }
        warnings = fetchSize > 0 ? statement.getWarnings() : warnings;
      } finally {
        unwatch();
      }
    } catch (SQLException e) {
      throw meaningOf(e);
    }
  }

  private boolean prepares(String sql) {
    return caller.isPrepared() && (!preparesInHeader || sql.indexOf(Query.PARAMETER) >= 0);
  }

  private SQLException meaningOf(SQLException error) throws SQLException {
    SQLException meant = errors.explain(error);
    if (meant != error
        || error instanceof RetryableFailure
        || error instanceof Unsupported
        || stopped) {
      return meant;
    }
    if (dialect.matches(TextPattern.EXHAUSTED, error)) {
      return new RetryableFailure(Kind.EXHAUSTED, error);
    }
    if (!dialect.matches(TextPattern.REJECTED, error)) {
      return error;
    }
    transaction.recover();
    return new RetryableFailure(Kind.REJECTED, error);
  }

  private void bind(Statement statement, String sql) throws SQLException {
    Matcher mark = MARK.matcher(sql);
    for (int place = 1; mark.find(); place++) {
      caller.bind((PreparedStatement) statement, place, Integer.parseInt(mark.group(1)));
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
