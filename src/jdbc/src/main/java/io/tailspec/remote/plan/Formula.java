package io.tailspec.remote.plan;

import io.tailspec.sql.text.TokenEditor.Span;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An expression whose only variables are the answers of our calls, such as {@code
 * ROUND(tail_alpha(x), 2)}.
 *
 * @param calls those in its own text that are within no other
 * @param references the places that name another formula's column
 */
public record Formula(Span span, List<Call> calls, Map<Span, Formula> references) {
  /** The call that is all of it, if any. */
  public Optional<Call> asCall() {
    Formula named = references.get(span);
    return named != null
        ? named.asCall()
        : calls.stream().filter(call -> call.span.equals(span)).findAny();
  }

  /** Its own text and that of the formulas it names, unless that is a bare call. */
  Stream<Span> spans() {
    return Stream.concat(Stream.of(span), references.values().stream().flatMap(Formula::spans))
        .filter(any -> asCall().isEmpty());
  }

  /** The calls whose answers it needs. */
  public Stream<Call> allCalls() {
    return Stream.concat(calls.stream(), references.values().stream().flatMap(Formula::allCalls));
  }
}
