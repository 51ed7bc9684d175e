package io.tailspec.remote.substitute;

import static java.util.stream.Collectors.joining;

import io.tailspec.remote.dialect.DatabaseDialect;
import io.tailspec.remote.dialect.Feature;
import io.tailspec.remote.dialect.Template;
import io.tailspec.remote.plan.Block;
import io.tailspec.remote.plan.Call;
import io.tailspec.remote.plan.Query;
import io.tailspec.remote.plan.SortKey;
import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlType;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.text.TokenEditor;
import io.tailspec.sql.text.TokenEditor.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes pieces of a statement, with other SQL in the place of some. A call that has no answer yet
 * becomes a NULL of its type, so that the database can check or describe the text.
 */
public final class Renderer {
  public final Query query;

  private final DatabaseDialect dialect;
  private final TokenEditor tokens;
  private final Map<Integer, Map<Integer, String>> replacements = new HashMap<>();

  /** Text that follows a token, unless the token ends the piece that is wanted. */
  private final Map<Integer, String> suffixes = new HashMap<>();

  public Renderer(Query query) {
    this.query = query;
    dialect = query.dialect;
    tokens = query.tokens;
    query.parameters().forEach(this::replace);
    query.calls().forEach(this::label);
    if (query.calls().stream().anyMatch(call -> call.isOrdered() && call.keys.isEmpty())) {
      // Such an aggregate takes the rows in the order that a subquery gives them.
      String clause = dialect.clause(Template.KEEP_ORDER);
      query
          .orderedSubqueries()
          .filter(block -> !block.has(Block.Clause.REST))
          .forEach(block -> suffixes.merge(block.span().end() - 1, clause, String::concat));
    }
  }

  /** A copy, in which these calls have no answer. */
  public Renderer without(Predicate<Call> unanswered) {
    Renderer copy = new Renderer(query);
    replacements.forEach((start, byEnd) -> copy.replacements.put(start, new HashMap<>(byEnd)));
    query.calls().stream()
        .filter(unanswered)
        .forEach(call -> copy.replacements.remove(call.span.start()));
    return copy;
  }

  public void replace(Span span, String sql) {
    replacements.computeIfAbsent(span.start(), start -> new HashMap<>()).put(span.end(), sql);
  }

  /** Puts a whole query in the place of a block. */
  public void replace(Block block, String sql) {
    replace(block.span(), sql);
    suffixes.remove(block.span().end() - 1);
  }

  public void answer(Call call, String sql) {
    replace(call.span, " " + sql + " ");
  }

  /** The statement, with its leading comments and without a closing semicolon. */
  public String statement() {
    Span whole = query.whole();
    return query.gapBefore(0) + text(whole) + suffixes.getOrDefault(whole.end() - 1, "");
  }

  public String text(Span span) {
    StringBuilder text = new StringBuilder();
    for (int i = span.start(), end; i < span.end(); i = end) {
      if (i > span.start()) {
        text.append(query.gapBefore(i));
      }
      Map<Integer, String> byEnd = replacements.getOrDefault(i, Map.of());
      Optional<Call> call = query.callsIn(new Span(i, i + 1)).stream().findAny();
      end = byEnd.keySet().stream().filter(last -> last <= span.end()).reduce(-1, Math::max);
      if (end >= 0) {
        text.append(byEnd.get(end));
      } else if (call.isPresent()) {
        text.append(' ').append(standIn(call.get())).append(' ');
        end = call.get().span.end();
      } else {
        text.append(tokens.token(i).text());
        end = i + 1;
      }
      text.append(end < span.end() ? suffixes.getOrDefault(end - 1, "") : "");
    }
    return text.toString();
  }

  /** Each piece in parentheses. */
  public List<String> texts(List<Span> spans) {
    return spans.stream().map(span -> "(" + text(span) + ")").toList();
  }

  /** An item of a select list, with the name that its column must have. */
  public String item(Block.Item item) {
    return text(item.value())
        + (item.alias() < 0
            ? suffixes.getOrDefault(item.value().end() - 1, "")
            : " AS " + tokens.token(item.alias()).text());
  }

  /**
   * A call's arguments. The first is NULL just where the row does not count, so a bucket that is
   * open below gets the least double as its edge.
   */
  public List<String> arguments(Call call) {
    List<String> arguments = new ArrayList<>(texts(call.arguments));
    int values =
        call.function instanceof AggregateFunction aggregate ? aggregate.valueArguments() : 1;
    for (int i = 0; i < values && call.filter.isPresent(); i++) {
      arguments.set(
          i, "CASE WHEN " + text(call.filter.get()) + " THEN " + arguments.get(i) + " END");
    }
    if (values > 1) {
      arguments.set(
          0,
          "COALESCE(%s, CASE WHEN %s IS NOT NULL THEN %s END)"
              .formatted(
                  arguments.get(0),
                  arguments.get(1),
                  Literals.of(dialect, SqlType.DOUBLE, new Cell.Real(-Double.MAX_VALUE))));
    }
    return arguments;
  }

