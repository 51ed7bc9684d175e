package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The aggregates that take the same values in the same order, and how those cross the wire. */
final class AggregateInput {
  /** One of the calls. */
  final Call call;

  final List<AggregateFunction> functions;
  final ColumnType type;

  /** Whether the first argument is a number, as the functions want. If not, they will say so. */
  final boolean isNumeric;

  private final StatementRunner runner;
  private final DatabaseDialect dialect;

  /** Gives the sketch behind a handle. */
  private final UnaryOperator<@Nullable Object> resolve;

  AggregateInput(
      StatementRunner runner,
      List<Call> calls,
      ColumnType type,
      UnaryOperator<@Nullable Object> resolve) {
    this.runner = runner;
    this.type = type;
    this.resolve = resolve;
    dialect = runner.dialect;
    call = calls.get(0);
    functions = calls.stream().map(one -> (AggregateFunction) one.function).distinct().toList();
    isNumeric = call.takesNumbers() && type.isNumber();
  }

  static Arguments arguments(@Nullable Object[] values) {
    return new Arguments(values, Comparator.naturalOrder());
  }

  boolean hasRightType() {
    return call.takesNumbers() ? type.isNumber() : type.isBinary();
  }

  /** The first argument as the functions take it. */
  String value(String sql) {
    return isNumeric ? dialect.around(Template.NUMBER, sql) : sql;
  }

  /** A {@link #value} as a column for {@link #read}. */
  String column(String value) {
    return isNumeric ? dialect.around(Template.NUMBER_BYTES, value) : value;
  }

  /**
   * Room for the arguments of rows that the database has sorted. Without any key a merge would
   * ignore their order, so it gets one that is the same for all.
   */
  @Nullable Object[] newRow() {
    boolean hasKey = !call.takesNumbers() && !call.keys.isEmpty();
    @Nullable Object[] values = new Object[call.arguments.size() + (hasKey ? 1 : 0)];
    values[values.length - 1] = 0;
    return values;
  }

  /** Fills in the arguments from the columns that start at this one. */
  void read(ResultSet row, int column, @Nullable Object[] values) throws SQLException {
    if (!isNumeric) {
      values[0] = resolve.apply(runner.value(row, column));
    } else if (dialect.has(Template.NUMBER_BYTES)) {
      byte[] bytes = row.getBytes(column);
      values[0] = bytes == null ? null : ByteBuffer.wrap(bytes).getDouble();
    } else {
      double number = row.getDouble(column);
      values[0] = row.wasNull() ? null : number;
    }
    for (int i = 1; i < call.arguments.size(); i++) {
      values[i] = runner.value(row, column + i);
    }
  }

  /** One row as text, or NULL if it does not count. The first argument is a {@link #value}. */
  String entry(List<String> arguments) {
    String first = arguments.get(0);
    String text = dialect.sql(call.takesNumbers() ? Template.NUMBER_TEXT : Template.BASE64, first);
    if (arguments.size() == 1) {
      return text;
    }
    StringBuilder parts = new StringBuilder(text);
    for (int i = 1; i < arguments.size(); i++) {
      String part =
          isDouble(i)
              ? dialect.sql(Template.NUMBER_TEXT, dialect.around(Template.NUMBER, arguments.get(i)))
              : dialect.sql(Template.TEXT, arguments.get(i));
      parts.append(", ';', COALESCE(").append(part).append(", '')");
    }
    return "CASE WHEN " + first + " IS NOT NULL THEN CONCAT(" + parts + ") END";
  }

  /** The state for so many entries, with commas between them. */
  State stateOf(String entries, long count) throws SQLException {
    // MySQL cuts the text short with no error.
    if (count > 0 && entries.chars().filter(c -> c == ',').count() + 1 != count) {
      throw RetryableFailure.tooLarge("");
    }
    State state = new State();
    @Nullable Object[] values = newRow();
    for (int start = 0, end; count > 0 && start <= entries.length(); start = end + 1) {
      end = entries.indexOf(',', start) < 0 ? entries.length() : entries.indexOf(',', start);
      parse(entries.substring(start, end), values);
      state.add(arguments(values));
    }
    return state;
  }

  private void parse(String entry, @Nullable Object[] values) throws SQLException {
    try {
      for (int i = 0, start = 0; i < call.arguments.size(); i++) {
        int end = i + 1 < call.arguments.size() ? entry.indexOf(';', start) : entry.length();
        values[i] = end == start && i > 0 ? null : parse(entry.substring(start, end), i);
        start = end + 1;
      }
    } catch (IllegalArgumentException e) {
      throw new SQLDataException(
          call.function.name()
              + ": an argument is not of the right type. Write "
              + call.function.signature().usage(),
          "22023",
          e);
    }
  }

  private @Nullable Object parse(String text, int argument) {
    if (!call.takesNumbers()) {
      return resolve.apply(Base64.getMimeDecoder().decode(text));
    } else if (!isDouble(argument)) {
      return new BigDecimal(text);
    }
    return dialect.has(Template.NUMBER_BYTES)
        ? Double.longBitsToDouble(HexFormat.fromHexDigitsToLong(text))
        : Double.parseDouble(text.replace("inf", "Infinity").replace("nan", "NaN"));
  }

  private boolean isDouble(int argument) {
    return call.function.signature().required().get(argument).type() == SqlType.DOUBLE;
  }

  /** The state of one group. */
  final class State {
    private final List<Accumulator> accumulators =
        functions.stream().map(AggregateFunction::start).toList();

    void add(Arguments row) throws SQLException {
      for (Accumulator accumulator : accumulators) {
        accumulator.add(row);
      }
    }

    /** One for each function. */
    List<Cell> results() throws SQLException {
      runner.checkStopped();
      List<Cell> results = new ArrayList<>();
      for (Accumulator accumulator : accumulators) {
        results.add(accumulator.result());
      }
      return results;
    }
  }

  /** An answer as the argument of a scalar, or as a value of a result. */
  static @Nullable Object objectOf(Cell cell) {
    if (cell instanceof Cell.Real real) {
      return real.value();
    } else if (cell instanceof Cell.Whole whole) {
      return whole.value();
    } else if (cell instanceof Cell.Text text) {
      return text.value();
    }
    return cell instanceof Cell.Bytes bytes ? bytes.value() : null;
  }
}
