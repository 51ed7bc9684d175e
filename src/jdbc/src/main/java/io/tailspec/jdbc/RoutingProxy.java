package io.tailspec.jdbc;

import static java.util.Objects.requireNonNull;

import io.tailspec.remote.Execution;
import io.tailspec.sql.catalogue.Unsupported;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of any database's connection. A statement that may call our functions becomes a
 * {@link CallingStatement}. Everything else goes straight to the database.
 */
final class RoutingProxy extends Forwarder {
  private final Session session;

  /** The text, if this is a prepared statement. */
  private Optional<String> sql = Optional.empty();

  /** The run of our functions that this is the result of, if any. */
  private Optional<Execution> origin = Optional.empty();

  private RoutingProxy(Class<?> type, Object target, Session session, @Nullable Forwarder parent) {
    super(type, target, parent);
    this.session = session;
  }

  static Connection wrap(Session session) {
    return (Connection) new RoutingProxy(Connection.class, session.database, session, null).proxy;
  }

  static Forwarder of(
      Class<?> type, Object target, Session session, Forwarder parent, Optional<Execution> origin) {
    if (type == Statement.class) {
      return new CallingStatement((Statement) target, Optional.empty(), session, parent);
    }
    RoutingProxy child = new RoutingProxy(type, target, session, parent);
    child.origin = origin;
    return child;
  }

  @Override
  Forwarder child(Class<?> type, Object result) {
    return of(type, result, session, this, Optional.empty());
  }

  @Override
  @Nullable Object call(Method method, @Nullable Object[] arguments) throws SQLException {
    if (origin.isPresent() && method.getName().equals("next")) {
      Optional<Boolean> first = origin.get().takeFirstNext();
      try {
        return first.isPresent() ? first.get() : session.pass(target, method, arguments, sql);
      } catch (SQLException e) {
        throw origin.get().explain(e);
      }
    }
    if (method.getName().equals("createStatement")) {
      Statement own = (Statement) requireNonNull(session.pass(target, method, arguments, sql));
      return new CallingStatement(
              own, Optional.of(new CallingStatement.Origin(method, arguments)), session, this)
          .proxy;
    }
    Optional<String> given = sqlOf(method, arguments);
    if (given.isEmpty() || !method.getName().startsWith("prepare")) {
      return session.pass(target, method, arguments, sql);
    }
    if (session.remote.isOurs(given.get())) {
      if (method.getName().equals("prepareCall")) {
        throw new Unsupported(
            "Use prepareStatement for a statement that calls Tailspec's functions");
      }
      return CallingStatement.prepare(new CallingStatement.Origin(method, arguments), session, this)
          .proxy;
    }
    RoutingProxy prepared =
        new RoutingProxy(
            method.getReturnType(),
            requireNonNull(session.pass(target, method, arguments, given)),
            session,
            this);
    prepared.sql = given;
    return prepared.proxy;
  }
}
