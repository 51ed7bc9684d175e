package io.tailspec.remote.plan;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.SqlText;
import io.tailspec.sql.text.TokenEditor;
import java.sql.SQLException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the user sent, without what stands in front of the statement itself.
 *
 * @param onlyPlans whether EXPLAIN PLAN FOR asks what would be sent
 * @param settings MariaDB's SET STATEMENT … FOR, which each pass needs too, or nothing
 * @param isQuery whether the statement returns rows and changes none
 */
public record StatementText(boolean onlyPlans, String settings, Query query, boolean isQuery) {
  private static final Pattern PLAN = Pattern.compile("(?i)\\s*EXPLAIN\\s+PLAN\\s+FOR\\b");
  private static final String[] READS_OR_WRITES_ROWS =
      "SELECT WITH ( VALUES FROM INSERT REPLACE UPDATE DELETE MERGE EXPLAIN SET COPY DESCRIBE SUMMARIZE"
          .split(" ", -1);

  /** Refuses what no strategy could run. */
  public static StatementText of(String sql, DatabaseDialect dialect, boolean prepared)
      throws SQLException {
    Matcher plan = PLAN.matcher(sql);
    boolean onlyPlans = plan.lookingAt();
    String text = onlyPlans ? sql.substring(plan.end()) : sql;
    if (new SqlText(text, dialect.lexer()).statements().size() > 1) {
      throw new Unsupported("A statement that calls Tailspec's functions must be sent on its own");
    }
    TokenEditor tokens = new TokenEditor(text, dialect.lexer());
    if (IntStream.range(0, tokens.size())
        .anyMatch(i -> tokens.is(i - 1, "(") && startsChange(tokens, i))) {
      throw new Unsupported(
          "Tailspec reads the rows twice on this database, so a WITH query of the statement cannot change data");
    }
    int start =
        tokens.topLevel(0, tokens.size()).stream()
            .filter(i -> tokens.is(0, "SET") && tokens.is(1, "STATEMENT") && tokens.is(i, "FOR"))
            .map(i -> tokens.token(i).end())
            .findFirst()
            .orElse(0);
    String own = text.substring(start);
    return new StatementText(
        onlyPlans,
        start == 0 ? "" : text.substring(0, start) + " ",
        new Query(own, dialect, prepared),
        isOneQuery(own, dialect.lexer()));
  }

  /** Whether the database can check the statement with EXPLAIN. */
  public boolean isExplainable() {
    return isQuery
        || query.tokens.isAny(0, "WITH", "INSERT", "REPLACE", "UPDATE", "DELETE", "MERGE");
  }

  /** Whether the text is one query that changes nothing, and closes each bracket and quote. */
  public static boolean isOneQuery(String sql, Dialect lexer) {
    TokenEditor tokens = new TokenEditor("(" + sql + "\n)", lexer);
    int first = 1;
    while (tokens.is(first, "(")) {
      first++;
    }
    return new SqlText(sql, lexer).statements().size() == 1
        && tokens.closer(0) == tokens.size() - 1
        && tokens.isAny(first, "SELECT", "WITH", "TABLE", "VALUES", "FROM")
        && IntStream.range(1, tokens.size())
            .noneMatch(i -> startsChange(tokens, i) || tokens.is(i, "INTO"));
  }

  /**
   * Whether the text calls our functions in a statement that reads or writes rows.
   *
   * @param creatable the kinds of object, such as TABLE, whose CREATE counts as one
   */
  public static boolean callsOurs(String sql, Dialect lexer, String... creatable) {
    return new SqlText(sql, lexer)
        .statements().stream().anyMatch(one -> callsOurs(new TokenEditor(one, lexer), creatable));
  }

  private static boolean callsOurs(TokenEditor tokens, String... creatable) {
    int from = 0;
    if (tokens.is(0, "CREATE")) {
      // Before its query, a name with parentheses is a table, an index or a default.
      boolean counts = IntStream.range(1, 6).anyMatch(i -> tokens.isAny(i, creatable));
      from =
          tokens.topLevel(0, tokens.size()).stream()
              .filter(i -> counts && tokens.isAny(i, "AS", "SELECT"))
              .findFirst()
              .orElse(tokens.size());
    } else if (!tokens.isAny(0, READS_OR_WRITES_ROWS)) {
      return false;
    }
    return IntStream.range(from, tokens.size())
        .anyMatch(i -> tokens.namesCallAt(i, SqlFunction.class));
  }

  private static boolean startsChange(TokenEditor tokens, int i) {
    return tokens.isAny(i - 1, "(", ")")
        && tokens.isAny(i, "INSERT", "UPDATE", "DELETE", "MERGE")
        && !tokens.isAny(i + 1, "(", ")", ",");
  }
}
