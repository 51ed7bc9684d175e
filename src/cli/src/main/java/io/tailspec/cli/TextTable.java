package io.tailspec.cli;

import io.tailspec.report.AlignedColumns;
import java.io.PrintWriter;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Prints a result in aligned columns. Their widths are taken from the first rows. */
final class TextTable {
  private static final int MEASURED_ROWS = 1000;
  private static final Set<Integer> BINARIES =
      Set.of(Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB);

  /** H2 names a column after its expression, with the schema of each function. */
  private static final Pattern OUR_SCHEMA = Pattern.compile("(?i)\\bPUBLIC\\.(?=TAIL_)");

  private TextTable() {}

  static void print(ResultSet rows, PrintWriter out) throws SQLException {
    ResultSetMetaData shape = rows.getMetaData();
    int[] types = new int[shape.getColumnCount()];
    List<String> header = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      header.add(OUR_SCHEMA.matcher(shape.getColumnLabel(i + 1)).replaceAll(""));
      types[i] = shape.getColumnType(i + 1);
    }
    List<List<String>> lines = new ArrayList<>(List.of(header));
    while (lines.size() <= MEASURED_ROWS && rows.next()) {
      lines.add(cells(rows, types));
    }
    AlignedColumns columns =
        new AlignedColumns(lines, column -> AlignedColumns.NUMBER_TYPES.contains(types[column]));
    lines.forEach(line -> out.println(columns.line(line)));
    while (lines.size() > MEASURED_ROWS && rows.next()) {
      out.println(columns.line(cells(rows, types)));
    }
    out.flush();
  }

  private static List<String> cells(ResultSet row, int[] types) throws SQLException {
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < types.length; i++) {
      if (row.getObject(i + 1) == null) {
        cells.add("NULL");
      } else if (BINARIES.contains(types[i])) {
        cells.add("X'" + HexFormat.of().formatHex(row.getBytes(i + 1)) + "'");
      } else {
        cells.add(row.getString(i + 1));
      }
    }
    return cells;
  }
}
