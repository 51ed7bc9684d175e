package io.tailspec.internal.fit;

import io.tailspec.internal.fit.TailFit.Line;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;

/** Writes a fit as JSON. Its texts are our own, and hold nothing that needs escaping. */
final class FitJson {
  private FitJson() {}

  /** The state has the count, and the fit has the other columns of {@code tail_fit}. */
  static String of(TailFit fit) {
    Optional<Line> line = fit.line();
    return new StringJoiner(",", "{\"state\":" + fit.sample().toJson() + ",\"fit\":{", "}}")
        .add(number("alpha", fit.alpha()))
        .add(number("alpha_low", line.map(Line::low)))
        .add(number("alpha_high", line.map(Line::high)))
        .add(number("j1", line.map(Line::j1)))
        .add(number("j2", line.map(Line::j2)))
        .add(number("sigma", fit.sigma()))
        .add(number("theta", fit.theta().map(ThetaPosterior::median)))
        .add(number("theta_low", fit.theta().map(ThetaPosterior::low)))
        .add(number("theta_high", fit.theta().map(ThetaPosterior::high)))
        .add(member("status", '"' + fit.status() + '"'))
        .add(member("message", '"' + fit.message() + '"'))
        .toString();
  }

  private static String number(String name, OptionalDouble value) {
    return number(name, value.stream().boxed().findAny());
  }

  /** JSON has no infinity, so an unbounded limit is null too. */
  private static String number(String name, Optional<? extends Number> value) {
    return member(
        name,
        value.filter(n -> Double.isFinite(n.doubleValue())).map(Number::toString).orElse("null"));
  }

  private static String member(String name, String json) {
    return '"' + name + "\":" + json;
  }
}
