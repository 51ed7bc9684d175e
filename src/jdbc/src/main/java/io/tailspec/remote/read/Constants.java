package io.tailspec.remote.read;

import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.substitute.Renderer;
import io.tailspec.sql.text.TokenEditor.Span;
import java.math.BigDecimal;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of arguments that depend on no row. */
public final class Constants {
  private Constants() {}

  /** The database is asked for all but the literals that every database reads alike. */
  public static List<@Nullable Object> of(
      StatementRunner runner, Renderer renderer, List<Span> spans) throws SQLException {
    List<@Nullable Object> values = new ArrayList<>();
    for (Span span : spans) {
      String text = renderer.query.source(span);
      if (text.matches("\\d{1,15}|\\d?\\.\\d{1,15}")) {
        values.add(new BigDecimal(text));
      } else if (text.matches("'[^'\\\\]*+'")) {
        values.add(text.substring(1, text.length() - 1));
      } else if (text.matches("[xX]'(\\p{XDigit}{2})*+'")) {
        // The standard's literal for bytes is something else to PostgreSQL and DuckDB.
        values.add(HexFormat.of().parseHex(text, 2, text.length() - 1));
      } else {
        String with = renderer.query.isConstant(span) ? "" : renderer.namedQueries(span.start());
        String all = runner.dialect.clause(Template.ALL_ROWS);
        values.add(runner.values(with + "SELECT (" + renderer.text(span) + ")" + all).get(0));
      }
    }
    return values;
  }
}
