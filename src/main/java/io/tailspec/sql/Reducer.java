package io.tailspec.sql;

/** What an aggregate does with the rows of one group. */
interface Reducer {
  /** Takes a row whose first argument is not NULL. */
  void add(Arguments row);

  /** Called after one row or more, and in a running window after every row. */
  Cell result();
}
