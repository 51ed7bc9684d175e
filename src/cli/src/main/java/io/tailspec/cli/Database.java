package io.tailspec.cli;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.files.BadInput;
import io.tailspec.files.ColumnChoice;
import io.tailspec.files.FileSettings;
import io.tailspec.files.TableFile;
import io.tailspec.files.TemporaryTable;
import io.tailspec.report.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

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
      converter = NamedFileConverter.class,
      description = "Offer a file of any kind as a table with typed columns. H2 only.")
  private List<NamedFile> files = new ArrayList<>();

  /** A file and the name of its table. */
  record NamedFile(String name, Path path) {}

  static final class NamedFileConverter implements ITypeConverter<NamedFile> {
    @Override
    public NamedFile convert(String given) {
      String[] parts = given.split("=", 2);
      if (parts.length < 2 || parts[0].isBlank()) {
        throw new TypeConversionException("give the table a name, as in --csv claims=claims.csv");
      }
      return new NamedFile(parts[0], Path.of(parts[1]));
    }
  }

  /** An open database. Closing it drops the files' tables. */
  record Session(Connection connection, List<TemporaryTable> tables, List<String> notes)
      implements AutoCloseable {
    @Override
    public void close() throws SQLException {
      try (connection) {
        for (TemporaryTable table : tables) {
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

  List<Path> files() {
    return files.stream().map(NamedFile::path).toList();
  }

  Session open(FileSettings settings, Progress progress) throws SQLException, IOException {
    if (!files.isEmpty() && !url().matches("(?s)jdbc:(tailspec:)?h2:.*")) {
      throw new BadInput("--csv works only with H2. Leave --url out for a database in memory");
    }
    Session session =
        new Session(
            DriverManager.getConnection(url(), credentials()),
            new ArrayList<>(),
            new ArrayList<>());
    try {
      for (NamedFile named : files) {
        try (TableFile file = TableFile.open(named.path(), settings, ColumnChoice.ALL)) {
          session
              .tables()
              .add(
                  TemporaryTable.load(file, named.name(), session.connection(), progress::reading));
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
