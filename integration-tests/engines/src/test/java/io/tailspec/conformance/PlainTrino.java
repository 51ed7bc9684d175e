package io.tailspec.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.Token;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.testing.Db;
import io.tailspec.testing.Queries;
import io.tailspec.testing.Trino;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Trino with the plugin, through its own driver, which rewrites nothing and has no SQLStates. */
record PlainTrino(Db db) implements Queries {
  /** What only our driver can see in a statement, and ORDER BY in a window on the oldest Trino. */
  private static final Pattern NEEDS_OUR_DRIVER =
      Pattern.compile(
          "\\(DISTINCT|, '', ''\\)|FILTER [^\n]* OVER|\\('DELETE|\\('SELECT (\\w+( AS n)?,|x FROM|.*\\(''SELECT s FROM)"
              + "|\\(\\s+'SELECT|ORDER BY gap\\) m"
              + (Trino.isOldest() ? "|ORDER BY ts DESC\\) OVER" : ""));

  /** Trino's codes for INVALID_FUNCTION_ARGUMENT and SYNTAX_ERROR, which are user errors. */
  private static final Map<String, Integer> CODES = Map.of("22023", 7, "42000", 1);

  static boolean canRun(Case example) {
    // The oldest release plans no subquery in an UNNEST that is joined.
    return !NEEDS_OUR_DRIVER.matcher(example.sql()).find()
        && !(Trino.isOldest()
            && Pattern.compile("LATERAL \\w+\\([^()]*\\(SELECT").matcher(example.sql()).find());
  }

  /** A table function goes into UNNEST, and takes a subquery in place of query text. */
  static String respell(String standard) {
    String sql = standard.replace(") WITHIN GROUP (", " ");
    TokenEditor tokens = new TokenEditor(sql, Dialect.TRINO);
    for (int name = 0; name < tokens.size(); name++) {
      if (tokens.callAt(name, TableFunction.class).isPresent()
          && !tokens.is(name - 2, "UNNEST")
          && !tokens.is(name - 1, "SELECT")) {
        Token first = tokens.token(name + 2);
        int end = tokens.token(tokens.closer(name + 1)).end();
        String text = first.text();
        String call =
            sql.substring(tokens.token(name).start(), first.start())
                + (text.startsWith("'SELECT")
                    ? "(" + text.substring(1, text.length() - 1).replace("''", "'") + ")"
                    : text)
                + sql.substring(first.end(), end);
        boolean isLateral = tokens.is(name - 1, "LATERAL");
        return respell(
            sql.substring(0, tokens.token(isLateral ? name - 1 : name).start())
                + (isLateral ? "UNNEST(%s)" : "(SELECT f.* FROM (SELECT %s AS a), UNNEST(a) f)")
                    .formatted(call)
                + sql.substring(end));
      }
    }
    return sql;
  }

  @Override
  public void execute(String... statements) throws SQLException {
    db.execute(statements);
  }

  @Override
  public List<Map<String, Object>> rows(String sql, Object... parameters) throws SQLException {
    return db.rows(sql, parameters);
  }

  @Override
  public List<List<String>> answers(String sql) throws SQLException {
    return db.answers(sql);
  }

  @Override
  public String error(String state, String sql, Object... parameters) {
    SQLException error = catchThrowableOfType(SQLException.class, () -> rows(sql, parameters));
    assertThat((Throwable) error).as("the error from %s", sql).isNotNull();
    assertThat(error.getErrorCode()).as(error.getMessage()).isEqualTo(CODES.get(state));
    return error.getMessage();
  }
}
