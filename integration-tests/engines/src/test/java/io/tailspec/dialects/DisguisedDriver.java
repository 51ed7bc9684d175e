package io.tailspec.dialects;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.Properties;

/** {@code jdbc:disguised:…} is a real connection that reports a product which no dialect serves. */
final class DisguisedDriver extends org.h2.Driver {
  static {
    try {
      DriverManager.registerDriver(new DisguisedDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Our URL for a plain one. */
  static String throughTailspec(String url) {
    return url.replaceFirst("jdbc:", "jdbc:tailspec:disguised:");
  }

  @Override
  public boolean acceptsURL(String url) {
    return url.startsWith("jdbc:disguised:");
  }

  @Override
  public Connection connect(String url, Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    Connection real = DriverManager.getConnection(url.replaceFirst("disguised:", ""), info);
    DatabaseMetaData facts =
        answering(DatabaseMetaData.class, real.getMetaData(), "getDatabaseProductName", "Unknown");
    return answering(Connection.class, real, "getMetaData", facts);
  }

  private static <T> T answering(Class<T> type, T real, String name, Object answer) {
    return type.cast(
        Proxy.newProxyInstance(
            DisguisedDriver.class.getClassLoader(),
            new Class<?>[] {type},
            (self, method, arguments) -> {
              try {
                return method.getName().equals(name) ? answer : method.invoke(real, arguments);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
