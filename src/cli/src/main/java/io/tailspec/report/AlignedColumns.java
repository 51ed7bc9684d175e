package io.tailspec.report;

import java.sql.Types;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;

/** Columns of text for a terminal, as wide as some sample lines need. */
public final class AlignedColumns {
  /** JDBC's types of numbers. */
  public static final Set<Integer> NUMBER_TYPES =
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

  private final int[] widths;
  private final boolean[] right;

  /** The sample has at least one line. Numbers go to the right. */
  public AlignedColumns(List<List<String>> sample, IntPredicate holdsNumbers) {
    widths = new int[sample.get(0).size()];
    right = new boolean[widths.length];
    for (int i = 0; i < widths.length; i++) {
      right[i] = holdsNumbers.test(i);
      for (List<String> line : sample) {
        widths[i] = Math.max(widths[i], line.get(i).length());
      }
    }
  }

  /** One line, without its end. */
  public String line(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(Math.max(0, widths[i] - cells.get(i).length()));
      line.append(right[i] ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
    }
    return line.toString().stripTrailing();
  }
}
