package io.tailspec.conformance;

import static java.util.stream.Collectors.joining;

import io.tailspec.testing.Db;
import io.tailspec.testing.Draws;
import java.math.BigDecimal;
import java.sql.JDBCType;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A table of the suite, and its rows. */
record Fixture(String name, List<String> columns, List<JDBCType> types, List<List<Object>> rows) {
  private static final double[] VALUES = Draws.lehmer();
  private static final int ROWS = VALUES.length;
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS");

  static List<Fixture> all() {
    return List.of(trades(), moments(), stored());
  }

  /** Creates every table, with standard SQL that is respelt for the database. */
  static Db loadAll(Db db, UnaryOperator<String> respell) throws SQLException {
    for (Fixture table : all()) {
      db.execute(respell.apply(table.create()), respell.apply(table.insert()));
    }
    return db;
  }

  /** The same for Trino, which takes up to a minute and a half to plan so many literals. */
  static Db loadAllFromText(Db trino) throws SQLException {
    for (Fixture table : all()) {
      trino.execute(table.create(), table.insertFromText());
    }
    return trino;
  }

  /** Spares H2 a nested loop for each join. Its scans keep their order. */
  static Db indexed(Db h2) throws SQLException {
    h2.execute("CREATE HASH INDEX ON moments (i)");
    return h2;
  }

  /** Value i, from 1. */
  private static double x(int i) {
    return VALUES[i - 1];
  }

  /**
   * Three tickers in turn over two days. Row i is second i of its day; k is NULL in every tenth.
   */
  private static Fixture trades() {
    return shuffled(
        "trades",
        List.of("i", "ticker", "day", "ts", "x", "volume", "price", "k"),
        List.of(
            JDBCType.BIGINT,
            JDBCType.VARCHAR,
            JDBCType.DATE,
            JDBCType.TIMESTAMP,
            JDBCType.DOUBLE,
            JDBCType.INTEGER,
            JDBCType.DECIMAL,
            JDBCType.INTEGER),
        i -> {
          LocalDate day = LocalDate.of(2026, 1, i <= ROWS / 2 ? 5 : 6);
          return Arrays.asList(
              (long) i,
              List.of("ACME", "BOLT", "東京").get(i % 3),
              day,
              day.atStartOfDay().plusSeconds(i),
              x(i),
              (int) (100 * x(i)),
              BigDecimal.valueOf((long) (100 * x(i)), 2),
              i % 10 == 0 ? null : i);
        });
  }

  /** The same values under times that are easily put out of order. */
  private static Fixture moments() {
    return shuffled(
        "moments",
        List.of("i", "x", "micro", "gap", "zoned"),
        List.of(
            JDBCType.BIGINT,
            JDBCType.DOUBLE,
            JDBCType.TIMESTAMP,
            JDBCType.TIMESTAMP,
            JDBCType.TIMESTAMP_WITH_TIMEZONE),
        i ->
            List.of(
                (long) i,
                x(i),
                LocalDateTime.of(2026, 1, 1, 0, 0).plusNanos(1000L * i),
                // New York has no 02:00 to 03:00 on the first of these days, and two 01:00 on the
                // second.
                LocalDateTime.of(2026, 3, 8, 1, 30).plusSeconds(3L * i),
                OffsetDateTime.parse("2026-11-01T05:00:00Z").plusSeconds(3L * i)));
  }

  /** A sketch of each third of the values, as H2 makes it. */
  private static Fixture stored() {
    List<List<Object>> rows = new ArrayList<>();
    try (Db h2 = Db.inMemory()) {
      h2.load("t", VALUES);
      for (int part : List.of(1, 2, 0)) {
        String where = " FROM t WHERE (i - 1) / 1000 = " + part;
        rows.add(
            List.of(
                part,
                h2.bytes("SELECT tail_sketch(x ORDER BY i)" + where),
                h2.bytes("SELECT tail_sketch_at(x, i)" + where)));
      }
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
    rows.add(Arrays.asList(3, null, null));
    return new Fixture(
        "stored",
        List.of("part", "s", "placed"),
        List.of(JDBCType.INTEGER, JDBCType.VARBINARY, JDBCType.VARBINARY),
        rows);
  }

  private static Fixture shuffled(
      String name, List<String> columns, List<JDBCType> types, IntFunction<List<Object>> row) {
    return new Fixture(
        name,
        columns,
        types,
        Arrays.stream(Draws.permutation(ROWS, 5)).mapToObj(i -> row.apply(i + 1)).toList());
  }

  private String create() {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> columns.get(i) + " " + typeName(i))
        .collect(joining(", ", "CREATE TABLE " + name + " (", ")"));
  }

  private String typeName(int column) {
    return switch (types.get(column)) {
      case DOUBLE -> "DOUBLE PRECISION";
      case DECIMAL -> "DECIMAL(12, 2)";
      case VARCHAR -> "VARCHAR(8)";
      case TIMESTAMP -> "TIMESTAMP(6)";
      case TIMESTAMP_WITH_TIMEZONE -> "TIMESTAMP WITH TIME ZONE";
      default -> types.get(column).getName();
    };
  }

  private String insertFromText() {
    String cells =
        IntStream.range(0, columns.size())
            .mapToObj(
                i ->
                    (types.get(i) == JDBCType.VARBINARY
                            ? "from_hex(%s)"
                            : "CAST(%s AS " + typeName(i) + ")")
                        .formatted("NULLIF(split_part(line, ',', " + (i + 1) + "), 'null')"))
            .collect(joining(", "));
    String text =
        rows.stream()
            .map(
                row ->
                    row.stream()
                        .map(value -> literal(value).replaceAll("^[A-Z ]*'|'$", ""))
                        .collect(joining(",")))
            .collect(joining(";"));
    return "INSERT INTO %s SELECT %s FROM UNNEST(split('%s', ';')) t(line)"
        .formatted(name, cells, text);
  }

  private String insert() {
    return rows.stream()
        .map(row -> row.stream().map(Fixture::literal).collect(joining(", ", "(", ")")))
        .collect(joining(", ", "INSERT INTO " + name + " VALUES ", ""));
  }

  private static String literal(Object value) {
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (value instanceof LocalDate day) {
      return "DATE '" + day + "'";
    } else if (value instanceof LocalDateTime time) {
      return "TIMESTAMP '" + TIME.format(time) + "'";
    } else if (value instanceof OffsetDateTime time) {
      return "TIMESTAMP WITH TIME ZONE '" + TIME.format(time) + "+00:00'";
    }
    return value instanceof String
        ? "'" + value + "'"
        : value + (value instanceof Double ? "e0" : "");
  }
}
