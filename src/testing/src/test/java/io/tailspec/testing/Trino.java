package io.tailspec.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Real Trino servers on loopback, each in a process of its own and with a catalog in memory. They
 * load the built plugin from their plugin folder, and stop with the JVM.
 *
 * @param address the coordinator's
 */
public record Trino(String address) {
  private static final Path MODULE = Path.of("integration-tests/trino").toAbsolutePath();
  private static final boolean IS_OLDEST = Boolean.getBoolean("tailspec.trino.oldest");
  private static Trino cluster;

  static Trino withoutPlugin() throws SQLException {
    return start(0, false, Integer.getInteger("tailspec.trino.megabytes", 3000));
  }

  /** A coordinator and two workers with the plugin, started once. */
  public static synchronized Trino cluster() throws SQLException {
    if (cluster == null) {
      cluster = startCluster(1000);
    }
    return cluster;
  }

  /** Another, with this heap on each node. */
  public static Trino startCluster(int megabytes) throws SQLException {
    return start(2, true, megabytes);
  }

  /** The oldest release that the plugin runs on lacks some of the newest one's SQL. */
  public static boolean isOldest() {
    return IS_OLDEST;
  }

  /** The URL of a new, empty schema for Trino's own driver. */
  public String newSchema() throws SQLException {
    return Source.created("jdbc:trino://" + address + "/memory/%s?user=test", "default");
  }

  private static Trino start(int workers, boolean withPlugin, int megabytes) throws SQLException {
    try {
      String classPath =
          Files.readString(MODULE.resolve((IS_OLDEST ? "oldest/" : "") + "target/classpath"));
      Path plugins = Files.createTempDirectory(Servers.FOLDER, "plugin");
      link(plugins.resolve("memory"), classPath.split(File.pathSeparator, -1));
      // Maven's jar of that plugin lacks the file that names it.
      Files.writeString(
          Files.createDirectories(plugins.resolve("memory/names/META-INF/services"))
              .resolve("io.trino.spi.Plugin"),
          "io.trino.plugin.memory.MemoryPlugin");
      if (withPlugin) {
        link(
            plugins.resolve("tailspec"),
            "target/tailspec-trino-" + System.getProperty("tailspec.version") + ".jar");
      }
      int coordinator = Servers.freePort();
      List<Process> nodes = new ArrayList<>();
      for (int node = 0; node <= workers; node++) {
        String settings =
            """
            coordinator=%s
            http-server.http.port=%d
            discovery.uri=http://127.0.0.1:%d
            plugin.dir=%s
            query.max-memory-per-node=%dMB
            """
                    .formatted(
                        node == 0,
                        node == 0 ? coordinator : Servers.freePort(),
                        coordinator,
                        plugins,
                        megabytes * 6 / 10)
                + (node == 0 ? "node-scheduler.include-coordinator=" + (workers == 0) : "");
        nodes.add(startNode(classPath, settings, megabytes));
      }
      for (Process node : nodes) {
        Servers.awaitLine(node, "SERVER STARTED");
      }
      Trino trino = new Trino("127.0.0.1:" + coordinator);
      trino.awaitNodes(workers + 1);
      return trino;
    } catch (IOException | InterruptedException e) {
      throw new SQLException("Trino did not start. Does JAVA25_HOME name a JDK 25?", e);
    }
  }

  private static Process startNode(String classPath, String settings, int megabytes)
      throws IOException {
    Path home = Files.createTempDirectory(Servers.FOLDER, "trino");
    Files.writeString(
        Files.createDirectories(home.resolve("etc/catalog")).resolve("memory.properties"),
        "connector.name=memory\nmemory.max-data-per-node=" + megabytes / 4 + "MB");
    Files.writeString(
        home.resolve("etc/config.properties"),
        """
        node.environment=test
        node.bind-ip=127.0.0.1
        node.internal-address=127.0.0.1
        http-server.log.enabled=false
        query.min-expire-age=5s
        query.max-history=10
        spiller-spill-path=spill
        spiller-max-used-space-threshold=1
        memory-revoking-threshold=0
        memory-revoking-target=0
        """
            + settings);
    List<String> command = new ArrayList<>();
    command.add(IS_OLDEST ? ChildJvm.java() : System.getenv("JAVA25_HOME") + "/bin/java");
    command.addAll(
        Boolean.getBoolean("tailspec.trino.measured")
            ? List.of("-XX:+UseG1GC")
            : List.of(
                "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:ReservedCodeCacheSize=256m"));
    command.addAll(
        List.of(
            "-Xmx" + megabytes + "m",
            "-XX:+ExitOnOutOfMemoryError", // As in Trino's own jvm.config.
            "--add-modules=jdk.incubator.vector",
            "-Dfile.encoding=UTF-8",
            "-Djdk.attach.allowAttachSelf=true",
            "-Dconfig=etc/config.properties",
            "-cp",
            classPath,
            MODULE.resolve("src/main/java/TrinoServer.java").toString(),
            "test"));
    return Servers.start(new ProcessBuilder(command).directory(home.toFile()));
  }

  private static void link(Path folder, String... jars) throws IOException {
    Files.createDirectories(folder);
    for (int i = 0; i < jars.length; i++) {
      Files.createSymbolicLink(folder.resolve(i + ".jar"), Path.of(jars[i]).toAbsolutePath());
    }
  }

  private void awaitNodes(int nodes) throws SQLException, InterruptedException {
    try (Db db = Db.open("jdbc:trino://" + address + "?user=test")) {
      String count = "SELECT COUNT(*) FROM system.runtime.nodes WHERE state = 'active'";
      for (int tries = 0; db.number(count) < nodes; tries++) {
        if (tries == 200) {
          throw new SQLException("Trino's workers did not join");
        }
        Thread.sleep(300);
      }
    }
  }
}
