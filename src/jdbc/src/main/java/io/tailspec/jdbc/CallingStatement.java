package io.tailspec.jdbc;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.Execution;
import io.tailspec.remote.read.Caller;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.StoredRows;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.SqlText;
import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A plain statement, or a prepared one that calls our functions. What the database runs is known
 * only once it executes, so settings and parameters are kept until then. Each also goes to a
 * statement of the database's driver, which checks them and answers for them.
 */
final class CallingStatement extends Forwarder {
  /** SQL with its parameters. */
  private record Request(String sql, Map<Integer, Setting> parameters) {}

  /** The user's call of {@code createStatement} or {@code prepareStatement}. */
  @SuppressWarnings("ArrayRecordComponent")
  record Origin(Method method, @Nullable Object[] arguments) {}

  private final Session session;

  /** Runs what does not call our functions. A prepared one has only the right parameters. */
  private final Statement own;

  private final Optional<Origin> origin;
  private final @Nullable Request prepared;
  private final StatementResult result;
  private final Map<String, Setting> settings = new LinkedHashMap<>();
  private final List<Request> batch = new ArrayList<>();
  private boolean checksParameters;
  private boolean batchCallsOurs;
  private @Nullable Statement draft;
  private volatile @Nullable Execution running;

  CallingStatement(Statement own, Optional<Origin> origin, Session session, Forwarder parent) {
    super(sqlOf(origin).isPresent() ? PreparedStatement.class : Statement.class, own, parent);
    this.session = session;
    this.own = own;
    this.origin = origin;
    prepared = sqlOf(origin).map(sql -> new Request(sql, new HashMap<>())).orElse(null);
    result = new StatementResult(own);
  }

  static CallingStatement prepare(Origin origin, Session session, Forwarder parent)
      throws SQLException {
    Optional<Origin> call = Optional.of(origin);
    try {
      int parameters =
          session.remote.parse(sqlOf(call).orElseThrow(), true).query().parameterCount();
      Statement own = open(session, origin, "SELECT 1" + ", ?".repeat(parameters));
      CallingStatement statement = new CallingStatement(own, call, session, parent);
      statement.checksParameters = true;
      return statement;
    } catch (SQLException refused) {
      // Any fault of the user's SQL is told when it runs.
      return new CallingStatement(session.database.createStatement(), call, session, parent);
    }
  }

  @Override
  Forwarder child(Class<?> type, Object child) {
    return RoutingProxy.of(type, child, session, this, result.origin);
  }

  @Override
  @Nullable Object call(Method method, @Nullable Object[] arguments) throws Exception {
    String name = method.getName();
    Execution execution = running;
    if (execution != null && (name.equals("cancel") || name.equals("close"))) {
      execution.cancel();
      return name.equals("close") ? forward(own, method, arguments) : null;
    }
    if (settings.containsKey("closeOnCompletion") && result.isComplete()) {
      own.close();
    }
    if (StatementResult.answers(method)) {
      return result.answer(method, arguments);
    }
    if (name.endsWith("Batch")) {
      return batch(method, arguments);
    }
    Optional<String> sql = sqlOf(method, arguments);
    if (name.startsWith("execute") || name.equals("close")) {
      result.holdIn(own);
    }
    if (name.equals("close") && draft != null) {
      draft.close();
    }
    if (name.startsWith("execute") && (prepared != null || session.remote.isOurs(sql.orElse("")))) {
      return execute(request(sql), method, arguments);
    }
    if (prepared != null && method.getDeclaringClass() == PreparedStatement.class) {
      return aboutParameters(prepared, method, arguments);
    }
    Object answer = session.pass(own, method, arguments, sql);
    if (name.startsWith("set") || name.equals("closeOnCompletion")) {
      settings.put(name, new Setting(method, arguments));
    }
    return answer;
  }

  private Request request(Optional<String> sql) throws SQLException {
    if (sql.isPresent() == (prepared != null)) {
      throw new SQLException("A prepared statement cannot be given other SQL", "42809");
    }
    return prepared == null
        ? new Request(sql.orElseThrow(), Map.of())
        : new Request(prepared.sql(), Map.copyOf(prepared.parameters()));
  }

