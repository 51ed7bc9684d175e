package io.tailspec.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;

/** One real PostgreSQL for the whole JVM, on loopback. Each caller gets an empty database. */
public final class Postgres {
  private static final AtomicInteger DATABASES = new AtomicInteger();
  private static final EmbeddedPostgres SERVER = start();

  private Postgres() {}

  /** The plain JDBC URL of a new database, with the superuser's name in it. */
  public static String newDatabase() throws SQLException {
    String name = "db" + DATABASES.incrementAndGet();
    try (Db admin = Db.open(url("postgres") + "?user=postgres")) {
      admin.execute("CREATE DATABASE " + name + " TEMPLATE template0 ENCODING 'UTF8'");
    }
    return url(name) + "?user=postgres";
  }

  /** The same URL for our driver. */
  public static String throughTailspec(String url) {
    return url.replaceFirst("jdbc:", "jdbc:tailspec:");
  }

  private static String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + SERVER.getPort() + "/" + database;
  }

  private static EmbeddedPostgres start() {
    try {
      // It stops with the JVM.
      return EmbeddedPostgres.builder().setServerConfig("listen_addresses", "127.0.0.1").start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
