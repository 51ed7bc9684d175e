package io.tailspec.h2;

import java.sql.Connection;
import org.h2.engine.SessionLocal;
import org.h2.jdbc.JdbcConnection;

/** Reaches the session behind the connection that H2 gives to a function. */
final class Sessions {
  private Sessions() {}

  static SessionLocal of(Connection internal) {
    return (SessionLocal) ((JdbcConnection) internal).getSession();
  }
}
