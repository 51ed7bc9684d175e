package io.tailspec.remote.trino;

import io.tailspec.remote.Route;
import io.tailspec.remote.Strategy;
import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.read.StatementRunner;
import io.tailspec.remote.substitute.RetryableFailure;
import io.tailspec.remote.substitute.RetryableFailure.Kind;
import io.tailspec.remote.trino.TrinoText.Keys;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.order.KeyTypes;
import io.tailspec.sql.text.TokenEditor;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLSyntaxErrorException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Leaves the functions to the plugin where Trino has it, and runs them in the client otherwise. */
public final class TrinoRoute implements Route {
  private static final Pattern OUR_ERROR =
      Pattern.compile("(?s)Query failed \\(#\\w+\\): (?:line \\d+:\\d+: )?(tail_\\w+: .*)");

  // Of Trino's StandardErrorCode, as the plugin uses them.
  private static final int SYNTAX_ERROR = 1;
  private static final int INVALID_FUNCTION_ARGUMENT = 7;
  private static final int NOT_SUPPORTED = 13;
  private static final int PAGE_TOO_LARGE = 65538;

  private final Route client;

  /** The plugin's functions, which are asked for with the first statement that may need them. */
  private volatile @Nullable Set<String> installed;

  public TrinoRoute(Route client) {
    this.client = client;
  }

  @Override
  public DatabaseDialect dialect() {
    return client.dialect();
  }

  @Override
  public String[] creatable() {
    return new String[] {"TABLE", "VIEW"};
  }

  /** Keys as arguments are faster, but Trino's own ORDER BY takes any key and any size of group. */
  @Override
  public List<Strategy> strategies() {
    List<Strategy> strategies = new ArrayList<>();
    strategies.add(Strategy.always(runner -> inPlugin(runner, Keys.AS_ARGUMENTS)));
    strategies.add(
        new Strategy(
            failures -> failures.contains(Kind.EXHAUSTED),
            true,
            runner -> inPlugin(runner, Keys.IN_ORDER_BY)));
    for (Strategy strategy : client.strategies()) {
      strategies.add(
          new Strategy(
              strategy.isWorthTrying(),
              strategy.readsOnce(),
              runner -> {
                refuseView(runner);
                strategy.body().run(runner);
              }));
    }
    return strategies;
  }

  @Override
  public String draft(StatementRunner runner) throws SQLException {
    return isInstalled(runner)
        ? TrinoText.of(runner, runner.text.query(), Keys.AS_ARGUMENTS, true)
        : client.draft(runner);
  }

  @Override
  public boolean knowsTypes() {
    return true;
  }

  @Override
  public SQLException explain(SQLException error) {
    Matcher ours = OUR_ERROR.matcher(String.valueOf(error.getMessage()));
    if (error instanceof RetryableFailure || !ours.matches()) {
      return error;
    }
    return switch (error.getErrorCode()) {
      case SYNTAX_ERROR -> new SQLSyntaxErrorException(ours.group(1), "42000", error);
      case INVALID_FUNCTION_ARGUMENT -> new SQLDataException(ours.group(1), "22023", error);
      case NOT_SUPPORTED -> new Unsupported(ours.group(1), error);
      default -> error;
    };
  }

  private void inPlugin(StatementRunner runner, Keys keys) throws SQLException {
    if (!isInstalled(runner)) {
      throw RetryableFailure.inapplicable();
    }
    try {
      runner.finish(TrinoText.of(runner, runner.text.query(), keys, false));
    } catch (SQLException error) {
      SQLException own = error instanceof RetryableFailure failure ? failure.error : error;
      boolean needsOrderBy =
          own.getErrorCode() == PAGE_TOO_LARGE
              || String.valueOf(own.getMessage()).contains(KeyTypes.CANNOT_BE_ORDERED);
      if (keys == Keys.AS_ARGUMENTS && needsOrderBy) {
        throw new RetryableFailure(Kind.EXHAUSTED, own);
      }
      // The client would need more of Trino's memory, not less. A view has no other way.
      boolean isFinal =
          error instanceof RetryableFailure failure
              && failure.kind != Kind.INAPPLICABLE
              && (failure.kind == Kind.EXHAUSTED || definesView(runner));
      throw isFinal ? own : error;
    }
  }

  /** A view must not hold the answers that the client computed when it was made. */
  private void refuseView(StatementRunner runner) throws SQLException {
    if (definesView(runner)) {
      throw new Unsupported(
          isInstalled(runner)
              ? "Trino ignores the ORDER BY of a subquery, so in a view each call must have its own"
              : "Tailspec's functions run in the client, so a view of this database cannot call them. Install Tailspec's plugin in Trino, or keep their results with CREATE TABLE ... AS or INSERT ... SELECT");
    }
  }

  private static boolean definesView(StatementRunner runner) {
    TokenEditor tokens = runner.text.query().tokens;
    int kind = tokens.is(1, "OR") ? 3 : 1;
    return tokens.is(0, "CREATE") && tokens.isAny(kind, "VIEW", "MATERIALIZED");
  }

  private boolean isInstalled(StatementRunner runner) throws SQLException {
    Set<String> names = installed;
    if (names == null) {
      Set<String> found = new HashSet<>();
      var unused =
          runner.rejectionOf(
              () ->
                  runner
                      .values("SHOW FUNCTIONS LIKE 'tail!_%' ESCAPE '!'")
                      .forEach(value -> found.add(String.valueOf(value))));
      names = found;
      installed = found;
    }
    return names.containsAll(
        runner.text.query().calls().stream().map(call -> call.function.name()).toList());
  }
}
