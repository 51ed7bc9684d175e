package io.tailspec.jdbc;

import io.tailspec.remote.Execution;
import io.tailspec.remote.substitute.StoredRows;
import java.lang.reflect.Method;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The outcome of a statement's last execution, which another statement or the client may hold. */
final class StatementResult {
  private static final Set<String> METHODS =
      Set.of(
          "getResultSet",
          "getUpdateCount",
          "getLargeUpdateCount",
          "getMoreResults",
          "getGeneratedKeys",
          "getWarnings",
          "clearWarnings",
          "cancel");

  /** The run of our functions that it comes from, if any. */
  Optional<Execution> origin = Optional.empty();

  /** Ours, or those of the single pass. */
  @Nullable SQLWarning warnings;

  /** The keys that all the statements of a batch have generated. */
  Optional<StoredRows> keys = Optional.empty();

  /** Present if the client holds it. */
  Optional<StoredRows> stored = Optional.empty();

  private final Statement own;
  private volatile Statement holder;
  private @Nullable ResultSet rows;

  StatementResult(Statement own) {
    this.own = own;
    holder = own;
  }

  static boolean answers(Method method) {
    return METHODS.contains(method.getName());
  }

  /** Closes the last result, and lets this statement hold the next. */
  void holdIn(Statement next) throws SQLException {
    Statement last = holder;
    holder = next;
    origin = Optional.empty();
    warnings = null;
    keys = Optional.empty();
    stored = Optional.empty();
    dropRows();
    if (last != own) {
      last.close();
    }
  }

  ResultSet holdInClient(StoredRows given) throws SQLException {
    holdIn(own);
    stored = Optional.of(given);
    rows = given.open(own);
    return rows;
  }

  Statement holder() {
    return holder;
  }

  /** Whether the user has closed the result of a run of our functions. */
  boolean isComplete() throws SQLException {
    return origin.isPresent() && (rows == null ? holder.isClosed() : rows.isClosed());
  }

  @Nullable Object answer(Method method, @Nullable Object[] arguments) throws SQLException {
    String name = method.getName();
    warnings = name.equals("clearWarnings") ? null : warnings;
    if (name.equals("getWarnings") && warnings != null) {
      return warnings;
    } else if (name.equals("getGeneratedKeys") && keys.isPresent()) {
      return keys.get().open(own);
    } else if (stored.isEmpty() || own.isClosed()) {
      return Forwarder.forward(holder, method, arguments);
    }
    return switch (name) {
      case "getResultSet" -> rows;
      case "getUpdateCount" -> -1;
      case "getLargeUpdateCount" -> -1L;
      case "getMoreResults" -> {
        dropRows();
        yield false;
      }
      default -> Forwarder.forward(own, method, arguments);
    };
  }

  private void dropRows() throws SQLException {
    if (rows != null) {
      rows.close();
      rows = null;
    }
  }
}
