package io.tailspec.report;

import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/** The rows that one of the catalogue's table functions gives for a sketch or a series. */
record Result(List<String> columns, List<List<Cell>> rows) {
  static Result of(String function, Cell.Bytes sample) throws SQLException {
    TableFunction table = Catalogue.find(function, TableFunction.class).orElseThrow();
    List<List<Cell>> rows = new ArrayList<>();
    table
        .rows(new Arguments(new Object[] {sample.value()}, Comparator.naturalOrder()))
        .forEach(rows::add);
    return new Result(table.columns().stream().map(TableFunction.Column::name).toList(), rows);
  }

  /** From the first row, as are the other single values. */
  Cell cell(String column) {
    return rows.get(0).get(columns.indexOf(column));
  }

  OptionalDouble number(String column) {
    return cell(column) instanceof Cell.Real real
        ? OptionalDouble.of(real.value())
        : OptionalDouble.empty();
  }

  String text(String column) {
    return cell(column) instanceof Cell.Text text ? text.value() : "";
  }

  /** The first row with another message. */
  List<Cell> withMessage(String message) {
    List<Cell> row = new ArrayList<>(rows.get(0));
    row.set(columns.indexOf("message"), new Cell.Text(message));
    return row;
  }
}
