package io.tailspec.remote.plan;

import io.tailspec.sql.text.Token;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A block whose rows another SELECT reads, as a subquery in FROM or by a WITH name. SQL can reach a
 * column of it in three ways: by the column's name, by the table's name, or by a wildcard.
 *
 * @param reference where the outer block's FROM has it, with any alias
 * @param name the token of the name that it has there, or -1
 */
public record DerivedTable(Query query, Block inner, Block outer, Span reference, int name) {
  /** What stands for columns without naming them, or counts rows. */
  private static final String[] WILDCARDS =
      "# NATURAL COLUMNS PIVOT UNPIVOT MATCH_RECOGNIZE ROWNUM".split(" ", -1);

  private static final String[] AFTER_A_TABLE =
      "WHERE GROUP HAVING WINDOW QUALIFY ORDER LIMIT OFFSET FETCH FOR UNION INTERSECT EXCEPT ON USING JOIN INNER LEFT RIGHT FULL CROSS NATURAL RETURNING WITH"
          .split(" ", -1);

  /** Each place that reads a block's rows. There is none if any such place is not understood. */
  static List<DerivedTable> readersOf(Query query, Block inner) {
    TokenEditor tokens = query.tokens;
    if (inner.open < 0 || !inner.isWholeSelect()) {
      return List.of();
    }
    int as = inner.open - 1;
    while (tokens.isAny(as, "NOT", "MATERIALIZED")) {
      as--;
    }
    if (!tokens.is(as, "AS")) {
      return at(query, inner, new Span(inner.open, inner.span().end() + 1), -1).stream().toList();
    }
    int defined = as - 1;
    if (!tokens.isAny(defined - 1, "WITH", ",") || tokens.token(defined).name().isEmpty()) {
      return List.of();
    }
    String name = tokens.token(defined).name().toLowerCase(Locale.ROOT);
    List<DerivedTable> readers = new ArrayList<>();
    for (int i = inner.span().end(); i < tokens.size(); i++) {
      Token token = tokens.token(i);
      if (query.sameName(i, defined) && !tokens.is(i + 1, ".")) {
        // With another definition, or other case in quotes, the name may mean another table.
        boolean isSame =
            token.text().equals(tokens.token(defined).text())
                && query.inside(query.enclosing(defined)).holds(i);
        Optional<DerivedTable> reader = at(query, inner, new Span(i, i + 1), i);
        if (!isSame || reader.isEmpty()) {
          return List.of();
        }
        readers.add(reader.get());
      } else if (token.category() == Token.Category.LITERAL
          && tokens.is(i - 1, "(")
          && token.text().toLowerCase(Locale.ROOT).matches("(?s).*\\b\\Q" + name + "\\E\\b.*")) {
        return List.of(); // A function may take the name of a table as text.
      }
    }
    return readers;
  }

  /** Whether an alias follows a table that ends before this token. */
  public static boolean isAlias(TokenEditor tokens, int token) {
    return token < tokens.size()
        && !tokens.token(token).name().isEmpty()
        && !tokens.isAny(token, AFTER_A_TABLE);
  }

  /** Whether a piece of a block has a star that neither multiplies nor counts, or the like. */
  static boolean hasWildcard(Query query, Block block, Span span) {
    TokenEditor tokens = query.tokens;
    return Query.tokensOf(span)
        .anyMatch(
            i -> {
              if (!tokens.is(i, "*")) {
                return (tokens.isAny(i, WILDCARDS) && !tokens.is(i + 1, ">"))
                    || tokens.token(i).name().startsWith("unnamed_subquery");
              }
              boolean startsItem =
                  query.blockAround(i).filter(own -> own.modifiers().end() == i).isPresent();
              return (startsItem || !block.endsOperand(i - 1)) && !tokens.is(i - 2, "COUNT");
            });
  }

  /** Whether a piece can reach the columns by their own names alone. */
  boolean isReadOnlyByName(Span span) {
    TokenEditor tokens = query.tokens;
    // PostgreSQL reads t.f as f(t), so what follows the dot must be a column.
    return !hasWildcard(query, outer, span)
        && Query.tokensOf(span)
            .filter(i -> name >= 0 && query.sameName(i, name) && !reference.holds(i))
            .allMatch(i -> tokens.is(i + 1, ".") && isColumn(i + 2));
  }

  private boolean isColumn(int token) {
    return token < query.tokens.size()
        && inner.items().stream()
            .map(inner::nameOf)
            .anyMatch(column -> column >= 0 && query.sameName(column, token));
  }

  private static Optional<DerivedTable> at(Query query, Block inner, Span table, int ownName) {
    TokenEditor tokens = query.tokens;
    int alias = table.end() + (tokens.is(table.end(), "AS") ? 1 : 0);
    boolean named = isAlias(tokens, alias);
    Span reference = new Span(table.start(), named ? alias + 1 : table.end());
    return query
        .blockAround(table.start())
        .filter(
            outer ->
                outer.has(Block.Clause.SELECT)
                    && outer.get(Block.Clause.FROM).holds(table.start())
                    && outer.open == query.enclosing(table.start())
                    && tokens.isAny(table.start() - 1, "FROM", "JOIN", ",", "LATERAL")
                    && !tokens.is(reference.end(), "("))
        .map(outer -> new DerivedTable(query, inner, outer, reference, named ? alias : ownName));
  }
}
