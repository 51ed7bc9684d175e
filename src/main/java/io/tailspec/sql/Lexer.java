package io.tailspec.sql;

import io.tailspec.sql.Token.Category;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Cuts SQL into tokens by H2's rules, with PostgreSQL's E'…' and $tag$…$tag$ added. It refuses
 * nothing: an unclosed quote or comment runs to the end, for the engine to report. Prefixes such as
 * N' and U&amp;' come out as tokens of their own.
 */
final class Lexer {
  private static final Pattern DOLLAR_QUOTE = Pattern.compile("\\$(?:[A-Za-z_]\\w*+)?\\$");

  private final String sql;
  private final boolean bracketsQuote;
  private final List<Token> tokens = new ArrayList<>();

  private Lexer(String sql, boolean bracketsQuote) {
    this.sql = sql;
    this.bracketsQuote = bracketsQuote;
  }

  static List<Token> tokens(String sql, boolean bracketsQuote) {
    Lexer lexer = new Lexer(sql, bracketsQuote);
    for (int at = 0; at < sql.length(); ) {
      at = lexer.read(at);
    }
    return lexer.tokens;
  }

  private int read(int at) {
    int c = sql.codePointAt(at);
    if (c <= ' ' || Character.isSpaceChar(c)) {
      return at + Character.charCount(c);
    }
    if (sql.startsWith("--", at) || sql.startsWith("//", at)) {
      return skipWhile(at, next -> next != '\n' && next != '\r');
    }
    if (sql.startsWith("/*", at)) {
      return afterComment(at);
    }
    if (c == '$') {
      Matcher tag = DOLLAR_QUOTE.matcher(sql).region(at, sql.length());
      if (tag.lookingAt()) {
        return emit(Category.LITERAL, at, after(tag.group(), tag.end()));
      }
    }
    if (sql.regionMatches(true, at, "E'", 0, 2)) {
      return emit(Category.LITERAL, at, afterEscapedText(at + 2));
    }
    if (c == '\'') {
      return emit(Category.LITERAL, at, afterQuotes("'", at));
    }
    if (c == '"' || c == '`') {
      return emit(Category.QUOTED_NAME, at, afterQuotes(Character.toString(c), at));
    }
    if (c == '[' && bracketsQuote) {
      return emit(Category.QUOTED_NAME, at, after("]", at));
    }
    if (c >= '0' && c <= '9') {
      return emit(
          Category.LITERAL, at, skipWhile(at, next -> (next >= '0' && next <= '9') || next == '.'));
    }
    if (c == '#' || (c != '$' && Character.isJavaIdentifierStart(c))) {
      return emit(
          Category.WORD,
          at,
          skipWhile(at, next -> next == '#' || Character.isJavaIdentifierPart(next)));
    }
    return emit(Category.SYMBOL, at, at + Character.charCount(c));
  }

  private int emit(Category type, int start, int end) {
    tokens.add(new Token(type, start, sql.substring(start, end)));
    return end;
  }

  private int skipWhile(int at, IntPredicate belongs) {
    while (at < sql.length() && belongs.test(sql.codePointAt(at))) {
      at = sql.offsetByCodePoints(at, 1);
    }
    return at;
  }

  private int after(String closer, int from) {
    int found = sql.indexOf(closer, from);
    return found < 0 ? sql.length() : found + closer.length();
  }

  /** A doubled quote stands for itself. */
  private int afterQuotes(String quote, int at) {
    do {
      at = after(quote, at + 1);
    } while (sql.startsWith(quote, at));
    return at;
  }

  /** In E'…' a backslash escapes the next character too. */
  private int afterEscapedText(int at) {
    while (at < sql.length() && (sql.charAt(at) != '\'' || sql.startsWith("''", at))) {
      at += sql.charAt(at) == '\\' || sql.charAt(at) == '\'' ? 2 : 1;
    }
    return Math.min(at + 1, sql.length());
  }

  /** Comments nest. */
  private int afterComment(int at) {
    int depth = 0;
    do {
      if (sql.startsWith("/*", at)) {
        depth++;
        at += 2;
      } else if (sql.startsWith("*/", at)) {
        depth--;
        at += 2;
      } else {
        at++;
      }
    } while (depth > 0 && at < sql.length());
    return at;
  }
}
