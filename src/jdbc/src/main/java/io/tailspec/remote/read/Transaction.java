package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.sql.drivers.PostgresDriver;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;

/**
 * Surrounds one attempt at a statement. A transaction of our own lets all passes see the same rows.
 * In the user's transaction a failed attempt leaves no trace.
 */
public final class Transaction {
  public enum Owner {
    /** Each statement commits by itself. */
    NOBODY,
    USER,
    /** We switch auto-commit off, and on again. */
    WE,
    /** Auto-commit is off, but the user's transaction is still empty. Ours goes before it. */
    WE_READ_FIRST
  }

  private static final String SAVEPOINT = "SAVEPOINT tailspec";

  private final Connection database;
  private final DatabaseDialect dialect;
  private final Owner owner;
  private final boolean saves;
  private boolean open;

  Transaction(Connection database, DatabaseDialect dialect, Owner owner) {
    this.database = database;
    this.dialect = dialect;
    this.owner = owner;
    saves = owner != Owner.NOBODY && dialect.has(Feature.SAVEPOINTS);
  }

  /** A transaction of our own gets the given isolation, unless the user's is the strictest. */
  void begin(Optional<Template> isolation) throws SQLException {
    boolean isolates =
        isOwn()
            && isolation.filter(dialect::has).isPresent()
            && database.getTransactionIsolation() != Connection.TRANSACTION_SERIALIZABLE;
    open = true;
    if (owner == Owner.WE) {
      database.setAutoCommit(false);
    }
    send(isolates ? dialect.sql(isolation.orElseThrow()) : "");
    send(owner == Owner.WE_READ_FIRST ? "SET TRANSACTION READ ONLY" : "");
    send(saves ? SAVEPOINT : "");
  }

  boolean isOwn() {
    return owner == Owner.WE || owner == Owner.WE_READ_FIRST;
  }

  /** Whether another attempt can follow one that ends in an error of the database. */
  boolean survivesErrors() {
    return owner != Owner.USER || saves || !dialect.has(Feature.ERRORS_ABORT);
  }

  /** Makes the transaction usable again after an error. */
  void recover() throws SQLException {
    send(saves ? "ROLLBACK TO " + SAVEPOINT : "");
  }

  void commit() throws SQLException {
    if (isOwn()) {
      PostgresDriver.end(database, true);
    } else {
      send(saves ? "RELEASE " + SAVEPOINT : "");
    }
    end();
  }

  /** Undoes an attempt that was not committed. A lost connection has nothing left to undo. */
  void abandon() {
    try {
      if (open && isOwn()) {
        try {
          PostgresDriver.end(database, false);
        } finally {
          end();
        }
      } else if (open) {
        recover();
        commit();
      }
    } catch (SQLException ignored) {
      // The error that ended the attempt is the one to report.
    }
  }

  void send(String sql) throws SQLException {
    if (!sql.isEmpty()) {
      try (Statement statement = database.createStatement()) {
        statement.execute(sql);
      }
    }
  }

  private void end() throws SQLException {
    open = false;
    if (owner == Owner.WE) {
      database.setAutoCommit(true);
    }
  }
}
