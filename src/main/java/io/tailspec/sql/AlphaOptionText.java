package io.tailspec.sql;

import io.tailspec.alpha.AlphaOptions;
import io.tailspec.alpha.AlphaOptions.Method;
import io.tailspec.alpha.AlphaOptions.Weights;
import java.util.List;

/** Reads the options of the α estimators. */
final class AlphaOptionText {
  private static final List<String> COMMON = List.of("method", "level", "j1", "j2");
  private static final List<String> CUTOFF =
      List.of("method", "level", "j1", "j2", "weights", "p", "b");
  private static final String RULE =
      "The options are method, level, j1 and j2, and with method=cutoff also weights, p and b";

  private AlphaOptionText() {}

  static AlphaOptions read(Options text) {
    Method method = text.choice("method", Method.values()).orElse(Method.AUTO);
    text.allowOnly(method == Method.CUTOFF ? CUTOFF : COMMON, RULE);
    AlphaOptions options = AlphaOptions.DEFAULTS.withMethod(method);
    options = text.real("level").map(options::withLevel).orElse(options);
    options = text.whole("j1").map(options::withJ1).orElse(options);
    options = text.whole("j2").map(options::withJ2).orElse(options);
    options = text.choice("weights", Weights.values()).map(options::withWeights).orElse(options);
    options = text.real("p").map(options::withSignificance).orElse(options);
    return text.whole("b").map(options::withBackStart).orElse(options);
  }
}
