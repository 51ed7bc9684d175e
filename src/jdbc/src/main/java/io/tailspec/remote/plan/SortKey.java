package io.tailspec.remote.plan;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Template;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.Optional;

/**
 * An item of an ORDER BY. What it leaves unsaid is the database's choice.
 *
 * @param direction nothing, or a blank and ASC, DESC or USING with its operator
 */
public record SortKey(Span value, String direction, Optional<Boolean> nullsFirst) {
  public static SortKey of(TokenEditor tokens, Span item) {
    int end = item.end();
    Optional<Boolean> nullsFirst = Optional.empty();
    if (item.size() > 2 && tokens.is(end - 2, "NULLS")) {
      nullsFirst = Optional.of(tokens.is(end - 1, "FIRST"));
      end -= 2;
    }
    String direction = "";
    if (end - 2 > item.start() && tokens.is(end - 2, "USING")) {
      direction = " USING " + tokens.token(end - 1).text();
      end -= 2;
    } else if (end - 1 > item.start()
        && tokens.isAny(end - 1, "ASC", "DESC")
        && !tokens.is(end - 2, ".")) {
      direction = tokens.is(--end, "ASC") ? " ASC" : " DESC";
    }
    return new SortKey(new Span(item.start(), end), direction, nullsFirst);
  }

  public boolean isDescending() {
    return direction.equals(" DESC");
  }

  /** The item's SQL, given that of its value. */
  public String sql(DatabaseDialect dialect, String text) {
    return nullsFirst
        .map(
            first ->
                dialect.sql(first ? Template.NULLS_FIRST : Template.NULLS_LAST, text, direction))
        .orElse(text + direction);
  }
}
