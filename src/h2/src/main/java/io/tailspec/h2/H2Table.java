package io.tailspec.h2;

import io.tailspec.h2.GroupQuery.Column;
import io.tailspec.h2.StatementMemo.Table;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.h2.engine.SessionLocal;
import org.h2.result.ResultInterface;
import org.h2.value.Value;

/** Any table function of the catalogue, for H2. */
final class H2Table {
  private static final String COLUMN_LIST_URL = "jdbc:columnlist:connection";
  private static final Value[] NO_VALUES = {};

  private final TableFunction function;
  private final Connection connection;
  private final SessionLocal session;
  private final Value[] arguments;

  private H2Table(TableFunction function, Connection connection, Value[] arguments) {
    this.function = function;
    this.connection = connection;
    this.session = Sessions.of(connection);
    this.arguments = arguments;
  }

  static TableResult call(String name, Connection connection, Value[] arguments)
      throws SQLException {
    H2Table call =
        new H2Table(Catalogue.find(name, TableFunction.class).orElseThrow(), connection, arguments);
    boolean compiling = connection.getMetaData().getURL().equals(COLUMN_LIST_URL);
    return asTableResult(
        compiling ? call.columns() : Sessions.cancellably(call.session, call::rows));
  }

  private static TableResult asTableResult(ResultInterface result) {
    InvocationHandler forward =
        (self, method, arguments) -> {
          // The two interfaces share a few methods, which may come in either's name.
          Method own =
              method.getDeclaringClass() == ResultSet.class
                  ? ResultInterface.class.getMethod(method.getName(), method.getParameterTypes())
                  : method;
          return own.invoke(result, arguments);
        };
    return (TableResult)
        Proxy.newProxyInstance(
            TableResult.class.getClassLoader(), new Class<?>[] {TableResult.class}, forward);
  }

  private boolean hasQuery() {
    return function.takesQuery() && arguments.length > 0 && H2Values.isText(arguments[0]);
  }

  /** H2 asks for these while it compiles a statement, so no row is read or fitted. */
  private ResultInterface columns() throws SQLException {
    // H2 does not know which tables our arguments read. It would keep a view's plan after they
    // change, and put our values into the wrong columns. This keeps the plan out of that cache.
    session.clearViewIndexCache();
    List<Column> passed = List.of();
    if (hasQuery()) {
      StatementMemo.forget(session);
      passed = query().leadingColumns();
    }
    return new StreamedResult<Value[]>(columnsAfter(passed), List.of(), row -> row);
  }

  private List<Column> columnsAfter(List<Column> passed) {
    List<Column> columns = new ArrayList<>(passed);
    for (TableFunction.Column own : function.columns()) {
      columns.add(new Column(Sessions.fold(session, own.name()), H2Values.typeOf(own.type())));
    }
    return columns;
  }

  private ResultInterface rows() throws SQLException {
    if (function.takesQuery()) {
      Table table =
          StatementMemo.table(
              session,
              function.name(),
              arguments,
              hasQuery() ? this::rowsPerGroup : this::rowsOfSample);
      return new StreamedResult<>(table.columns(), table.rows(), row -> row);
    }
    Iterable<List<Cell>> rows = function.rows(H2Values.arguments(arguments));
    return new StreamedResult<>(columnsAfter(List.of()), rows, cells -> row(NO_VALUES, cells));
  }

  private Table rowsOfSample() throws SQLException {
    List<Value[]> rows = new ArrayList<>();
    function.rows(H2Values.arguments(arguments)).forEach(cells -> rows.add(row(NO_VALUES, cells)));
    return new Table(columnsAfter(List.of()), rows);
  }

  private Table rowsPerGroup() throws SQLException {
    List<Value[]> rows = new ArrayList<>();
    Value[] forGroup = arguments.clone();
    Sessions.rememberCommand(session);
    List<Column> passed =
        query()
            .run(
                (leading, sample) -> {
                  forGroup[0] = sample;
                  for (List<Cell> cells : function.rows(H2Values.arguments(forGroup))) {
                    rows.add(row(leading, cells));
                  }
                });
    return new Table(columnsAfter(passed), rows);
  }

  private GroupQuery query() {
    return new GroupQuery(function, connection, arguments[0].getString());
  }

  private Value[] row(Value[] leading, List<Cell> cells) {
    return function.row(leading, cells, H2Values::toH2);
  }
}
