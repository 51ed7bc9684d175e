package io.tailspec.testing;

import de.siegmar.fastcsv.reader.CsvReader;
import io.tailspec.files.ColumnChoice;
import io.tailspec.files.FileSettings;
import io.tailspec.files.TableFile;
import io.tailspec.files.TemporaryTable;
import io.tailspec.report.Analysis;
import io.tailspec.report.Request;
import io.tailspec.report.Summary;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Short ways to analyse a file as the report command does. */
public final class Reports {
  public static final FileSettings DETECT =
      new FileSettings(null, null, null, null, null, List.of(), null, List.of());

  private Reports() {}

  public static Analysis of(Path file, Request request) throws IOException, SQLException {
    return Analysis.ofFile(file, DETECT, request, step -> {});
  }

  public static String print(Analysis analysis, Summary.Format format) throws IOException {
    StringWriter out = new StringWriter();
    Summary.print(analysis, format, out);
    return out.toString();
  }

  /** The CSV output without its header, as {@link Answers} would give it. */
  public static List<List<String>> answers(Analysis analysis) throws IOException {
    return CsvReader.builder().ofCsvRecord(print(analysis, Summary.Format.CSV)).stream()
        .skip(1)
        .map(row -> row.getFields().stream().map(cell -> cell.isEmpty() ? "NULL" : cell).toList())
        .toList();
  }

  /** Reads a file as the table t. */
  public static List<String> load(Path file, FileSettings settings, Db db)
      throws IOException, SQLException {
    try (TableFile table = TableFile.open(file, settings, ColumnChoice.ALL)) {
      var unused = TemporaryTable.load(table, "t", db.connection(), line -> {});
      return table.notes();
    }
  }

  /**
   * The file's names and rows as a table has them, with commas between cells and a tilde between
   * rows.
   */
  public static String table(Path file, FileSettings settings) throws IOException, SQLException {
    try (Db db = Db.inMemory()) {
      load(file, settings, db);
      return Stream.concat(
              Stream.of(List.copyOf(db.row("TABLE t LIMIT 1").keySet())),
              db.answers("TABLE t").stream())
          .map(row -> String.join(",", row))
          .collect(Collectors.joining("~"));
    }
  }

  /** A column of the first group. */
  public static double number(Analysis analysis, String column) throws IOException {
    return Double.parseDouble(
        CsvReader.builder()
            .ofNamedCsvRecord(print(analysis, Summary.Format.CSV))
            .iterator()
            .next()
            .getField(column));
  }

  /** Writes a header, and a line for each number from 0. */
  public static Path write(Path file, String header, int rows, IntFunction<String> row)
      throws IOException {
    return Files.writeString(
        file,
        IntStream.range(0, rows)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }
}
