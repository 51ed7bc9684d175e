package io.tailspec.trino;

import static java.util.stream.Collectors.joining;

import io.airlift.slice.Slice;
import io.airlift.slice.Slices;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.trino.spi.block.Block;
import io.trino.spi.block.BlockBuilder;
import io.trino.spi.block.RowBlockBuilder;
import io.trino.spi.type.BigintType;
import io.trino.spi.type.BooleanType;
import io.trino.spi.type.DoubleType;
import io.trino.spi.type.IntegerType;
import io.trino.spi.type.Type;
import io.trino.spi.type.TypeUtils;
import io.trino.spi.type.VarbinaryType;
import io.trino.spi.type.VarcharType;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Our results in Trino's terms. That of a table function is an array of rows. */
final class Results {
  /** Trino does not count the memory of an array until the function has returned it. */
  private static final int MOST_ROWS = 2_000_000;

  private Results() {}

  static String typeName(SqlFunction function) {
    return function instanceof TableFunction table
        ? table.columns().stream()
            .map(column -> '"' + column.name() + "\" " + nameOf(column.type()))
            .collect(joining(", ", "array(row(", "))"))
        : nameOf(resultOf(function));
  }

  static Class<?> javaType(SqlFunction function) {
    return function instanceof TableFunction
        ? Block.class
        : switch (resultOf(function)) {
          case BOOLEAN -> Boolean.class;
          case INTEGER, BIGINT -> Long.class;
          case DOUBLE -> Double.class;
          case VARCHAR, VARBINARY -> Slice.class;
        };
  }

  static @Nullable Object toNative(Cell cell) {
    if (cell instanceof Cell.Real real) {
      return real.value();
    }
    if (cell instanceof Cell.Whole whole) {
      return whole.value();
    }
    if (cell instanceof Cell.Text text) {
      return Slices.utf8Slice(text.value());
    }
    if (cell instanceof Cell.Flag flag) {
      return flag.value();
    }
    return cell instanceof Cell.Bytes bytes ? Slices.wrappedBuffer(bytes.value()) : null;
  }

  static void write(Cell cell, SqlType type, BlockBuilder out) {
    TypeUtils.writeNativeValue(typeOf(type), out, toNative(cell));
  }

  static Block array(TableFunction function, Arguments arguments) throws SQLException {
    if (function.takesQuery() && arguments.isText(0)) {
      throw new Unsupported(
          function.name()
              + ": inside Trino the first argument cannot be the text of a query. Write FROM (query) CROSS JOIN UNNEST("
              + function.name()
              + "(s)) f");
    }
    List<TableFunction.Column> columns = function.columns();
    RowBlockBuilder rows =
        new RowBlockBuilder(
            columns.stream().map(column -> typeOf(column.type())).toList(), null, 16);
    for (List<Cell> cells : function.rows(arguments)) {
      if (rows.getPositionCount() == MOST_ROWS) {
        throw new Unsupported(
            function.name()
                + ": inside Trino one call returns at most 2,000,000 rows. Make several calls, such as one for each row of a sequence");
      }
      rows.buildEntry(
          fields -> {
            for (int i = 0; i < cells.size(); i++) {
              write(cells.get(i), columns.get(i).type(), fields.get(i));
            }
          });
    }
    return rows.build();
  }

  private static SqlType resultOf(SqlFunction function) {
    return function instanceof ScalarFunction scalar
        ? scalar.result()
        : ((AggregateFunction) function).result();
  }

  private static String nameOf(SqlType type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  private static Type typeOf(SqlType type) {
    return switch (type) {
      case BOOLEAN -> BooleanType.BOOLEAN;
      case INTEGER -> IntegerType.INTEGER;
      case BIGINT -> BigintType.BIGINT;
      case DOUBLE -> DoubleType.DOUBLE;
      case VARCHAR -> VarcharType.VARCHAR;
      case VARBINARY -> VarbinaryType.VARBINARY;
    };
  }
}
