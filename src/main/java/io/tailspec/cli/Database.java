package io.tailspec.cli;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.csv.BadInput;
import io.tailspec.csv.CsvFile;
import io.tailspec.csv.CsvSettings;
import io.tailspec.csv.CsvTable;
import io.tailspec.report.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a database and the files to be offered in it. */
final class Database {
  static final String SCRATCH_URL = "jdbc:tailspec:h2:mem:tailspec";
  static final String PASSWORD_HELP =
      "%nA password is read from the environment variable TAILSPEC_PASSWORD.";

  /** H2 reserves these, and files like to name their columns so. */
  private static final String FREE_NAMES = ";NON_KEYWORDS=VALUE,YEAR,MONTH,HOUR,MINUTE,SECOND";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "Such as jdbc:tailspec:h2:./mydb. The default is an empty database in memory.")
  private @Nullable String url;

  @Option(names = "--user", paramLabel = "NAME", description = "The database user.")
  private @Nullable String user;

  @Option(
      names = "--csv",
      paramLabel = "NAME=FILE",
      description = "Offer a file as a table with typed columns. H2 only.")
  private List<String> files = new ArrayList<>();

  /** An open database. Closing it drops the files' tables. */
  record Session(Connection connection, List<CsvTable> tables, List<String> notes)
      implements AutoCloseable {
    @Override
    public void close() throws SQLException {
      try (connection) {
        for (CsvTable table : tables) {
          table.close();
        }
      }
    }
  }

  boolean isNamed() {
    return url != null || !files.isEmpty();
  }

  String url() {
    return requireNonNullElse(url, files.isEmpty() ? SCRATCH_URL : SCRATCH_URL + FREE_NAMES);
  }

  Properties credentials() {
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

  /** The files, by the names of their tables. */
  Map<String, Path> files() throws BadInput {
    Map<String, Path> named = new LinkedHashMap<>();
    for (String given : files) {
      String[] parts = given.split("=", 2);
      if (parts.length < 2
          || parts[0].isBlank()
          || named.put(parts[0], Path.of(parts[1])) != null) {
        throw new BadInput("give each file a table name of its own, as in --csv claims=claims.csv");
      }
    }
    return named;
  }

  Session open(CsvSettings settings, Progress progress) throws SQLException, IOException {
    if (!files.isEmpty() && !url().matches("(?s)jdbc:(tailspec:)?h2:.*")) {
      throw new BadInput("--csv works only with H2. Leave --url out for a database in memory");
    }
    Session session =
        new Session(
            DriverManager.getConnection(url(), credentials()),
            new ArrayList<>(),
            new ArrayList<>());
    try {
      for (Map.Entry<String, Path> named : files().entrySet()) {
        try (CsvFile file = CsvFile.open(named.getValue(), settings, List.of())) {
          session
              .tables()
              .add(CsvTable.load(file, named.getKey(), session.connection(), progress::reading));
          session.notes().addAll(file.notes());
        }
      }
      return session;
    } catch (SQLException | IOException e) {
      try (session) {
        throw e;
      }
    }
  }
}
