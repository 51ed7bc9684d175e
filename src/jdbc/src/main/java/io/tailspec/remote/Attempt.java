package io.tailspec.remote;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.text.Dialect;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One try at running a statement: how it reads, and what it has learnt on the way. */
final class Attempt {
  /** The ways to tie answers to groups, in the order in which they are tried. */
  enum Way {
    /** Rows are streamed with a hash of their group's keys. The sum of those checks the groups. */
    STREAMED,
    /**
     * The database makes the groups and sends each as one value, for keys that a hash gets wrong.
     */
    COLLECTED,
    /** As the first, unchecked where the query shows nothing else of the rows, which may change. */
    UNCHECKED
  }

  final Link link;
  final Vendor vendor;
  final Dialect dialect;
  final Way way;
  final Reduce reduce;
  final Handles handles = new Handles();
  final MarkedErrors errors = new MarkedErrors();

  private final Map<String, String> times = new HashMap<>();

  Attempt(Link link, Vendor vendor, Dialect dialect, Way way, Reduce reduce) {
    this.reduce = reduce;
    this.link = link;
    this.vendor = vendor;
    this.dialect = dialect;
    this.way = way;
  }

  /** Reads a statement, and stops any clock in it that would differ between the readings. */
  Query parse(String sql, boolean prepared) throws SQLException {
    Query query = new Query(sql, dialect, vendor, prepared);
    TokenEditor tokens = query.tokens;
    for (int i = 0; vendor.has("clock") && i < tokens.size(); i++) {
      Span word = new Span(i, tokens.opensParentheses(i + 1) ? tokens.closer(i + 1) + 1 : i + 1);
      String text = query.source(word).toLowerCase(Locale.ROOT);
      if (text.matches(vendor.sql("clock")) && !tokens.is(i - 1, ".")) {
        if (!times.containsKey(text)) {
          times.put(
              text, "TIMESTAMP '" + link.row("SELECT " + vendor.sql("text", text)).get(0) + "'");
        }
        query.replace(word, requireNonNull(times.get(text)));
      }
    }
    if (vendor.has("hosts") && query.calls().stream().anyMatch(call -> call.window.isPresent())) {
      HostedCall.guardEmptyFrames(query);
    }
    return query;
  }

  /** A value of a reading, with the sketch in the place of its handle. */
  @Nullable Object value(ResultSet row, int column) throws SQLException {
    return handles.resolve(link.value(row, column));
  }
}
