package io.tailspec.h2;

import io.tailspec.internal.compute.Cancellation;
import java.lang.ref.WeakReference;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.WeakHashMap;
import org.h2.command.Command;
import org.h2.command.Prepared;
import org.h2.command.dml.NoOperation;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;

/** Reaches the session behind the connection that H2 gives to a function. */
final class Sessions {
  /** H2 forgets a session's command as soon as a query within it has ended. */
  private static final Map<SessionLocal, WeakReference<Command>> OUTER_COMMANDS =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Sessions() {}

  static SessionLocal of(Connection internal) {
    return (SessionLocal) ((JdbcConnection) internal).getSession();
  }

  /** For a function that is about to run a query of its own. */
  static void rememberCommand(SessionLocal session) {
    if (session.getCurrentCommand() != null) {
      OUTER_COMMANDS.put(session, new WeakReference<>(session.getCurrentCommand()));
    }
  }

  /** Runs a function so that it stops when its statement is cancelled or out of time. */
  static <T> T cancellably(SessionLocal session, Cancellation.Work<T, SQLException> function)
      throws SQLException {
    Command command = session.getCurrentCommand();
    if (command == null) {
      WeakReference<Command> outer = OUTER_COMMANDS.get(session);
      command = outer == null ? null : outer.get();
    }
    // Only a prepared statement may ask a command whether it was cancelled.
    Prepared asker = new NoOperation(session);
    asker.setCommand(command);
    return Cancellation.watching(asker::checkCanceled, function);
  }

  /** H2 folds the case of unquoted names in a query, but not of a function's columns. */
  static String fold(SessionLocal session, String name) {
    return session.getDatabase().getSettings().databaseToUpper
        ? name.toUpperCase(Locale.ROOT)
        : name;
  }
}
