package io.tailspec.jdbc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.tailspec.remote.substitute.StoredRows;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLNonTransientException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Answers DatabaseMetaData's two questions about functions: with the engine's own, and each of ours
 * once with its help. H2 would list none, and Calcite one for each number of arguments.
 */
final class FunctionListing {
  private static final List<String> FUNCTIONS =
      List.of(
          "FUNCTION_CAT",
          "FUNCTION_SCHEM",
          "FUNCTION_NAME",
          "REMARKS",
          "FUNCTION_TYPE",
          "SPECIFIC_NAME");
  private static final List<String> COLUMNS =
      List.of(
          "FUNCTION_CAT",
          "FUNCTION_SCHEM",
          "FUNCTION_NAME",
          "COLUMN_NAME",
          "COLUMN_TYPE",
          "DATA_TYPE",
          "TYPE_NAME",
          "PRECISION",
          "LENGTH",
          "SCALE",
          "RADIX",
          "NULLABLE",
          "REMARKS",
          "CHAR_OCTET_LENGTH",
          "ORDINAL_POSITION",
          "IS_NULLABLE",
          "SPECIFIC_NAME");
  private static final Pattern WHOLE =
      Pattern.compile(
          "(FUNCTION|COLUMN|DATA)_TYPE|PRECISION|.*LENGTH|SCALE|RADIX|NULLABLE|ORDINAL_POSITION");

  private final DatabaseMetaData engine;
  private final boolean ofColumns;
  private final List<String> labels;
  private final List<Map<String, Object>> rows = new ArrayList<>();

  private FunctionListing(DatabaseMetaData engine, boolean ofColumns) {
    this.engine = engine;
    this.ofColumns = ofColumns;
    labels = ofColumns ? COLUMNS : FUNCTIONS;
  }

  static boolean answers(Method method) {
    return method.getDeclaringClass() == DatabaseMetaData.class
        && (method.getName().equals("getFunctions")
            || method.getName().equals("getFunctionColumns"));
  }

  /** The arguments are the catalog, and patterns for the schema, the name and perhaps a column. */
  static ResultSet answer(DatabaseMetaData engine, Method method, @Nullable Object[] arguments)
      throws SQLException {
    FunctionListing listing = new FunctionListing(engine, arguments.length == 4);
    try (ResultSet own = (ResultSet) Forwarder.forward(engine, method, arguments)) {
      listing.addEngines(requireNonNull(own));
    } catch (SQLNonTransientException unsupported) {
      // Then there are only ours, unless the connection is what failed.
      if (unsupported instanceof SQLNonTransientConnectionException) {
        throw unsupported;
      }
    }
    listing.addOurs(arguments);
    return listing.result();
  }

  private void addEngines(ResultSet own) throws SQLException {
    while (own.next()) {
      Map<String, Object> row = new HashMap<>();
      for (int i = 1; i <= Math.min(labels.size(), own.getMetaData().getColumnCount()); i++) {
        Object value = own.getObject(i);
        if (value != null) {
          row.put(
              labels.get(i - 1),
              value instanceof Number number ? (Object) number.intValue() : value);
        }
      }
      if (Catalogue.find(text(row, "FUNCTION_NAME").toLowerCase(Locale.ROOT), SqlFunction.class)
          .isEmpty()) {
        rows.add(row);
      }
    }
  }

  /** Tools list functions by schema, so ours stand in the one whose names need no prefix. */
  private void addOurs(@Nullable Object[] asked) throws SQLException {
    Connection connection = engine.getConnection();
    String catalog = requireNonNullElse(connection.getCatalog(), "");
    String schema =
        engine.getDatabaseProductName().equals("H2")
            ? fold("PUBLIC")
            : requireNonNullElse(connection.getSchema(), "");
    if ((asked[0] != null && !catalog.equals(asked[0])) || !matches(asked[1], schema)) {
      return;
    }
    for (SqlFunction function : Catalogue.functions()) {
      String name = fold(function.name());
      if (matches(asked[2], name)) {
        for (Map<String, Object> row :
            ofColumns ? columnsOf(function, asked[3]) : List.of(describe(function))) {
          row.putAll(
              Map.of(
                  "FUNCTION_NAME",
                  name,
                  "SPECIFIC_NAME",
                  name,
                  "FUNCTION_CAT",
                  catalog,
                  "FUNCTION_SCHEM",
                  schema));
          row.values().removeIf(""::equals);
          row.putIfAbsent("COLUMN_NAME", "");
          rows.add(row);
        }
      }
    }
  }

