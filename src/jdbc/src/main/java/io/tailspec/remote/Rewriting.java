package io.tailspec.remote;

import static java.util.Objects.requireNonNull;

import io.tailspec.sql.catalogue.AggregateFunction;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.TableFunction;
import io.tailspec.sql.catalogue.Unsupported;
import io.tailspec.sql.text.TokenEditor.Span;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts answers in the place of a query's calls. A call is worked out when its text is first needed.
 */
final class Rewriting {
  private static final Pattern HEX = Pattern.compile("[xX]'(\\p{XDigit}*+)'");

  final Attempt attempt;
  final Query query;
  final Vendor vendor;

  /** Whether this is a table function's query text, whose last column only we read. */
  final boolean isArgument;

  /** Whether calls become typed NULLs, so that the database can check or describe the text. */
  final boolean isDraft;

  private final Map<Call, String> done = new HashMap<>();
  private final Set<Call> begun = new HashSet<>();

  Rewriting(Attempt attempt, Query query, boolean isArgument, boolean isDraft) {
    this.attempt = attempt;
    this.query = query;
    this.isArgument = isArgument;
    this.isDraft = isDraft;
    vendor = attempt.vendor;
  }

  String statement() throws SQLException {
    return query.render(this::answer);
  }

  String text(Span span) throws SQLException {
    return query.render(span, this::answer);
  }

  List<String> texts(List<Span> spans) throws SQLException {
    List<String> texts = new ArrayList<>();
    for (Span span : spans) {
      texts.add("(" + text(span) + ")");
    }
    return texts;
  }

  /**
   * Like {@link #text}, but with no answers of this block's aggregates, or of calls in progress.
   */
  String textBeforeAggregates(Block block, Span span) throws SQLException {
    return query.render(
        span,
        call ->
            block.callsOurAggregate(call.span)
                    || isInProgress(call)
                    || call.arguments.stream()
                        .map(block::aliased)
                        .flatMap(Optional::stream)
                        .anyMatch(block::callsOurAggregate)
                ? standIn(call)
                : answer(call));
  }

  /** The items of an ORDER BY. */
  String sorting(List<Call.Key> keys) throws SQLException {
    StringJoiner items = new StringJoiner(", ");
    for (Call.Key key : keys) {
      items.add(key.sql(vendor, text(key.value())));
    }
    return items.toString();
  }

  /** The WITH clause that a reading for this place in the text needs. */
  String namedQueries(int token) throws SQLException {
    List<Span> definitions = query.namedQueries(token);
    boolean recursive =
        definitions.stream().anyMatch(one -> query.tokens.is(one.start() - 1, "RECURSIVE"));
    StringJoiner clause =
        new StringJoiner(", ", recursive ? "WITH RECURSIVE " : "WITH ", " ").setEmptyValue("");
    for (Span definition : definitions) {
      clause.add(text(definition));
    }
    return clause.toString();
  }

  /** The values of arguments that depend on no row, as the database reads them. */
  List<@Nullable Object> values(List<Span> arguments) throws SQLException {
    if (arguments.isEmpty()) {
      return List.of();
    }
    List<@Nullable Object> values =
        attempt.link.row(
            namedQueries(arguments.get(0).start())
                + "SELECT "
                + String.join(", ", texts(arguments)));
    for (int i = 0; i < values.size(); i++) {
      // The standard's literal for bytes is something else to PostgreSQL and DuckDB.
      Matcher hex = HEX.matcher(query.source(arguments.get(i)));
      values.set(
          i,
          hex.matches() && hex.group(1).length() % 2 == 0
              ? HexFormat.of().parseHex(hex.group(1))
              : attempt.handles.resolve(values.get(i)));
    }
    return values;
  }

  /** The aggregate whose result a call is, or is a function of with no other variable. */
  Optional<Call> aggregateBehind(Call call) {
    if (call.isAggregate()) {
      return Optional.of(call);
    }
    return call.function instanceof ScalarFunction
            && call.arguments.stream().skip(1).allMatch(query::isConstant)
        ? query.callThatIs(call.arguments.get(0)).filter(Call::isAggregate)
        : Optional.empty();
  }

  /** The calls still open in the same block that are alike, and so can share one reading. */
  <T> List<Call> claim(Call call, Function<Call, T> likeness) {
    Optional<Block> block = query.blockAround(call.span.start());
    T wanted = likeness.apply(call);
    List<Call> alike =
        query.calls().stream()
            .filter(
                other ->
                    other == call
                        || (!begun.contains(other)
                            && query.blockAround(other.span.start()).equals(block)
                            && wanted.equals(likeness.apply(other))))
            .toList();
    begun.addAll(alike);
    return alike;
  }

  private boolean isInProgress(Call call) {
    return query.callsIn(call.span).stream()
        .anyMatch(one -> begun.contains(one) && !done.containsKey(one));
  }

  private String answer(Call call) throws SQLException {
    if (!done.containsKey(call)) {
      if (!begun.add(call)) {
        throw new Unsupported(
            call.function.name() + ": the rows of this call depend on its own result");
      }
      if (call.function instanceof TableFunction function) {
        done.put(call, new TableCall(this, call, function).sql());
      } else if (vendor.has("hosts")) {
        done.put(call, HostedCall.sql(this, call));
      } else if (isDraft) {
        done.put(call, standIn(call));
      } else if (aggregateBehind(call).isPresent()) {
        done.putAll(new Aggregation(this, call).answers());
      } else {
        done.putAll(new RowCalls(this, call).answers());
      }
    }
    return requireNonNull(done.get(call));
  }

  /** A NULL that mentions all that the call does, so that each name and parameter is checked. */
  private String standIn(Call call) throws SQLException {
    String condition = mention(call);
    if (call.function instanceof AggregateFunction function) {
      String over =
          call.window.isPresent() ? " OVER " + query.render(call.window.get(), this::standIn) : "";
      return Lookup.standIn(
          vendor,
          function.result(),
          "COUNT(CASE WHEN " + condition + " THEN 1 END)" + over + " < 0");
    }
    return call.function instanceof ScalarFunction function
        ? Lookup.standIn(vendor, function.result(), condition)
        : answer(call);
  }

  /** A condition on a call's arguments, keys and filter, in the order of the text. */
  String mention(Call call) throws SQLException {
    StringJoiner condition = new StringJoiner(" AND ");
    List<Span> parts =
        Stream.of(
                call.arguments.stream(),
                call.keys.stream().map(Call.Key::value),
                call.filter.stream())
            .flatMap(some -> some)
            .toList();
    for (int i = 0; i < parts.size(); i++) {
      String text = query.render(parts.get(i), this::standIn);
      if (i < call.arguments.size() && query.source(parts.get(i)).equals("?")) {
        // PostgreSQL must be able to tell a parameter's type.
        text =
            "COALESCE("
                + text
                + ", "
                + Lookup.literal(
                    vendor, call.function.signature().parameters().get(i).type(), Cell.NULL)
                + ")";
      }
      condition.add("(" + text + ") IS NULL");
    }
    return condition.toString();
  }
}
