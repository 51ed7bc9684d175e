package io.tailspec.sql.drivers;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.atomic.AtomicBoolean;

/** What MySQL's own driver needs to stream rows. For any other driver these do nothing. */
public final class MySqlDriver {
  private MySqlDriver() {}

  /** With any other size it holds all rows, unless the URL asks for cursors. */
  public static int fetchSize(Connection database, int wanted) throws SQLException {
    return database.getMetaData().getDriverName().startsWith("MySQL") ? Integer.MIN_VALUE : wanted;
  }

  /** It ignores the cancel of a prepared statement whose rows have begun to come. */
  public static void keepCancellable(Statement statement) {
    try {
      if (statement.getClass().getMethod("getStatementExecuting").invoke(statement)
          instanceof AtomicBoolean executing) {
        executing.set(true);
      }
    } catch (ReflectiveOperationException another) {
      // It is not that driver.
    }
  }
}
