package io.tailspec.jdbc;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.CallableStatement;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a connection, or of an object that leads back to one, so that the caller never
 * gets hold of the connection behind it by accident.
 */
abstract class Forwarder implements InvocationHandler {
  private static final Set<String> TAKES_SQL =
      Set.of(
          "prepareStatement",
          "prepareCall",
          "nativeSQL",
          "execute",
          "executeQuery",
          "executeUpdate",
          "executeLargeUpdate",
          "addBatch");
  private static final Set<Class<?>> LEADS_BACK =
      Set.of(
          Connection.class,
          Statement.class,
          PreparedStatement.class,
          CallableStatement.class,
          ResultSet.class,
          DatabaseMetaData.class);
  private static final Object[] NO_ARGUMENTS = {};

  final Object target;
  final Object proxy;
  private final @Nullable Forwarder parent;

  Forwarder(Class<?> type, Object target, @Nullable Forwarder parent) {
    this.target = target;
    this.parent = parent;
    proxy = Proxy.newProxyInstance(Forwarder.class.getClassLoader(), new Class<?>[] {type}, this);
  }

  /** Carries out a call. */
  abstract @Nullable Object call(Method method, @Nullable Object[] arguments) throws Exception;

  /** The forwarder for an object that a call returned. */
  abstract Forwarder child(Class<?> type, Object result);

  @Override
  public final @Nullable Object invoke(
      Object self, Method method, @Nullable Object @Nullable [] arguments) throws Exception {
    Class<?> type = method.getReturnType();
    if (arguments != null) {
      if (method.getName().equals("equals")) {
        return self == arguments[0];
      }
      if (arguments[0] instanceof Class<?> wanted
          && method.getDeclaringClass() == Wrapper.class
          && wanted.isInstance(self)) {
        return type == boolean.class ? (Object) true : self;
      }
    }
    if (arguments != null && FunctionListing.answers(method)) {
      return FunctionListing.answer((DatabaseMetaData) target, method, arguments);
    }
    Object result = call(method, arguments == null ? NO_ARGUMENTS : arguments);
    return result != null && type.isInterface() && LEADS_BACK.contains(type)
        ? proxyFor(method, result)
        : result;
  }

  /** The SQL that a call passes, if it passes any. */
  static Optional<String> sqlOf(Method method, @Nullable Object[] arguments) {
    return arguments.length > 0
            && arguments[0] instanceof String sql
            && TAKES_SQL.contains(method.getName())
        ? Optional.of(sql)
        : Optional.empty();
  }

  /** Calls a method, and lets what it throws through. */
  static @Nullable Object forward(Object target, Method method, @Nullable Object[] arguments)
      throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (IllegalAccessException e) {
      throw new LinkageError("JDBC's methods are public", e);
    } catch (InvocationTargetException e) {
      Throwable thrown = e.getTargetException();
      if (thrown instanceof RuntimeException unchecked) {
        throw unchecked;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
      throw thrown instanceof SQLException error ? error : new SQLException(thrown);
    }
  }

  private Object proxyFor(Method method, Object result) {
    if (Proxy.isProxyClass(result.getClass())
        && Proxy.getInvocationHandler(result) instanceof Forwarder) {
      return result;
    }
    Class<?> type = method.getReturnType();
    Object outermost = null;
    if (method.getName().equals("getConnection") || method.getName().equals("getStatement")) {
      for (Forwarder known = parent; known != null; known = known.parent) {
        outermost = type.isInstance(known.proxy) ? known.proxy : outermost;
      }
    }
    return outermost == null ? child(type, result).proxy : outermost;
  }
}
