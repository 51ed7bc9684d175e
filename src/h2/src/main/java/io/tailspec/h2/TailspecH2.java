package io.tailspec.h2;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * Installs Tailspec's SQL functions in H2, for an application that keeps its own plain {@code
 * jdbc:h2:} connection. Order keys are then further arguments, as in {@code tail_alpha(volume, ts,
 * id)}. A {@code jdbc:tailspec:h2:} URL needs none of this.
 *
 * <p>Like any DDL in H2, a change needs admin rights and commits the open transaction.
 */
public final class TailspecH2 {
  private TailspecH2() {}

  /**
   * Adds the missing functions to the PUBLIC schema. If a view calls one of the aggregates, it
   * copies them to the other schemas too, since H2 looks them up in the reader's schema. With
   * nothing missing it only reads.
   *
   * @param connection an open connection to H2
   * @throws SQLException if a function cannot be created, as without admin rights, in a read-only
   *     database, when the server lacks Tailspec's classes, or when another function has its name
   */
  public static void install(Connection connection) throws SQLException {
    Installation installation = new Installation(connection);
    installation.addFunctions();
    installation.copyAggregates();
  }

  /**
   * Removes the functions from every schema. Stored sketches stay, and views that call the
   * functions fail until they are installed again.
   *
   * @param connection an open connection to H2
   * @throws SQLException with SQLState 2BP01 if a generated column, a default or a check calls one
   *     of them, or if H2 refuses the change
   */
  public static void uninstall(Connection connection) throws SQLException {
    new Installation(connection).dropAll();
  }

  /**
   * Checks for the functions, without changing anything.
   *
   * @param connection an open connection to H2
   * @return whether the PUBLIC schema has any of them, from this release or another
   * @throws SQLException if the information schema cannot be read
   */
  public static boolean isInstalled(Connection connection) throws SQLException {
    return new Installation(connection).exists();
  }
}
