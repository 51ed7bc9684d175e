package io.tailspec.calcite;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.calcite.linq4j.Enumerator;
import org.jspecify.annotations.Nullable;

/** Streams the rows of one query from a source, and gives the connection back after the last. */
final class SourceCursor implements Enumerator<@Nullable Object[]> {
  private static final int FETCH_ROWS = 10_000;

  /** A sketch takes some KB and a series far more, so fewer of those are fetched at a time. */
  private static final int FETCH_BINARY_ROWS = 100;

  private final Source source;
  private final SourceQuery query;
  private final Execution execution;

  /** What to close, in this order. */
  private final Deque<AutoCloseable> open = new ArrayDeque<>();

  private @Nullable ResultSet rows;
  private SourceColumn[] columns = {};
  private @Nullable Object[] current = {};
  private boolean finished;

  SourceCursor(Source source, SourceQuery query, Execution execution) {
    this.source = source;
    this.query = query;
    this.execution = execution;
  }

  boolean holdsCallersConnection() {
    return source instanceof Source.Shared;
  }

  @Override
  public boolean moveNext() {
    if (finished) {
      return false;
    }
    try {
      if (rows == null) {
        rows = execute();
        columns = query.columns(rows);
      }
      execution.tick();
      if (!rows.next()) {
        close();
        return false;
      }
      @Nullable Object[] row = new Object[columns.length];
      for (int i = 0; i < row.length; i++) {
        row[i] = columns[i].read();
      }
      current = row;
      return true;
    } catch (SQLException e) {
      close();
      execution.check(); // If we stopped the source, that is the reason to give.
      throw new Failure(e);
    }
  }

  @Override
  public @Nullable Object[] current() {
    return current;
  }

  @Override
  public void reset() {
    close();
    finished = false;
  }

  @Override
  public void close() {
    finished = true;
    rows = null;
    execution.closed(this);
    while (!open.isEmpty()) {
      try {
        open.pop().close();
      } catch (Exception ignored) {
        // Either every row has been read, or the error that matters is already on its way.
      }
    }
  }

  private ResultSet execute() throws SQLException {
    execution.check();
    execution.opened(this);
    Source.Lease lease = source.lease();
    open.push(lease);
    PreparedStatement statement = lease.connection().prepareStatement(query.sql().text());
    open.push(statement);
    statement.setFetchSize(query.readsBinary() ? FETCH_BINARY_ROWS : FETCH_ROWS);
    statement.setMaxRows(0); // The URL may give each statement a limit.
    query.sql().bind(statement, execution);
    open.push(new CancellationRelay(execution, lease.connection(), statement));
    return statement.executeQuery();
  }
}
