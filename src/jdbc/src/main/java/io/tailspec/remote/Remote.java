package io.tailspec.remote;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Dialects;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.dialect.TextPattern;
import io.tailspec.remote.plan.StatementText;
import io.tailspec.remote.read.Caller;
import io.tailspec.remote.read.Reduce;
import io.tailspec.remote.read.Transaction.Owner;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.SqlText;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Locale;
import java.util.Optional;

/** A connection to a database other than H2. */
public final class Remote {
  public final UserTransactions transactions;

  final Connection database;
  final boolean preparesInHeader;

  private final Route route;
  private final DatabaseDialect dialect;

  /** The settings are those of the URL and of the properties, in any form. */
  public Remote(Connection database, Route route, String settings) {
    this.database = database;
    this.route = route;
    dialect = route.dialect();
    String all = settings.toLowerCase(Locale.ROOT);
    transactions =
        new UserTransactions(database, dialect, all.contains("jdbc_stream_results=true"));
    preparesInHeader =
        dialect.has(Feature.PREPARES_IN_HEADER) && !all.contains("explicitprepare=false");
  }

  /** The route through the client, in standard SQL unless the database proves to be a known one. */
  public static Route inClient(Connection database, Reduce reduce) throws SQLException {
    Optional<DatabaseDialect> claimed = Dialects.claimedBy(database.getMetaData());
    boolean isKnown = claimed.isPresent() && isGenuine(database, claimed.get());
    return new ClientRoute(
        isKnown ? claimed.get() : Dialects.standardFor(database.getMetaData()), reduce);
  }

  /** Whether the text calls our functions in a statement that reads or writes rows. */
  public boolean isOurs(String sql) throws SQLException {
    return SqlText.mayNeedRewriting(sql)
        && StatementText.callsOurs(sql, dialectOf(sql).lexer(), route.creatable());
  }

  /** The error of ours that the database's stands for, or else the database's. */
  public SQLException explain(SQLException error, Optional<String> sql) {
    boolean definesWithOurs =
        sql.filter(text -> text.matches("(?is)\\s*(CREATE|ALTER)\\b.*"))
            .filter(text -> new SqlText(text, dialect.lexer()).callsOurFunctions())
            .isPresent();
    if (definesWithOurs && dialect.matches(TextPattern.REJECTED, error)) {
      return new Unsupported(
          "Tailspec's functions run in the client, so a view, routine or constraint of this database cannot call them. Keep their results with CREATE TABLE ... AS or INSERT ... SELECT. The database said: "
              + error.getMessage(),
          error);
    }
    return route.explain(error);
  }

  /** Whether the database can tell the types of a query's columns before it has rows. */
  public boolean knowsTypes() {
    return route.knowsTypes();
  }

  /** Whether to go straight to Calcite, since a refusal by an unknown database could do harm. */
  public boolean isRiskyToTry() throws SQLException {
    return !dialect.has(Template.LOOKUP)
        && dialect.has(Feature.ERRORS_ABORT)
        && !dialect.has(Feature.SAVEPOINTS)
        && transactions.owner() == Owner.USER;
  }

  /** Reads a statement that {@link #isOurs}. */
  public StatementText parse(String sql, boolean prepared) throws SQLException {
    return StatementText.of(sql, dialectOf(sql), prepared);
  }

  public Execution execution(StatementText text, Caller caller) {
    return new Execution(this, route, text, caller);
  }

  private DatabaseDialect dialectOf(String sql) throws SQLException {
    return dialect.has(Feature.MYSQL_SESSION)
            && sql.contains("\\")
            && isTrue(database, "SELECT @@sql_mode LIKE '%NO_BACKSLASH_ESCAPES%' LIMIT 1")
        ? dialect.withLexer(Dialect.MYSQL_NO_BACKSLASH_ESCAPES, dialect.quote())
        : dialect;
  }

  /** A new connection has no transaction that a refusal could end. */
  private static boolean isGenuine(Connection database, DatabaseDialect claimed) {
    try {
      return !claimed.has(Template.IS_GENUINE)
          || isTrue(database, claimed.sql(Template.IS_GENUINE));
    } catch (SQLException refused) {
      return false;
    }
  }

  private static boolean isTrue(Connection database, String sql) throws SQLException {
    try (Statement statement = database.createStatement();
        ResultSet row = statement.executeQuery(sql)) {
      return row.next() && row.getBoolean(1);
    }
  }
}
