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
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Starts MariaDB and Trino on loopback, each once, and stops them with the JVM. */
final class Servers {
  /** For the databases' files. It is deleted at the end. */
  static final Path FOLDER = newFolder();

  private static final List<Process> STARTED = new ArrayList<>();
  private static String mariadb;
  private static String trino;

  private Servers() {}

  static synchronized String mariadb() throws SQLException {
    try {
      if (mariadb == null) {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
          port = free.getLocalPort();
        }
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
                Files.exists(Path.of("/usr/sbin/mariadbd")) ? "/usr/sbin/mariadbd" : "mariadbd",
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

  static synchronized String trino() throws SQLException {
    try {
      if (trino == null) {
        Path module = Path.of("integration-tests/trino");
        Process server =
            start(
                System.getenv("JAVA25_HOME") + "/bin/java",
                "-Xmx" + System.getProperty("tailspec.trino.heap", "3g"),
                "-XX:+Use" + System.getProperty("tailspec.trino.collector", "SerialGC"),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                Files.readString(module.resolve("target/classpath")),
                module.resolve("src/main/java/TrinoServer.java").toString());
        trino =
            awaitLine(server, "listening on ").replaceFirst(".*listening on ([\\d.:]+).*", "$1");
      }
      return trino;
    } catch (IOException | InterruptedException e) {
      throw new SQLException("Trino did not start. Does JAVA25_HOME name a JDK 25?", e);
    }
  }

  private static Process start(String... command) throws IOException {
    Process process =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(log(STARTED.size()).toFile())
            .start();
    STARTED.add(process);
    return process;
  }

  private static String awaitLine(Process server, String text)
      throws IOException, InterruptedException {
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
