package io.tailspec.cli;

import io.tailspec.sql.text.Secrets;
import io.tailspec.sql.text.SqlText;
import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code tailspec sql}. */
@Command(name = "sql", description = "Run SQL, or open a shell.", footer = Database.PASSWORD_HELP)
final class SqlCommand implements Callable<Integer> {
  @Mixin private Database database = new Database();
  @Mixin private FileOptions csv = new FileOptions();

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
    // Also for the shell: this reports a bad URL in one line, and keeps an in-memory database
    // alive.
    try (Database.Session session = open()) {
      session.notes().forEach(Main::warn);
      if (demo) {
        DemoData.load(session.connection());
      }
      if (query == null && System.console() != null) {
        return Shell.run(database.url(), database.credentials());
      }
      run(query == null ? pipedScript() : query, session.connection());
      return 0;
    }
  }

  private Database.Session open() throws SQLException, IOException {
    try (StatusLine progress = new StatusLine()) {
      return database.open(csv.settings(), progress);
    }
  }

  /**
   * SQLLine would go on after an error and exit with 0. Input meant for it may end with its !quit.
   */
  private static String pipedScript() throws IOException {
    return new String(System.in.readAllBytes(), Main.charset())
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
        if (statement.getWarnings() != null) {
          Main.warn(Secrets.hide(String.valueOf(statement.getWarnings().getMessage())));
        }
      }
    }
  }
}