  /** An ORDER BY after a blank, or nothing for no keys. */
  public String orderBy(List<SortKey> keys) {
    return list(
        " ORDER BY ", keys.stream().map(key -> key.sql(dialect, text(key.value()))).toList(), ", ");
  }

  /** The keywords and a clause of the block, or nothing if it has none. */
  public String clause(String keywords, Block block, Block.Clause clause) {
    return block.has(clause) ? keywords + text(block.get(clause)) : "";
  }

  /** The keywords and the items, or nothing if there are none. */
  public static String list(String keywords, List<String> items, String between) {
    return items.isEmpty() ? "" : keywords + String.join(between, items);
  }

  /** The WITH clause that a pass for this place in the text needs. */
  public String namedQueries(int token) {
    List<Span> definitions = query.namedQueries(token);
    boolean recursive =
        definitions.stream().anyMatch(one -> tokens.is(one.start() - 1, "RECURSIVE"));
    StringJoiner clause =
        new StringJoiner(", ", recursive ? "WITH RECURSIVE " : "WITH ", " ").setEmptyValue("");
    definitions.forEach(definition -> clause.add(text(definition)));
    return clause.toString();
  }

  /**
   * A text of NULL that mentions all that a call does, so that each name and parameter is checked.
   */
  public String nullRows(Call call) {
    // MySQL takes no subquery here.
    boolean isLeftOut = query.isSubquery(call.arguments.get(0)) && query.parameterCount() == 0;
    return Literals.nullAfter(dialect, SqlType.VARCHAR, isLeftOut ? "1 = 0" : mention(call));
  }

  private String standIn(Call call) {
    if (call.function instanceof TableFunction) {
      return TableSql.of(query, call, nullRows(call));
    }
    String over = call.window.map(window -> " OVER " + text(window)).orElse("");
    return Literals.nullAfter(
        dialect,
        call.type(),
        call.isAggregate()
            ? "COUNT(CASE WHEN " + mention(call) + " THEN 1 END)" + over + " < 0"
            : mention(call));
  }

  /** A condition on a call's arguments, keys and filter, in the order of the text. */
  private String mention(Call call) {
    List<String> parts = new ArrayList<>();
    for (int i = 0; i < call.arguments.size(); i++) {
      Span argument = call.arguments.get(i);
      SqlType type = call.function.signature().parameters().get(i).type();
      // PostgreSQL must be able to tell a parameter's type.
      parts.add(
          query.source(argument).equals("?")
              ? "COALESCE(" + text(argument) + ", " + Literals.of(dialect, type, Cell.NULL) + ")"
              : text(argument));
    }
    Stream.concat(call.keys.stream().map(SortKey::value), call.filter.stream())
        .forEach(part -> parts.add(text(part)));
    return parts.stream().map(part -> "(" + part + ") IS NULL").collect(joining(" AND "));
  }

  /** Names a call's column after its function, and those around it as the database would. */
  private void label(Call call) {
    for (int at = call.span.start(); at >= 0; at = query.enclosing(at)) {
      for (Block block : query.blocksIn(query.enclosing(at))) {
        for (Block.Item item : block.items()) {
          Span value = item.value();
          if (item.alias() < 0 && value.holds(at)) {
            nameOf(value, call, block)
                .ifPresent(name -> suffixes.put(value.end() - 1, " AS " + dialect.quoted(name)));
          }
        }
      }
    }
  }

  private Optional<String> nameOf(Span item, Call call, Block block) {
    boolean taken =
        block.items().stream()
            .filter(other -> other.alias() < 0 && other.value().end() < item.start())
            .flatMap(other -> query.callThatIs(other.value()).stream())
            .anyMatch(earlier -> earlier.function == call.function);
    if (item.equals(call.span) && (!taken || dialect.has(Feature.LABELS_BY_FUNCTION))) {
      return Optional.of(call.function.name());
    }
    return dialect.has(Feature.LABELS_BY_TEXT)
        ? Optional.of(labelByText(item, block))
        : Optional.empty();
  }

  public String labelByText(Span item, Block block) {
    String text = query.source(item).replaceAll("\\s+", " ");
    // MySQL's limits on an alias, and on the name of a table's column.
    int longest = block.open < 0 && !tokens.is(0, "CREATE") ? 255 : 64;
    return text.substring(0, Math.min(longest, text.length())).strip();
  }
}
