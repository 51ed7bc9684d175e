package io.tailspec.remote.read;

import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Formula;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.substitute.Literals;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.StoredColumns;
import io.tailspec.remote.substitute.StoredRows;
import io.tailspec.remote.substitute.StoredValue;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a query does with its answers: it shows, filters and sorts by formulas of them. The database
 * computes those from a list of the answers, so they mean what they always do, and no table is
 * read.
 */
final class Formulas {
  /** A statement lists about so many characters of answers, which any database and driver takes. */
  private static final int BATCH = 100_000;

  private static final int MOST_IN_UNION = 400;
  private static final String TABLE = "tailspec_answers";

  /** The cells that formulas fill are still null. There is an answer for each of the calls. */
  @SuppressWarnings("ArrayRecordComponent")
  record Row(StoredValue[] cells, Cell[] answers) {}

  /** The calls whose answers are needed, one for each spelling. */
  final List<Call> calls = new ArrayList<>();

  private final StatementRunner runner;
  private final DatabaseDialect dialect;
  private final ResultPlan plan;
  private final List<List<String>> spellings = new ArrayList<>();

  /** The formulas of columns and sort keys that are more than a call. */
  private final List<Formula> computed;

  /** The indexes of the calls that the database needs. */
  private final int[] sent;

  /**
   * For each column of ours and each sort key, the index of its call, or minus that of the
   * database's column.
   */
  private final int[] sources;

  private final List<Comparator<StoredValue[]>> order = new ArrayList<>();

  private @Nullable StoredColumns described;

  /** Has the database check the formulas, before any row is read. */
  Formulas(StatementRunner runner, ResultPlan plan) throws SQLException {
    this.runner = runner;
    this.plan = plan;
    dialect = runner.dialect;
    List<Formula> values =
        Stream.concat(
                plan.columns().stream().flatMap(column -> column.formula().stream()),
                plan.sorts.stream().map(ResultPlan.Sort::value))
            .toList();
    computed = values.stream().filter(formula -> formula.asCall().isEmpty()).toList();
    sources =
        values.stream()
            .mapToInt(one -> one.asCall().map(this::indexOf).orElse(-1 - computed.indexOf(one)))
            .toArray();
    sent =
        Stream.concat(computed.stream(), plan.conditions.stream())
            .flatMap(Formula::allCalls)
            .mapToInt(this::indexOf)
            .distinct()
            .toArray();
    if (Arrays.stream(sent).anyMatch(i -> !Literals.exist(dialect, calls.get(i).type()))) {
      throw RetryableFailure.inapplicable();
    }
    List<ColumnType> types = new ArrayList<>();
    if (needDatabase()) {
      runner.query(
          check(),
          0,
          none -> {
            for (int i = 1; i <= 1 + computed.size(); i++) {
              types.add(ColumnType.of(dialect, none.getMetaData(), i));
            }
            described = StoredRows.of(none).columns();
          });
    }
    for (int i = 0; i < plan.sorts.size(); i++) {
      Formula key = plan.sorts.get(i).value();
      if (!key.asCall()
          .map(call -> call.type() == SqlType.DOUBLE || call.type() == SqlType.BIGINT)
          .orElseGet(() -> types.get(1 + computed.indexOf(key)).isNumber())) {
        throw RetryableFailure.inapplicable();
      }
      order.add(comparator(i));
    }
  }

  private boolean needDatabase() {
    return sent.length > 0;
  }

  /** Gives the formulas' columns their types, which the NULLs of the pass may have hidden. */
  void describe(StoredColumns result) {
    for (int i = 0; i < result.size() && described != null; i++) {
      int index = plan.columns().get(i).formula().map(computed::indexOf).orElse(-1);
      if (index >= 0) {
        result.retype(i, described, 1 + index);
      }
    }
  }

  /** The rows that the conditions keep, with all their cells, in order. */
  List<StoredValue[]> apply(List<Row> rows) throws SQLException {
    List<StoredValue[]> result = new ArrayList<>();
    int most = dialect.has(Template.VALUES_ROW) ? Integer.MAX_VALUE : MOST_IN_UNION;
    List<String> batch = new ArrayList<>();
    long length = 0;
    for (int i = 0; i < rows.size(); i++) {
      if (!needDatabase()) {
        result.add(cells(rows.get(i), new StoredValue[0]));
        continue;
      }
      batch.add(listed(i, rows.get(i).answers()));
      length += batch.get(batch.size() - 1).length();
      if (length > runner.longest()) {
        throw RetryableFailure.tooLarge("");
      } else if (length > BATCH || batch.size() == most || i == rows.size() - 1) {
        compute(batch, rows, result);
        batch.clear();
        length = 0;
      }
    }
    order.stream().reduce(Comparator::thenComparing).ifPresent(result::sort);
    return result;
  }

