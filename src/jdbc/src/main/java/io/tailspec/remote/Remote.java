package io.tailspec.remote;

import io.tailspec.calcite.PostgresDriver;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.SqlText;
import io.tailspec.sql.text.TokenEditor;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A connection to a database that has an entry in the table of dialects. */
public final class Remote {
  private static final Pattern ABOUT_TRANSACTIONS =
      Pattern.compile(
          "(?im)(^|;|\\*/)\\s*+(begin|start|xa|lock|unlock|commit|rollback|end|abort|set)\\b");
  private static final Pattern AUTOCOMMIT =
      Pattern.compile("(?is)SET\\b.*\\bautocommit\\s*:?=\\s*'?(\\w+).*");

  final Connection database;
  final Vendor vendor;
  final Reduce reduce;

  private final boolean streamsResults;
  private volatile boolean begunInSql;
  private volatile boolean manualInSql;
  private volatile @Nullable SQLException hostedFailure;
  private long longest;

  private Remote(Connection database, Vendor vendor, Reduce reduce, boolean streamsResults) {
    this.reduce = reduce;
    this.database = database;
    this.vendor = vendor;
    this.streamsResults = streamsResults;
  }

  /** The settings are those of the URL and of the properties, in any form. */
  public static Optional<Remote> of(Connection database, String settings, Reduce reduce)
      throws SQLException {
    // Such results of DuckDB's would end with a transaction of ours.
    boolean streams = settings.toLowerCase(Locale.ROOT).contains("jdbc_stream_results=true");
    Optional<Remote> remote =
        Vendor.of(database.getMetaData())
            .map(vendor -> new Remote(database, vendor, reduce, streams));
    if (remote.isPresent() && remote.get().vendor.has("hosts")) {
      try {
        SqliteFunctions.addTo(
            database, remote.get().vendor, failure -> remote.get().hostedFailure = failure);
      } catch (NoClassDefFoundError outOfSight) {
        return Optional.empty(); // SQLite's driver is in a class loader of its own.
      }
    }
    return remote;
  }

  /** Whether the text calls our functions in a statement that reads or writes rows. */
  public boolean isOurs(String sql) throws SQLException {
    if (!SqlText.mayNeedRewriting(sql)) {
      return false;
    }
    Dialect dialect = dialectOf(sql);
    return new SqlText(sql, dialect)
        .statements().stream().anyMatch(one -> callsOurs(new TokenEditor(one, dialect)));
  }

  /** Notes a statement that the database has run, in case it began or ended a transaction. */
  public void ran(String sql) {
    if (!ABOUT_TRANSACTIONS.matcher(sql).find()) {
      return;
    }
    Dialect dialect = Dialect.valueOf(vendor.sql("lexer"));
    for (String statement : new SqlText(sql, dialect).statements()) {
      TokenEditor words = new TokenEditor(statement, dialect);
      Matcher setting = AUTOCOMMIT.matcher(statement);
      if (setting.matches()) {
        manualInSql = setting.group(1).matches("(?i)0|off|false");
      } else if (words.is(0, "XA")) {
        begunInSql = !words.isAny(1, "COMMIT", "ROLLBACK", "RECOVER");
      } else if (words.isAny(0, "BEGIN", "START", "LOCK") && !words.is(1, "NOT")) {
        begunInSql = true;
      } else if (words.isAny(0, "COMMIT", "ROLLBACK", "END", "ABORT", "UNLOCK")
          && !words.is(1, "TO")
          && !words.is(2, "TO")
          && !words.is(2, "CHAIN")) {
        begunInSql = false;
      }
    }
  }

  /** Notes that JDBC ended the transaction. */
  public void endedTransaction() {
    begunInSql = false;
  }

  /** The error of ours that the database's stands for, or else the database's. */
  public SQLException explain(SQLException error, Optional<String> sql) {
    SQLException failure = hostedFailure;
    if (failure != null
        && String.valueOf(error.getMessage()).contains(String.valueOf(failure.getMessage()))) {
      return failure;
    }
    if (sql.isPresent()
        && vendor.rejected(error)
        && sql.get().matches("(?is)\\s*(CREATE|ALTER)\\b.*")
        && new SqlText(sql.get(), Dialect.valueOf(vendor.sql("lexer"))).callsOurFunctions()) {
      return new Unsupported(
          "Tailspec's functions run in the client, so a view, routine or constraint of this database cannot call them. Keep their results with CREATE TABLE ... AS or INSERT ... SELECT. The database said: "
              + error.getMessage(),
          error);
    }
    return error;
  }

