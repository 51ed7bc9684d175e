package io.tailspec.jdbc;

import io.tailspec.remote.read.Reduce;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens any other database's own connection, by its own driver. */
final class SourceConnector {
  private static final Map<String, String> DRIVERS =
      Map.of(
          "postgresql", "org.postgresql:postgresql",
          "mysql", "com.mysql:mysql-connector-j",
          "mariadb", "org.mariadb.jdbc:mariadb-java-client",
          "sqlserver", "com.microsoft.sqlserver:mssql-jdbc",
          "oracle", "com.oracle.database.jdbc:ojdbc11",
          "sqlite", "org.xerial:sqlite-jdbc",
          "duckdb", "org.duckdb:duckdb_jdbc");

  private SourceConnector() {}

  static Connection connect(String url, Properties info, Reduce reduce) throws SQLException {
    Connection database = driverFor(url).connect(url, info);
    if (database == null) {
      throw noDriver(url);
    }
    try {
      return RoutingProxy.wrap(new Session(database, url + info, reduce));
    } catch (SQLException | RuntimeException e) {
      database.close();
      throw e;
    }
  }

  static Driver driverFor(String url) throws SQLException {
    for (Driver driver : drivers()) {
      if (driver.acceptsURL(url)) {
        return driver;
      }
    }
    throw noDriver(url);
  }

  private static SQLException noDriver(String url) {
    // No message repeats the URL, which may hold a password.
    Matcher scheme = Pattern.compile("jdbc:([\\w+-]+):").matcher(url);
    if (!scheme.lookingAt() || scheme.group(1).equals("jdbc")) {
      return new SQLNonTransientConnectionException(
          "Put tailspec: after the jdbc: of your database's URL, as in jdbc:tailspec:postgresql://localhost/mydb",
          "08001");
    }
    String artifact = DRIVERS.get(scheme.group(1));
    return new SQLNonTransientConnectionException(
        "No JDBC driver accepts this "
            + scheme.group()
            + " URL. Check it, and put the "
            + scheme.group(1)
            + " driver"
            + (artifact == null ? "" : " (" + artifact + ")")
            + " on the class path",
        "08001");
  }

  /** In a BI tool our class loader has drivers that the DriverManager has never seen. */
  private static List<Driver> drivers() {
    List<Driver> drivers = new ArrayList<>(DriverManager.drivers().toList());
    try {
      ServiceLoader.load(Driver.class, SourceConnector.class.getClassLoader())
          .forEach(drivers::add);
    } catch (ServiceConfigurationError ignored) {
      // Another driver is broken; the one that is wanted may well be among those found.
    }
    return drivers;
  }
}
