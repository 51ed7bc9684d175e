package io.tailspec.remote.dialect;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.text.Dialect;
import java.sql.SQLException;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How to write SQL for one database, and how it behaves. A template that it lacks rules out the
 * strategies that need it.
 */
public record DatabaseDialect(
    Dialect lexer,
    String quote,
    Map<Template, String> templates,
    Map<TextPattern, Pattern> patterns,
    Set<Feature> features) {
  private static final Pattern PLACE = Pattern.compile("\\$(\\d)");
  private static final Pattern NOTHING = Pattern.compile("(?!)");

  /** What a dialect with {@link Template#LOOKUP} needs beside it. */
  private static final Set<Template> FOR_LOOKUPS =
      EnumSet.of(
          Template.NO_ROWS,
          Template.EXPLAIN,
          Template.NUMBER,
          Template.HASH,
          Template.COLLECT,
          Template.FAIL,
          Template.AS_VARCHAR,
          Template.AS_VARBINARY,
          Template.JSON_ROWS);

  /** Refuses a template with a place that it has no argument for, and lookups that lack a part. */
  public DatabaseDialect {
    templates.forEach(
        (template, text) -> {
          if (PLACE
              .matcher(text)
              .results()
              .map(place -> Integer.parseInt(place.group(1)))
              .anyMatch(place -> place < 1 || place > template.arity)) {
            throw new IllegalArgumentException(template + " has " + template.arity + " arguments");
          }
        });
    if (templates.containsKey(Template.LOOKUP) && !templates.keySet().containsAll(FOR_LOOKUPS)) {
      throw new IllegalArgumentException("LOOKUP needs all of " + FOR_LOOKUPS);
    }
    templates = Map.copyOf(templates);
    patterns = Map.copyOf(patterns);
    features = Set.copyOf(features);
  }

  /** The template with the arguments in their places. They are not searched for more places. */
  public String sql(Template template, String... arguments) {
    if (arguments.length != template.arity) {
      throw new IllegalArgumentException(template + " has " + template.arity + " arguments");
    }
    String text = requireNonNull(templates.get(template), template.name());
    StringBuilder sql = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '$' && Character.isDigit(text.charAt(i + 1))) {
        sql.append(arguments[text.charAt(++i) - '1']);
      } else {
        sql.append(text.charAt(i));
      }
    }
    return sql.toString();
  }

  /** The template around the SQL, or the SQL alone if the dialect has no such template. */
  public String around(Template template, String sql) {
    return has(template) ? sql(template, sql) : sql;
  }

  /** A blank and the clause, or nothing if the dialect has none. */
  public String clause(Template template) {
    return has(template) ? " " + sql(template) : "";
  }

  public boolean has(Template template) {
    return templates.containsKey(template);
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** One that the dialect lacks matches nothing. */
  public Pattern pattern(TextPattern kind) {
    return patterns.getOrDefault(kind, NOTHING);
  }

  public boolean matches(TextPattern kind, String text) {
    return pattern(kind).matcher(text).matches();
  }

  public boolean matches(TextPattern kind, SQLException error) {
    String text = error.getSQLState() + " " + error.getErrorCode() + " " + error.getMessage();
    return pattern(kind).matcher(text).lookingAt();
  }

  public String quoted(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** SQL for a number that stands for the given parts, of which there may be none. */
  public String hash(List<String> parts) {
    return parts.isEmpty() ? "1" : sql(Template.HASH, String.join(", ", parts));
  }

  public DatabaseDialect withLexer(Dialect rules, String quoteOfNames) {
    return new DatabaseDialect(rules, quoteOfNames, templates, patterns, features);
  }

  DatabaseDialect with(Template template, String text) {
    Map<Template, String> more = new EnumMap<>(Map.of(template, text));
    templates.forEach(more::putIfAbsent);
    return new DatabaseDialect(lexer, quote, more, patterns, features);
  }

  DatabaseDialect with(TextPattern kind, String regex) {
    Map<TextPattern, Pattern> more = new EnumMap<>(Map.of(kind, Pattern.compile(regex)));
    patterns.forEach(more::putIfAbsent);
    return new DatabaseDialect(lexer, quote, templates, more, features);
  }

  DatabaseDialect with(Feature first, Feature... rest) {
    Set<Feature> more = EnumSet.of(first, rest);
    more.addAll(features);
    return new DatabaseDialect(lexer, quote, templates, patterns, more);
  }
}