  private @Nullable Object aboutParameters(
      Request request, Method method, @Nullable Object[] arguments) throws SQLException {
    if (method.getName().startsWith("set")) {
      int number = (Integer) requireNonNull(arguments[0]);
      Setting parameter = new Setting(method, arguments);
      if (checksParameters) {
        parameter.applyTo((PreparedStatement) own, number);
      }
      request.parameters().put(number, parameter);
      return null;
    }
    if (method.getName().equals("clearParameters")) {
      request.parameters().clear();
      return checksParameters ? forward(own, method, arguments) : null;
    }
    if (method.getName().equals("getMetaData") && result.stored.isPresent()) {
      return result.stored.get().columns().metaData();
    }
    boolean hasRun = result.holder() != own && result.holder() instanceof PreparedStatement;
    if (hasRun && method.getName().equals("getMetaData")) {
      return forward(result.holder(), method, arguments);
    }
    draft = draft == null ? described(request) : draft;
    return forward(draft, method, arguments);
  }

  /** A statement that has not run, with the request's columns and parameters. */
  private Statement described(Request request) throws SQLException {
    SQLException fromCalcite = null;
    if (!session.remote.knowsTypes()) {
      try {
        return session.calcite(this).prepareStatement(forCalcite(request));
      } catch (SQLException e) {
        fromCalcite = e;
      }
    }
    session.inUse.lock();
    try {
      Run run = new Run(request, null, new Object[0]);
      String sql = session.remote.execution(session.remote.parse(request.sql(), true), run).draft();
      return open(session, origin.orElseThrow(), sql);
    } catch (Unsupported e) {
      throw fromCalcite == null ? e : fromCalcite;
    } finally {
      session.inUse.unlock();
    }
  }

  private @Nullable Object batch(Method method, @Nullable Object[] arguments) throws Exception {
    if (method.getName().equals("addBatch")) {
      Request request = request(sqlOf(method, arguments));
      batchCallsOurs |= prepared != null || session.remote.isOurs(request.sql());
      batch.add(request);
      return batchCallsOurs ? null : forward(own, method, arguments);
    }
    List<Request> requests = List.copyOf(batch);
    boolean ours = batchCallsOurs;
    batch.clear();
    batchCallsOurs = false;
    result.holdIn(own);
    if (!ours || method.getName().equals("clearBatch")) {
      Object counts = session.pass(own, method, arguments, Optional.empty());
      if (method.getName().startsWith("execute")) {
        requests.forEach(request -> session.remote.transactions.ran(request.sql()));
      }
      return counts;
    }
    if (prepared == null && !session.remote.isOurs(requests.get(0).sql())) {
      own.clearBatch();
    }
    int[] counts = runEach(requests);
    return method.getReturnType() == int[].class
        ? counts
        : Arrays.stream(counts).asLongStream().toArray();
  }

  private int[] runEach(List<Request> requests) throws Exception {
    int[] counts = new int[requests.size()];
    Optional<StoredRows> keys = Optional.empty();
    for (int i = 0; i < counts.length; i++) {
      try {
        Object count =
            prepared == null
                ? call(
                    Statement.class.getMethod("executeUpdate", String.class),
                    new Object[] {requests.get(i).sql()})
                : execute(
                    requests.get(i),
                    PreparedStatement.class.getMethod("executeUpdate"),
                    new Object[0]);
        counts[i] = (Integer) requireNonNull(count);
        if (wantsKeys()) {
          StoredRows more = StoredRows.of(result.holder().getGeneratedKeys());
          keys.ifPresent(earlier -> more.rows().addAll(0, earlier.rows()));
          keys = Optional.of(more);
        }
      } catch (SQLException e) {
        throw new BatchUpdateException(
            e.getMessage(), e.getSQLState(), e.getErrorCode(), Arrays.copyOf(counts, i), e);
      }
    }
    result.keys = keys;
    return counts;
  }

  private boolean wantsKeys() {
    return prepared != null
        && origin.orElseThrow().arguments().length == 2
        && !Integer.valueOf(Statement.NO_GENERATED_KEYS).equals(origin.get().arguments()[1]);
  }

  private @Nullable Object execute(Request request, Method method, @Nullable Object[] arguments)
      throws SQLException {
    session.checkOpen();
    int seconds = own.getQueryTimeout();
    Run run = new Run(request, method, arguments);
    Execution execution =
        session.remote.execution(session.remote.parse(request.sql(), prepared != null), run);
    Optional<RetryableFailure> declined = Optional.of(RetryableFailure.inapplicable());
    running = execution;
    session.inUse.lock();
    try {
      declined = session.remote.isRiskyToTry() ? declined : execution.run(seconds);
    } finally {
      session.inUse.unlock();
      running = null;
    }
    if (declined.isEmpty()) {
      result.origin = Optional.of(execution);
      return run.answer;
    }
    try {
      return onCalcite(request, method, declined.get());
    } catch (SQLException e) {
      // Unless Calcite got as far as running it, the query was meant for the database.
      boolean isDatabases =
          declined.get().kind != RetryableFailure.Kind.INAPPLICABLE
              && String.valueOf(e.getSQLState()).matches("(42|0A|HY|08001).*");
      throw isDatabases ? declined.get().error : e;
    }
  }

