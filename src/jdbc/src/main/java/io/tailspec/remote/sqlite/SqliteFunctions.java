package io.tailspec.remote.sqlite;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import io.tailspec.remote.dialect.Dialects;
import io.tailspec.remote.substitute.TableSql;
import io.tailspec.sql.catalogue.Accumulator;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.entries.Catalogue;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.sqlite.Function;
import org.sqlite.SQLiteConnection;
import org.sqlite.core.Codes;

/** Gives one SQLite connection the functions. Nothing is written to its file. */
final class SqliteFunctions {
  private static final Pattern NUMERAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private interface Body {
    Cell call(List<@Nullable Object> values) throws SQLException;
  }

  private interface Step {
    void run() throws SQLException;
  }

  /** SQLite keeps only the text of what a function throws. */
  private final Consumer<SQLException> onFailure;

  private SqliteFunctions(Consumer<SQLException> onFailure) {
    this.onFailure = onFailure;
  }

  static void addTo(Connection database, Consumer<SQLException> onFailure) throws SQLException {
    SqliteFunctions all = new SqliteFunctions(onFailure);
    Connection own = database.unwrap(SQLiteConnection.class);
    for (SqlFunction function : Catalogue.functions()) {
      String name = function.name();
      if (function instanceof AggregateFunction aggregate) {
        Function.create(own, name, all.new Aggregate(aggregate, false));
        Function.create(own, name + SqliteText.OVER, all.new Aggregate(aggregate, true));
      } else if (function instanceof ScalarFunction scalar) {
        Function.create(
            own,
            name,
            all.new Scalar(values -> scalar.call(arguments(values))),
            Function.FLAG_DETERMINISTIC);
      } else if (function instanceof TableFunction table) {
        Body rows = values -> TableSql.json(Dialects.SQLITE, table.rows(arguments(values)));
        Body ofColumn =
            values -> {
              if (values.get(0) != null && !(values.get(0) instanceof byte[])) {
                throw table.lastColumnIsNoSample();
              }
              return rows.call(values);
            };
        Function.create(own, name + SqliteText.ROWS, all.new Scalar(rows));
        Function.create(own, name + SqliteText.ROWS_OF_COLUMN, all.new Scalar(ofColumn));
      }
    }
  }

  private static Arguments arguments(List<@Nullable Object> values) {
    return new Arguments(values.toArray(), Comparator.naturalOrder());
  }

  private void reporting(Step step) throws SQLException {
    try {
      step.run();
    } catch (SQLException e) {
      onFailure.accept(e);
      throw e;
    }
  }

  /** Numerals and empty text count as they do in SQLite's own AVG. Other text stays an error. */
  private static @Nullable Object asNumber(@Nullable Object value) {
    if (value instanceof String text
        && (text.isBlank() || NUMERAL.matcher(text.strip()).matches())) {
      return text.isBlank() ? 0 : Double.parseDouble(text);
    }
    return value;
  }

  private final class Scalar extends Function {
    private final Body body;

    Scalar(Body body) {
      this.body = body;
    }

    @Override
    protected void xFunc() throws SQLException {
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < args(); i++) {
        values.add(
            switch (value_type(i)) {
              case Codes.SQLITE_INTEGER -> (Object) value_long(i);
              case Codes.SQLITE_FLOAT -> value_double(i);
              case Codes.SQLITE_TEXT -> value_text(i);
              case Codes.SQLITE_BLOB -> requireNonNullElse(value_blob(i), new byte[0]);
              default -> null;
            });
      }
      reporting(
          () -> {
            Cell cell = body.call(values);
            if (cell instanceof Cell.Real real) {
              result(real.value());
            } else if (cell instanceof Cell.Whole whole) {
              result(whole.value());
            } else if (cell instanceof Cell.Text text) {
              result(text.value());
            } else if (cell instanceof Cell.Bytes bytes) {
              result(bytes.value());
            }
          });
    }
  }

  /** The driver clones this for each group. */
  private final class Aggregate extends Function.Window {
    private final AggregateFunction function;
    private final boolean slides;
    private @Nullable Accumulator state;

    /** Kept for a window alone, whose state is made anew once rows have left it. */
    private @Nullable Deque<Arguments> frame;

    Aggregate(AggregateFunction function, boolean slides) {
      this.function = function;
      this.slides = slides;
    }

    @Override
    protected void xStep() throws SQLException {
      List<@Nullable Object> values = new ArrayList<>();
      for (int i = 0; i < args(); i++) {
        Object value =
            switch (value_type(i)) {
              case Codes.SQLITE_INTEGER -> (Object) value_long(i);
              case Codes.SQLITE_FLOAT -> value_double(i);
              case Codes.SQLITE_TEXT -> value_text(i);
              case Codes.SQLITE_BLOB -> requireNonNullElse(value_blob(i), new byte[0]);
              default -> null;
            };
        values.add(i == 0 ? asNumber(value) : value);
      }
      Arguments row = arguments(values);
      if (slides) {
        frame = requireNonNullElseGet(frame, ArrayDeque::new);
        frame.add(row);
      } else if (state == null) {
        state = function.start();
      }
      Accumulator kept = state;
      if (kept != null) {
        reporting(() -> kept.add(row));
      }
    }

    @Override
    protected void xInverse() {
      requireNonNull(frame).remove();
      state = null;
    }

    @Override
    protected void xValue() throws SQLException {
      reporting(
          () -> {
            if (state == null && frame != null) {
              state = function.start();
              for (Arguments row : frame) {
                state.add(row);
              }
            }
            Cell cell = state == null ? Cell.NULL : state.result();
            if (cell instanceof Cell.Real real) {
              result(real.value());
            } else if (cell instanceof Cell.Bytes bytes) {
              result(bytes.value());
            }
          });
    }

    @Override
    protected void xFinal() throws SQLException {
      xValue();
    }
  }
}
