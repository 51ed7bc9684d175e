package io.tailspec.sql;

import static io.tailspec.sql.SqlType.BIGINT;
import static io.tailspec.sql.SqlType.DOUBLE;
import static io.tailspec.sql.SqlType.INTEGER;
import static io.tailspec.sql.SqlType.VARCHAR;

import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.SpectrumRow;
import java.util.List;
import java.util.function.Function;

/** The catalogue's entries for the tail index of a sketch or a series. */
final class AlphaFunctions {
  private static final List<Field<AlphaAnswer>> FIT =
      List.of(
          Field.whole("n", BIGINT, AlphaAnswer::count),
          Field.optional("alpha", AlphaAnswer::alpha),
          new Field<>("alpha_low", DOUBLE, AlphaFunctions::low),
          new Field<>("alpha_high", DOUBLE, AlphaFunctions::high),
          new Field<>("j1", INTEGER, fit -> ofLine(fit, line -> new Cell.Whole(line.j1()))),
          new Field<>("j2", INTEGER, fit -> ofLine(fit, line -> new Cell.Whole(line.j2()))),
          new Field<>("sigma", DOUBLE, fit -> ofLine(fit, AlphaFunctions::sigma)),
          new Field<>("status", VARCHAR, AlphaFunctions::status),
          new Field<>("message", VARCHAR, fit -> new Cell.Text(fit.message())));

  private static final List<Field<SpectrumRow>> SPECTRUM =
      List.of(
          Field.whole("j", INTEGER, SpectrumRow::scale),
          Field.whole("block_size", BIGINT, row -> 1L << row.scale()),
          Field.whole("blocks", BIGINT, SpectrumRow::blocks),
          Field.optional("y", SpectrumRow::y),
          Field.optional("y_low", SpectrumRow::low),
          Field.optional("y_high", SpectrumRow::high),
          Field.optional("y_fit", SpectrumRow::fitted),
          Field.optional("y_shuffled", SpectrumRow::shuffled),
          Field.optional("alpha_j", SpectrumRow::alpha));

  static final List<SqlFunction> ALL =
      List.of(
          Entries.scalar(
              "tail_alpha_of",
              "s",
              "The tail index alpha of a sketch.",
              DOUBLE,
              call -> Cell.of(new AlphaRequest(call).answer(false).alpha())),
          Entries.scalar(
              "tail_alpha_low",
              "s",
              "The lower end of the interval for alpha.",
              DOUBLE,
              call -> low(new AlphaRequest(call).answer(true))),
          Entries.scalar(
              "tail_alpha_high",
              "s",
              "The upper end of the interval for alpha; infinity where the data set no bound.",
              DOUBLE,
              call -> high(new AlphaRequest(call).answer(true))),
          Entries.scalar(
              "tail_status",
              "s",
              "One word on whether to trust alpha, or on why it is NULL.",
              VARCHAR,
              call -> status(new AlphaRequest(call).answer(false))),
          Entries.scalar(
              "tail_count", "s", "The number of rows in a sketch.", BIGINT, AlphaFunctions::count),
          Entries.scalar(
              "tail_json",
              "s",
              "A sketch and its fit as JSON.",
              VARCHAR,
              call -> new Cell.Text(new AlphaRequest(call).json())),
          Entries.table(
              "tail_fit",
              "s",
              "One row with alpha, its interval, the scales used, the status and a message in plain words.",
              FIT,
              call -> List.of(new AlphaRequest(call).answer(true))),
          Entries.table(
              "tail_spectrum",
              "s",
              "The max-spectrum with its intervals and its fitted line, one row per scale.",
              SPECTRUM,
              call -> new AlphaRequest(call).spectrum()));

  private AlphaFunctions() {}

  private static Cell count(Arguments call) {
    var unused = new AlphaRequest(call); // Checks the options, though none changes the count.
    return new Cell.Whole(call.sample(0).count());
  }

  private static Cell low(AlphaAnswer fit) {
    return ofLine(fit, line -> new Cell.Real(line.low()));
  }

  private static Cell high(AlphaAnswer fit) {
    return ofLine(fit, line -> new Cell.Real(line.high()));
  }

  private static Cell status(AlphaAnswer fit) {
    return new Cell.Text(fit.status().word());
  }

  /** NULL where σ is beyond the range of a double. */
  private static Cell sigma(Estimate estimate) {
    double sigma = estimate.sigma();
    return sigma > 0 && Double.isFinite(sigma) ? new Cell.Real(sigma) : Cell.NULL;
  }

  private static Cell ofLine(AlphaAnswer fit, Function<Estimate, Cell> part) {
    return fit.line().map(part).orElse(Cell.NULL);
  }
}
