import io.trino.plugin.memory.MemoryPlugin;
import io.trino.server.testing.TestingTrinoServer;
import java.util.Map;

/** One Trino node on loopback with a catalog in memory, until standard input ends. */
final class TrinoServer {
  public static void main(String[] arguments) throws Exception {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    try (TestingTrinoServer server =
        TestingTrinoServer.builder()
            .addProperty("query.max-memory-per-node", megabytes * 6 / 10 + "MB")
            .build()) {
      server.installPlugin(new MemoryPlugin());
      server.createCatalog(
          "memory", "memory", Map.of("memory.max-data-per-node", megabytes / 4 + "MB"));
      // Trino's logging takes standard output over, and passes the line on.
      System.out.println("listening on " + server.getAddress());
      System.in.readAllBytes();
    }
    System.exit(0);
  }
}
