package io.tailspec.calcite;

import io.tailspec.sql.drivers.PostgresDriver;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import javax.sql.DataSource;
import org.apache.calcite.adapter.jdbc.JdbcTable;
import org.apache.calcite.plan.RelOptTable;
import org.apache.calcite.sql.SqlDialect;

/** A JDBC database that Calcite reads. Equal sources can be asked for their tables in one query. */
sealed interface Source {
  /**
   * A connection with auto-commit off, without which PostgreSQL's driver loads all rows at once.
   */
  record Lease(Connection connection, Release release) implements AutoCloseable {
    @Override
    public void close() throws SQLException {
      release.run();
    }
  }

  /** Gives a connection back. */
  @FunctionalInterface
  interface Release {
    void run() throws SQLException;
  }

  /** A JDBC schema of a model or an application, with its own connections. */
  record Pooled(DataSource connections, SqlDialect dialect) implements Source {
    @Override
    public Lease lease() throws SQLException {
      Connection connection = connections.getConnection();
      try {
        Release end = begin(connection);
        return new Lease(
            connection,
            () -> {
              try (connection) {
                end.run();
              }
            });
      } catch (SQLException e) {
        try (connection) {
          throw e;
        }
      }
    }
  }

  /** The caller's own connection, so that we see its transaction and its temporary tables. */
  final class Shared implements Source {
    private final Connection connection;
    private final SqlDialect dialect;
    private final Lock inUse;
    private int leases;
    private Release end = () -> {};

    /** The lock keeps other threads' statements out of a transaction that we began. */
    Shared(Connection connection, SqlDialect dialect, Lock inUse) {
      this.connection = connection;
      this.dialect = dialect;
      this.inUse = inUse;
    }

    @Override
    public SqlDialect dialect() {
      return dialect;
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // The lease holds the lock.
    public Lease lease() throws SQLException {
      inUse.lock();
      try {
        if (leases == 0) {
          end = begin(connection);
        }
      } catch (SQLException | RuntimeException e) {
        inUse.unlock();
        throw e;
      }
      leases++;
      return new Lease(connection, this::release);
    }

    private void release() throws SQLException {
      try {
        if (--leases == 0) {
          end.run();
        }
      } finally {
        inUse.unlock();
      }
    }
  }

  /** The source of a table, if it has one. */
  static Optional<Source> of(RelOptTable table) {
    SourceTable ours = table.unwrap(SourceTable.class);
    if (ours != null) {
      return Optional.of(ours.source());
    }
    return table
        .maybeUnwrap(JdbcTable.class)
        .map(jdbc -> new Pooled(jdbc.jdbcSchema.getDataSource(), jdbc.jdbcSchema.dialect));
  }

  /** Begins a transaction unless one is open, and returns what ends it. */
  private static Release begin(Connection connection) throws SQLException {
    if (!connection.getAutoCommit() || !connection.getMetaData().supportsTransactions()) {
      return () -> {};
    }
    connection.setAutoCommit(false);
    return () -> {
      try {
        // We only read, and a failed query may have spoilt the transaction.
        PostgresDriver.end(connection, false);
      } finally {
        connection.setAutoCommit(true);
      }
    };
  }

  /** The database's name for itself. Calcite has no dialect for some that we know. */
  default String product() {
    try (Lease lease = lease()) {
      return lease.connection().getMetaData().getDatabaseProductName();
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  SqlDialect dialect();

  Lease lease() throws SQLException;
}
