package io.tailspec.remote.plan;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.TextPattern;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.SqlText;
import io.tailspec.sql.text.Token;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A statement's text, with our calls and the query blocks around them. Nothing else is parsed. */
public final class Query {
  /** On both sides of a parameter's number in the SQL that we compose. */
  public static final char PARAMETER = '\0';

  private static final String[] KEYWORDS =
      "CASE WHEN THEN ELSE END AND OR NOT IS NULL TRUE FALSE BETWEEN IN LIKE AS DIV MOD"
          .split(" ", -1);

  public final TokenEditor tokens;
  public final DatabaseDialect dialect;

  private final String sql;
  private final int[] enclosing;
  private final Map<Integer, List<Block>> blocks = new HashMap<>();
  private final NavigableMap<Integer, Call> calls = new TreeMap<>();
  private final Map<Span, String> parameters = new HashMap<>();
  private int parameterCount;

  /** In a prepared statement a question mark is a parameter. */
  public Query(String sql, DatabaseDialect dialect, boolean prepared) throws SQLException {
    if (sql.indexOf(PARAMETER) >= 0) {
      throw new Unsupported(
          "A statement that calls Tailspec's functions cannot hold a NUL character");
    }
    var unused = new SqlText(sql, dialect.lexer()).rewritten(); // Refuses a malformed aggregate.
    this.sql = sql;
    this.dialect = dialect;
    tokens = new TokenEditor(sql, dialect.lexer());
    enclosing = new int[tokens.size()];
    Arrays.fill(enclosing, -1);
    for (int i = 0; i < tokens.size(); i++) {
      Arrays.fill(enclosing, i + 1, Math.max(i + 1, tokens.closer(i)), i);
      Optional<SqlFunction> function = tokens.callAt(i, SqlFunction.class);
      if (function.isPresent()) {
        Call call = new Call(this, i, function.get());
        calls.put(call.span.start(), call);
      }
    }
    if (dialect.has(Feature.MYSQL_SESSION)) {
      refuseExecutableComments();
    }
    if (prepared) {
      numberParameters();
    }
  }

  /** The statement without a closing semicolon. */
  public Span whole() {
    int end = tokens.size();
    while (tokens.is(end - 1, ";")) {
      end--;
    }
    return new Span(0, end);
  }

  public Collection<Call> calls() {
    return calls.values();
  }

  public Collection<Call> callsIn(Span span) {
    return calls.subMap(span.start(), Math.max(span.start(), span.end())).values();
  }

  /** The call that is all of this piece, if any. */
  public Optional<Call> callThatIs(Span span) {
    return Optional.ofNullable(calls.get(span.start())).filter(call -> call.span.equals(span));
  }

  /** The bracket that opens around a token, or -1. */
  public int enclosing(int token) {
    return enclosing[token];
  }

  /** What lies within a bracket, or for -1 the statement. */
  public Span inside(int open) {
    return open < 0 ? whole() : new Span(open + 1, tokens.closer(open));
  }

  public List<Integer> topLevel(Span span) {
    return tokens.topLevel(span.start(), span.end());
  }

  public List<Span> items(Span span) {
    return span.size() <= 0 ? List.of() : tokens.items(span.start(), span.end());
  }

  /** The blocks directly within a bracket. There are several in a UNION. */
  public List<Block> blocksIn(int open) {
    return blocks.computeIfAbsent(open, bracket -> Block.parse(this, bracket));
  }

  /** The innermost block around a token. */
  public Optional<Block> blockAround(int token) {
    for (int at = token; at >= 0; at = enclosing[at]) {
      for (Block block : blocksIn(enclosing[at])) {
        if (block.span().holds(at)) {
          return Optional.of(block);
        }
      }
    }
    return Optional.empty();
  }

  public Block.Clause clauseOf(int token) {
    return blockAround(token).map(block -> block.clauseOf(token)).orElse(Block.Clause.REST);
  }

  /** The definitions of the WITH names that come before a token and are in its scope. */
  public List<Span> namedQueries(int token) {
    List<Span> definitions = new ArrayList<>();
    for (int at = token; at >= 0; at = enclosing[at]) {
      List<Span> here = new ArrayList<>();
      int start = -1;
      for (int i : tokens.topLevel(inside(enclosing[at]).start(), at)) {
        if (tokens.isAny(i, "WITH", "RECURSIVE")) {
          start = i + 1;
        } else if (start >= 0 && tokens.is(i, "(") && tokens.isAny(i - 1, "AS", "MATERIALIZED")) {
          int end = tokens.closer(i) + 1;
          while (tokens.isAny(end, "SEARCH", "CYCLE")) {
            while (end < at && !tokens.is(end, "SET")) {
              end++;
            }
            end += tokens.is(end + 2, "USING") ? 4 : 2;
          }
          here.add(new Span(start, end));
          start = tokens.is(end, ",") ? end + 1 : -1;
        }
      }
      definitions.addAll(0, here);
    }
    return definitions;
  }

