package io.tailspec.jdbc;

import io.tailspec.remote.read.Reduce;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The JDBC driver for {@code jdbc:tailspec:…} URLs, which wraps another driver's connection and
 * adds Tailspec's SQL functions to it. Put {@code tailspec:} after the {@code jdbc:} of that
 * driver's URL, as in {@code jdbc:tailspec:postgresql://host/db}. {@link DriverManager} finds this
 * driver by itself.
 *
 * <p>With H2 and Calcite the functions run inside the engine. With other databases the driver
 * computes them, from the rows or from partial sums that it asks the database for. The setting
 * {@code tailspecReduce}, in the URL or as a property, chooses between those two: {@code auto} (the
 * default), {@code always} or {@code never}. Every other setting goes to the wrapped driver.
 */
public final class TailspecDriver implements Driver {
  private static final String PREFIX = "jdbc:tailspec:";

  static {
    try {
      DriverManager.registerDriver(new TailspecDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Creates the driver, for {@link java.util.ServiceLoader} and for tools that load it by name. */
  public TailspecDriver() {}

  /**
   * Opens a connection through the wrapped driver.
   *
   * @param url a JDBC URL
   * @param info the connection properties, or null for none
   * @return the connection, or null if the URL does not start with {@code jdbc:tailspec:}
   * @throws SQLException if the wrapped driver is missing or fails to connect; with SQLState 08001
   *     if {@code tailspecReduce} has an unknown value, or H2 or Calcite is needed and not on the
   *     class path
   */
  @Override
  public @Nullable Connection connect(String url, @Nullable Properties info) throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    String inner = url;
    while (inner.startsWith(PREFIX)) {
      inner = "jdbc:" + inner.substring(PREFIX.length());
    }
    ReduceSetting reduce = ReduceSetting.of(inner, info == null ? new Properties() : info);
    return connect(reduce.url(), reduce.others(), reduce.value());
  }

  private static Connection connect(String inner, Properties settings, Reduce reduce)
      throws SQLException {
    if (inner.startsWith("jdbc:h2:")) {
      require("org.h2.Driver", "jdbc:tailspec:h2: needs H2 (com.h2database:h2)");
      return H2Connector.connect(inner, settings);
    }
    if (inner.startsWith("jdbc:calcite:")) {
      requireCalcite("jdbc:tailspec:calcite:");
      return CalciteProxy.connect(inner, settings);
    }
    return SourceConnector.connect(inner, settings, reduce);
  }

  /**
   * Tests whether a URL is for this driver.
   *
   * @param url a JDBC URL, or null
   * @return whether it starts with {@code jdbc:tailspec:}
   */
  @Override
  public boolean acceptsURL(@Nullable String url) {
    return url != null && url.startsWith(PREFIX);
  }

  /**
   * Describes this driver's own setting, and not those of the wrapped driver.
   *
   * @param url ignored
   * @param info ignored
   * @return the description of {@code tailspecReduce}
   */
  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
    return new DriverPropertyInfo[] {ReduceSetting.describe()};
  }

  /** {@return Tailspec's major version, or 0 if it does not run from its jar} */
  @Override
  public int getMajorVersion() {
    return versionPart(0);
  }

  /** {@return Tailspec's minor version, or 0 if it does not run from its jar} */
  @Override
  public int getMinorVersion() {
    return versionPart(1);
  }

  /** {@return false, since compliance depends on the wrapped driver} */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  /**
   * Always throws, since Tailspec does not log.
   *
   * @return never
   * @throws SQLFeatureNotSupportedException always
   */
  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("Tailspec does not log");
  }

  static void requireCalcite(String user) throws SQLException {
    require(
        "org.apache.calcite.sql.parser.babel.SqlBabelParserImpl",
        user + " needs Calcite (org.apache.calcite:calcite-babel:1.42.0)");
  }

  private static void require(String className, String need) throws SQLException {
    try {
      Class.forName(className, false, TailspecDriver.class.getClassLoader());
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      throw new SQLNonTransientConnectionException(need + " on the class path", "08001", e);
    }
  }

  /** From the jar's manifest; 0 when run from loose classes. */
  private static int versionPart(int index) {
    String version = TailspecDriver.class.getPackage().getImplementationVersion();
    String[] parts = String.valueOf(version).split("\\D+", -1);
    return index < parts.length && parts[index].matches("\\d{1,9}")
        ? Integer.parseInt(parts[index])
        : 0;
  }
}
