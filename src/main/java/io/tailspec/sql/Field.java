package io.tailspec.sql;

import java.util.List;
import java.util.function.Function;

/** A column of a table function, and how to read it from a result of type {@code R}. */
record Field<R>(String name, SqlType type, Function<R, Cell> read) {
  static <R> List<TableFunction.Column> columns(List<Field<R>> fields) {
    return fields.stream().map(field -> new TableFunction.Column(field.name, field.type)).toList();
  }

  static <R> List<Cell> row(List<Field<R>> fields, R result) {
    return fields.stream().map(field -> field.read.apply(result)).toList();
  }
}
