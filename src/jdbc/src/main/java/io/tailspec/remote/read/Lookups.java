package io.tailspec.remote.read;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Grouping;
import io.tailspec.remote.plan.LookupPlan;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Handles;
import io.tailspec.remote.substitute.Lookup;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Does the passes of a plan, and puts a {@link Lookup} of its answers in each call's place. */
public final class Lookups {
  /** How the groups of aggregates are read, and what their keys cover. */
  public enum Mode {
    /** The database reduces the rows to the parts of sketches, where it can. */
    REDUCED,
    STREAMED,
    /** The database makes the groups, and sends each as one value. */
    COLLECTED,
    /** Keys cover eight digits of values that aggregates gave, since a parallel SUM varies. */
    ROUNDED,
    /** A key names a group, where the statement shows nothing of any rows but the answers. */
    UNCHECKED
  }

  @FunctionalInterface
  interface Answer {
    Cell compute() throws SQLException;
  }

  final StatementRunner runner;
  final DatabaseDialect dialect;
  final LookupPlan plan;
  final Query query;
  final Renderer renderer;
  final Mode mode;
  final Handles handles;

  /** Whether the calls only get NULLs, so that the database can check or describe the text. */
  final boolean isDraft;

  /** Whether the statement changes nothing, and reads no rows outside this plan's query. */
  private final boolean isWholeQuery;

  private Lookups(
      StatementRunner runner,
      LookupPlan plan,
      Mode mode,
      Handles handles,
      boolean isDraft,
      boolean isWholeQuery) {
    this.runner = runner;
    this.plan = plan;
    this.mode = mode;
    this.handles = handles;
    this.isDraft = isDraft;
    this.isWholeQuery = isWholeQuery;
    dialect = runner.dialect;
    query = plan.query;
    renderer = new Renderer(query);
  }

  public static Lookups of(StatementRunner runner, Mode mode) {
    LookupPlan plan = new LookupPlan(runner.text.query(), false);
    return new Lookups(runner, plan, mode, new Handles(), false, runner.text.isQuery());
  }

  /** Text with the same columns and parameters as the statement, and none of our functions. */
  public static String draft(StatementRunner runner) throws SQLException {
    LookupPlan plan = new LookupPlan(runner.text.query(), false);
    return new Lookups(runner, plan, Mode.STREAMED, new Handles(), true, false).statement();
  }

  /** The same for the query that is a table function's argument. */
  Lookups within(Call call, Query inner) {
    return new Lookups(
        runner, new LookupPlan(inner, true), mode, handles, isDraft, isOnlyReading(call.span));
  }

  /** Reads, and gives the statement with the answers in it. */
  public String statement() throws SQLException {
    if (!isDraft) {
      runner.session.stopClock(renderer);
    }
    for (LookupPlan.Step step : plan.steps) {
      if (step.first().function instanceof TableFunction) {
        new TableCall(this, step.first()).answer();
      } else if (!isDraft && step.aggregate().isPresent()) {
        Aggregation.answer(this, step);
      } else if (!isDraft) {
        new RowCalls(this, step.calls()).answer();
      }
    }
    return renderer.statement();
  }

  /** Whether the database should reduce any step's rows. A query's text is judged on its own. */
  public boolean gainsByReducing(Reduce setting) throws SQLException {
    for (LookupPlan.Step step : plan.steps) {
      if (step.first().function instanceof TableFunction
          ? new TableCall(this, step.first()).gainsByReducing(setting)
          : ReducedGroups.isWanted(this, step, setting)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the rows in this piece are all that the statement reads, and it changes none. */
  boolean isOnlyReading(Span span) {
    return isWholeQuery && plan.readsRowsOnlyIn(span);
  }

  /** Whether the result would come from a single pass, if that of this step were taken on trust. */
  boolean mayGoUnchecked(LookupPlan.Step step, Grouping grouping) {
    // A hint may hold a setting, which the pass would lack.
    return isWholeQuery
        && (mode == Mode.UNCHECKED || mode == Mode.REDUCED)
        && !query.source(query.whole()).contains("/*+")
        && plan.showsOnlyAnswersOf(step, grouping);
  }

  Lookup newLookup(SqlType type) throws SQLException {
    return new Lookup(dialect, type, runner.errors, runner.longest());
  }

  void put(Lookup lookup, long key, Answer answer) throws SQLException {
    try {
      lookup.put(key, answer.compute());
    } catch (SQLDataException error) {
      if (!runner.mayFail()) {
        throw error;
      }
      lookup.putFailure(key, error);
    }
  }

  /** A value of a pass, with the sketch in the place of its handle. */
  @Nullable Object value(ResultSet row, int column) throws SQLException {
    return handles.resolve(runner.value(row, column));
  }

  /** The values of arguments that depend on no row, likewise. */
  List<@Nullable Object> values(List<Span> arguments) throws SQLException {
    List<@Nullable Object> values = Constants.of(runner, renderer, arguments);
    values.replaceAll(handles::resolve);
    return values;
  }

  /**
   * Calls that are spelt alike must become the same text, or GROUP BY and DISTINCT would differ.
   */
  Map<Call, Call> firstOfEachSpelling(List<Call> calls) {
    Map<List<String>, Call> first = new HashMap<>();
    Map<Call, Call> twins = new LinkedHashMap<>();
    calls.forEach(
        call -> twins.put(call, first.computeIfAbsent(query.spelling(call.span), k -> call)));
    return twins;
  }
}
