package io.tailspec.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import io.tailspec.testing.ChildJvm;
import io.tailspec.testing.Db;
import io.tailspec.testing.Postgres;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The driver as docs/bi.md sets it up: in a tool, on a shared server, and in a pool. */
class DriverIT {
  private static final int THREADS = 16;
  private static final String HEADLINE =
      "SELECT ticker, tail_alpha(volume ORDER BY ts) FROM trades GROUP BY ticker, day ORDER BY ticker, day";
  private static final String ROWS =
      "SELECT MOD(i, 3) AS ticker, i / 3000 AS day, -i AS ts, x AS volume FROM tail_simulate('max_ar', 5999)";

  @TempDir Path folder;

  /** Such a tool gives the jar a class loader of its own, and does not make it the thread's. */
  @Test
  void theJarAloneIsADriverInATool() throws Exception {
    ClassLoader platform = ClassLoader.getPlatformClassLoader();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    String postgresql = Postgres.throughTailspec(withTrades(Postgres.newDatabase()));
    List<List<String>> expected = expected();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {Jar.copyInto(folder).path().toUri().toURL()}, platform)) {
      Thread.currentThread().setContextClassLoader(platform);
      Driver driver =
          (Driver)
              loader.loadClass("io.tailspec.jdbc.TailspecDriver").getConstructor().newInstance();
      for (String url : List.of("jdbc:tailspec:h2:mem:", postgresql)) {
        try (Db db = new Db(driver.connect(url, new Properties()))) {
          if (!url.equals(postgresql)) {
            db.execute("CREATE TABLE trades AS " + ROWS);
          }
          assertThat(db.answers(HEADLINE)).isEqualTo(expected);
          try (ResultSet listed =
              db.connection()
                  .getMetaData()
                  .getFunctions(null, db.connection().getSchema(), "tail_alpha")) {
            assertThat(listed.next()).isTrue();
            // A tool may paste the name with its schema.
            String qualified =
                listed.getString("FUNCTION_SCHEM") + "." + listed.getString("FUNCTION_NAME");
            assertThat(db.answers(HEADLINE.replace("tail_alpha", qualified))).isEqualTo(expected);
          }
        }
      }
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }

  @Test
  @Tag("slow")
  void aPoolOverASharedServerGivesOneAnswerAndNeedsThePassword() throws Exception {
    Jar jar = Jar.copyInto(folder);
    ProcessBuilder create =
        jar.command(
            ChildJvm.java(),
            "sql",
            "--url",
            "jdbc:tailspec:h2:./shared/market",
            "--user",
            "admin",
            "CREATE TABLE trades AS " + ROWS);
    create.environment().put("TAILSPEC_PASSWORD", "for the test");
    assertThat(ChildJvm.run(create, "").err()).isEmpty();
    Process server =
        new ProcessBuilder(
                ChildJvm.java(),
                "-Dh2.bindAddress=127.0.0.1",
                "-cp",
                "tailspec-all.jar",
                "org.h2.tools.Server",
                "-tcp",
                "-tcpPort",
                "0",
                "-baseDir",
                "./shared")
            .directory(folder.toFile())
            .start();
    try {
      String port = server.inputReader().readLine().replaceFirst(".*:(\\d+) .*", "$1");
      String url = "jdbc:tailspec:h2:tcp://127.0.0.1:" + port + "/market";
      assertPoolAgrees(url, "admin", "for the test");
      assertThatThrownBy(() -> DriverManager.getConnection(url, "admin", ""))
          .hasMessageContaining("Wrong user name or password");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }

  @Test
  void aPoolGivesOneAnswerOnAnEmbeddedDatabaseAndOnPostgresql() throws Exception {
    // The pool's first connections install the functions.
    withTrades("jdbc:h2:mem:pooled;DB_CLOSE_DELAY=-1;NON_KEYWORDS=DAY");
    assertPoolAgrees("jdbc:tailspec:h2:mem:pooled;QUERY_CACHE_SIZE=0", null, null);
    assertPoolAgrees(Postgres.throughTailspec(withTrades(Postgres.newDatabase())), null, null);
  }

  private static void assertPoolAgrees(String url, String user, String password) throws Exception {
    List<List<String>> expected = expected();
    ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    try (HikariDataSource pool = new HikariDataSource()) {
      pool.setJdbcUrl(url);
      pool.setUsername(user);
      pool.setPassword(password);
      pool.setMaximumPoolSize(THREADS);
      CyclicBarrier together = new CyclicBarrier(THREADS);
      Callable<List<List<String>>> query =
          () -> {
            try (Db db = new Db(pool.getConnection())) {
              together.await(2, TimeUnit.MINUTES);
              return db.answers(HEADLINE);
            }
          };
      for (Future<List<List<String>>> answer :
          threads.invokeAll(Collections.nCopies(2 * THREADS, query))) {
        assertThat(answer.get()).isEqualTo(expected);
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static List<List<String>> expected() throws SQLException {
    try (Db db = Db.inMemory()) {
      db.execute("CREATE TABLE trades AS " + ROWS);
      List<List<String>> answer = db.answers(HEADLINE);
      assertThat(answer).hasSize(6).noneMatch(row -> row.contains("NULL"));
      return answer;
    }
  }

  private static String withTrades(String url) throws SQLException {
    try (Db from = Db.inMemory();
        Db to = Db.open(url)) {
      to.execute(
          "CREATE TABLE trades (ticker BIGINT, day BIGINT, ts BIGINT, volume DOUBLE PRECISION)");
      to.execute(
          "INSERT INTO trades VALUES "
              + from.value(
                  "SELECT LISTAGG(CONCAT('(', CONCAT_WS(',', ticker, day, ts, volume), ')'), ',') FROM ("
                      + ROWS
                      + ")"));
    }
    return url;
  }
}
