package io.tailspec.cli;

import io.tailspec.sql.SqlText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tailspec sql}. */
@Command(
    name = "sql",
    description = "Run SQL, or open a shell.",
    footer = "%nA password is read from the environment variable TAILSPEC_PASSWORD.")
final class SqlCommand implements Callable<Integer> {
  static final String SCRATCH_URL = "jdbc:tailspec:h2:mem:tailspec";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Such as jdbc:tailspec:h2:./mydb. The default is an empty database in memory.")
  private String url = SCRATCH_URL;

  @Option(names = "--user", paramLabel = "NAME", description = "The database user.")
  private @Nullable String user;

  @Option(names = "--demo", description = "First create the demo's tables, trades and tickers.")
  private boolean demo;

  @Parameters(
      arity = "0..1",
      paramLabel = "QUERY",
      description = "One statement, or several with semicolons. Without it a shell opens.")
  private @Nullable String query;

  @Override
  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24, piped input goes to the shell too.
  public Integer call() throws SQLException, IOException {
    Properties credentials = credentials();
    // Also for the shell: this reports a bad URL in one line, and keeps an in-memory database
    // alive.
    try (Connection connection = DriverManager.getConnection(url, credentials)) {
      if (demo) {
        DemoData.load(connection);
      }
      if (query == null && System.console() != null) {
        return Shell.run(url, credentials);
      }
      run(query == null ? pipedScript() : query, connection);
      return 0;
    }
  }

  private Properties credentials() {
    Properties credentials = new Properties();
    if (user != null) {
      credentials.setProperty("user", user);
    }
    String password = System.getenv("TAILSPEC_PASSWORD");
    if (password != null) {
      credentials.setProperty("password", password);
    }
    return credentials;
  }

  /**
   * SQLLine would go on after an error and exit with 0. Input meant for it may end with its !quit.
   */
  private static String pipedScript() throws IOException {
    return new String(System.in.readAllBytes(), Charset.defaultCharset())
        .replaceFirst("(?m)^!(q|quit|exit)\\s*\\z", "");
  }

  /** One by one, since H2 would return the result of the first statement only. */
  static void run(String script, Connection connection) throws SQLException {
    for (String sql : new SqlText(script, false).statements()) {
      try (Statement statement = connection.createStatement()) {
        if (statement.execute(sql)) {
          try (ResultSet rows = statement.getResultSet()) {
            TextTable.print(rows, Main.out());
          }
        }
      }
    }
  }
}
