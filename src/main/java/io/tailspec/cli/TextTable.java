package io.tailspec.cli;

import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;

/** Prints a result in aligned columns. Their widths are taken from the first rows. */
final class TextTable {
  private static final int MEASURED_ROWS = 1000;
  private static final Set<Integer> NUMBERS =
      Set.of(
          Types.TINYINT,
          Types.SMALLINT,
          Types.INTEGER,
          Types.BIGINT,
          Types.REAL,
          Types.FLOAT,
          Types.DOUBLE,
          Types.NUMERIC,
          Types.DECIMAL);
  private static final Set<Integer> BINARIES =
      Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

  private final int[] types;
  private final int[] widths;
  private final PrintWriter out;

  private TextTable(int columns, PrintWriter out) {
    types = new int[columns];
    widths = new int[columns];
    this.out = out;
  }

  static void print(ResultSet rows, PrintWriter out) throws SQLException {
    new TextTable(rows.getMetaData().getColumnCount(), out).printAll(rows);
    out.flush();
  }

  private void printAll(ResultSet rows) throws SQLException {
    ResultSetMetaData shape = rows.getMetaData();
    String[] header = new String[types.length];
    for (int i = 0; i < types.length; i++) {
      header[i] = shape.getColumnLabel(i + 1);
      types[i] = shape.getColumnType(i + 1);
    }
    List<String[]> lines = new ArrayList<>();
    lines.add(header);
    while (lines.size() <= MEASURED_ROWS && rows.next()) {
      lines.add(cells(rows));
    }
    for (String[] line : lines) {
      for (int i = 0; i < line.length; i++) {
        widths[i] = Math.max(widths[i], line[i].length());
      }
    }
    lines.forEach(this::printLine);
    while (lines.size() > MEASURED_ROWS && rows.next()) {
      printLine(cells(rows));
    }
  }

  private String[] cells(ResultSet row) throws SQLException {
    String[] cells = new String[types.length];
    for (int i = 0; i < cells.length; i++) {
      if (row.getObject(i + 1) == null) {
        cells[i] = "NULL";
      } else if (BINARIES.contains(types[i])) {
        cells[i] = "X'" + HexFormat.of().formatHex(row.getBytes(i + 1)) + "'";
      } else {
        cells[i] = row.getString(i + 1);
      }
    }
    return cells;
  }

  private void printLine(String[] cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - cells[i].length()));
      line.append(NUMBERS.contains(types[i]) ? padding + cells[i] : cells[i] + padding)
          .append("  ");
    }
    out.println(line.toString().stripTrailing());
  }
}
