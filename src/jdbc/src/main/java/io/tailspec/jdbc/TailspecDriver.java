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

/** The driver for {@code jdbc:tailspec:…}. {@link DriverManager} finds it by itself. */
public final class TailspecDriver implements Driver {
  private static final String PREFIX = "jdbc:tailspec:";

  static {
    try {
      DriverManager.registerDriver(new TailspecDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** For {@link java.util.ServiceLoader}, and for tools that load a driver by name. */
  public TailspecDriver() {}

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

  @Override
  public boolean acceptsURL(@Nullable String url) {
    return url != null && url.startsWith(PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, Properties info) {
    return new DriverPropertyInfo[] {ReduceSetting.describe()};
  }

  @Override
  public int getMajorVersion() {
    return versionPart(0);
  }

  @Override
  public int getMinorVersion() {
    return versionPart(1);
  }

  @Override
  public boolean jdbcCompliant() {
    return false;
  }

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
