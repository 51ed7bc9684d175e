import io.trino.server.Server;

/** Starts a Trino node from the folder etc, as Trino's launcher does, until standard input ends. */
final class TrinoServer {
  public static void main(String[] arguments) throws Exception {
    new Server().start(arguments[0]);
    System.in.readAllBytes();
    System.exit(0);
  }
}
