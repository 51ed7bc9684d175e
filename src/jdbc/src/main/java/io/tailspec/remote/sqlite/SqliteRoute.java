package io.tailspec.remote.sqlite;

import io.tailspec.remote.Route;
import io.tailspec.remote.Strategy;
import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Dialects;
import io.tailspec.remote.read.StatementRunner;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Gives a connection the functions, and rewrites calls into the forms that SQLite parses. */
public final class SqliteRoute implements Route {
  /** SQLite keeps only the text of what a function throws. */
  private volatile @Nullable SQLException failure;

  private SqliteRoute() {}

  /** Empty if SQLite's driver is in a class loader of its own. */
  public static Optional<Route> on(Connection database) throws SQLException {
    SqliteRoute route = new SqliteRoute();
    try {
      SqliteFunctions.addTo(database, error -> route.failure = error);
      return Optional.of(route);
    } catch (NoClassDefFoundError outOfSight) {
      return Optional.empty();
    }
  }

  @Override
  public DatabaseDialect dialect() {
    return Dialects.SQLITE;
  }

  @Override
  public String[] creatable() {
    return new String[] {"TABLE", "VIEW", "TRIGGER"};
  }

  @Override
  public List<Strategy> strategies() {
    return List.of(
        Strategy.always(
            runner -> runner.finish(SqliteText.of(runner, runner.text.query(), false))));
  }

  @Override
  public String draft(StatementRunner runner) throws SQLException {
    return SqliteText.of(runner, runner.text.query(), true);
  }

  @Override
  public boolean knowsTypes() {
    return false;
  }

  @Override
  public SQLException explain(SQLException error) {
    SQLException last = failure;
    return last != null
            && String.valueOf(error.getMessage()).contains(String.valueOf(last.getMessage()))
        ? last
        : error;
  }
}