  private void compute(List<String> batch, List<Row> rows, List<StoredValue[]> result)
      throws SQLException {
    String sql = select(batch, plan.conditions.stream().map(this::sql).toList());
    runner.query(
        sql + " ORDER BY 1 ASC" + dialect.clause(Template.ALL_ROWS),
        0,
        kept -> {
          for (StoredValue[] row : StoredRows.of(kept).rows()) {
            result.add(cells(rows.get(Integer.parseInt(String.valueOf(row[0].text()))), row));
          }
        });
  }

  /** The result's columns, and after them the sort keys. */
  private StoredValue[] cells(Row row, StoredValue[] fromDatabase) {
    StoredValue[] cells = Arrays.copyOf(row.cells(), row.cells().length + plan.sorts.size());
    for (int i = 0, next = 0; i < cells.length; i++) {
      if (cells[i] == null) {
        int source = sources[next++];
        cells[i] =
            source < 0
                ? fromDatabase[-source]
                : StoredValue.of(AggregateInput.objectOf(row.answers()[source]));
      }
    }
    return cells;
  }

  /** The database shows where NULL goes and which way a key runs, since a setting may decide. */
  private Comparator<StoredValue[]> comparator(int sort) throws SQLException {
    String sql =
        "SELECT n FROM (SELECT 1 AS n UNION ALL SELECT 2 UNION ALL SELECT NULL) %s ORDER BY %s%s"
            .formatted(
                TABLE,
                plan.sorts.get(sort).key().sql(dialect, "n"),
                dialect.clause(Template.ALL_ROWS));
    List<String> sorted = runner.values(sql).stream().map(String::valueOf).toList();
    // Adding 0 makes the two zeros equal.
    Comparator<Number> upwards =
        (one, other) ->
            one instanceof Double || one instanceof Float
                ? Double.compare(one.doubleValue() + 0.0, other.doubleValue() + 0.0)
                : new BigDecimal(one.toString()).compareTo(new BigDecimal(other.toString()));
    Comparator<Number> numbers =
        sorted.indexOf("1") < sorted.indexOf("2") ? upwards : upwards.reversed();
    int column = plan.columns().size() + sort;
    return Comparator.comparing(
        cells -> (Number) cells[column].object(),
        sorted.indexOf("null") == 0
            ? Comparator.nullsFirst(numbers)
            : Comparator.nullsLast(numbers));
  }

  /** No database lets WHERE have an aggregate, or a function that gives several rows. */
  private String check() {
    Cell[] none = new Cell[calls.size()];
    Arrays.fill(none, Cell.NULL);
    List<String> conditions = new ArrayList<>(List.of("1 = 0"));
    plan.conditions.forEach(condition -> conditions.add(sql(condition)));
    computed.forEach(
        formula ->
            conditions.add("(" + sql(formula) + " IS NULL OR " + sql(formula) + " IS NOT NULL)"));
    return select(List.of(listed(0, none)), conditions);
  }

  /** Not every database has VALUES, and some take only a few hundred queries in a UNION. */
  private String select(List<String> rows, List<String> conditions) {
    String items = computed.stream().map(formula -> ", " + sql(formula)).collect(joining());
    String query = "SELECT tailspec_n" + items + " FROM ";
    String where = Renderer.list(" WHERE ", conditions, " AND ");
    if (!dialect.has(Template.VALUES_ROW)) {
      return query + "(" + String.join(" UNION ALL ", rows) + ") " + TABLE + where;
    }
    String names = Arrays.stream(sent).mapToObj(i -> ", tailspec_" + i).collect(joining());
    return "WITH %1$s (tailspec_n%2$s) AS (VALUES %3$s) %4$s%1$s%5$s"
        .formatted(TABLE, names, String.join(", ", rows), query, where);
  }

  private String listed(int number, Cell[] answers) {
    boolean isQuery = !dialect.has(Template.VALUES_ROW);
    StringBuilder row = new StringBuilder(number + (isQuery ? " AS tailspec_n" : ""));
    for (int i : sent) {
      row.append(
          ", '" + Literals.encoded(dialect, answers[i]) + (isQuery ? "' AS tailspec_" + i : "'"));
    }
    return isQuery ? "SELECT " + row : dialect.sql(Template.VALUES_ROW, row.toString());
  }

  private String sql(Formula formula) {
    Renderer renderer = new Renderer(plan.query);
    for (Call call : formula.calls()) {
      renderer.answer(call, Literals.decoded(dialect, call.type(), "tailspec_" + indexOf(call)));
    }
    formula.references().forEach((place, other) -> renderer.replace(place, sql(other)));
    return "(" + renderer.text(formula.span()) + ")";
  }

  private int indexOf(Call call) {
    List<String> spelling = plan.query.spelling(call.span);
    if (!spellings.contains(spelling)) {
      spellings.add(spelling);
      calls.add(call);
    }
    return spellings.indexOf(spelling);
  }
}
