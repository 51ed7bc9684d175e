package io.tailspec.models;

import static java.util.stream.Collectors.toMap;

import io.tailspec.sketch.Series;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A row of the comparison, with short ways to read it. */
record FittedModel(ModelRow row) {
  static Map<Model, FittedModel> all(double[] values) {
    return all(values, OptionalDouble.empty(), Optional.empty());
  }

  static Map<Model, FittedModel> from(double xMin, double[] values) {
    return all(values, OptionalDouble.of(xMin), Optional.empty());
  }

  /** The rows by their model, in the comparison's order. */
  static Map<Model, FittedModel> all(
      double[] values, OptionalDouble xMin, Optional<Boolean> discrete) {
    Map<Model, FittedModel> models = new LinkedHashMap<>();
    ModelComparison.of(Series.of(values), xMin, discrete)
        .forEach(row -> models.put(row.model(), new FittedModel(row)));
    return models;
  }

  double xMin() {
    return row.xMin().orElseThrow();
  }

  double logLikelihood() {
    return row.logLikelihood().orElseThrow();
  }

  double ratio() {
    return row.ratio().orElseThrow();
  }

  double pValue() {
    return row.pValue().orElseThrow();
  }

  Map<String, Double> parameters() {
    return row.parameters().stream()
        .collect(toMap(ModelRow.Parameter::name, ModelRow.Parameter::value));
  }

  boolean beatsPower() {
    return ratio() < 0 && pValue() < 0.05;
  }

  boolean losesToPower() {
    return ratio() > 0 && pValue() < 0.05;
  }
}
