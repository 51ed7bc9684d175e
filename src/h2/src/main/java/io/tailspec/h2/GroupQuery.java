package io.tailspec.h2;

import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.TypeFamily;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.h2.command.CommandInterface;
import org.h2.command.Parser;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcResultSet;
import org.h2.result.ResultInterface;
import org.h2.util.ParserUtil;
import org.h2.value.TypeInfo;
import org.h2.value.Value;

/**
 * The text of a query whose last column is a sketch or a series. It runs in the caller's session,
 * and means the same there whether or not that session came from our driver.
 */
final class GroupQuery {
  record Column(String name, TypeInfo type) {}

  /** Takes the query's rows. */
  @FunctionalInterface
  interface Groups {
    void accept(Value[] leading, Value sample) throws SQLException;
  }

  private final TableFunction function;
  private final Connection connection;
  private final SessionLocal session;
  private final String sql;

  GroupQuery(TableFunction function, Connection connection, String sql) {
    this.function = function;
    this.connection = connection;
    session = Sessions.of(connection);
    this.sql = sql;
  }

  /** Compiles the query without running it, and refuses any other kind of statement. */
  List<Column> leadingColumns() throws SQLException {
    if (!H2Sql.read(sql, connection).looksLikeOneQuery()) {
      throw function.notAQuery();
    }
    Runnable restore = readAsTheDriverDoes();
    // This goes past the session's cache: H2 2.3 and older would keep a query that was half
    // compiled during CREATE VIEW, and later run it to no rows.
    try (CommandInterface command =
        new Parser(session).prepareCommand(H2Sql.rewrite(sql, connection))) {
      if (!command.isQuery()) {
        throw function.notAQuery();
      }
      ResultInterface shape = command.getMetaData();
      return function.passedColumns(
          IntStream.range(0, shape.getVisibleColumnCount())
              .mapToObj(i -> new Column(shape.getAlias(i), shape.getColumnType(i)))
              .toList(),
          column ->
              H2Values.familyOf(column.type.getValueType()).orElse(TypeFamily.BINARY)
                  == TypeFamily.BINARY,
          Column::name,
          (passed, own) -> passed.equals(Sessions.fold(session, own)));
    } finally {
      restore.run();
    }
  }

  /** Returns the columns before the last. */
  List<Column> run(Groups groups) throws SQLException {
    List<Column> leading = leadingColumns();
    int last = leading.size();
    Runnable restore = readAsTheDriverDoes();
    try (PreparedStatement statement = connection.prepareStatement(H2Sql.rewrite(sql, connection));
        ResultSet rows = statement.executeQuery()) {
      ResultInterface result = rows.unwrap(JdbcResultSet.class).getResult();
      while (rows.next()) {
        groups.accept(Arrays.copyOf(result.currentRow(), last), result.currentRow()[last]);
      }
      return leading;
    } finally {
      restore.run();
    }
  }

  /** Allows a column named day, and finds the functions from any schema. Returns the way back. */
  private Runnable readAsTheDriverDoes() {
    BitSet words = session.getNonKeywords();
    BitSet withDay = words == null ? new BitSet() : (BitSet) words.clone();
    withDay.set(ParserUtil.getTokenType("DAY", false, false));
    session.setNonKeywords(withDay);
    String[] path = session.getSchemaSearchPath();
    String[] withPublic = path == null ? new String[1] : Arrays.copyOf(path, path.length + 1);
    withPublic[withPublic.length - 1] = session.getDatabase().getMainSchema().getName();
    if (path == null || !List.of(path).contains(withPublic[path.length])) {
      session.setSchemaSearchPath(withPublic);
    }
    return () -> {
      session.setNonKeywords(words);
      if (!Arrays.equals(path, session.getSchemaSearchPath())) {
        session.setSchemaSearchPath(path);
      }
    };
  }
}
