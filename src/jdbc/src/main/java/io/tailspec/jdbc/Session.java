package io.tailspec.jdbc;

import io.tailspec.calcite.CalciteEngine;
import io.tailspec.remote.Remote;
import io.tailspec.remote.Route;
import io.tailspec.remote.read.Reduce;
import io.tailspec.remote.sqlite.SqliteRoute;
import io.tailspec.remote.trino.TrinoRoute;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Optional;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** What the objects of one connection to another database share. */
final class Session {
  final Connection database;
  final Remote remote;

  /** Keeps other threads' statements out of a transaction that we began. */
  final Lock inUse = new ReentrantLock();

  private @Nullable Connection calcite;

  Session(Connection database, String settings, Reduce reduce) throws SQLException {
    this.database = database;
    remote = new Remote(database, routeOf(database, reduce), settings);
  }

  /** The database runs the functions itself if it can. */
  private static Route routeOf(Connection database, Reduce reduce) throws SQLException {
    String product = database.getMetaData().getDatabaseProductName();
    Optional<Route> sqlite = product.equals("SQLite") ? SqliteRoute.on(database) : Optional.empty();
    if (sqlite.isPresent()) {
      return sqlite.get();
    }
    Route client = Remote.inClient(database, reduce);
    return product.equals("Trino") && reduce != Reduce.NEVER ? new TrinoRoute(client) : client;
  }

  void checkOpen() throws SQLException {
    if (database.isClosed()) {
      throw new SQLNonTransientConnectionException("The connection is closed", "08003");
    }
  }

  /** Passes a call on to an object of the database's driver. The SQL is what it runs, if any. */
  @Nullable Object pass(
      Object target, Method method, @Nullable Object[] arguments, Optional<String> sql)
      throws SQLException {
    String name = method.getName();
    boolean ends = arguments.length == 0 && (name.equals("commit") || name.equals("rollback"));
    boolean locks = name.startsWith("execute") || name.endsWith("AutoCommit") || ends;
    if (locks) {
      inUse.lock();
    }
    try {
      Object result = Forwarder.forward(target, method, arguments);
      if (ends) {
        remote.transactions.ended();
      } else if (locks) {
        sql.ifPresent(remote.transactions::ran);
      }
      return result;
    } catch (SQLException e) {
      throw remote.explain(e, sql);
    } finally {
      if (locks) {
        inUse.unlock();
      }
    }
  }

  /** Calcite on top of this connection, started when it is first needed. */
  synchronized Connection calcite(Forwarder parent) throws SQLException {
    if (calcite == null) {
      TailspecDriver.requireCalcite(
          "On this database, a query with calls outside its outermost select list");
      calcite = CalciteEngine.over(database, inUse);
    }
    return (Connection) new CalciteProxy(Connection.class, calcite, parent).proxy;
  }
}