  /** Whether a piece is made of literals and parameters alone. */
  public boolean isConstant(Span span) {
    boolean inType = false;
    for (int i = span.start(); i < span.end(); i++) {
      boolean prefix =
          i + 1 < span.end() && tokens.token(i + 1).category() == Token.Category.LITERAL;
      inType = tokens.isAny(i, "AS", ":") || (inType && !tokens.token(i).name().isEmpty());
      boolean isName = !tokens.token(i).name().isEmpty() && !inType && !prefix;
      if (tokens.is(i, "#") || (isName && !tokens.isAny(i, "CAST", "NULL"))) {
        return false;
      }
    }
    return true;
  }

  /**
   * Whether this is one of the queries by which tools learn the columns, and which gives no row.
   */
  public boolean asksForColumnsOnly() {
    List<Block> outermost = blocksIn(-1);
    if (outermost.size() != 1
        || !tokens.is(0, "SELECT")
        || calls().stream().anyMatch(call -> call.function instanceof TableFunction)) {
      return false;
    }
    Block block = outermost.get(0);
    int end = block.span().end();
    return (tokens.is(end - 2, "LIMIT") && tokens.token(end - 1).text().equals("0"))
        || (spelling(block.get(Block.Clause.SELECT)).equals(List.of("*"))
            && !block.has(Block.Clause.HAVING)
            && String.join("", spelling(block.get(Block.Clause.WHERE)))
                .matches("(?i)\\(*(1=0|0=1|1<>1|false)\\)*"));
  }

  public boolean isSubquery(Span span) {
    return tokens.closer(span.start()) == span.end() - 1 && !blocksIn(span.start()).isEmpty();
  }

  /** Whether a piece is a name, with any others before it that qualify it. */
  public boolean isName(Span span) {
    return span.size() % 2 == 1
        && tokensOf(span)
            .allMatch(
                i ->
                    (i - span.start()) % 2 == 0
                        ? !tokens.token(i).name().isEmpty()
                        : tokens.is(i, "."));
  }

  /** Whether a token is a literal, an operator, a keyword of expressions, or part of a type. */
  boolean isSyntax(int token) {
    int first = token;
    while (first > 0
        && tokens.token(first - 1).category() == Token.Category.WORD
        && !tokens.isAny(first - 1, KEYWORDS)) {
      first--;
    }
    return switch (tokens.token(token).category()) {
      case LITERAL -> true;
      case SYMBOL -> !tokens.isAny(token, "#", "@");
      case QUOTED_NAME -> false;
      case WORD ->
          tokens.isAny(token, KEYWORDS)
              || tokens.is(first - 1, "AS")
              || (tokens.is(first - 1, ":") && tokens.is(first - 2, ":"));
    };
  }

  /** To MySQL "…" is text, unless a setting says otherwise that only the database knows. */
  public boolean mayBeText(Span span) {
    return dialect.has(Feature.MYSQL_EXPRESSIONS)
        && span.size() == 1
        && source(span).startsWith("\"");
  }

  /** Whether a piece may have digits that MySQL would drop from a column of a subquery. */
  boolean hasHiddenDigits(Span span) {
    return dialect.has(Feature.MYSQL_EXPRESSIONS)
        && tokensOf(span).anyMatch(i -> tokens.isAny(i, "/", "AVG"));
  }

  /** Whether two tokens spell the same name. */
  public boolean sameName(int one, int other) {
    return !nameAt(one).isEmpty() && nameAt(one).equalsIgnoreCase(nameAt(other));
  }

  /** The name that a token spells, or nothing. MySQL takes an alias in single quotes too. */
  String nameAt(int token) {
    String text = tokens.token(token).text();
    return text.length() > 2 && text.startsWith("'") && tokens.isAny(token - 1, "AS", ")")
        ? text.substring(1, text.length() - 1)
        : tokens.token(token).name();
  }

  /** A piece as the user wrote it. */
  public String source(Span span) {
    return sql.substring(tokens.token(span.start()).start(), tokens.token(span.end() - 1).end());
  }

  /** The blanks and comments in front of a token, or after the last. */
  public String gapBefore(int token) {
    return sql.substring(
        token == 0 ? 0 : tokens.token(token - 1).end(),
        token < tokens.size() ? tokens.token(token).start() : sql.length());
  }

  /** A piece with its parameters numbered. Pieces of one block with the same spelling are equal. */
  public List<String> spelling(Span span) {
    return tokensOf(span)
        .mapToObj(i -> parameters.getOrDefault(new Span(i, i + 1), tokens.token(i).text()))
        .toList();
  }

  /** Each parameter, with its number between two {@link #PARAMETER}s. */
  public Map<Span, String> parameters() {
    return parameters;
  }

