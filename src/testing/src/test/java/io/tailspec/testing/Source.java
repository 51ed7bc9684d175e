package io.tailspec.testing;

import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/**
 * A real database behind the driver. A server starts on loopback when it is first needed, and stops
 * with the JVM.
 */
public enum Source {
  POSTGRESQL,
  DUCKDB,
  SQLITE,
  MARIADB,
  MARIADB_BY_MYSQLS_DRIVER,
  MYSQL_8,
  MYSQL_9,
  TRINO,
  TRINO_WITH_PLUGIN;

  private static final AtomicInteger DATABASES = new AtomicInteger();

  /** Those that -Dtailspec.sources names; by default those that need only Maven. */
  public static List<Source> chosen() {
    return Stream.of(
            System.getProperty("tailspec.sources", "POSTGRESQL,DUCKDB,SQLITE").split(",", -1))
        .map(Source::valueOf)
        .toList();
  }

  /** The name of its files of cases. */
  public String dialect() {
    return name().replaceFirst("_.*", "").toLowerCase(Locale.ROOT);
  }

  public boolean isMySqlOrMariaDb() {
    return dialect().startsWith("m");
  }

  /** The plain JDBC URL of a new, empty database. */
  public String newDatabase() throws SQLException {
    return switch (this) {
      case POSTGRESQL -> Postgres.newDatabase();
      case DUCKDB -> "jdbc:duckdb:" + Servers.FOLDER.resolve(newName() + ".duckdb");
      case SQLITE ->
          "jdbc:sqlite:" + Servers.FOLDER.resolve(newName() + ".sqlite") + "?synchronous=OFF";
      case MARIADB -> created("jdbc:mariadb://" + Servers.mariadb() + "/%s?user=root", "mysql");
      case MARIADB_BY_MYSQLS_DRIVER ->
          created("jdbc:mysql://" + Servers.mariadb() + "/%s?user=root", "mysql");
      case MYSQL_8, MYSQL_9 ->
          created("jdbc:mysql://" + Servers.mysql(name() + "_HOME") + "/%s?user=root", "mysql");
      case TRINO_WITH_PLUGIN -> Trino.cluster().newSchema();
      case TRINO -> Servers.trino().newSchema();
    };
  }

  /** A new database, through our driver. */
  public Db open() throws SQLException {
    return Db.open(Postgres.throughTailspec(newDatabase()));
  }

  /** One of its databases, through our driver with a value of tailspecReduce. */
  public Db open(String url, String reduce) throws SQLException {
    return Db.open(
        Postgres.throughTailspec(url) + (this == DUCKDB ? ";" : "&") + "tailspecReduce=" + reduce);
  }

  private static String newName() {
    return "db" + DATABASES.incrementAndGet();
  }

  static String created(String url, String existing) throws SQLException {
    String name = newName();
    try (Db admin = Db.open(url.formatted(existing))) {
      admin.execute("CREATE SCHEMA " + name);
    }
    return url.formatted(name);
  }
}
