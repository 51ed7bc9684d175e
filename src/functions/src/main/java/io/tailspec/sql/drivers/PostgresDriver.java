package io.tailspec.sql.drivers;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What PostgreSQL's driver needs beyond JDBC. Any other driver gets plain JDBC. */
public final class PostgresDriver {
  private PostgresDriver() {}

  /**
   * Commits or rolls back. The driver's own methods name their statements on the server, where a
   * pooler's next client would meet those names.
   */
  public static void end(Connection connection, boolean commits) throws SQLException {
    if (isInTransaction(connection).orElse(false)) {
      try (Statement statement = connection.createStatement()) {
        statement.execute(commits ? "COMMIT" : "ROLLBACK");
      }
    } else if (commits) {
      connection.commit();
    } else {
      connection.rollback();
    }
  }

  /** The driver ignores a statement's cancel once the first rows have come. */
  public static void cancelFetch(Connection connection) {
    var unused = call(connection, "PGConnection", "cancelQuery");
  }

  /** Whether the server has a transaction open, if this driver can tell. */
  public static Optional<Boolean> isInTransaction(Connection connection) {
    return Optional.ofNullable(call(connection, "core.BaseConnection", "getTransactionState"))
        .map(state -> !state.toString().equals("IDLE"));
  }

  private static @Nullable Object call(Connection target, String type, String method) {
    try {
      Class<?> api =
          Class.forName(
              "org.postgresql." + type,
              false,
              requireNonNullElse(
                  target.getClass().getClassLoader(), PostgresDriver.class.getClassLoader()));
      return target.isWrapperFor(api) ? api.getMethod(method).invoke(target.unwrap(api)) : null;
    } catch (ReflectiveOperationException | SQLException absent) {
      return null;
    }
  }
}
