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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands in front of a connection and of every object that leads back to it, and rewrites SQL on
 * its way in. All else goes straight to the engine's driver.
 */
final class RewritingProxy implements InvocationHandler {
  /** Turns the user's SQL into the engine's. */
  @FunctionalInterface
  interface Rewriter {
    String rewrite(String sql) throws SQLException;
  }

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

  private final Object target;
  private final Rewriter rewriter;
  private final @Nullable RewritingProxy parent;
  private final Object proxy;

  private RewritingProxy(
      Class<?> type, Object target, Rewriter rewriter, @Nullable RewritingProxy parent) {
    this.target = target;
    this.rewriter = rewriter;
    this.parent = parent;
    proxy =
        Proxy.newProxyInstance(RewritingProxy.class.getClassLoader(), new Class<?>[] {type}, this);
  }

  static Connection wrap(Connection connection, Rewriter rewriter) {
    return (Connection) new RewritingProxy(Connection.class, connection, rewriter, null).proxy;
  }

  @Override
  public @Nullable Object invoke(
      Object self, Method method, @Nullable Object @Nullable [] arguments) throws Throwable {
    if (arguments != null) {
      Object first = arguments[0];
      String name = method.getName();
      if (first instanceof String sql && TAKES_SQL.contains(name)) {
        arguments[0] = rewriter.rewrite(sql);
      } else if (name.equals("equals")) {
        return self == first;
      } else if (first instanceof Class<?> type && name.equals("unwrap") && type.isInstance(self)) {
        return self;
      }
    }
    try {
      Object result = method.invoke(target, arguments);
      Class<?> type = method.getReturnType();
      return result != null && type.isInterface() && LEADS_BACK.contains(type)
          ? proxyFor(type, result)
          : result;
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  private Object proxyFor(Class<?> type, Object result) {
    for (RewritingProxy known = this; known != null; known = known.parent) {
      if (known.target == result) {
        return known.proxy;
      }
    }
    return new RewritingProxy(type, result, rewriter, this).proxy;
  }
}
