package io.tailspec.remote.substitute;

import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.DerivedTable;
import io.tailspec.remote.plan.Query;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import java.sql.SQLException;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A table function's rows go to the database as JSON, which it turns into a table. */
public final class TableSql {
  /** The name of a query that is a function's argument, and that of its last column. */
  public static final String QUERY = "tailspec_query";

  public static final String SAMPLE = "tailspec_sample";

  /** More is no longer quick to parse. */
  private static final int LONGEST_JSON = 1 << 24;

  private static final String ROW = "tailspec_row";

  private TableSql() {}

  /** An array of arrays of texts, in ASCII. */
  public static Cell json(DatabaseDialect dialect, Iterable<List<Cell>> rows) throws SQLException {
    StringJoiner all = new StringJoiner(",", "[", "]");
    for (List<Cell> row : rows) {
      all.add(row.stream().map(cell -> json(dialect, cell)).collect(joining(",", "[", "]")));
      if (all.length() > LONGEST_JSON) {
        throw RetryableFailure.tooLarge("");
      }
    }
    return new Cell.Text(all.toString());
  }

  private static String json(DatabaseDialect dialect, Cell cell) {
    if (cell instanceof Cell.Text text) {
      return text.value()
          .chars()
          .mapToObj(
              c ->
                  c < ' ' || c > '~' || c == '"' || c == '\\'
                      ? "\\u%04x".formatted(c)
                      : Character.toString(c))
          .collect(joining("", "\"", "\""));
    }
    return Literals.number(dialect, cell).map(number -> '"' + number + '"').orElse("null");
  }

  /** The table in a call's place, given SQL for its JSON. */
  public static String of(Query query, Call call, String json) {
    DatabaseDialect dialect = query.dialect;
    String rows = rows(dialect, call, json);
    if (dialect.has(Template.PICK_COLUMN)) {
      String picked = columns(dialect, call, Template.PICK_COLUMN);
      rows =
          (dialect.has(Feature.LATERAL) ? "LATERAL " : "")
              + ("(SELECT " + picked + " FROM " + rows + ")");
    }
    return rows + alias(query, call);
  }

  /** A WITH clause that names a query {@link #QUERY}, and its last column {@link #SAMPLE}. */
  public static String with(String inner, int columns) {
    return IntStream.range(0, columns)
        .mapToObj(i -> i == columns - 1 ? SAMPLE : "tailspec_" + i)
        .collect(joining(", ", "WITH " + QUERY + "(", ") AS (" + inner + ") "));
  }

  /** An inner query's other columns, and beside them the rows for its last. */
  public static String besideQuery(
      Query query, Call call, String inner, List<String> passed, String json) {
    return besideQuery(query.dialect, query, call, inner, passed, json);
  }

  /** Likewise with another dialect's way to turn a value into rows. */
  public static String besideQuery(
      DatabaseDialect dialect,
      Query query,
      Call call,
      String inner,
      List<String> passed,
      String json) {
    StringBuilder others = new StringBuilder();
    for (int i = 0; i < passed.size(); i++) {
      others.append("tailspec_" + i + " AS " + dialect.quoted(passed.get(i)) + ", ");
    }
    String from = " FROM " + QUERY + " CROSS JOIN " + rows(dialect, call, json);
    String ours =
        dialect.has(Template.PICK_COLUMN)
            ? columns(dialect, call, Template.PICK_COLUMN) + from
            : ROW + ".*" + from + " AS " + ROW;
    return "("
        + with(inner, passed.size() + 1)
        + "SELECT "
        + others
        + ours
        + ")"
        + alias(query, call);
  }

  /** The function's name, unless the query gives the call one. */
  public static String alias(Query query, Call call) {
    return DerivedTable.isAlias(query.tokens, call.span.end()) ? "" : " AS " + call.function.name();
  }

  private static String rows(DatabaseDialect dialect, Call call, String json) {
    String definitions =
        dialect.has(Template.DEFINE_COLUMN) ? columns(dialect, call, Template.DEFINE_COLUMN) : "";
    return dialect.sql(Template.JSON_ROWS, json, definitions, ROW);
  }

  private static String columns(DatabaseDialect dialect, Call call, Template form) {
    StringJoiner all = new StringJoiner(", ");
    int index = 0;
    for (TableFunction.Column column : ((TableFunction) call.function).columns()) {
      String name = dialect.quoted(column.name());
      all.add(dialect.sql(form, name, String.valueOf(index++), type(dialect, column.type())));
    }
    return all.toString();
  }

  private static String type(DatabaseDialect dialect, SqlType type) {
    return switch (type) {
      case BOOLEAN -> dialect.sql(Template.BOOLEAN_TYPE);
      case DOUBLE -> dialect.sql(Template.DOUBLE_TYPE);
      case VARCHAR -> dialect.sql(Template.VARCHAR_TYPE);
      default -> type.name();
    };
  }
}
