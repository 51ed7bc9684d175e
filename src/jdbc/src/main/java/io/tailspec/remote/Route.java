package io.tailspec.remote;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.read.StatementRunner;
import java.sql.SQLException;
import java.util.List;

/** Where our functions run for one connection: in the client, or in the database. */
public interface Route {
  DatabaseDialect dialect();

  /** The kinds of object whose CREATE can call the functions. */
  String[] creatable();

  /** In the order in which they are tried. */
  List<Strategy> strategies();

  /** Text with the same columns and parameters as the statement, for which no row is read. */
  String draft(StatementRunner runner) throws SQLException;

  /** Whether the database can tell the types of a draft's columns. */
  boolean knowsTypes();

  /** The error of our functions that the database's stands for, or else the database's. */
  SQLException explain(SQLException error);
}
