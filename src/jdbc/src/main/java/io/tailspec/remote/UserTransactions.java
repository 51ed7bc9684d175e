package io.tailspec.remote;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.read.Transaction.Owner;
import io.tailspec.sql.drivers.PostgresDriver;
import io.tailspec.sql.text.SqlText;
import io.tailspec.sql.text.TokenEditor;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows whether the user has a transaction open. JDBC does not, if it was begun in SQL. */
public final class UserTransactions {
  private static final Pattern ABOUT_TRANSACTIONS =
      Pattern.compile(
          "(?im)(^|;|\\*/)\\s*+(begin|start|xa|lock|unlock|commit|rollback|end|abort|set)\\b");
  private static final Pattern AUTOCOMMIT =
      Pattern.compile("(?is)SET\\b.*\\bautocommit\\s*:?=\\s*'?(\\w+).*");

  private final Connection database;
  private final DatabaseDialect dialect;

  /** Results that the driver streams would end with a transaction of ours. */
  private final boolean streamsResults;

  private volatile boolean begunInSql;
  private volatile boolean manualInSql;

  UserTransactions(Connection database, DatabaseDialect dialect, boolean streamsResults) {
    this.database = database;
    this.dialect = dialect;
    this.streamsResults = streamsResults;
  }

  /** Notes a statement that the database has run, in case it began or ended a transaction. */
  public void ran(String sql) {
    if (!ABOUT_TRANSACTIONS.matcher(sql).find()) {
      return;
    }
    for (String statement : new SqlText(sql, dialect.lexer()).statements()) {
      TokenEditor words = new TokenEditor(statement, dialect.lexer());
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
  public void ended() {
    begunInSql = false;
  }

  Owner owner() throws SQLException {
    if (PostgresDriver.isInTransaction(database).orElse(begunInSql)
        || manualInSql
        || !database.getAutoCommit()) {
      return Owner.USER;
    }
    boolean hasUse = dialect.has(Feature.SNAPSHOTS) || dialect.has(Feature.STREAMS_IN_TRANSACTION);
    return hasUse && !streamsResults ? Owner.WE : Owner.NOBODY;
  }

  /** Whether auto-commit is off, but the server is known to have no transaction yet. */
  boolean isAboutToBegin() throws SQLException {
    return !database.getAutoCommit() && !PostgresDriver.isInTransaction(database).orElse(true);
  }
}
