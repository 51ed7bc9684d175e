package io.tailspec.remote.dialect;

/** A way in which a database behaves. */
public enum Feature {
  LATERAL,
  /** An expression may use an alias of the same select list. */
  ALIASES_IN_SELECT,
  /** HAVING and the expressions of ORDER BY may use one. */
  ALIASES_IN_HAVING,
  /** A correlated subquery may hold another subquery. */
  NESTED_CORRELATION,
  /** A column without a name is called after its function, and two may share a name. */
  LABELS_BY_FUNCTION,
  /** A column without a name is called by its text. */
  LABELS_BY_TEXT,
  /** Only the start of a long text decides its place in a sort. */
  SORTS_BY_PREFIX,
  /** A window without ORDER BY sorts its rows by a column of the database's choice. */
  SORTS_UNORDERED_WINDOWS,
  /** The statements of a transaction can see one state of the data. */
  SNAPSHOTS,
  /** An error ends the transaction. */
  ERRORS_ABORT,
  /** A savepoint prevents that. */
  SAVEPOINTS,
  /** A write that fails halfway may leave its first rows, as in a MyISAM table. */
  PARTIAL_WRITES,
  /** The driver streams rows only within a transaction. */
  STREAMS_IN_TRANSACTION,
  /** A query's errors come only when its first row is asked for. */
  FAILS_LATE,
  /** The text of a prepared statement travels in an HTTP header, which must be short. */
  PREPARES_IN_HEADER,
  /** || is OR, "…" may be text, and a quotient has more digits than a column of it keeps. */
  MYSQL_EXPRESSIONS,
  /** MySQL's user variables, SET STATEMENT, timestamp and group_concat_max_len. */
  MYSQL_SESSION,
  /** Many nodes hold the rows. They arrive in no fixed order, and reducing beats sending them. */
  DISTRIBUTED
}
