package io.tailspec.sql.entries;

import static io.tailspec.sql.entries.Parameters.SERIES;
import static java.util.stream.Collectors.joining;

import io.tailspec.models.ModelComparison;
import io.tailspec.models.ModelRow;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Options;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.sql.catalogue.SqlType;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/** The catalogue's entry for the comparison of a power law with alternative distributions. */
final class ModelFunctions {
  private static final List<Field<ModelRow>> MODELS =
      List.of(
          new Field<>("model", SqlType.VARCHAR, row -> new Cell.Text(Options.word(row.model()))),
          Field.optional("x_min", ModelRow::xMin),
          Field.whole("tail_rows", SqlType.BIGINT, ModelRow::tailRows),
          new Field<>("parameters", SqlType.VARCHAR, ModelFunctions::parameters),
          Field.optional("log_likelihood", ModelRow::logLikelihood),
          Field.optional("ratio", ModelRow::ratio),
          Field.optional("p_value", ModelRow::pValue),
          new Field<>("message", SqlType.VARCHAR, row -> new Cell.Text(row.message())));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.table(
              "tail_models",
              SERIES,
              "A power law and four alternatives fitted to the tail, one row each, with likelihood-ratio tests.",
              MODELS,
              ModelFunctions::models));

  private ModelFunctions() {}

  private static List<ModelRow> models(Arguments call) {
    Options text = call.options(1);
    text.allowOnly(List.of("x_min", "discrete"));
    OptionalDouble xMin = text.real("x_min").map(OptionalDouble::of).orElse(OptionalDouble.empty());
    Optional<Boolean> discrete = text.flag("discrete");
    return ModelComparison.of(call.series(0, "the comparison of models"), xMin, discrete);
  }

  private static Cell parameters(ModelRow row) {
    return row.parameters().isEmpty()
        ? Cell.NULL
        : new Cell.Text(row.parameters().stream().map(ModelFunctions::text).collect(joining(", ")));
  }

  /** At least six significant digits, whatever the units. */
  private static String text(ModelRow.Parameter parameter) {
    double size = Math.abs(parameter.value());
    String format = size >= 0.1 && size < 1e6 ? "%s=%.6f" : "%s=%.5e";
    return String.format(Locale.ROOT, format, parameter.name(), parameter.value());
  }
}
