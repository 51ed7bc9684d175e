package io.tailspec.files;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.text.Normalizer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file's rows as a temporary table in H2, with a type for each column. Closing drops it. */
public final class TemporaryTable implements AutoCloseable {
  private static final int BATCH = 1000;

  /** Of two types for one column, the later holds both. */
  private enum SqlColumn {
    BIGINT("BIGINT"),
    DECFLOAT("DECFLOAT"),
    DOUBLE("DOUBLE PRECISION"),
    TIME("TIME(9)"),
    DATE("DATE"),
    TIMESTAMP("TIMESTAMP(9)"),
    ZONED("TIMESTAMP(9) WITH TIME ZONE"),
    TEXT("VARCHAR");

    final String sql;

    SqlColumn(String sql) {
      this.sql = sql;
    }
  }

  /** A column's cells as JDBC takes them. */
  @FunctionalInterface
  private interface Cells {
    @Nullable Object read(Row row) throws IOException;
  }

  private final Connection h2;
  private final String schema;
  private final String name;
  private final String table;

  private TemporaryTable(Connection h2, String name) throws SQLException {
    this.h2 = h2;
    schema = h2.getSchema();
    this.name = asTyped(name);
    table = quote(schema) + "." + quote(this.name);
  }

  /** Reads the file twice: for the types, and then for the rows. Progress gets line numbers. */
  public static TemporaryTable load(
      TableFile file, String name, Connection h2, LongConsumer progress)
      throws IOException, SQLException {
    TemporaryTable table = new TemporaryTable(h2, name);
    List<Integer> all = IntStream.range(0, file.columns().names().size()).boxed().toList();
    List<ColumnSample> samples = file.sample(all);
    List<Cells> exact = new ArrayList<>();
    List<NumberColumn> summed = new ArrayList<>();
    for (int column : all) {
      ColumnSample sample = samples.get(column);
      exact.add(exactCells(file, column, sample.type()));
      if (sample.type() != sample.content()) {
        file.note(
            "The column "
                + file.quotedName(column)
                + " holds strings, such as "
                + sample.example()
                + ", and stays text. Convert it in the query if you need it as "
                + (sample.content() == ColumnSample.Content.TIMES ? "times." : "numbers."));
      } else if (sample.hidesTimes()) {
        file.note(
            "The column "
                + file.quotedName(column)
                + " was not read as times, so "
                + sample.example()
                + " and the rest will not sort in time order.");
      } else if (sample.content() == ColumnSample.Content.NUMBERS) {
        summed.add(file.numbers(column, file.orText(column)));
      }
    }
    @Nullable SqlColumn[] types = new SqlColumn[all.size()];
    List<SuspectCodes> suspects = all.stream().map(column -> new SuspectCodes()).toList();
    file.read(
        summed,
        row -> {
          progress.accept(row.line());
          for (int column : all) {
            Object value = exact.get(column).read(row);
            SqlColumn type = value == null ? null : typeOf(value, row.cell(column));
            if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
              suspects.get(column).add(number.doubleValue());
            }
            SqlColumn known = types[column];
            types[column] =
                known == null || (type != null && type.compareTo(known) > 0) ? type : known;
          }
          return true;
        });
    Map<Integer, SqlColumn> kept = new LinkedHashMap<>();
    for (int column : all) {
      suspects.get(column).notes(file.columns().names().get(column)).forEach(file::note);
      // A delimiter at the end of each line makes no column.
      if (types[column] != null || !file.layout().header().cells().get(column).isEmpty()) {
        kept.put(column, requireNonNullElse(types[column], SqlColumn.TEXT));
      }
    }
    table.create(file, kept);
    try {
      table.fill(file, kept, exact, progress);
    } catch (IOException | SQLException e) {
      try (table) {
        throw e;
      }
    }
    return table;
  }

  @Override
  public void close() throws SQLException {
    if (h2.isClosed()) {
      return;
    }
    // The user may since have put a table of their own in its place.
    try (PreparedStatement ours =
        h2.prepareStatement(
            "SELECT 1 FROM INFORMATION_SCHEMA.TABLES WHERE TABLE_SCHEMA = ? AND TABLE_NAME = ? AND TABLE_TYPE = 'GLOBAL TEMPORARY'")) {
      ours.setString(1, schema);
      ours.setString(2, name);
      try (ResultSet found = ours.executeQuery()) {
        if (found.next()) {
          execute("DROP TABLE " + table + " CASCADE");
        }
      }
    }
  }

  private static Cells exactCells(TableFile file, int column, ColumnSample.Content content) {
    return switch (content) {
      case NUMBERS -> file.numbers(column, file.orText(column))::exact;
      case TIMES -> file.times(column, file.orText(column))::read;
      case TEXT -> row -> row.cell(column).isEmpty() ? null : row.text(column);
    };
  }

  private static SqlColumn typeOf(Object value, String cell) {
    if (value instanceof Number) {
      if (cell.length() > 1 && cell.charAt(0) == '0' && Numbers.isWhole(cell)) {
        return SqlColumn.TEXT; // A code, such as 02134.
      }
      if (value instanceof Long) {
        return SqlColumn.BIGINT;
      }
      return Numbers.isWhole(cell) ? SqlColumn.DECFLOAT : SqlColumn.DOUBLE;
    }
    if (value instanceof LocalDate) {
      return SqlColumn.DATE;
    }
    if (value instanceof LocalDateTime) {
      return SqlColumn.TIMESTAMP;
    }
    if (value instanceof OffsetDateTime) {
      return SqlColumn.ZONED;
    }
    return value instanceof LocalTime ? SqlColumn.TIME : SqlColumn.TEXT;
  }

  /** A column answers to its name as one would type it, and in quotes to the header's spelling. */
  private void create(TableFile file, Map<Integer, SqlColumn> columns)
      throws SQLException, BadInput {
    List<String> definitions = new ArrayList<>();
    List<String> aliases = new ArrayList<>();
    for (Map.Entry<Integer, SqlColumn> column : columns.entrySet()) {
      String name = file.columns().names().get(column.getKey());
      var unused = file.find(name); // Refuses a name that two columns have.
      boolean alone =
          file.columns().names().stream()
                  .filter(other -> ColumnNames.fold(other).equals(ColumnNames.fold(name)))
                  .count()
              == 1;
      String typed = alone ? asTyped(name) : name;
      if (!alone && !asTyped(name).equals(name)) {
        file.note(
            "Another column's name differs from "
                + BadInput.quote(name)
                + " only in case or spacing, so write it in quotes.");
      }
      String bare = asTyped(name.replaceFirst("^#+", ""));
      if (name.startsWith("#")
          && file.columns().matches(bare).equals(List.of(column.getKey()))
          && !bare.isEmpty()) {
        typed = bare;
      }
      definitions.add(quote(typed) + " " + column.getValue().sql);
      if (!typed.equals(name)) {
        aliases.add(
            quote(name)
                + " "
                + column.getValue().sql
                + " INVISIBLE GENERATED ALWAYS AS ("
                + quote(typed)
                + ")");
      }
    }
    definitions.addAll(aliases);
    // Global, because the shell has a connection of its own.
    execute("CREATE GLOBAL TEMPORARY TABLE " + table + " (" + String.join(", ", definitions) + ")");
  }

  private void fill(
      TableFile file, Map<Integer, SqlColumn> columns, List<Cells> exact, LongConsumer progress)
      throws IOException, SQLException {
    List<Cells> readers = new ArrayList<>();
    columns.forEach(
        (column, type) ->
            readers.add(
                switch (type) {
                  case DOUBLE -> file.numbers(column, file.orText(column))::real;
                  case TEXT -> row -> exact.get(column).read(row) == null ? null : row.text(column);
                  default -> exact.get(column);
                }));
    String marks = readers.stream().map(reader -> "?").collect(joining(", "));
    try (PreparedStatement insert =
        h2.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      file.peek(
          row -> {
            progress.accept(row.line());
            try {
              for (int i = 0; i < readers.size(); i++) {
                insert.setObject(i + 1, readers.get(i).read(row));
              }
              insert.addBatch();
              if (row.line() % BATCH == 0) {
                insert.executeBatch();
              }
              return true;
            } catch (SQLException e) {
              throw file.fault(row.line(), "H2 could not store it. " + e.getMessage());
            }
          });
      insert.executeBatch();
    }
  }

  /** The name that H2 would make of this one without quotes, with underscores for its spaces. */
  private String asTyped(String name) throws SQLException {
    String joined = Normalizer.normalize(name, Normalizer.Form.NFC).replaceAll("[\\s\\h]+", "_");
    if (!joined.matches("[\\p{L}_][\\p{L}\\d_]*")) {
      return name;
    }
    DatabaseMetaData database = h2.getMetaData();
    if (database.storesLowerCaseIdentifiers()) {
      return joined.toLowerCase(Locale.ROOT);
    }
    return database.storesUpperCaseIdentifiers() ? joined.toUpperCase(Locale.ROOT) : joined;
  }

  private static String quote(String name) {
    return '"' + name.replace("\"", "\"\"") + '"';
  }

  private void execute(String sql) throws SQLException {
    try (Statement statement = h2.createStatement()) {
      statement.execute(sql);
    }
  }
}
