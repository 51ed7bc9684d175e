package io.tailspec.remote.plan;

import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The window of a call, with any named window that it builds on. */
public final class Window {
  public final List<Span> partition = new ArrayList<>();
  public final List<SortKey> order = new ArrayList<>();

  private final Query query;
  private final TokenEditor tokens;
  private final Call call;
  private Optional<Span> frame = Optional.empty();

  public Window(Query query, Call call) throws SQLException {
    this.query = query;
    this.call = call;
    tokens = query.tokens;
    parse(call.window.orElseThrow());
  }

  public Optional<Span> frame() {
    return frame;
  }

  /** ROWS, RANGE or GROUPS. */
  public String unit() {
    return frame.map(clause -> tokens.token(clause.start()).text()).orElse("RANGE");
  }

  /** The second bound after BETWEEN. Without one, the frame ends at the current row. */
  public Optional<Span> lastBound() {
    return frame.flatMap(
        clause ->
            query.topLevel(clause).stream()
                .filter(i -> tokens.is(i, "AND"))
                .filter(i -> tokens.isAny(i - 1, "PRECEDING", "FOLLOWING", "ROW"))
                .findFirst()
                .map(and -> new Span(and + 1, clause.end())));
  }

  private void parse(Span window) throws SQLException {
    Span definitions = call.block().orElseThrow().get(Block.Clause.WINDOW);
    if (window.size() == 1) {
      for (Span named : query.items(definitions)) {
        if (query.sameName(named.start(), window.start())
            && named.size() > 3
            && (named.end() < window.start() || !definitions.holds(window.start()))) {
          parse(new Span(named.start() + 2, named.end()));
        }
      }
      return;
    }
    int end = window.end() - 1;
    List<Integer> words = tokens.topLevel(window.start() + 1, end);
    for (int w = words.size() - 1; w >= 0; w--) {
      int i = words.get(w);
      if (tokens.is(i, "EXCLUDE") && tokens.isAny(i + 1, "CURRENT", "GROUP", "TIES")) {
        throw new Unsupported(
            call.function.name() + ": on this database a window's frame cannot have EXCLUDE");
      }
      if (tokens.isAny(i, "ROWS", "RANGE", "GROUPS") && !tokens.isAny(i - 1, "BY", ",", ".")) {
        frame = Optional.of(new Span(i, end));
        end = i;
      } else if (tokens.is(i, "ORDER") && tokens.is(i + 1, "BY")) {
        query.items(new Span(i + 2, end)).forEach(key -> order.add(SortKey.of(tokens, key)));
        end = i;
      } else if (tokens.is(i, "PARTITION") && tokens.is(i + 1, "BY")) {
        partition.addAll(query.items(new Span(i + 2, end)));
        end = i;
      }
    }
    if (end == window.start() + 2) {
      parse(new Span(end - 1, end));
    }
  }
}
