package io.tailspec.remote;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.ResultPlan;
import io.tailspec.remote.read.Lookups;
import io.tailspec.remote.read.Lookups.Mode;
import io.tailspec.remote.read.Reduce;
import io.tailspec.remote.read.SinglePass;
import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.read.Transport;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.RetryableFailure.Kind;
import io.tailspec.sql.text.SqlText;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Runs our functions in the client: in a single pass if it can, and otherwise by lookups. */
record ClientRoute(DatabaseDialect dialect, Reduce reduce) implements Route {
  @Override
  public List<Strategy> strategies() {
    Predicate<Set<Kind>> changed = failures -> failures.contains(Kind.CHANGED);
    return List.of(
        Strategy.always(this::columnsOnly),
        new Strategy(failures -> true, false, this::reduced),
        Strategy.always(runner -> singlePass(runner, Transport.ARRAYS)),
        Strategy.always(runner -> singlePass(runner, Transport.ROWS)),
        new Strategy(
            failures -> !failures.contains(Kind.EXHAUSTED),
            true,
            runner -> singlePass(runner, Transport.TEXT)),
        new Strategy(
            failures -> !failures.contains(Kind.TOO_LARGE),
            false,
            runner -> lookups(runner, Mode.STREAMED)),
        new Strategy(
            changed.or(failures -> failures.contains(Kind.REJECTED)),
            false,
            runner -> lookups(runner, Mode.COLLECTED)),
        new Strategy(changed, false, runner -> lookups(runner, Mode.ROUNDED)),
        new Strategy(changed, false, runner -> lookups(runner, Mode.UNCHECKED)));
  }

  @Override
  public String[] creatable() {
    return new String[] {"TABLE"};
  }

  @Override
  public String draft(StatementRunner runner) throws SQLException {
    require(dialect.has(Template.LOOKUP));
    return Lookups.draft(runner);
  }

  @Override
  public boolean knowsTypes() {
    return dialect.has(Template.LOOKUP);
  }

  @Override
  public SQLException explain(SQLException error) {
    return error;
  }

  private void columnsOnly(StatementRunner runner) throws SQLException {
    require(runner.text.query().asksForColumnsOnly());
    runner.finish(draft(runner));
  }

  /** An outer condition narrows the single pass, which then has less to do than a reduction. */
  private void reduced(StatementRunner runner) throws SQLException {
    boolean isFaster =
        dialect.has(Feature.DISTRIBUTED)
            && plan(runner, Transport.ROWS).filter(plan -> !plan.filters.isEmpty()).isEmpty();
    require(
        dialect.has(Template.LOOKUP)
            && (reduce == Reduce.ALWAYS || (reduce == Reduce.AUTO && isFaster)));
    require(Lookups.of(runner, Mode.REDUCED).gainsByReducing(reduce));
    try {
      lookups(runner, Mode.REDUCED);
    } catch (RetryableFailure failure) {
      // Whoever asks for this always does not want the rows sent instead.
      throw reduce == Reduce.ALWAYS && failure.kind == Kind.EXHAUSTED ? failure.error : failure;
    }
  }

  private void singlePass(StatementRunner runner, Transport transport) throws SQLException {
    require(transport != Transport.ARRAYS || dialect.has(Template.COLLECT_ARRAY));
    ResultPlan plan = plan(runner, transport).orElseThrow(RetryableFailure::inapplicable);
    try {
      new SinglePass(runner, plan, transport).run();
    } catch (SQLException error) {
      // The value that failed may be one that the query guards, which only lookups can tell.
      String text = error.getSQLState() + " " + error.getMessage();
      boolean isAboutAValue =
          text.matches("(?is)22.*|null .*(division by zero|conversion error).*");
      require(!(isAboutAValue && plan.mayGuardValues() && knowsTypes() && runner.mayFail()));
      throw error;
    }
  }

  private void lookups(StatementRunner runner, Mode mode) throws SQLException {
    require(dialect.has(Template.LOOKUP));
    require(mode != Mode.ROUNDED || (runner.text.query().hasSums() && !runner.seesOthersWrites()));
    require(mode != Mode.UNCHECKED || runner.text.isQuery());
    runner.finish(Lookups.of(runner, mode).statement());
  }

  private Optional<ResultPlan> plan(StatementRunner runner, Transport transport) {
    Query query = runner.text.query();
    String sql = query.source(query.whole());
    // An unknown database may read these two otherwise than our lexer does.
    boolean isDoubtful =
        !dialect.has(Template.LOOKUP) && (sql.contains("\\'") || SqlText.hasSlashComment(sql));
    return runner.text.isQuery() && runner.caller.takesRows() && !isDoubtful
        ? ResultPlan.of(query, transport == Transport.ROWS)
        : Optional.empty();
  }

  private static void require(boolean condition) throws RetryableFailure {
    if (!condition) {
      throw RetryableFailure.inapplicable();
    }
  }
}
