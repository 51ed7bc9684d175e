package io.tailspec.calcite;

import io.tailspec.internal.compute.Cancellation;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.avatica.AvaticaParameter;
import org.apache.calcite.jdbc.CalcitePrepare;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;

/** One run of one statement: whether it must stop, and what it has open in its sources. */
final class Execution implements DataContext {
  private static final int ROWS_PER_CHECK = 1024;

  private final DataContext context;
  private final AtomicBoolean cancelled;
  private final long deadline;
  private final Map<Integer, CalciteEngine.Binding> bindings;
  private final List<AvaticaParameter> parameters;
  private final Set<SourceCursor> cursors = new LinkedHashSet<>();
  private final Map<Record, List<@Nullable Object[]>> results = new HashMap<>();
  private int ticks;

  Execution(
      DataContext context,
      Map<Integer, CalciteEngine.Binding> bindings,
      List<AvaticaParameter> parameters) {
    this.parameters = parameters;
    this.context = context;
    this.bindings = bindings;
    cancelled =
        context.get(Variable.CANCEL_FLAG.camelName) instanceof AtomicBoolean flag
            ? flag
            : new AtomicBoolean();
    deadline =
        context.get(Variable.TIMEOUT.camelName) instanceof Long timeout
                && context.get(Variable.UTC_TIMESTAMP.camelName) instanceof Long start
            ? start + timeout
            : Long.MAX_VALUE;
  }

  /** On a connection that is not our driver's, each part of a plan gets one of its own. */
  static Execution of(DataContext root) {
    return root.get(Execution.class.getName()) instanceof Execution known
        ? known
        : new Execution(root, Map.of(), List.of());
  }

  static SQLException cancelled() {
    return new SQLException("The statement was cancelled", "57014");
  }

  /** Any thread may ask. */
  boolean mustStop() {
    return cancelled.get() || System.currentTimeMillis() > deadline;
  }

  void check() {
    if (mustStop()) {
      throw new Failure(
          cancelled.get()
              ? cancelled()
              : new SQLTimeoutException("The statement ran past its time-out", "57014"));
    }
  }

  /** A {@link #check} that is cheap enough for every row. */
  void tick() {
    if (++ticks % ROWS_PER_CHECK == 0) {
      check();
    }
  }

  /** Calls a function of the catalogue, which then stops when this must. */
  <T> T call(Cancellation.Work<T, SQLException> function) {
    check();
    try {
      return Cancellation.watching(this::check, function);
    } catch (SQLException e) {
      throw new Failure(e);
    }
  }

  /** How the caller set a parameter, counted from 0. */
  Optional<CalciteEngine.Binding> binding(int parameter) {
    return Optional.ofNullable(bindings.get(parameter + 1));
  }

  List<@Nullable Object[]> once(Record key, Supplier<List<@Nullable Object[]>> work) {
    List<@Nullable Object[]> rows = results.get(key);
    if (rows == null) {
      rows = work.get(); // It may call this again, which computeIfAbsent does not allow.
      results.put(key, rows);
    }
    return rows;
  }

  void opened(SourceCursor cursor) {
    cursors.add(cursor);
  }

  void closed(SourceCursor cursor) {
    cursors.remove(cursor);
  }

  boolean holdsCallersConnection() {
    return cursors.stream().anyMatch(SourceCursor::holdsCallersConnection);
  }

  /** Calcite's operators do not all close their inputs when one of them fails. */
  void closeCursors() {
    List.copyOf(cursors).forEach(SourceCursor::close);
  }

  /** The context for another compiled query that runs as part of this one. */
  DataContext nested(CalcitePrepare.CalciteSignature<?> query) {
    Execution outer = this;
    return new DataContext() {
      @Override
      public @Nullable SchemaPlus getRootSchema() {
        return query.rootSchema == null ? null : query.rootSchema.plus();
      }

      @Override
      public JavaTypeFactory getTypeFactory() {
        return outer.getTypeFactory();
      }

      @Override
      public QueryProvider getQueryProvider() {
        return outer.getQueryProvider();
      }

      @Override
      public @Nullable Object get(String name) {
        Object own = query.internalParameters.get(name);
        return own == null ? outer.get(name) : own;
      }
    };
  }

  @Override
  public @Nullable SchemaPlus getRootSchema() {
    return context.getRootSchema();
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return context.getTypeFactory();
  }

  @Override
  public QueryProvider getQueryProvider() {
    return context.getQueryProvider();
  }

  @Override
  public @Nullable Object get(String name) {
    if (name.equals(Execution.class.getName())) {
      return this;
    }
    Object value = context.get(name);
    if (value instanceof Number number
        && number.doubleValue() % 1 != 0
        && parameters.stream()
            .anyMatch(
                p -> p.name.equals(name) && SourceColumn.WHOLE_TYPES.contains(p.parameterType))) {
      throw new Failure(
          new SQLDataException(
              "A parameter is "
                  + value
                  + " where Calcite expects a whole number. Write CAST(? AS DOUBLE PRECISION)",
              "22003"));
    }
    return value;
  }

  /** A parameter's value, for a source that will convert it by its own rules. */
  @Nullable Object parameter(String name) {
    return context.get(name);
  }
}