  public int parameterCount() {
    return parameterCount;
  }

  public static IntStream tokensOf(Span span) {
    return IntStream.range(span.start(), span.end());
  }

  /** Whether a subquery's ORDER BY may decide the order in which a block's rows arrive. */
  public boolean hasOrderedSource(Block block) {
    List<Span> sources = namedQueries(block.span().start());
    sources.add(block.get(Block.Clause.FROM));
    return orderedSubqueries()
        .anyMatch(inner -> sources.stream().anyMatch(source -> source.holds(inner.open)));
  }

  /** Whether one of our functions is called in an INSERT's clause for rows that exist already. */
  public boolean callsOursOnConflict() {
    return topLevel(whole()).stream()
        .anyMatch(
            i ->
                tokens.is(i, "ON")
                    && tokens.isAny(i + 1, "CONFLICT", "DUPLICATE")
                    && !callsIn(new Span(i, tokens.size())).isEmpty());
  }

  /** Whether the statement adds up doubles, whose last digits may then vary from run to run. */
  public boolean hasSums() {
    return tokensOf(whole())
        .filter(i -> tokens.is(i + 1, "("))
        .anyMatch(
            i ->
                tokens
                    .token(i)
                    .text()
                    .matches("(?i)sum|avg|mean|corr|(std|var|covar|regr)(dev|iance)?(_\\w+)?"));
  }

  public Stream<Block> orderedSubqueries() {
    return blocks()
        .filter(
            block ->
                block.has(Block.Clause.ORDER)
                    && tokens.isAny(
                        block.open - 1, "FROM", "AS", "JOIN", ",", "LATERAL", "MATERIALIZED"));
  }

  /** All blocks of the statement. */
  public Stream<Block> blocks() {
    return IntStream.range(-1, tokens.size())
        .filter(open -> open < 0 || tokens.opensParentheses(open))
        .mapToObj(this::blocksIn)
        .flatMap(List::stream);
  }

  /** The parts of a condition between its ANDs. */
  public List<Span> conjuncts(Span condition) {
    List<Span> parts = new ArrayList<>();
    int start = condition.start();
    int cases = 0;
    boolean between = false;
    for (int i : topLevel(condition)) {
      cases += tokens.is(i, "CASE") ? 1 : tokens.is(i, "END") && cases > 0 ? -1 : 0;
      if (cases > 0) {
        continue;
      }
      // In MySQL || is OR.
      if (tokens.isAny(i, "OR", "XOR")
          || (tokens.is(i, "|") && dialect.has(Feature.MYSQL_EXPRESSIONS))) {
        return List.of(condition);
      }
      if (tokens.is(i, "AND") && !between) {
        parts.add(new Span(start, i));
        start = i + 1;
      }
      between = tokens.is(i, "BETWEEN") || (between && !tokens.is(i, "AND"));
    }
    Span last = new Span(start, condition.end());
    if (parts.isEmpty()
        && tokens.closer(start < tokens.size() ? start : 0) == last.end() - 1
        && tokens.is(start, "(")
        && !isSubquery(last)) {
      return conjuncts(inside(start));
    }
    parts.add(last);
    return parts.stream().filter(part -> part.size() > 0).toList();
  }

  /** A parameter without a number takes the one after the highest so far. */
  private void numberParameters() {
    Map<String, Integer> named = new HashMap<>();
    for (int i = 0; i < tokens.size(); i++) {
      boolean joined =
          i + 1 < tokens.size() && tokens.token(i + 1).start() == tokens.token(i).end();
      String pair =
          joined && tokens.token(i).category() == Token.Category.SYMBOL
              ? source(new Span(i, i + 2))
              : " ";
      int next = parameterCount + 1;
      int number = 0;
      int length = 2;
      if (dialect.matches(TextPattern.NUMBERED_PARAMETER, pair)) {
        number = Integer.parseInt(pair.substring(1));
      } else if (dialect.matches(TextPattern.NAMED_PARAMETER, pair)) {
        number = named.computeIfAbsent(pair, name -> next);
      } else if (pair.equals("??")) {
        i++; // An operator of PostgreSQL's.
      } else if (tokens.is(i, "?")) {
        number = next;
        length = 1;
      }
      if (number > 0) {
        parameterCount = Math.max(parameterCount, number);
        parameters.put(new Span(i, i + length), PARAMETER + String.valueOf(number) + PARAMETER);
      }
    }
  }

  /** MySQL runs what stands in these, and a pass of ours would leave it out. */
  private void refuseExecutableComments() throws SQLException {
    for (int i = 0; i < tokens.size(); i++) {
      String gap = gapBefore(i + 1);
      if (gap.contains("/*!") || gap.contains("/*M!")) {
        throw new Unsupported(
            "A statement that calls Tailspec's functions cannot hold a /*! comment. Write its SQL plainly");
      }
    }
  }
}
