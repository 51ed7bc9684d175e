package io.tailspec.remote.dialect;

/** A piece of SQL that differs between databases. $1, $2 and $3 stand for its arguments. */
public enum Template {
  /** The sort key $1 with its direction $2, and NULLs first. */
  NULLS_FIRST(2),
  NULLS_LAST(2),
  /** The query $1, made to give no rows. */
  NO_ROWS(1),
  /** A statement that checks the statement $1 without running it. */
  EXPLAIN(1),
  /** A plan of the query $1, in which {@link TextPattern#ESTIMATED_ROWS} finds counts. */
  ESTIMATE(1),
  /** The most rows that the session lets a query return. */
  SESSION_ROW_LIMIT(0),
  /** The clause that frees a query from that limit. */
  ALL_ROWS(0),
  /** The clause that makes the database heed the ORDER BY of a subquery. */
  KEEP_ORDER(0),
  /** The clause by which a query reads the rows that a write would. */
  LOCKING_READ(0),
  /** The most characters in a statement: a number, or an expression for it. */
  LONGEST_STATEMENT(0),
  /** A row's place in the order of arrival. */
  ARRIVAL(0),
  /**
   * The first value $1 of the partition $2 in the direction $3, where the windows of aggregates
   * other than COUNT, SUM and AVG take quadratic time.
   */
  EXTREME_OF_PARTITION(3),
  /** One row of VALUES. */
  VALUES_ROW(1),
  /** A query that is true only on the real product, where others report the same name. */
  IS_GENUINE(0),
  /** Gives all queries of a transaction one state of the data. */
  SNAPSHOT(0),
  /** Likewise where the transaction's last statement writes. */
  SNAPSHOT_FOR_WRITE(0),

  /** Any number as a double. */
  NUMBER(1),
  /** The eight bytes of a double, where its text depends on a setting. */
  NUMBER_BYTES(1),
  /** A double as text that loses no digit. */
  NUMBER_TEXT(1),
  TEXT(1),
  BASE64(1),
  /** The texts $1 with commas between them, in the order $2. */
  COLLECT(2),
  /** The values $1 in the binary form of PostgreSQL's arrays. */
  COLLECT_ARRAY(1),
  /** Like COLLECT, where no setting may cut it short. Only a hash is taken of it. */
  SEQUENCE(2),
  /** A select item that gives a row for each row of the subquery $1. */
  EACH_ROW(1),

  /** A part of a hash that tells apart all values of any type. */
  PART(1),
  NUMBER_PART(1),
  BYTES_PART(1),
  /** A part that should be equal for keys that GROUP BY takes as equal. */
  KEY_PART(1),
  /** A BIGINT from 1 to 2^60 for a list of parts. */
  HASH(1),
  /** The sum of the hashes $1 modulo 2^61 - 1, over the window $2. $3 may be DISTINCT. */
  SUM(3),
  /** The entry of a lookup for the key $1 and the text $2. */
  ENTRY(2),
  /** A bucket of entries. Without it a lookup is one list. */
  BUCKET(1),
  /** The text under the key $1, or NULL, in the $2 buckets that are listed in $3. */
  LOOKUP(3),
  /** Text that raises an error which quotes $1. The key $2 keeps it from being folded. */
  FAIL(2),

  /** A DOUBLE from its text. */
  AS_DOUBLE(1),
  AS_BIGINT(1),
  /** A VARCHAR from base64. */
  AS_VARCHAR(1),
  AS_VARBINARY(1),
  INFINITY(0),

  /** The table $3 of the JSON array of arrays $1, whose columns are defined by $2. */
  JSON_ROWS(3),
  /** Defines a column for JSON_ROWS: name $1, index $2, type $3. */
  DEFINE_COLUMN(3),
  /** Picks such a column from a row of JSON_ROWS, where those cannot be defined. */
  PICK_COLUMN(3),
  BOOLEAN_TYPE(0),
  DOUBLE_TYPE(0),
  VARCHAR_TYPE(0),

  /** The file of the query that reduces rows to the parts of sketches. */
  REDUCTION(0),
  /** BIGINT in a CAST. */
  BIGINT_CAST(0),
  XOR(2);

  final int arity;

  Template(int arity) {
    this.arity = arity;
  }
}
