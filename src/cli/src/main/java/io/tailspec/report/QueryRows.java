package io.tailspec.report;

import static java.util.Objects.requireNonNullElse;

import io.tailspec.files.BadInput;
import io.tailspec.files.ColumnNames;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes a query's rows into their groups, from any JDBC database. */
final class QueryRows {
  private static final int FETCH_SIZE = 10_000;
  private static final List<String> NO_ROWS_STATES = List.of("90002", "02000");

  /** SQLite keeps times as such text, which sorts as they do. */
  private static final Pattern ISO_DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

  private final ResultSet rows;
  private final Request request;
  private final int[] columns;

  /** For each column of times, the class that keeps them whole in any time zone of the JVM. */
  private final Map<Integer, Class<?>> timeClasses = new HashMap<>();

  /** By the place of each order key that is text, the note on its first value. */
  private final Map<Integer, String> textKeys = new TreeMap<>();

  private QueryRows(ResultSet rows, Request given) throws SQLException, BadInput {
    this.rows = rows;
    ResultSetMetaData shape = rows.getMetaData();
    List<String> labels = new ArrayList<>();
    List<Integer> numeric = new ArrayList<>();
    for (int column = 1; column <= shape.getColumnCount(); column++) {
      labels.add(shape.getColumnLabel(column));
      if (AlignedColumns.NUMBER_TYPES.contains(shape.getColumnType(column))) {
        numeric.add(column - 1);
      }
      Class<?> time = timeClass(shape, column);
      if (time != null) {
        timeClasses.put(column, time);
      }
    }
    ColumnNames names = new ColumnNames(labels);
    Request named = given.among(names);
    if (named.lacksTimes() && timeClasses.size() == 1) {
      named = named.orderedBy(List.of(labels.get(timeClasses.keySet().iterator().next() - 1)));
    }
    request = named.value().isEmpty() ? named.withValueAmong(names, numeric) : named;
    columns = new int[request.columns().size()];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = 1 + names.find(request.columns().get(i));
    }
  }

  static Analysis analyse(Connection connection, String query, Request request, Progress progress)
      throws SQLException, BadInput {
    progress.show("Running the query");
    connection.setAutoCommit(false); // PostgreSQL's driver streams only in a transaction.
    try (Statement statement = connection.createStatement()) {
      statement.setFetchSize(FETCH_SIZE);
      try (ResultSet rows = execute(statement, query)) {
        return new QueryRows(rows, request).read(progress);
      }
    } finally {
      if (!connection.isClosed()) {
        connection.rollback();
      }
    }
  }

  /** H2 refuses another statement before it runs, and PostgreSQL rolls it back. */
  private static ResultSet execute(Statement statement, String query)
      throws SQLException, BadInput {
    try {
      return statement.executeQuery(query);
    } catch (SQLException e) {
      if (NO_ROWS_STATES.contains(String.valueOf(e.getSQLState()))) {
        throw new BadInput("--query must be a query that returns rows, such as a SELECT");
      }
      throw e;
    }
  }

  private Analysis read(Progress progress) throws SQLException, BadInput {
    Grouping grouping = new Grouping(request, progress);
    int firstLabel = 1 + request.keys().size();
    while (rows.next()) {
      @Nullable Object[] arguments = new Object[firstLabel];
      Number value = number(0);
      arguments[0] = value;
      if (grouping.count(value)) {
        for (int i = 1; i < firstLabel; i++) {
          arguments[i] = key(columns[i]);
          if (arguments[i] instanceof String text
              && !textKeys.containsKey(i)
              && !ISO_DATE.matcher(text).lookingAt()) {
            textKeys.put(
                i,
                "The order key "
                    + BadInput.quote(request.columns().get(i))
                    + " is text, such as "
                    + BadInput.quote(text)
                    + ", and was sorted alphabetically. If it holds times or numbers, convert it in the query.");
          }
        }
        List<String> labels = new ArrayList<>();
        for (int i = firstLabel; i < firstLabel + request.by().size(); i++) {
          labels.add(requireNonNullElse(rows.getString(columns[i]), ""));
        }
        Number y = second();
        if (y == null) {
          grouping.leaveOut();
        } else {
          grouping.add(grouping.group(labels), arguments, y.doubleValue());
        }
      }
    }
    return grouping.finish("the query", List.copyOf(textKeys.values()));
  }

  /** The covariate or the flag of censoring, or 0 if there is neither. */
  private @Nullable Number second() throws SQLException, BadInput {
    Fitting fitting = request.questions().fitting();
    if (fitting.column().isEmpty()) {
      return 0;
    } else if (fitting.hasSlope()) {
      return number(columns.length - 1);
    }
    String text = requireNonNullElse(rows.getString(columns[columns.length - 1]), "NULL");
    return Censoring.flag(text)
        .orElseThrow(() -> new BadInput(BadInput.quote(text) + " " + Censoring.NO_FLAG));
  }

  private @Nullable Number number(int place) throws SQLException, BadInput {
    Object value = rows.getObject(columns[place]);
    if (value != null && !(value instanceof Number)) {
      throw new BadInput(
          "the column "
              + BadInput.quote(request.columns().get(place))
              + " does not hold numbers. CAST it in the query");
    }
    return (Number) value;
  }

  private @Nullable Object key(int column) throws SQLException {
    Object key = rows.getObject(column);
    Class<?> time = timeClasses.get(column);
    // SQLite keeps a column that is declared as a time in text or in numbers.
    if (time != null && key != null && !(key instanceof String || key instanceof Number)) {
      return rows.getObject(column, time);
    }
    return key instanceof BigInteger whole ? new BigDecimal(whole) : key;
  }

  private static @Nullable Class<?> timeClass(ResultSetMetaData shape, int column)
      throws SQLException {
    boolean zoned = String.valueOf(shape.getColumnTypeName(column)).endsWith("tz"); // PostgreSQL.
    return switch (shape.getColumnType(column)) {
      case Types.DATE -> LocalDate.class;
      case Types.TIME -> zoned ? OffsetTime.class : LocalTime.class;
      case Types.TIMESTAMP -> zoned ? OffsetDateTime.class : LocalDateTime.class;
      case Types.TIMESTAMP_WITH_TIMEZONE -> OffsetDateTime.class;
      default -> null;
    };
  }
}
