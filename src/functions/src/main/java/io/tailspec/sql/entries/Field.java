package io.tailspec.sql.entries;

import io.tailspec.risk.Interval;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A column of a table function, and how to read it from a result of type {@code R}. */
record Field<R>(String name, SqlType type, Function<R, Cell> read) {
  static <R> Field<R> real(String name, ToDoubleFunction<R> read) {
    return new Field<>(name, SqlType.DOUBLE, result -> new Cell.Real(read.applyAsDouble(result)));
  }

  static <R> Field<R> optional(String name, Function<R, OptionalDouble> read) {
    return new Field<>(name, SqlType.DOUBLE, read.andThen(Cell::of));
  }

  static <R> Field<R> whole(String name, SqlType type, ToLongFunction<R> read) {
    return new Field<>(name, type, result -> new Cell.Whole(read.applyAsLong(result)));
  }

  static <R> Field<R> flag(String name, Predicate<R> read) {
    return new Field<>(name, SqlType.BOOLEAN, result -> new Cell.Flag(read.test(result)));
  }

  static <R> Field<R> message(Function<R, Optional<String>> read) {
    return new Field<>(
        "message",
        SqlType.VARCHAR,
        read.andThen(text -> text.<Cell>map(Cell.Text::new).orElse(Cell.NULL)));
  }

  /** The limits of an interval, under a name with the endings _low and _high. */
  static <R> Field<R> low(String name, Function<R, Optional<Interval>> read) {
    return optional(
        name + "_low", read.andThen(found -> RiskFunctions.limit(found, Interval::low)));
  }

  static <R> Field<R> high(String name, Function<R, Optional<Interval>> read) {
    return optional(
        name + "_high", read.andThen(found -> RiskFunctions.limit(found, Interval::high)));
  }

  static <R> List<TableFunction.Column> columns(List<Field<R>> fields) {
    return fields.stream().map(field -> new TableFunction.Column(field.name, field.type)).toList();
  }

  static <R> List<Cell> row(List<Field<R>> fields, R result) {
    return fields.stream().map(field -> field.read.apply(result)).toList();
  }
}
