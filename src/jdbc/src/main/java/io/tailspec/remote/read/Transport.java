package io.tailspec.remote.read;

/** How the rows of a group reach the client in the single pass. */
public enum Transport {
  /** As PostgreSQL's arrays, in one row for the group. The client sorts them where it can. */
  ARRAYS,
  /** One by one and in order, which is standard SQL and takes a group of any size. */
  ROWS,
  /** As one text, which the database has put in order. */
  TEXT
}
