package io.tailspec.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Starts MariaDB, MySQL, PgBouncer and Trino on loopback, each once, and stops them with the JVM.
 */
public final class Servers {
  /** For the databases' files. It is deleted at the end. */
  static final Path FOLDER = newFolder();

  private static final List<Process> STARTED = new ArrayList<>();
  private static final Map<String, String> MYSQL = new HashMap<>();
  private static String mariadb;
  private static Trino trino;

  private Servers() {}

  static synchronized String mariadb() throws SQLException {
    try {
      if (mariadb == null) {
        int port = freePort();
        String user = "--user=" + System.getProperty("user.name");
        String data = "--datadir=" + FOLDER.resolve("mariadb");
        start(
                "mariadb-install-db",
                "--no-defaults",
                user,
                data,
                "--auth-root-authentication-method=normal")
            .waitFor();
        Process server =
            start(
                program("mariadbd"),
                "--no-defaults",
                user,
                data,
                "--socket=" + FOLDER.resolve("socket"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--character-set-server=utf8mb4",
                "--innodb-flush-log-at-trx-commit=0");
        awaitLine(server, "ready for connections");
        mariadb = "127.0.0.1:" + port;
      }
      return mariadb;
    } catch (IOException | InterruptedException e) {
      throw new SQLException("MariaDB did not start. Is it installed?", e);
    }
  }

  /** Takes the name of the environment variable that has the folder of its installation. */
  static synchronized String mysql(String home) throws SQLException {
    try {
      if (!MYSQL.containsKey(home)) {
        int port = freePort();
        String program = System.getenv(home) + "/bin/mysqld";
        String user = "--user=" + System.getProperty("user.name");
        String data = "--datadir=" + FOLDER.resolve(home);
        start(program, "--no-defaults", user, data, "--initialize-insecure").waitFor();
        Process server =
            start(
                program,
                "--no-defaults",
                user,
                data,
                "--socket=" + FOLDER.resolve(home + ".socket"),
                "--bind-address=127.0.0.1",
                "--port=" + port,
                "--mysqlx=OFF",
                "--skip-log-bin",
                "--character-set-server=utf8mb4",
                "--collation-server=utf8mb4_0900_ai_ci",
                "--innodb-flush-log-at-trx-commit=0");
        awaitLine(server, "ready for connections");
        MYSQL.put(home, "127.0.0.1:" + port);
      }
      return MYSQL.get(home);
    } catch (IOException | InterruptedException e) {
      throw new SQLException("MySQL did not start. Does " + home + " name its folder?", e);
    }
  }

  /** The URL of a PostgreSQL database behind a pool of one connection, in transaction mode. */
  public static synchronized String behindPgBouncer(String url)
      throws IOException, InterruptedException {
    int port = freePort();
    Path settings = Files.createTempFile("pgbouncer", ".ini");
    settings.toFile().deleteOnExit();
    Files.writeString(
        settings,
        """
        [databases]
        * = host=127.0.0.1 port=%s user=postgres
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = any
        pool_mode = transaction
        default_pool_size = 1
        ignore_startup_parameters = extra_float_digits
        %s
        """
            .formatted(
                url.replaceFirst(".*:(\\d+)/.*", "$1"),
                port,
                // It refuses to run as root.
                System.getProperty("user.name").equals("root") ? "user = nobody" : ""));
    settings.toFile().setReadable(true, false);
    awaitLine(start(program("pgbouncer"), settings.toString()), "listening on");
    return url.replaceFirst(":\\d+/", ":" + port + "/");
  }

  /** One node without the plugin. */
  static synchronized Trino trino() throws SQLException {
    if (trino == null) {
      trino = Trino.withoutPlugin();
    }
    return trino;
  }

  private static String program(String name) {
    return Files.exists(Path.of("/usr/sbin", name)) ? "/usr/sbin/" + name : name;
  }

  static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  private static Process start(String... command) throws IOException {
    return start(new ProcessBuilder(command));
  }

  static synchronized Process start(ProcessBuilder builder) throws IOException {
    Process process =
        builder.redirectErrorStream(true).redirectOutput(log(STARTED.size()).toFile()).start();
    STARTED.add(process);
    return process;
  }

  static String awaitLine(Process server, String text) throws IOException, InterruptedException {
    for (int tries = 0; tries < 900 && server.isAlive(); tries++) {
      Optional<String> line =
          Files.readAllLines(log(STARTED.indexOf(server))).stream()
              .filter(one -> one.contains(text))
              .findFirst();
      if (line.isPresent()) {
        return line.get();
      }
      Thread.sleep(200);
    }
    throw new IOException(Files.readString(log(STARTED.indexOf(server))));
  }

  private static Path log(int process) {
    return FOLDER.resolve(process + ".log");
  }

  private static Path newFolder() {
    try {
      Path folder = Files.createTempDirectory("tailspec-sources");
      Runtime.getRuntime().addShutdownHook(new Thread(Servers::stopAll));
      return folder;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void stopAll() {
    STARTED.forEach(process -> process.destroyForcibly().onExit().join());
    try (Stream<Path> files = Files.walk(FOLDER)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
