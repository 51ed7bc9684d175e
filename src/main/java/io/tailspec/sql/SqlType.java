package io.tailspec.sql;

/** The type of a result. */
public enum SqlType {
  INTEGER,
  BIGINT,
  DOUBLE,
  VARCHAR,
  VARBINARY
}
