package io.tailspec.remote.read;

import io.tailspec.remote.substitute.StoredRows;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** The user's statement, as far as running it needs. */
public interface Caller {
  /** Whether a question mark is a parameter. */
  boolean isPrepared();

  /** Whether the method that the user called can return rows. */
  boolean takesRows();

  /** 0 for no limit. */
  long maxRows() throws SQLException;

  /** Gives a statement's parameter the value that the user gave to the one of this number. */
  void bind(PreparedStatement statement, int place, int number) throws SQLException;

  /** The statement that will hold the result, with the user's settings. */
  Statement statementFor(String sql, boolean prepared) throws SQLException;

  /** Calls the execute method that the user called. */
  void execute(Statement statement, String sql) throws SQLException;

  /** Makes these rows the result. */
  void deliver(StoredRows rows, @Nullable SQLWarning warnings) throws SQLException;
}
