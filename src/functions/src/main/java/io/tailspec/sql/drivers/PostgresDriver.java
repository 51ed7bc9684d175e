package io.tailspec.sql.drivers;

import static java.util.Objects.requireNonNullElse;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What PostgreSQL's driver offers beyond JDBC. For any other driver these do nothing. */
public final class PostgresDriver {
  private PostgresDriver() {}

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
