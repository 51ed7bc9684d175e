package io.tailspec.sql.catalogue;

/**
 * What a function takes in one place of its call, named in lower case.
 *
 * @param isEdge whether it is an edge of a bucket, of which NULL is an open one
 */
public record Parameter(String name, SqlType type, boolean isEdge) {

  public Parameter(String name, SqlType type) {
    this(name, type, false);
  }
}
