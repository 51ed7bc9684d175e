package io.tailspec.remote.read;

import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.dialect.TextPattern;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Lets each pass start from the state that the user's statement would, and puts back what it
 * changes. No other code changes a session.
 */
final class SessionState {
  private final StatementRunner runner;
  private final Transaction transaction;
  private final boolean isMySql;
  private final List<String> variables = new ArrayList<>();
  private final List<String> atEnd = new ArrayList<>();
  private final Map<String, String> times = new HashMap<>();
  private boolean hasAskedTheTime;

  SessionState(StatementRunner runner, Transaction transaction) {
    this.runner = runner;
    this.transaction = transaction;
    isMySql = runner.dialect.has(Feature.MYSQL_SESSION);
  }

  /** Saves the user variables that a statement assigns to. */
  void saveVariables(Query query) throws SQLException {
    TokenEditor tokens = query.tokens;
    for (int i = 0; isMySql && i < tokens.size(); i++) {
      if (tokens.is(i, "@") && tokens.is(i + 2, ":") && tokens.is(i + 3, "=")) {
        String copy = "@tailspec_" + variables.size();
        variables.add("@" + tokens.token(i + 1).text());
        transaction.send("SET " + copy + " = " + variables.get(variables.size() - 1));
        atEnd.add(copy + " = NULL");
      }
    }
  }

  void restoreVariables() throws SQLException {
    List<String> settings =
        IntStream.range(0, variables.size())
            .mapToObj(i -> variables.get(i) + " = @tailspec_" + i)
            .toList();
    transaction.send(Renderer.list("SET ", settings, ", "));
  }

  /** Gives all passes one present time, where each statement would have its own. */
  void stopClock(Renderer renderer) throws SQLException {
    if (isMySql && !hasAskedTheTime) {
      hasAskedTheTime = true;
      // A time that does not move is one that the user has set.
      if (!Objects.equals(runner.value("@@timestamp"), runner.value("@@timestamp"))) {
        try {
          transaction.send("SET timestamp = @@timestamp");
          atEnd.add("timestamp = DEFAULT");
        } catch (SQLException forbidden) {
          // The passes are checked all the same.
        }
      }
    }
    TokenEditor tokens = renderer.query.tokens;
    for (int i = 0; i < tokens.size(); i++) {
      Span word = new Span(i, tokens.opensParentheses(i + 1) ? tokens.closer(i + 1) + 1 : i + 1);
      String text = renderer.query.source(word).toLowerCase(Locale.ROOT);
      if (runner.dialect.matches(TextPattern.CLOCK, text) && !tokens.is(i - 1, ".")) {
        if (!times.containsKey(text)) {
          times.put(text, String.valueOf(runner.value(runner.dialect.sql(Template.TEXT, text))));
        }
        renderer.replace(word, "TIMESTAMP '" + times.get(text) + "'");
      }
    }
  }

  /** Lifts the limit on GROUP_CONCAT, and returns the SQL that puts it back. */
  String allowLongTexts() throws SQLException {
    if (!isMySql) {
      return "";
    }
    String limit = String.valueOf(runner.value("@@group_concat_max_len"));
    transaction.send("SET group_concat_max_len = 1073741824");
    return "SET group_concat_max_len = " + limit;
  }

  void end(boolean succeeded) throws SQLException {
    if (!succeeded) {
      restoreVariables();
    }
    transaction.send(Renderer.list("SET ", atEnd, ", "));
  }
}
