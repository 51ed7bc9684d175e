package io.tailspec.sql;

import static io.tailspec.sql.SqlType.BIGINT;
import static io.tailspec.sql.SqlType.DOUBLE;
import static io.tailspec.sql.SqlType.INTEGER;
import static io.tailspec.sql.SqlType.VARCHAR;

import io.tailspec.alpha.AlphaFit;
import io.tailspec.alpha.Estimate;
import io.tailspec.alpha.SpectrumRow;
import java.util.List;
import java.util.function.Function;

/** How the results of the α estimators appear in SQL. */
final class AlphaColumns {
  static final List<Field<AlphaFit>> FIT =
      List.of(
          new Field<>("n", BIGINT, fit -> new Cell.Whole(fit.count())),
          new Field<>("alpha", DOUBLE, AlphaColumns::alpha),
          new Field<>("alpha_low", DOUBLE, AlphaColumns::low),
          new Field<>("alpha_high", DOUBLE, AlphaColumns::high),
          new Field<>("j1", INTEGER, fit -> ifEstimated(fit, e -> new Cell.Whole(e.j1()))),
          new Field<>("j2", INTEGER, fit -> ifEstimated(fit, e -> new Cell.Whole(e.j2()))),
          new Field<>("sigma", DOUBLE, fit -> ifEstimated(fit, AlphaColumns::sigma)),
          new Field<>("status", VARCHAR, AlphaColumns::status),
          new Field<>("message", VARCHAR, fit -> new Cell.Text(fit.message())));

  static final List<Field<SpectrumRow>> SPECTRUM =
      List.of(
          new Field<>("j", INTEGER, row -> new Cell.Whole(row.scale())),
          new Field<>("block_size", BIGINT, row -> new Cell.Whole(1L << row.scale())),
          new Field<>("blocks", BIGINT, row -> new Cell.Whole(row.blocks())),
          new Field<>("y", DOUBLE, row -> Cell.of(row.y())),
          new Field<>("y_low", DOUBLE, row -> Cell.of(row.low())),
          new Field<>("y_high", DOUBLE, row -> Cell.of(row.high())),
          new Field<>("y_fit", DOUBLE, row -> Cell.of(row.fitted())),
          new Field<>("y_shuffled", DOUBLE, row -> Cell.of(row.shuffled())),
          new Field<>("alpha_j", DOUBLE, row -> Cell.of(row.alpha())));

  private AlphaColumns() {}

  static Cell alpha(AlphaFit fit) {
    return ifEstimated(fit, e -> new Cell.Real(e.alpha()));
  }

  static Cell low(AlphaFit fit) {
    return ifEstimated(fit, e -> new Cell.Real(e.low()));
  }

  static Cell high(AlphaFit fit) {
    return ifEstimated(fit, e -> new Cell.Real(e.high()));
  }

  static Cell status(AlphaFit fit) {
    return new Cell.Text(fit.status().word());
  }

  /** NULL where σ is beyond the range of a double. */
  private static Cell sigma(Estimate estimate) {
    double sigma = estimate.sigma();
    return sigma > 0 && Double.isFinite(sigma) ? new Cell.Real(sigma) : Cell.NULL;
  }

  private static Cell ifEstimated(AlphaFit fit, Function<Estimate, Cell> part) {
    return fit.estimate().map(part).orElse(Cell.NULL);
  }
}