  /** Whether the database can tell the types of a query's columns before it has rows. */
  public boolean knowsTypes() {
    return !vendor.has("hosts");
  }

  /** Prepares to run a statement that {@link #isOurs}. */
  public Execution execution(String sql, Caller caller) {
    return new Execution(this, sql, caller);
  }

  /** The user may have begun a transaction in SQL, of which JDBC knows nothing. */
  Transaction.Owner owner() throws SQLException {
    if (PostgresDriver.isInTransaction(database).orElse(begunInSql)
        || manualInSql
        || !database.getAutoCommit()) {
      return Transaction.Owner.USER;
    }
    return vendor.has("snapshot") && !streamsResults
        ? Transaction.Owner.WE
        : Transaction.Owner.NOBODY;
  }

  /** The most characters in a statement, which may be a setting of the server. */
  long longest() throws SQLException {
    if (longest == 0) {
      String given = vendor.sql("longest");
      longest = Long.parseLong(given.matches("\\d+") ? given : ask(given));
    }
    return longest;
  }

  Dialect dialectOf(String sql) throws SQLException {
    Dialect dialect = Dialect.valueOf(vendor.sql("lexer"));
    return dialect == Dialect.MYSQL
            && sql.contains("\\")
            && ask("@@sql_mode").contains("NO_BACKSLASH_ESCAPES")
        ? Dialect.MYSQL_NO_BACKSLASH_ESCAPES
        : dialect;
  }

  /** Whether the text is one query that changes nothing, and closes each bracket and quote. */
  static boolean isOneQuery(String sql, Dialect dialect) {
    TokenEditor tokens = new TokenEditor("(" + sql + "\n)", dialect);
    int first = 1;
    while (tokens.is(first, "(")) {
      first++;
    }
    return new SqlText(sql, dialect).statements().size() == 1
        && tokens.closer(0) == tokens.size() - 1
        && tokens.isAny(first, "SELECT", "WITH", "TABLE", "VALUES", "FROM")
        && IntStream.range(1, tokens.size())
            .noneMatch(i -> startsChange(tokens, i) || tokens.is(i, "INTO"));
  }

  static boolean startsChange(TokenEditor tokens, int i) {
    return tokens.isAny(i - 1, "(", ")")
        && tokens.isAny(i, "INSERT", "UPDATE", "DELETE", "MERGE")
        && !tokens.isAny(i + 1, "(", ")", ",");
  }

  private boolean callsOurs(TokenEditor tokens) {
    int from = 0;
    if (tokens.is(0, "CREATE")) {
      // Before its query, a name with parentheses is a table, an index or a default.
      boolean keepsRows =
          IntStream.range(1, 6)
              .anyMatch(
                  i ->
                      tokens.is(i, "TABLE")
                          || (tokens.isAny(i, "VIEW", "TRIGGER") && vendor.has("hosts")));
      from =
          tokens.topLevel(0, tokens.size()).stream()
              .filter(i -> keepsRows && tokens.isAny(i, "AS", "SELECT"))
              .findFirst()
              .orElse(tokens.size());
    } else if (!tokens.isAny(
        0,
        "SELECT",
        "WITH",
        "(",
        "VALUES",
        "FROM",
        "INSERT",
        "REPLACE",
        "UPDATE",
        "DELETE",
        "MERGE",
        "EXPLAIN",
        "SET",
        "COPY",
        "DESCRIBE",
        "SUMMARIZE")) {
      return false;
    }
    return IntStream.range(from, tokens.size())
        .anyMatch(i -> tokens.namesCallAt(i, SqlFunction.class));
  }

  private String ask(String expression) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery("SELECT " + expression)) {
      return row.next() ? row.getString(1) : "";
    }
  }
}
