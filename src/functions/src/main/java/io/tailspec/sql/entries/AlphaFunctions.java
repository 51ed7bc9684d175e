package io.tailspec.sql.entries;

import static io.tailspec.sql.catalogue.SqlType.BIGINT;
import static io.tailspec.sql.catalogue.SqlType.DOUBLE;
import static io.tailspec.sql.catalogue.SqlType.VARBINARY;
import static io.tailspec.sql.catalogue.SqlType.VARCHAR;
import static io.tailspec.sql.entries.Parameters.OPTIONS;
import static io.tailspec.sql.entries.Parameters.SAMPLE;

import io.tailspec.alpha.Estimate;
import io.tailspec.sql.catalogue.Arguments;
import io.tailspec.sql.catalogue.Cell;
import io.tailspec.sql.catalogue.Parameter;
import io.tailspec.sql.catalogue.ScalarFunction;
import io.tailspec.sql.catalogue.Signature;
import io.tailspec.sql.catalogue.SqlFunction;
import java.util.List;
import java.util.function.Function;

/** The catalogue's entries for the tail index of a sketch or a series. */
final class AlphaFunctions {
  static final List<SqlFunction> ALL =
      List.of(
          Entries.scalar(
              "tail_alpha_of",
              SAMPLE,
              "The tail index alpha of a sketch.",
              DOUBLE,
              call -> Cell.of(new AlphaRequest(call).answer(false).alpha())),
          Entries.scalar(
              "tail_alpha_low",
              SAMPLE,
              "The lower limit of alpha's interval: a credible interval, or with method=cutoff a confidence interval.",
              DOUBLE,
              call -> low(new AlphaRequest(call).answer(true))),
          Entries.scalar(
              "tail_alpha_high",
              SAMPLE,
              "The upper limit of alpha's interval; infinity where the data set no bound.",
              DOUBLE,
              call -> high(new AlphaRequest(call).answer(true))),
          Entries.scalar(
              "tail_status",
              SAMPLE,
              "One word on whether to trust alpha, or on why it is NULL.",
              VARCHAR,
              call -> status(new AlphaRequest(call).answer(false))),
          Entries.scalar(
              "tail_count",
              SAMPLE,
              "The number of rows in a sketch; the effective number if their weights differ.",
              BIGINT,
              AlphaFunctions::count),
          new ScalarFunction(
              new Signature(
                  "tail_compare",
                  List.of(new Parameter("a", VARBINARY), new Parameter("b", VARBINARY)),
                  List.of(OPTIONS),
                  false,
                  "The two-sided p-value of two sketches of separate rows having the same alpha. NULL unless both have the status ok."),
              DOUBLE,
              call ->
                  Cell.of(new AlphaRequest(call, call.options(2)).compareWith(call.sample(1)))));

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

  private static Cell ofLine(AlphaAnswer fit, Function<Estimate, Cell> part) {
    return fit.line().map(part).orElse(Cell.NULL);
  }
}
