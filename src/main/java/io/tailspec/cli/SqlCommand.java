package io.tailspec.cli;

import io.tailspec.sql.SqlText;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sqlline.SqlLine;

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
  public Integer call() throws SQLException, IOException {
    Properties credentials = credentials();
    // Also for the shell: this reports a bad URL in one line, and keeps an in-memory database
    // alive.
    try (Connection connection = DriverManager.getConnection(url, credentials)) {
      if (demo) {
        DemoData.load(connection);
      }
      if (query == null) {
        return shell(credentials);
      }
      run(query, connection);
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

  /** One by one, since H2 would return the result of the first statement only. */
  private static void run(String script, Connection connection) throws SQLException {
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

  @SuppressWarnings("SystemConsoleNull") // On JDK 22 to 24, piped input merely gets prompts too.
  private int shell(Properties credentials) throws IOException {
    // SQLLine's own prompt is the URL, which may hold a password.
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "--prompt=tailspec> ",
                "--connectInteractionMode=notAskCredentials",
                "--isolation=TRANSACTION_READ_COMMITTED",
                "-u",
                url));
    if (user != null) {
      arguments.addAll(List.of("-n", user));
    }
    if (credentials.containsKey("password")) {
      arguments.addAll(List.of("-p", credentials.getProperty("password")));
    }
    boolean interactive = System.console() != null;
    if (!interactive) {
      System.setProperty("org.jline.terminal.dumb", "true");
      arguments.addAll(List.of("--silent=true", "--maxWidth=10000"));
    }
    SqlLine.Status status =
        new SqlLine().begin(arguments.toArray(String[]::new), null, interactive);
    return status == SqlLine.Status.OK ? 0 : 1;
  }
}