  private static Map<String, Object> describe(SqlFunction function) {
    return new HashMap<>(
        Map.of(
            "REMARKS",
            function.signature().usage() + ": " + function.signature().help(),
            "FUNCTION_TYPE",
            function instanceof TableFunction
                ? DatabaseMetaData.functionReturnsTable
                : DatabaseMetaData.functionNoTable));
  }

  private List<Map<String, Object>> columnsOf(SqlFunction function, @Nullable Object pattern)
      throws SQLException {
    List<Map<String, Object>> columns = new ArrayList<>();
    if (function instanceof AggregateFunction aggregate) {
      columns.add(column("", DatabaseMetaData.functionReturn, aggregate.result(), 0));
    } else if (function instanceof ScalarFunction scalar) {
      columns.add(column("", DatabaseMetaData.functionReturn, scalar.result(), 0));
    }
    int place = 0;
    for (Parameter argument : function.signature().parameters()) {
      Map<String, Object> row =
          column(argument.name(), DatabaseMetaData.functionColumnIn, argument.type(), ++place);
      row.put("REMARKS", place > function.signature().required().size() ? "optional" : "");
      columns.add(row);
    }
    if (function instanceof TableFunction table) {
      place = 0;
      for (TableFunction.Column result : table.columns()) {
        columns.add(
            column(result.name(), DatabaseMetaData.functionColumnResult, result.type(), ++place));
      }
    }
    return columns.stream().filter(row -> matches(pattern, text(row, "COLUMN_NAME"))).toList();
  }

  private Map<String, Object> column(String name, int role, SqlType type, int place)
      throws SQLException {
    return new HashMap<>(
        Map.of(
            "COLUMN_NAME",
            fold(name),
            "COLUMN_TYPE",
            role,
            "DATA_TYPE",
            JDBCType.valueOf(type.name()).getVendorTypeNumber(),
            "TYPE_NAME",
            type.name(),
            "NULLABLE",
            DatabaseMetaData.functionNullable,
            "IS_NULLABLE",
            "YES",
            "ORDINAL_POSITION",
            place));
  }

  private String fold(String name) throws SQLException {
    if (engine.storesUpperCaseIdentifiers()) {
      return name.toUpperCase(Locale.ROOT);
    }
    return engine.storesLowerCaseIdentifiers() ? name.toLowerCase(Locale.ROOT) : name;
  }

  /** Whether a name fits a pattern of LIKE, in any case. Null fits all. */
  private static boolean matches(@Nullable Object pattern, String name) {
    if (pattern == null) {
      return true;
    }
    String regex =
        Pattern.compile("(?s)\\\\?(.)")
            .matcher(pattern.toString().replaceAll("(?<!\\\\)%+", "%"))
            .replaceAll(
                part ->
                    switch (part.group()) {
                      case "%" -> ".*";
                      case "_" -> ".";
                      default -> Matcher.quoteReplacement(Pattern.quote(part.group(1)));
                    });
    return name.matches("(?i)" + regex);
  }

  private static String text(Map<String, Object> row, String label) {
    return String.valueOf(row.getOrDefault(label, ""));
  }

  private ResultSet result() throws SQLException {
    Comparator<Map<String, Object>> order = Comparator.comparing(row -> text(row, "FUNCTION_CAT"));
    for (String label : labels.subList(1, 3)) {
      order = order.thenComparing(row -> text(row, label));
    }
    rows.sort(order);
    List<List<@Nullable Object>> values =
        rows.stream().map(row -> labels.stream().<@Nullable Object>map(row::get).toList()).toList();
    return StoredRows.of(labels, label -> WHOLE.matcher(label).matches(), values).open(null);
  }
}
