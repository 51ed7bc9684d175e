package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.catalogue.SqlType.INTEGER;
import static io.tailspec.sql.catalogue.SqlType.VARCHAR;
import static io.tailspec.sql.entries.Parameters.SAMPLE;

import io.tailspec.alpha.SpectrumRow;
import io.tailspec.internal.fit.TailFit;
import io.tailspec.internal.fit.TailFit.Line;
import io.tailspec.internal.fit.ThetaPosterior;
import io.tailspec.sketch.Spectrum;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.SqlFunction;
import io.tailspec.theta.ExtremalIndex;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;

/** The catalogue's entries that show α and θ together. θ is always by its default method. */
final class FitFunctions {
  private record Scale(SpectrumRow row, OptionalDouble theta) {}

  private static final List<Field<TailFit>> FIT =
      List.of(
          Field.whole("n", BIGINT, fit -> fit.sample().count()),
          Field.optional("alpha", TailFit::alpha),
          limit("alpha_low", Line::low),
          limit("alpha_high", Line::high),
          scale("j1", Line::j1),
          scale("j2", Line::j2),
          Field.optional("sigma", TailFit::sigma),
          theta("theta", ThetaPosterior::median),
          theta("theta_low", ThetaPosterior::low),
          theta("theta_high", ThetaPosterior::high),
          new Field<>("status", VARCHAR, fit -> new Cell.Text(fit.status())),
          new Field<>("message", VARCHAR, fit -> new Cell.Text(fit.message())));

  private static final List<Field<Scale>> SPECTRUM =
      List.of(
          Field.whole("j", INTEGER, at -> at.row.scale()),
          Field.whole("block_size", BIGINT, at -> 1L << at.row.scale()),
          Field.whole("blocks", BIGINT, at -> at.row.blocks()),
          Field.optional("y", at -> at.row.y()),
          Field.optional("y_low", at -> at.row.low()),
          Field.optional("y_high", at -> at.row.high()),
          Field.optional("y_fit", at -> at.row.fitted()),
          Field.optional("y_shuffled", at -> at.row.shuffled()),
          Field.optional("alpha_j", at -> at.row.alpha()),
          Field.optional("theta_j", Scale::theta));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.scalar(
              "tail_json",
              SAMPLE,
              "A sketch and its fit as JSON.",
              VARCHAR,
              call -> new Cell.Text(fit(call).toJson())),
          Entries.table(
              "tail_fit",
              SAMPLE,
              "One row with the tail index alpha and the extremal index theta, their intervals, the scales used, the status and a message in plain words.",
              FIT,
              call -> List.of(fit(call))),
          Entries.table(
              "tail_spectrum",
              SAMPLE,
              "The max-spectrum with pointwise confidence intervals and its regression line, one row per scale.",
              SPECTRUM,
              FitFunctions::spectrum));

  private FitFunctions() {}

  private static List<Scale> spectrum(Arguments call) {
    AlphaRequest request = new AlphaRequest(call);
    List<SpectrumRow> rows = request.spectrum();
    Spectrum spectrum = request.sample().spectrum();
    boolean ordered = request.sample().isOrdered();
    return rows.stream()
        .map(
            row ->
                new Scale(
                    row, ordered ? ExtremalIndex.atScale(spectrum, row) : OptionalDouble.empty()))
        .toList();
  }

  private static TailFit fit(Arguments call) {
    AlphaRequest request = new AlphaRequest(call);
    return request.answer(true).withTheta(request.sample(), request.level());
  }

  private static Field<TailFit> limit(String name, ToDoubleFunction<Line> part) {
    return Field.optional(name, fit -> fit.line().stream().mapToDouble(part).findAny());
  }

  private static Field<TailFit> scale(String name, ToIntFunction<Line> end) {
    return new Field<>(
        name,
        INTEGER,
        fit ->
            fit.line().<Cell>map(line -> new Cell.Whole(end.applyAsInt(line))).orElse(Cell.NULL));
  }

  private static Field<TailFit> theta(String name, ToDoubleFunction<ThetaPosterior> part) {
    return Field.optional(name, fit -> fit.theta().stream().mapToDouble(part).findAny());
  }
}
