package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.TextPattern;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Set;

/** A column of a result. */
public record ColumnType(
    String label, String name, boolean isNumber, boolean isFloating, boolean isBinary) {
  static ColumnType of(DatabaseDialect dialect, ResultSetMetaData shape, int i)
      throws SQLException {
    int type = shape.getColumnType(i);
    String name = String.valueOf(shape.getColumnTypeName(i));
    boolean floating = type == Types.DOUBLE || type == Types.FLOAT || type == Types.REAL;
    boolean exact =
        String.valueOf(shape.getColumnClassName(i))
            .matches("java\\.(lang\\.(Byte|Short|Integer|Long)|math\\..*)");
    return new ColumnType(
        shape.getColumnLabel(i),
        name,
        floating || exact || dialect.matches(TextPattern.NUMBER_TYPE, name),
        floating,
        Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB).contains(type));
  }
}