  private Object onCalcite(Request request, Method method, RetryableFailure reason)
      throws SQLException {
    if (!takesRows(method)) {
      throw notOneQuery();
    }
    PreparedStatement statement = session.calcite(this).prepareStatement(forCalcite(request));
    result.holdIn(statement);
    result.warnings =
        new SQLWarning(
            "Calcite ran this query, in its own dialect, which may read names, literals and operators otherwise than the database does. The reason: "
                + reason.getMessage(),
            "01T01");
    statement.setQueryTimeout(own.getQueryTimeout());
    statement.setMaxRows(own.getMaxRows());
    for (Map.Entry<Integer, Setting> parameter : request.parameters().entrySet()) {
      parameter.getValue().applyTo(statement, parameter.getKey());
    }
    return method.getName().equals("execute")
        ? (Object) statement.execute()
        : statement.executeQuery();
  }

  private static String forCalcite(Request request) throws SQLException {
    SqlText text = new SqlText(request.sql(), false);
    if (!text.looksLikeOneQueryOrItsPlan()) {
      throw notOneQuery();
    }
    // The metadata lists the functions in a schema, and tools paste them so.
    return text.withBareNames();
  }

  private static SQLException notOneQuery() {
    return new Unsupported(
        "On this database Tailspec's functions need a statement that is one query. To store a result, read it and INSERT it as a parameter");
  }

  private static boolean takesRows(@Nullable Method method) {
    return method != null && Set.of("execute", "executeQuery").contains(method.getName());
  }

  private static Optional<String> sqlOf(Optional<Origin> origin) {
    return origin.flatMap(call -> sqlOf(call.method(), call.arguments()));
  }

  /** Another statement like the user's. */
  private static Statement open(Session session, Origin origin, String sql) throws SQLException {
    @Nullable Object[] arguments =
        sqlOf(Optional.of(origin)).isPresent() ? with(sql, origin.arguments()) : origin.arguments();
    return (Statement) requireNonNull(forward(session.database, origin.method(), arguments));
  }

  private static @Nullable Object[] with(String sql, @Nullable Object[] arguments) {
    @Nullable Object[] changed = arguments.clone();
    changed[0] = sql;
    return changed;
  }

  /** One call of an execute method. A draft has none. */
  private final class Run implements Caller {
    private final Request request;
    private final @Nullable Method method;
    private final @Nullable Object[] arguments;
    @Nullable Object answer;

    Run(Request request, @Nullable Method method, @Nullable Object[] arguments) {
      this.request = request;
      this.method = method;
      this.arguments = arguments;
    }

    @Override
    public boolean isPrepared() {
      return prepared != null;
    }

    @Override
    public boolean takesRows() {
      return CallingStatement.takesRows(method);
    }

    @Override
    public long maxRows() throws SQLException {
      return own.getMaxRows();
    }

    @Override
    public void bind(PreparedStatement statement, int place, int number) throws SQLException {
      Setting parameter = request.parameters().get(number);
      if (parameter == null) {
        throw new SQLException("Parameter " + number + " has no value", "07001");
      }
      parameter.applyTo(statement, place);
    }

    /** DuckDB closes a statement that fails, and a failed attempt must not close the user's. */
    @Override
    public Statement statementFor(String sql, boolean prepares) throws SQLException {
      result.holdIn(
          origin.isPresent() && prepares == isPrepared()
              ? open(session, origin.get(), sql)
              : session.database.createStatement());
      for (Setting setting : settings.values()) {
        setting.applyTo(result.holder());
      }
      return result.holder();
    }

    @Override
    public void execute(Statement statement, String sql) throws SQLException {
      Method called = requireNonNull(method);
      if (prepared == null || statement instanceof PreparedStatement) {
        answer = forward(statement, called, prepared == null ? with(sql, arguments) : arguments);
        return;
      }
      try {
        answer =
            forward(
                statement,
                Statement.class.getMethod(called.getName(), String.class),
                new Object[] {sql});
      } catch (NoSuchMethodException e) {
        throw new LinkageError("Each execute method has a twin that takes SQL", e);
      }
    }

    @Override
    public void deliver(StoredRows rows, @Nullable SQLWarning warnings) throws SQLException {
      ResultSet opened = result.holdInClient(rows);
      result.warnings = warnings;
      answer = requireNonNull(method).getName().equals("execute") ? (Object) true : opened;
    }
  }
}
